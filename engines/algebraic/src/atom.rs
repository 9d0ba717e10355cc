//! The constants, which terms and patterns have in common.

use std::fmt;

use dashu_ratio::RBig;
use funcheck_syntax::Name;

use crate::sexp::{Quoted, spaced_list};

/// Something without parts, which matches only itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Constructor(Name),
    Null,
    Literal(Literal),
    Procedure(Procedure),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    Number(RBig),
    Bool(bool),
    Str(String),
    /// What `//` gives. It has no source syntax.
    Strings(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Procedure {
    Add,
    Subtract,
    Multiply,
    Divide,
    Equal,
    Less,
    Greater,
    Same,
    Append,
    Split,
    Not,
    And,
    Or,
}

impl Procedure {
    const NAMES: [(Procedure, &str); 13] = [
        (Procedure::Add, "+"),
        (Procedure::Subtract, "-"),
        (Procedure::Multiply, "*"),
        (Procedure::Divide, "/"),
        (Procedure::Equal, "="),
        (Procedure::Less, "<"),
        (Procedure::Greater, ">"),
        (Procedure::Same, "=="),
        (Procedure::Append, "++"),
        (Procedure::Split, "//"),
        (Procedure::Not, "not"),
        (Procedure::And, "and"),
        (Procedure::Or, "or"),
    ];

    pub(crate) fn named(text: &str) -> Option<Procedure> {
        Self::NAMES.iter().find(|(_, name)| *name == text).map(|&(procedure, _)| procedure)
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Atom::Constructor(name) => f.write_str(name),
            Atom::Null => f.write_str("◊"),
            Atom::Procedure(procedure) => f.write_str(procedure.name()),
            Atom::Literal(Literal::Number(n)) if n.is_int() => write!(f, "{}", n.numerator()),
            Atom::Literal(Literal::Number(n)) => write!(f, "{}/{}", n.numerator(), n.denominator()),
            Atom::Literal(Literal::Bool(b)) => f.write_str(if *b { "#t" } else { "#f" }),
            Atom::Literal(Literal::Str(text)) => Quoted(text).fmt(f),
            Atom::Literal(Literal::Strings(texts)) => {
                spaced_list(texts.iter().map(|text| Quoted(text)), f)
            }
        }
    }
}
