//! The answer: a type, with the declarations that give it meaning.

use std::fmt;

use funcheck_syntax::outcome::Value;
use funcheck_syntax::types::{Type, TypeKind, variable_name};
use funcheck_syntax::{Fuel, OutOfFuel, deeper, limits};
use rustc_hash::FxHashMap;

use crate::admits::admits;
use crate::declarations::Declarations;
use crate::tree::{Form, Graph, Head, Layer, Tree, TypeId};

/// The most parts (variables, names, arrows and tuples) in a type that is given as an answer.
pub const LARGEST_TYPE: usize = 300_000;

/// Fuel for copying one part of the answer, printing it and dropping it.
const PART_COST: u64 = 150;

/// A program's type. It displays with its variables named `'a`, `'b`, … in order of appearance.
///
/// Two typings are equal if each is at least as general as the other.
#[derive(Clone, Debug)]
pub struct Typing {
    pub(crate) tree: Tree,
    pub(crate) declarations: Declarations,
}

impl Typing {
    /// Whether `value` has this type, down to the fields of its constructors.
    ///
    /// `<fun>` has any function type and `<ref>` any reference type, as they show no more. No value
    /// has the type of a bare variable.
    pub fn admits(&self, value: &Value) -> bool {
        admits(&self.tree, &self.declarations, value)
    }

    /// Whether some substitution for this type's variables gives `other`.
    ///
    /// Datatypes match by name and place among the declarations, so both typings should be of one
    /// program; the modes may differ.
    pub fn is_at_least_as_general_as(&self, other: &Typing) -> bool {
        let same_name = |head| self.declarations.name(head) == other.declarations.name(head);
        let mut substitution = FxHashMap::default();
        let mut pending = vec![(&self.tree, &other.tree)];
        while let Some((general, special)) = pending.pop() {
            let matches = match (general.kind(), special.kind()) {
                (Form::Variable(variable), _) => {
                    substitution.insert(variable, special).is_none_or(|earlier| earlier == special)
                }
                (Form::Built(head, parts), Form::Built(other_head, other_parts)) => {
                    pending.extend(parts.iter().zip(other_parts));
                    head == other_head && parts.len() == other_parts.len() && same_name(*head)
                }
                (Form::Built(..), Form::Variable(_)) => false,
            };
            if !matches {
                return false;
            }
        }
        true
    }

    fn written(&self, tree: &Tree) -> Type {
        deeper(|| match tree.kind() {
            Form::Variable(index) => TypeKind::Var(variable_name(*index)).into(),
            Form::Built(head, parts) => {
                let parts = parts.iter().map(|part| self.written(part)).collect();
                self.declarations.write(*head, parts)
            }
        })
    }
}

impl PartialEq for Typing {
    fn eq(&self, other: &Typing) -> bool {
        self.is_at_least_as_general_as(other) && other.is_at_least_as_general_as(self)
    }
}

impl Eq for Typing {}

impl fmt::Display for Typing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written(&self.tree).fmt(f)
    }
}

/// Copies an answer out of an algorithm's graph, and pays for printing it.
pub(crate) fn finish(
    graph: &impl Graph,
    root: TypeId,
    declarations: &Declarations,
    fuel: &mut Fuel,
) -> Result<Tree, OutOfFuel> {
    pay_for_printing(graph, root, declarations, fuel)?;
    Ok(unfold(graph, root, &mut FxHashMap::default()))
}

/// Sharing can make a type exponentially larger than its graph, so it is measured before it is built.
fn pay_for_printing(
    graph: &impl Graph,
    root: TypeId,
    declarations: &Declarations,
    fuel: &mut Fuel,
) -> Result<(), OutOfFuel> {
    let (mut size, mut name_bytes) = (1, 0);
    let mut pending = vec![root];
    while let Some(ty) = pending.pop() {
        fuel.spend(PART_COST)?;
        if let Layer::Built(head, parts) = graph.layer(ty) {
            size += parts.len();
            if let Head::Data(_) = head {
                name_bytes += declarations.name(head).len();
            }
            if size > LARGEST_TYPE || name_bytes > limits::PRINTED_BYTES {
                return Err(OutOfFuel);
            }
            pending.extend(parts);
        }
    }
    fuel.spend(name_bytes as u64)
}

fn unfold(graph: &impl Graph, ty: TypeId, numbers: &mut FxHashMap<TypeId, usize>) -> Tree {
    Tree::from(deeper(|| match graph.layer(ty) {
        Layer::Variable(variable) => {
            let next = numbers.len();
            Form::Variable(*numbers.entry(variable).or_insert(next))
        }
        Layer::Built(head, parts) => {
            Form::Built(head, parts.iter().map(|&part| unfold(graph, part, numbers)).collect())
        }
    }))
}
