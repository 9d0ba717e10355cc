//! Removes sugar and renames variables. Scope errors become `Stuck` nodes, since they count only if reached.

use crate::bugs::{Bug, on};
use crate::ir::*;
use crate::parser::Ast;

pub fn run(ast: &Ast, names: &mut Names) -> Expr {
    Expander { names, scope: Vec::new() }.expr(ast)
}

#[derive(Clone, Copy)]
enum Meaning {
    Location(Var),
    /// A `mu` variable, and the thunk that evaluates the `mu` again.
    Thunk(Var),
    /// A `mu` variable whose body is a function, so that evaluating it once is enough.
    Function(Var),
}

struct Expander<'a> {
    names: &'a mut Names,
    scope: Vec<(&'a str, Meaning)>,
}

/// Splits `f a b` into `f` and `[a, b]`.
fn spine(mut ast: &Ast) -> (&Ast, Vec<&Ast>) {
    let mut args = Vec::new();
    while let Ast::Apply(function, arg) = ast {
        args.insert(0, &**arg);
        ast = function;
    }
    (ast, args)
}

impl<'a> Expander<'a> {
    fn lookup(&self, name: &str) -> Option<Meaning> {
        self.scope.iter().rfind(|(n, _)| *n == name).map(|(_, meaning)| *meaning)
    }

    fn declare(&mut self, name: &'a str) -> Var {
        let x = self.names.fresh();
        self.scope.push((name, Meaning::Location(x)));
        x
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.len();
        let result = inside(self);
        self.scope.truncate(mark);
        result
    }

    fn repeats_since(&self, mark: usize) -> bool {
        let mut declared: Vec<_> = self.scope[mark..].iter().map(|(name, _)| *name).collect();
        if !on(Bug::RepeatsOnlyAdjacent) {
            declared.sort_unstable();
        }
        declared.windows(2).any(|pair| pair[0] == pair[1])
    }

    fn all(&mut self, asts: &'a [Ast]) -> Vec<Expr> {
        asts.iter().map(|ast| self.expr(ast)).collect()
    }

    fn expr(&mut self, ast: &'a Ast) -> Expr {
        match ast {
            Ast::Literal(c) => Expr::Const(c.clone()),
            Ast::Name(name) => match self.lookup(name) {
                Some(Meaning::Location(x) | Meaning::Function(x)) => Expr::Var(x),
                Some(Meaning::Thunk(x)) => Expr::Call(vec![Expr::Var(x)]),
                None => Expr::Stuck("unbound-variable"),
            },
            Ast::Address(name) => match self.lookup(name) {
                Some(Meaning::Location(x)) => Expr::Address(x),
                Some(_) => Expr::Stuck("bad-expression"),
                None => Expr::Stuck("unbound-variable"),
            },
            Ast::Builtin(word) => self.builtin(word),
            Ast::List(_, Some(_)) => Expr::Stuck("bad-expression"),
            Ast::List(items, None) => {
                let pair = |rest, item| Expr::Prim(Prim::Make(Shape::Pair), vec![item, rest]);
                self.all(items).into_iter().rfold(NIL, pair)
            }
            Ast::Tuple(items) => Expr::Prim(Prim::Make(Shape::Tuple(items.len())), self.all(items)),
            Ast::Constructor(name, None) => Expr::Const(Const::Atom(self.names.symbol(name))),
            Ast::Constructor(name, Some(args)) => {
                Expr::Prim(Prim::Make(Shape::Con(self.names.symbol(name), args.len())), self.all(args))
            }
            Ast::Apply(function, arg) => Expr::Call(vec![self.expr(function), self.expr(arg)]),
            Ast::Operator(word, args) => self.operator(word, args),
            Ast::Let { recursive, bindings, body } => self.scoped(|s| s.bindings(*recursive, bindings, body)),
            Ast::Try(body, name, handler) => {
                let k = self.names.fresh();
                let (x, handler) = self.scoped(|s| (s.declare(name), s.expr(handler)));
                let (throw, body) = self.scoped(|s| (s.declare("throw"), s.expr(body)));
                let body = bind(throw, lambda(x, Expr::Call(vec![Expr::Var(k), handler])), body);
                Expr::Call(vec![Expr::Const(Const::Callcc), lambda(k, body)])
            }
            Ast::Fun(cases) => {
                let cases = cases.iter().map(|(pattern, body)| self.case(vec![pattern], body)).collect();
                self.function(cases)
            }
            Ast::Mu(name, body) => self.scoped(|s| {
                let x = s.names.fresh();
                let once = matches!(**body, Ast::Fun(_)) || on(Bug::MuEvaluatedOnce);
                s.scope.push((name, if once { Meaning::Function(x) } else { Meaning::Thunk(x) }));
                let body = s.expr(body);
                if once {
                    return Expr::Letrec(vec![(x, body)], Expr::Var(x).into());
                }
                Expr::Fix(vec![(x, Expr::Lambda(vec![], body.into()))], Expr::Call(vec![Expr::Var(x)]).into())
            }),
            Ast::Datatype(body) => self.expr(body),
        }
    }

    fn builtin(&mut self, word: &str) -> Expr {
        let (x, y) = (self.names.fresh(), self.names.fresh());
        let pair = Pattern::Data(Shape::Pair, vec![Pattern::Bind(x), Pattern::Bind(y)]);
        match word {
            "cons" => lambda(x, lambda(y, Expr::Prim(Prim::Cons, vec![Expr::Var(x), Expr::Var(y)]))),
            "ref" => lambda(x, Expr::Prim(Prim::Ref, vec![Expr::Var(x)])),
            "head" => self.function(vec![(pair, Expr::Var(x))]),
            "tail" => self.function(vec![(pair, Expr::Var(y))]),
            "null?" => self.function(vec![(Pattern::Literal(Const::Nil), boolean(true)), (pair, boolean(false))]),
            _ => Expr::Const(Const::Callcc),
        }
    }

    fn operator(&mut self, word: &str, args: &'a [Ast]) -> Expr {
        let mut args = self.all(args);
        let prim = match word {
            "if" => return branch(args[0].take(), args[1].take(), args[2].take()),
            "&&" => return branch(args[0].take(), args[1].take(), boolean(false)),
            "||" => return branch(args[0].take(), boolean(true), args[1].take()),
            ";" => return bind(self.names.fresh(), args[0].take(), args[1].take()),
            "!=" => return Expr::Prim(Prim::Not, vec![Expr::Prim(Prim::Eq, args)]),
            "+" => Prim::Add,
            "-" => Prim::Sub,
            "*" => Prim::Mul,
            "/" => Prim::Div,
            "%" => Prim::Rem,
            "^" => Prim::Concat,
            "<" => Prim::Lt,
            "<=" => Prim::Le,
            ">" => Prim::Gt,
            ">=" => Prim::Ge,
            "==" => Prim::Eq,
            "!" => Prim::Not,
            "@" => Prim::Load,
            ":=" => Prim::Store,
            _ => Prim::Neg,
        };
        Expr::Prim(prim, args)
    }

    fn bindings(&mut self, recursive: bool, bindings: &'a [(Ast, Ast)], body: &'a Ast) -> Expr {
        let mut sides = Vec::new();
        for (left, right) in bindings {
            let (Ast::Name(name), params) = spine(left) else { return Expr::Stuck("bad-binding") };
            sides.push((name.as_str(), params, right));
        }
        let mark = self.scope.len();
        let vars: Vec<Var> = sides.iter().map(|_| self.names.fresh()).collect();
        let entries: Vec<_> = sides.iter().zip(&vars).map(|(side, x)| (side.0, Meaning::Location(*x))).collect();
        if recursive {
            self.scope.extend(&entries);
        }
        let mut values: Vec<_> = sides.into_iter().map(|(_, params, right)| self.curried(params, right)).collect();
        self.scope.truncate(mark);
        self.scope.extend(entries);
        let body = if self.repeats_since(mark) { Expr::Stuck("bad-binding") } else { self.expr(body) };
        if recursive {
            return Expr::Letrec(vars.into_iter().zip(values).collect(), body.into());
        }
        // The locations come after all right sides: a continuation that re-enters one must get new ones.
        let mut out = Vec::new();
        if vars.len() > 1 && !on(Bug::LetLocationsEarly) {
            for value in &mut values {
                let t = self.names.fresh();
                out.push(Binding::Let(t, std::mem::replace(value, Expr::Var(t))));
            }
        }
        out.extend(vars.into_iter().zip(values).map(|(x, value)| Binding::Let(x, value)));
        wrap(out, body)
    }

    fn curried(&mut self, params: Vec<&'a Ast>, body: &'a Ast) -> Expr {
        if params.is_empty() {
            return self.expr(body);
        }
        let case = self.case(params, body);
        self.function(vec![case])
    }

    fn case(&mut self, params: Vec<&'a Ast>, body: &'a Ast) -> (Pattern, Expr) {
        let (first, mut rest) = spine(params[0]);
        rest.extend(&params[1..]);
        self.scoped(|s| {
            let mark = s.scope.len();
            let pattern = s.pattern(first);
            (pattern, if s.repeats_since(mark) { Expr::Stuck("bad-binding") } else { s.curried(rest, body) })
        })
    }

    fn function(&mut self, mut cases: Vec<(Pattern, Expr)>) -> Expr {
        if let (Pattern::Bind(x), body) = &mut cases[0] {
            return lambda(*x, body.take());
        }
        let x = self.names.fresh();
        lambda(x, Expr::Match(x, cases))
    }

    fn patterns(&mut self, asts: &'a [Ast]) -> Vec<Pattern> {
        asts.iter().map(|ast| self.pattern(ast)).collect()
    }

    fn pattern(&mut self, ast: &'a Ast) -> Pattern {
        match ast {
            Ast::Name(name) => Pattern::Bind(self.declare(name)),
            Ast::Literal(c) => Pattern::Literal(c.clone()),
            Ast::Tuple(items) => Pattern::Data(Shape::Tuple(items.len()), self.patterns(items)),
            Ast::Constructor(name, None) => Pattern::Literal(Const::Atom(self.names.symbol(name))),
            Ast::Constructor(name, Some(args)) => {
                Pattern::Data(Shape::Con(self.names.symbol(name), args.len()), self.patterns(args))
            }
            Ast::List(items, rest) => {
                let items = self.patterns(items);
                let rest = rest.as_ref().map_or(Pattern::Literal(Const::Nil), |rest| self.pattern(rest));
                items.into_iter().rfold(rest, |rest, item| Pattern::Data(Shape::Pair, vec![item, rest]))
            }
            _ => Pattern::Never,
        }
    }
}
