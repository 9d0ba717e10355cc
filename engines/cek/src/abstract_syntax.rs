//! Terms as the paper writes them: `Bapp(Plus, Var(x), Num(1))`.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};
use std::iter::Empty;

use funcheck_syntax::outcome::{Shape, sketch};
use funcheck_syntax::term::{
    Binding, Case, Pattern, PatternKind, Primitive, Program, Term, TermKind,
};
use funcheck_syntax::{BinaryOp, IBig, UnaryOp};

use crate::selector::Selector;

/// A part of a program, to be shown through `abbreviate`. Every level writes something before it
/// goes deeper, so the limit on length also limits the recursion.
pub(crate) struct Syntax<'p, T>(pub(crate) &'p Program, pub(crate) &'p T);

impl Display for Syntax<'_, Term> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Syntax(program, term) = *self;
        let (e, name) = (|term| Syntax(program, term), |&symbol| program.name(symbol));
        match term.kind() {
            TermKind::Int(n) => write!(f, "Num({})", integer(n)),
            TermKind::Bool(b) => write!(f, "Bool({b})"),
            TermKind::Str(text) => write!(f, "Str({})", string(text)),
            TermKind::Var(x) => write!(f, "Var({})", name(x)),
            TermKind::Primitive(primitive) => f.write_str(primitive_name(*primitive)),
            TermKind::List(items) => write!(f, "List({})", Each(program, items, ", ")),
            TermKind::Tuple(items) => write!(f, "Tuple({})", Each(program, items, ", ")),
            TermKind::Constructor(c, None) => write!(f, "Con({})", name(c)),
            TermKind::Constructor(c, Some(items)) if items.is_empty() => {
                write!(f, "Con({}())", name(c))
            }
            TermKind::Constructor(c, Some(items)) => {
                write!(f, "Con({}, {})", name(c), Each(program, items, ", "))
            }
            TermKind::AddressOf(x) => write!(f, "Address({})", name(x)),
            TermKind::Unary(prim, a) => write!(f, "Uapp({}, {})", unary_name(*prim), e(a)),
            TermKind::Binary(prim, a, b) => {
                write!(f, "Bapp({}, {}, {})", binary_name(*prim), e(a), e(b))
            }
            TermKind::And(a, b) => write!(f, "And({}, {})", e(a), e(b)),
            TermKind::Or(a, b) => write!(f, "Or({}, {})", e(a), e(b)),
            TermKind::Assign(a, b) => write!(f, "Assign({}, {})", e(a), e(b)),
            TermKind::Seq(a, b) => write!(f, "Seq({}, {})", e(a), e(b)),
            TermKind::Apply(a, b) => write!(f, "App({}, {})", e(a), e(b)),
            TermKind::If(a, b, c) => write!(f, "If({}, {}, {})", e(a), e(b), e(c)),
            TermKind::Let(bindings, body) => {
                write!(f, "Let({}, {})", Each(program, bindings, ", "), e(body))
            }
            TermKind::Letrec(bindings, body) => {
                write!(f, "Letrec({}, {})", Each(program, bindings, ", "), e(body))
            }
            TermKind::Fun(cases) => match Selector::of(cases, program) {
                Some(selector) => f.write_str(selector.name()),
                None => write!(f, "Fun({})", Each(program, cases, " | ")),
            },
            TermKind::Mu(x, body) => write!(f, "Mu({}, {})", name(x), e(body)),
            TermKind::Datatype(_, body) => write!(f, "Datatype(…, {})", e(body)),
            TermKind::BadBinding(_) => f.write_str("BadBinding(…)"),
            TermKind::BadExpression(_) => f.write_str("BadExpression(…)"),
        }
    }
}

impl Display for Syntax<'_, Binding> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Syntax(program, Binding { name, value }) = *self;
        write!(f, "{}, {}", program.name(*name), Syntax(program, value))
    }
}

impl Display for Syntax<'_, Case> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Syntax(program, Case { pattern, body }) = *self;
        write!(f, "{}, {}", Syntax(program, pattern), Syntax(program, body))
    }
}

/// The paper has no patterns but names, so these are written as in FUN.
impl Display for Syntax<'_, Pattern> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Syntax(program, pattern) = *self;
        let each = |items| Each(program, items, ", ");
        match pattern.kind() {
            PatternKind::Var(name) | PatternKind::Constructor(name, None) => {
                f.write_str(program.name(*name))
            }
            PatternKind::Int(n) => f.write_str(&integer(n)),
            PatternKind::Bool(b) => b.fmt(f),
            PatternKind::Str(text) => f.write_str(&string(text)),
            PatternKind::List(items) => write!(f, "[{}]", each(items)),
            PatternKind::Cons(head, tail) => {
                write!(f, "[{} | {}]", Syntax(program, head), Syntax(program, tail))
            }
            PatternKind::Tuple(items) => write!(f, "{{{}}}", each(items)),
            PatternKind::Constructor(name, Some(items)) => {
                write!(f, "{}({})", program.name(*name), each(items))
            }
            PatternKind::Other(_) => f.write_str("…"),
        }
    }
}

/// Parts of a program, and what separates them.
struct Each<'p, T>(&'p Program, &'p [T], &'static str);

impl<'p, T> Display for Each<'p, T>
where
    Syntax<'p, T>: Display,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Each(program, parts, separator) = *self;
        parts.iter().enumerate().try_for_each(|(index, part)| {
            write!(f, "{}{}", if index == 0 { "" } else { separator }, Syntax(program, part))
        })
    }
}

fn integer(n: &IBig) -> String {
    sketch((), |()| Shape::<Empty<()>>::Int(Cow::Borrowed(n)))
}

fn string(text: &str) -> String {
    sketch((), |()| Shape::<Empty<()>>::Str(text))
}

pub(crate) fn binary_name(prim: BinaryOp) -> &'static str {
    match prim {
        BinaryOp::Add => "Plus",
        BinaryOp::Sub => "Minus",
        BinaryOp::Mul => "Times",
        BinaryOp::Div => "Div",
        BinaryOp::Rem => "Mod",
        BinaryOp::Concat => "Concat",
        BinaryOp::Lt => "LT",
        BinaryOp::Le => "LE",
        BinaryOp::Gt => "GT",
        BinaryOp::Ge => "GE",
        BinaryOp::Eq => "Eq",
        BinaryOp::Ne => "NE",
    }
}

pub(crate) fn unary_name(prim: UnaryOp) -> &'static str {
    match prim {
        UnaryOp::Deref => "Deref",
        UnaryOp::Neg => "Neg",
        UnaryOp::Not => "Not",
    }
}

pub(crate) fn primitive_name(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Cons => "Cons",
        Primitive::Ref => "Ref",
        Primitive::Callcc => "Callcc",
    }
}
