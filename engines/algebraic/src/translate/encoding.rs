//! FUN's values in the calculus, as `prelude.alg` lays them out, and the way back.

use std::borrow::Cow;

use funcheck_syntax::outcome::{Shape, Value};
use funcheck_syntax::{Fuel, IBig, Name, OutOfFuel, Span};

use crate::atom::{Atom, Literal};
use crate::machine::Object;
use crate::term::{Kind, Pattern, PatternKind, Term};

/// Terms and patterns, which spell data in the same way.
pub(super) trait Tree: Sized {
    fn atom(atom: Atom) -> Self;
    fn app(self, argument: Self) -> Self;
    fn seq(self, rest: Self) -> Self;

    fn tag(name: &'static str) -> Self {
        Self::atom(Atom::Constructor(Name::new_static(name)))
    }

    fn number(n: impl Into<IBig>) -> Self {
        Self::atom(Atom::Literal(Literal::Number(n.into().into())))
    }

    fn text(text: &str) -> Self {
        Self::atom(Atom::Literal(Literal::Str(text.to_owned())))
    }

    fn bool(b: bool) -> Self {
        Self::atom(Atom::Literal(Literal::Bool(b)))
    }

    fn int(n: &IBig) -> Self {
        Self::tag("Int").app(Self::number(n.clone()))
    }

    fn string(text: &str) -> Self {
        Self::tag("Str").app(Self::text(text))
    }

    fn cons(head: Self, tail: Self) -> Self {
        Self::tag("Cons").app(head.seq(tail))
    }

    fn list(items: Vec<Self>) -> Self {
        items.into_iter().rfold(Self::tag("Nil"), |tail, head| Self::cons(head, tail))
    }

    fn tuple(items: Vec<Self>) -> Self {
        Self::tag("Tuple").app(Self::list(items))
    }

    fn constructor(name: &str, items: Option<Vec<Self>>) -> Self {
        match items {
            Some(items) => Self::tag("Data").app(Self::text(name).seq(Self::list(items))),
            None => Self::tag("Constant").app(Self::text(name)),
        }
    }

    /// `a;b;…`
    fn row(items: Vec<Self>) -> Self {
        let row = items.into_iter().rev().reduce(|rest, item| item.seq(rest));
        row.unwrap_or_else(|| Self::atom(Atom::Null))
    }
}

impl Tree for Term {
    fn atom(atom: Atom) -> Term {
        Term::new(Kind::Atom(atom), Span::default())
    }

    fn app(self, argument: Term) -> Term {
        Term::new(Kind::App(self, argument), Span::default())
    }

    fn seq(self, rest: Term) -> Term {
        Term::new(Kind::Seq(self, rest), Span::default())
    }
}

impl Tree for Pattern {
    fn atom(atom: Atom) -> Pattern {
        PatternKind::Atom(atom).into()
    }

    fn app(self, argument: Pattern) -> Pattern {
        PatternKind::App(self, argument).into()
    }

    fn seq(self, rest: Pattern) -> Pattern {
        PatternKind::Seq(self, rest).into()
    }
}

/// The FUN value that a translated program's result stands for.
pub(super) fn decode(result: &Object<'_>, fuel: &mut Fuel) -> Result<Value, OutOfFuel> {
    Value::observe(result, fuel, |object| {
        shape(object).expect("a translated program gives only encoded values")
    })
}

fn shape<'a, 'p>(
    object: &'a Object<'p>,
) -> Option<Shape<'a, impl Iterator<Item = &'a Object<'p>> + use<'a, 'p>>> {
    let (head, payload) = halves(object).unwrap_or((object, object));
    let tag = match head.atom()? {
        Atom::Constructor(tag) => tag.as_str(),
        Atom::Literal(Literal::Bool(b)) => return Some(Shape::Bool(*b)),
        _ => return None,
    };
    Some(match (tag, payload.atom()) {
        ("Int", Some(Atom::Literal(Literal::Number(n)))) => {
            Shape::Int(Cow::Borrowed(n.numerator()))
        }
        ("Str", _) => Shape::Str(text(payload)?),
        ("Nil" | "Cons", _) => Shape::List(items(object)),
        ("Tuple", _) => Shape::Tuple(items(payload)),
        ("Constant", _) => Shape::Constructor(text(payload)?, None),
        ("Data", _) => {
            let (name, list) = halves(payload)?;
            Shape::Constructor(text(name)?, Some(items(list)))
        }
        ("Fun", _) => Shape::Function,
        _ => return None,
    })
}

fn items<'a, 'p>(mut list: &'a Object<'p>) -> impl Iterator<Item = &'a Object<'p>> {
    std::iter::from_fn(move || {
        let (head, tail) = halves(halves(list)?.1)?;
        list = tail;
        Some(head)
    })
}

fn halves<'a, 'p>(object: &'a Object<'p>) -> Option<(&'a Object<'p>, &'a Object<'p>)> {
    match object {
        Object::Pair(pair) => Some((&pair.left, &pair.right)),
        _ => None,
    }
}

fn text<'a>(object: &'a Object<'_>) -> Option<&'a str> {
    match object.atom()? {
        Atom::Literal(Literal::Str(text)) => Some(text),
        _ => None,
    }
}
