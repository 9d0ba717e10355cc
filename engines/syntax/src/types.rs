//! Types as they are written: in `datatype` declarations, and in a type checker's answer.

use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::{Name, Node, deeper};

/// A type. Its `Display` has the fewest parentheses.
pub type Type = Node<TypeKind>;

/// The forms of type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    /// `'a`; the name is without its quote
    Var(Name),
    /// `int`, `t list`, `t ref`, `(ts) name`
    Named(Vec<Type>, Name),
    /// `{ts}`
    Tuple(Vec<Type>),
    /// `t --> t`
    Arrow(Type, Type),
}

impl Default for TypeKind {
    fn default() -> Self {
        TypeKind::Tuple(Vec::new())
    }
}

/// `datatype head = constructors`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Datatype {
    /// Any type parses here; only a name over distinct variables is well typed.
    pub head: Type,
    /// At least one.
    pub constructors: Vec<Constructor>,
}

/// `C` or `C(ts)`, in a declaration.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constructor {
    /// The constructor's name.
    pub name: Name,
    /// `None` where there are no parentheses.
    pub fields: Option<Vec<Type>>,
}

/// The name of the variable that appears `index`th in a printed type: `a` to `z`, then `a1`, `b1`, …
pub fn variable_name(index: usize) -> Name {
    let letter = char::from(b'a' + (index % 26) as u8);
    match index / 26 {
        0 => smol_str::format_smolstr!("{letter}"),
        round => smol_str::format_smolstr!("{letter}{round}"),
    }
}

impl Type {
    /// Renames the variables in order of appearance, so that types equal up to naming are equal.
    pub fn normalize(&mut self) {
        let mut renamed: FxHashMap<Name, Name> = FxHashMap::default();
        let mut pending = vec![self];
        while let Some(next) = pending.pop() {
            match next.kind_mut() {
                TypeKind::Var(name) => {
                    let index = renamed.len();
                    *name =
                        renamed.entry(name.clone()).or_insert_with(|| variable_name(index)).clone();
                }
                TypeKind::Named(parts, _) | TypeKind::Tuple(parts) => {
                    pending.extend(parts.iter_mut().rev())
                }
                TypeKind::Arrow(from, to) => pending.extend([to, from]),
            }
        }
    }

    fn fmt_tight(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            TypeKind::Arrow(..) => write!(f, "({self})"),
            _ => write!(f, "{self}"),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deeper(|| match self.kind() {
            TypeKind::Var(name) => write!(f, "'{name}"),
            TypeKind::Named(arguments, name) => match arguments.as_slice() {
                [] => f.write_str(name),
                [only] => only.fmt_tight(f).and_then(|()| write!(f, " {name}")),
                several => write!(f, "({}) {name}", several.iter().format(", ")),
            },
            TypeKind::Tuple(parts) => write!(f, "{{{}}}", parts.iter().format(", ")),
            TypeKind::Arrow(from, to) => from.fmt_tight(f).and_then(|()| write!(f, " --> {to}")),
        })
    }
}

impl fmt::Display for Datatype {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "datatype {} = {}", self.head, self.constructors.iter().format(" | "))
    }
}

impl fmt::Display for Constructor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.fields {
            None => f.write_str(&self.name),
            Some(fields) => write!(f, "{}({})", self.name, fields.iter().format(", ")),
        }
    }
}
