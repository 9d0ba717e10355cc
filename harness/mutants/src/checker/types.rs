//! Types, and what is done to them: unifying, generalizing, instantiating and printing.

use std::cell::Cell;
use std::ptr;

use funcheck_syntax::types::{self as written, TypeKind, variable_name};
use rustc_hash::FxHashMap;

use super::{Checked, Checker, Failure, require};
use crate::catalogue::Typing;

/// The most nodes in a printed type.
const PRINTED_NODES: usize = 1 << 20;

pub(super) type Type<'a> = &'a Cell<Node<'a>>;

#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    /// Not yet solved; it may be generalized on leaving this level.
    Unknown(u32),
    Solved(Type<'a>),
    /// A scheme's variable, by its number.
    Quantified(usize),
    Built(Head<'a>, &'a [Type<'a>]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Head<'a> {
    Arrow,
    Tuple,
    /// A name, and which declaration gave it; 0 for a built-in type.
    Named(&'a str, u32),
}

/// A type that holds for any choice of its first `variables` quantified variables.
#[derive(Clone, Copy)]
pub(super) struct Scheme<'a> {
    pub(super) variables: usize,
    pub(super) body: Type<'a>,
}

impl<'a> From<Type<'a>> for Scheme<'a> {
    fn from(body: Type<'a>) -> Scheme<'a> {
        Scheme { variables: 0, body }
    }
}

/// Numbers unknowns in order of appearance.
type Numbering<'a> = FxHashMap<*const Cell<Node<'a>>, usize>;

impl<'a> Checker<'a> {
    pub(super) fn node(&self, node: Node<'a>) -> Type<'a> {
        self.arena.keep(Cell::new(node))
    }

    pub(super) fn fresh(&self) -> Type<'a> {
        self.node(Node::Unknown(self.level))
    }

    pub(super) fn build(&self, head: Head<'a>, parts: &[Type<'a>]) -> Type<'a> {
        self.node(Node::Built(head, self.arena.slice(parts)))
    }

    pub(super) fn built_in(&self, name: &'static str, parts: &[Type<'a>]) -> Type<'a> {
        self.build(Head::Named(name, 0), parts)
    }

    pub(super) fn arrow(&self, from: Type<'a>, to: Type<'a>) -> Type<'a> {
        self.build(Head::Arrow, &[from, to])
    }

    pub(super) fn unify(&mut self, a: Type<'a>, b: Type<'a>) -> Checked<()> {
        let (a, b) = (resolve(a), resolve(b));
        self.visit(|this| match (a.get(), b.get()) {
            _ if ptr::eq(a, b) => Ok(()),
            (Node::Unknown(level), _) => this.solve(a, level, b),
            (_, Node::Unknown(level)) => this.solve(b, level, a),
            (Node::Built(head, these), Node::Built(other, those)) => {
                let zips = head == Head::Tuple && this.has(Typing::TupleLengthIgnored);
                require(head == other && (these.len() == those.len() || zips))?;
                if matches!(head, Head::Named(_, 1..)) && this.has(Typing::TypeArgumentsIgnored) {
                    return Ok(());
                }
                these.iter().zip(those).try_for_each(|(a, b)| this.unify(a, b))
            }
            _ => Err(Failure::IllTyped),
        })
    }

    fn solve(&mut self, unknown: Type<'a>, level: u32, solution: Type<'a>) -> Checked<()> {
        if self.occurs(unknown, level, solution)? {
            // The equation is dropped, as no answer line could show a cyclic type.
            return require(self.has(Typing::NoOccursCheck));
        }
        unknown.set(Node::Solved(solution));
        Ok(())
    }

    /// Whether `unknown` is in `within`, whose own unknowns come down to `level` on the way.
    fn occurs(&mut self, unknown: Type<'a>, level: u32, within: Type<'a>) -> Checked<bool> {
        let within = resolve(within);
        self.visit(|this| match within.get() {
            Node::Unknown(own) => {
                if !this.has(Typing::GeneralizesThroughEquations) {
                    within.set(Node::Unknown(own.min(level)));
                }
                Ok(ptr::eq(unknown, within))
            }
            Node::Built(_, parts) => parts
                .iter()
                .try_fold(false, |found, part| Ok(found || this.occurs(unknown, level, part)?)),
            Node::Solved(_) | Node::Quantified(_) => Ok(false),
        })
    }

    pub(super) fn generalize(&mut self, inferred: Type<'a>) -> Checked<Scheme<'a>> {
        let mut numbering = Numbering::default();
        let body = self.copy(inferred, &mut |this, leaf| match leaf.get() {
            Node::Unknown(level)
                if level > this.level || this.has(Typing::GeneralizesEverything) =>
            {
                this.node(Node::Quantified(number(&mut numbering, leaf)))
            }
            _ => leaf,
        })?;
        Ok(if numbering.is_empty() {
            inferred.into()
        } else {
            Scheme { variables: numbering.len(), body }
        })
    }

    pub(super) fn instantiate(&mut self, scheme: Scheme<'a>) -> Checked<Type<'a>> {
        if scheme.variables == 0 {
            return Ok(scheme.body);
        }
        self.fuel.spend(2 * scheme.variables as u64)?;
        let choices: Vec<_> = (0..scheme.variables).map(|_| self.fresh()).collect();
        self.copy(scheme.body, &mut |_, leaf| match leaf.get() {
            Node::Quantified(index) => choices[index],
            _ => leaf,
        })
    }

    /// A copy in which `replace` has been applied to each variable.
    fn copy(
        &mut self,
        original: Type<'a>,
        replace: &mut impl FnMut(&Self, Type<'a>) -> Type<'a>,
    ) -> Checked<Type<'a>> {
        let original = resolve(original);
        self.visit(|this| match original.get() {
            Node::Built(_, []) => Ok(original),
            Node::Built(head, parts) => {
                let parts: Checked<Vec<_>> =
                    parts.iter().map(|part| this.copy(part, replace)).collect();
                Ok(this.build(head, &parts?))
            }
            _ => Ok(replace(this, original)),
        })
    }

    pub(super) fn print(&mut self, inferred: Type<'a>) -> Checked<String> {
        let mut room = PRINTED_NODES;
        Ok(self.written(inferred, &mut Numbering::default(), &mut room)?.to_string())
    }

    fn written(
        &mut self,
        inferred: Type<'a>,
        numbering: &mut Numbering<'a>,
        room: &mut usize,
    ) -> Checked<written::Type> {
        *room = room.checked_sub(1).ok_or(Failure::OutOfFuel)?;
        self.fuel.spend(64)?;
        let inferred = resolve(inferred);
        let Node::Built(head, parts) = inferred.get() else {
            return Ok(TypeKind::Var(variable_name(number(numbering, inferred))).into());
        };
        let mut part = |part: &Type<'a>| self.visit(|this| this.written(part, numbering, room));
        let kind = match head {
            Head::Arrow => TypeKind::Arrow(part(&parts[0])?, part(&parts[1])?),
            Head::Tuple => TypeKind::Tuple(parts.iter().map(part).collect::<Checked<_>>()?),
            Head::Named(name, _) => {
                TypeKind::Named(parts.iter().map(part).collect::<Checked<_>>()?, name.into())
            }
        };
        Ok(kind.into())
    }
}

/// What a type has been solved to. The path is shortened for the next time.
fn resolve(start: Type<'_>) -> Type<'_> {
    let mut end = start;
    while let Node::Solved(next) = end.get() {
        end = next;
    }
    let mut link = start;
    while let Node::Solved(next) = link.get() {
        link.set(Node::Solved(end));
        link = next;
    }
    end
}

fn number<'a>(numbering: &mut Numbering<'a>, unknown: Type<'a>) -> usize {
    let next = numbering.len();
    *numbering.entry(unknown).or_insert(next)
}
