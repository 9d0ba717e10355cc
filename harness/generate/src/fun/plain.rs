//! The grammar generator: every allowed form is as likely as any other, and only scope is minded.

use funcheck_syntax::ast::{Binding, Builtin, Case, Expr, ExprKind};
use funcheck_syntax::types::{Constructor, Datatype, TypeKind};
use funcheck_syntax::{BinaryOp, Infix, Name, UnaryOp};

use super::build::{
    THROW, apply, boolean, branch, builtin, infix, int, list, list_functions, tuple, unary, var,
};
use super::choices::Choices;
use super::{Part, Stage};

pub(super) fn program(choices: Choices<'_, '_>, features: Stage) -> Expr {
    let mut grammar = Grammar { choices, features, scope: Vec::new() };
    let size = grammar.choices.between(1, 100);
    grammar.expr(size)
}

struct Grammar<'a, 'data> {
    choices: Choices<'a, 'data>,
    features: Stage,
    scope: Vec<Name>,
}

/// The feature that a form needs, if any, and how to build it within a size.
type Form = (Option<Part>, fn(&mut Grammar<'_, '_>, usize) -> Expr);

const ATOMS: &[Form] = &[
    (None, |g, _| g.integer()),
    (Some(Part::Booleans), |g, _| boolean(g.choices.chance(50))),
    (Some(Part::Let), |g, _| g.mention(ExprKind::Var)),
    (Some(Part::AddressOf), |g, _| g.mention(ExprKind::AddressOf)),
    (Some(Part::Strings), |g, _| ExprKind::Str(g.choices.pick(&["", "a", "b\n"]).into()).into()),
    (Some(Part::Constructors), |g, _| ExprKind::Constructor(g.constructor(), None).into()),
    (Some(Part::Lists), |g, _| match g.features.has(Part::Functions) {
        true => builtin(g.choices.pick(list_functions(g.features))),
        false => list(Vec::new()),
    }),
    (Some(Part::References), |_, _| builtin(Builtin::Ref)),
    (Some(Part::BareCallcc), |_, _| builtin(Builtin::Callcc)),
];

const COMPOUNDS: &[Form] = &[
    (None, |g, size| g.form(ATOMS, size)),
    (Some(Part::Functions), |g, size| apply(g.expr(size / 2), g.expr(size / 2))),
    (Some(Part::Arithmetic), |g, size| {
        use BinaryOp::{Add, Div, Mul, Rem, Sub};
        g.operation(&[Add, Sub, Mul, Div, Rem].map(Infix::Binary), size)
    }),
    (Some(Part::Booleans), |g, size| {
        use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
        g.operation(&[Lt, Le, Gt, Ge, Eq, Ne].map(Infix::Binary), size)
    }),
    (Some(Part::Booleans), |g, size| g.operation(&[Infix::And, Infix::Or], size)),
    (Some(Part::Sequence), |g, size| g.operation(&[Infix::Seq], size)),
    (None, |g, size| g.prefix(size)),
    (Some(Part::Booleans), |g, size| branch(g.expr(size / 3), g.expr(size / 3), g.expr(size / 3))),
    (Some(Part::Functions), |g, size| g.function(size)),
    (Some(Part::Let), |g, size| g.binder(false, size)),
    (Some(Part::Letrec), |g, size| g.binder(true, size)),
    (Some(Part::Strings), |g, size| g.operation(&[BinaryOp::Concat.into()], size)),
    (Some(Part::References), |g, size| g.operation(&[Infix::Assign], size)),
    (Some(Part::References), |g, size| unary(UnaryOp::Deref, g.expr(size))),
    (Some(Part::Lists), |g, size| list(g.row(size))),
    (Some(Part::Tuples), |g, size| tuple(g.row(size))),
    (Some(Part::Constructors), |g, size| {
        ExprKind::Constructor(g.constructor(), Some(g.row(size))).into()
    }),
    (Some(Part::Mu), |g, size| {
        let name = g.name();
        ExprKind::Mu(name.clone(), g.under(&[name], size)).into()
    }),
    (Some(Part::Exceptions), |g, size| {
        let (body, name) = (g.under(&[THROW], size / 2), g.name());
        ExprKind::Try(body, name.clone(), g.under(&[name], size / 2)).into()
    }),
    (Some(Part::Datatypes), |g, size| {
        let head = TypeKind::Named(Vec::new(), "t".into()).into();
        let constructors = vec![Constructor { name: g.constructor(), fields: None }];
        ExprKind::Datatype(Datatype { head, constructors }, g.expr(size)).into()
    }),
];

impl Grammar<'_, '_> {
    fn expr(&mut self, size: usize) -> Expr {
        self.form(if size <= 1 { ATOMS } else { COMPOUNDS }, size.saturating_sub(1))
    }

    fn form(&mut self, forms: &[Form], size: usize) -> Expr {
        let is_allowed = |form: &&Form| form.0.is_none_or(|feature| self.features.has(feature));
        let allowed: Vec<&Form> = forms.iter().filter(is_allowed).collect();
        self.choices.pick(&allowed).1(self, size)
    }

    fn under(&mut self, names: &[Name], size: usize) -> Expr {
        self.scope.extend_from_slice(names);
        let body = self.expr(size);
        self.scope.truncate(self.scope.len() - names.len());
        body
    }

    fn operation(&mut self, ops: &[Infix], size: usize) -> Expr {
        infix(self.expr(size / 2), self.choices.pick(ops), self.expr(size / 2))
    }

    fn prefix(&mut self, size: usize) -> Expr {
        let (op, part) =
            self.choices.pick(&[(UnaryOp::Neg, Part::Arithmetic), (UnaryOp::Not, Part::Booleans)]);
        if self.features.has(part) { unary(op, self.expr(size)) } else { self.expr(size) }
    }

    fn row(&mut self, size: usize) -> Vec<Expr> {
        let length = self.choices.below(4);
        (0..length).map(|_| self.expr(size / length)).collect()
    }

    fn binder(&mut self, is_recursive: bool, size: usize) -> Expr {
        let names: Vec<Name> = (0..self.choices.between(1, 2)).map(|_| self.name()).collect();
        let share = size / (names.len() + 1);
        let visible = if is_recursive { names.as_slice() } else { &[] };
        let bind = |name| Binding { left: var(name), right: self.under(visible, share) };
        let bindings = names.iter().map(bind).collect();
        let form = if is_recursive { ExprKind::Letrec } else { ExprKind::Let };
        form(bindings, self.under(&names, share)).into()
    }

    fn function(&mut self, size: usize) -> Expr {
        let has_patterns = self.features.has(Part::Patterns);
        let count = if has_patterns { self.choices.between(1, 2) } else { 1 };
        let case = |_| {
            let mut names = Vec::new();
            let pattern = self.pattern(if has_patterns { 2 } else { 0 }, &mut names);
            Case { pattern, body: self.under(&names, size / count) }
        };
        ExprKind::Fun((0..count).map(case).collect()).into()
    }

    fn pattern(&mut self, depth: usize, names: &mut Vec<Name>) -> Expr {
        let features = self.features;
        let form = if depth == 0 { 0 } else { self.choices.below(6) };
        let mut part = || self.pattern(depth - 1, names);
        match form {
            1 => self.integer(),
            2 if features.has(Part::Lists) => list(vec![part()]),
            3 if features.has(Part::Lists) => ExprKind::ListWithTail(vec![part()], part()).into(),
            4 if features.has(Part::Tuples) => tuple(vec![part(), part()]),
            5 if features.has(Part::Constructors) => {
                let fields = vec![part()];
                ExprKind::Constructor(self.constructor(), Some(fields)).into()
            }
            _ => {
                let name = self.name();
                names.push(name.clone());
                var(&name)
            }
        }
    }

    fn mention(&mut self, form: fn(Name) -> ExprKind) -> Expr {
        if self.scope.is_empty() {
            self.integer()
        } else {
            form(self.choices.pick(&self.scope)).into()
        }
    }

    fn integer(&mut self) -> Expr {
        int(self.choices.below(13) as i64 - 3)
    }

    fn name(&mut self) -> Name {
        self.choices.pick(&["x", "y", "z", "f", "g"]).into()
    }

    fn constructor(&mut self) -> Name {
        self.choices.pick(&["A", "B"]).into()
    }
}
