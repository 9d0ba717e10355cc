//! Removes sugar and gives every binding a variable of its own.

use crate::bugs::Bug;
use crate::ir::{CONS, Const, Map, NIL, Names, Prim, Set, Tag, Var};
use crate::parser::{Expr, Name};

pub enum Term {
    Const(Const),
    Var(Var),
    Address(Var),
    Prim(Prim, Vec<Term>),
    List(Vec<Term>),
    Apply(Vec<Term>),
    Callcc(Box<Term>),
    If(Box<[Term; 3]>),
    Let(Vec<(Var, Term)>, Box<Term>),
    Letrec(Vec<(Var, Term)>, Box<Term>),
    Fun(Vec<(Pattern, Term)>),
    Stuck(&'static str),
}

pub enum Pattern {
    Bind(Var),
    /// A literal, or a tag and patterns for its fields.
    Key(Const, Vec<Pattern>),
    Never,
}

/// What a tag stands for; the arity of a constructor without brackets is `None`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    List,
    Tuple(usize),
    Constructor(Name, Option<usize>),
}

#[derive(Clone, Copy)]
enum Binding {
    Location(Var),
    /// A `mu` around a `fun`: evaluating it again would only make an equal closure.
    MuValue(Var),
    MuThunk(Var),
}

struct Renamer<'a> {
    names: &'a mut Names,
    scope: Vec<(Name, Binding)>,
    shapes: Vec<Shape>,
    tags: Map<Shape, u32>,
}

/// Also gives the shape of each tag, for printing.
pub fn run(program: Expr, names: &mut Names) -> (Term, Vec<Shape>) {
    let shapes = vec![Shape::List, Shape::List];
    let mut renamer = Renamer { names, scope: Vec::new(), shapes, tags: Map::default() };
    (renamer.term(program), renamer.shapes)
}

fn lambda(param: Var, body: Term) -> Term {
    Term::Fun(vec![(Pattern::Bind(param), body)])
}

fn force(thunk: Var) -> Term {
    Term::Apply(vec![Term::Var(thunk), Term::Const(Const::Bool(false))])
}

/// Turns `f p = e` into `f = fun p -> e`, and likewise `p q -> e` into `p -> fun q -> e`.
fn curry((mut left, mut right): (Expr, Expr)) -> (Expr, Expr) {
    while let Expr::Apply(parts) = left {
        let [first, last] = *parts;
        (left, right) = (first, Expr::Fun(vec![(last, right)]));
    }
    (left, right)
}

impl Renamer<'_> {
    fn tag(&mut self, shape: Shape, arity: usize) -> Tag {
        let key = match &shape {
            Shape::Constructor(name, None) if Bug::BareTagShared.on() => Shape::Constructor(name.clone(), Some(0)),
            _ => shape.clone(),
        };
        let id = *self.tags.entry(key).or_insert_with(|| {
            self.shapes.push(shape);
            self.shapes.len() as u32 - 1
        });
        Tag { id, arity: arity as u32 }
    }

    fn constructor(&mut self, name: Name, args: Option<Vec<Expr>>) -> (Tag, Vec<Expr>) {
        let arity = args.as_ref().map(Vec::len);
        (self.tag(Shape::Constructor(name, arity), arity.unwrap_or(0)), args.unwrap_or_default())
    }

    fn bind(&mut self, name: Name) -> Var {
        let var = self.names.fresh();
        self.scope.push((name, Binding::Location(var)));
        var
    }

    fn find(&self, name: &Name) -> Option<Binding> {
        self.scope.iter().rev().find(|(bound, _)| bound == name).map(|(_, binding)| *binding)
    }

    /// Renames the body of the names bound since `mark`, and ends their scope.
    fn body(&mut self, mark: usize, body: Expr) -> Term {
        let mut seen = Set::default();
        let distinct = self.scope[mark..].iter().all(|(name, _)| seen.insert(name));
        let body = if distinct { self.term(body) } else { Term::Stuck("bad-binding") };
        self.scope.truncate(mark);
        body
    }

    fn terms(&mut self, exprs: impl IntoIterator<Item = Expr>) -> Vec<Term> {
        exprs.into_iter().map(|expr| self.term(expr)).collect()
    }

    fn term(&mut self, expr: Expr) -> Term {
        match expr {
            Expr::Const(value) => Term::Const(value),
            Expr::Name(name) => match self.find(&name) {
                Some(Binding::Location(var) | Binding::MuValue(var)) => Term::Var(var),
                Some(Binding::MuThunk(var)) => force(var),
                None => Term::Stuck("unbound-variable"),
            },
            Expr::Address(name) => match self.find(&name) {
                Some(Binding::Location(var)) => Term::Address(var),
                Some(_) => Term::Stuck("bad-expression"),
                None => Term::Stuck("unbound-variable"),
            },
            Expr::Builtin(word) => self.builtin(word),
            Expr::List(_, Some(_)) => Term::Stuck("bad-expression"),
            Expr::List(items, None) => Term::List(self.terms(items)),
            Expr::Tuple(items) => {
                let tag = self.tag(Shape::Tuple(items.len()), items.len());
                Term::Prim(Prim::Make(tag), self.terms(items))
            }
            Expr::Constructor(name, args) => {
                let (tag, args) = self.constructor(name, args);
                Term::Prim(Prim::Make(tag), self.terms(args))
            }
            Expr::Prim(prim, args) => Term::Prim(prim, self.terms(args)),
            Expr::Apply(parts) => Term::Apply(self.terms(*parts)),
            Expr::If(parts) => Term::If(parts.map(|part| self.term(part)).into()),
            Expr::Sequence(parts) => {
                let [first, second] = parts.map(|part| self.term(part));
                Term::Let(vec![(self.names.fresh(), first)], second.into())
            }
            Expr::Let { recursive, bindings, body } => self.bindings(recursive, bindings, *body),
            Expr::Fun(cases) => Term::Fun(cases.into_iter().map(|case| self.case(case)).collect()),
            Expr::Try(body, name, handler) => {
                let (mark, k) = (self.scope.len(), self.names.fresh());
                let thrown = self.bind(name);
                let handler = Term::Apply(vec![Term::Var(k), self.body(mark, *handler)]);
                let throw = (self.bind("throw".into()), lambda(thrown, handler));
                Term::Callcc(lambda(k, Term::Let(vec![throw], self.body(mark, *body).into())).into())
            }
            Expr::Mu(name, body) => {
                let (mark, var) = (self.scope.len(), self.names.fresh());
                let once = matches!(*body, Expr::Fun(_)) || Bug::MuEvaluatedOnce.on();
                let binding = if once { Binding::MuValue(var) } else { Binding::MuThunk(var) };
                self.scope.push((name, binding));
                let body = self.body(mark, *body);
                if once {
                    Term::Letrec(vec![(var, body)], Term::Var(var).into())
                } else {
                    Term::Letrec(vec![(var, lambda(self.names.fresh(), body))], force(var).into())
                }
            }
        }
    }

    fn bindings(&mut self, recursive: bool, bindings: Vec<(Expr, Expr)>, body: Expr) -> Term {
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        for binding in bindings {
            let (Expr::Name(name), right) = curry(binding) else {
                return Term::Stuck("bad-binding");
            };
            lefts.push(name);
            rights.push(right);
        }
        let mark = self.scope.len();
        if recursive {
            let vars: Vec<Var> = lefts.into_iter().map(|name| self.bind(name)).collect();
            let bindings = vars.into_iter().zip(self.terms(rights)).collect();
            return Term::Letrec(bindings, self.body(mark, body).into());
        }
        let (mut bindings, mut waiting) = (Vec::new(), Vec::new());
        for (name, right) in lefts.into_iter().zip(rights) {
            let var = self.names.fresh();
            bindings.push((var, self.term(right)));
            let scope = if Bug::LetBindsInTurn.on() { &mut self.scope } else { &mut waiting };
            scope.push((name, Binding::Location(var)));
        }
        self.scope.append(&mut waiting);
        Term::Let(bindings, self.body(mark, body).into())
    }

    fn case(&mut self, case: (Expr, Expr)) -> (Pattern, Term) {
        let (left, body) = curry(case);
        let mark = self.scope.len();
        (self.pattern(left), self.body(mark, body))
    }

    fn patterns(&mut self, exprs: Vec<Expr>) -> Vec<Pattern> {
        exprs.into_iter().map(|expr| self.pattern(expr)).collect()
    }

    fn pattern(&mut self, expr: Expr) -> Pattern {
        match expr {
            Expr::Name(name) => Pattern::Bind(self.bind(name)),
            Expr::Const(value) => Pattern::Key(value, Vec::new()),
            Expr::Tuple(items) => {
                let tag = self.tag(Shape::Tuple(items.len()), items.len());
                Pattern::Key(Const::Tag(tag), self.patterns(items))
            }
            Expr::Constructor(name, args) => {
                let (tag, args) = self.constructor(name, args);
                Pattern::Key(Const::Tag(tag), self.patterns(args))
            }
            Expr::List(items, rest) => {
                let items = self.patterns(items);
                let end = rest.map_or(Pattern::Key(Const::Tag(NIL), vec![]), |e| self.pattern(*e));
                let cons = |rest, item| Pattern::Key(Const::Tag(CONS), vec![item, rest]);
                items.into_iter().rfold(end, cons)
            }
            _ => Pattern::Never,
        }
    }

    /// Built-in functions are ordinary ones, which the simplifier inlines.
    fn builtin(&mut self, word: &str) -> Term {
        let (a, b) = (self.names.fresh(), self.names.fresh());
        let pair = Pattern::Key(Const::Tag(CONS), vec![Pattern::Bind(a), Pattern::Bind(b)]);
        match word {
            "cons" => lambda(a, lambda(b, Term::Prim(Prim::Cons, vec![Term::Var(a), Term::Var(b)]))),
            "ref" => lambda(a, Term::Prim(Prim::Ref, vec![Term::Var(a)])),
            "callcc" => lambda(a, Term::Callcc(Term::Var(a).into())),
            "head" => Term::Fun(vec![(pair, Term::Var(a))]),
            "tail" => Term::Fun(vec![(pair, Term::Var(b))]),
            _ => Term::Fun(vec![
                (Pattern::Key(Const::Tag(NIL), Vec::new()), Term::Const(Const::Bool(true))),
                (pair, Term::Const(Const::Bool(false))),
            ]),
        }
    }
}
