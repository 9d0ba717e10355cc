//! Near misses, and values of the wrong kind.

use funcheck_syntax::ast::{Builtin, Expr, ExprKind};

use super::build::{
    apply, boolean, branch, builtin, call, constructor, int, list, seq, string, tuple,
};
use super::generator::Generator;
use super::profile::Miss;
use super::schemas::{FAULTS, ILL_TYPED, STRAYS, UNSPECIFIED};
use super::scope::Symbol;
use super::ty::Ty;
use super::{Aim, Part};

/// What an operation can tell about a value at a glance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Int,
    Bool,
    Str,
    List,
    Tuple,
    Constructor,
    Fun,
    Ref,
}

/// Each kind, the feature that it needs, and how often it stands in for another.
const KINDS: [(Kind, Option<Part>, usize); 8] = [
    (Kind::Int, None, 5),
    (Kind::Bool, Some(Part::Booleans), 4),
    (Kind::Str, Some(Part::Strings), 5),
    (Kind::List, Some(Part::Lists), 3),
    (Kind::Tuple, Some(Part::Tuples), 2),
    (Kind::Constructor, Some(Part::Constructors), 2),
    (Kind::Fun, Some(Part::Functions), 1),
    (Kind::Ref, Some(Part::References), 2),
];

impl Generator<'_, '_> {
    /// Counts down to the near miss, which mostly waits for a place that the run will reach.
    pub(super) fn miss_is_due(&mut self) -> bool {
        let Some(left) = self.miss_in else { return false };
        if !self.is_reached && self.profile.aim == Aim::Evaluation && !self.choices.chance(8) {
            return false;
        }
        self.miss_in = left.checked_sub(1);
        left == 0
    }

    /// The program's near miss, in something that would otherwise have the type `goal`.
    pub(super) fn near_miss(&mut self, goal: &Ty, size: usize) -> Expr {
        let size = size.min(3);
        if self.profile.miss == Some(Miss::Retyped) {
            let other = self.fresh_type(1);
            let value = self.expr(&other, size);
            return self.often_hidden(value);
        }
        let carried = match self.choices.below(10) {
            _ if !self.can_sequence() => Some(self.miss()),
            0 => Some(self.miss()),
            1 => self.escape(goal, |g, jump| {
                let miss = g.miss();
                if g.choices.chance(50) { apply(miss, jump) } else { seq(miss, jump) }
            }),
            _ => None,
        };
        carried.unwrap_or_else(|| self.dropped_miss(goal, size))
    }

    /// Nothing depends on the miss's value, so a run that gets past it ends well.
    fn dropped_miss(&mut self, goal: &Ty, size: usize) -> Expr {
        let miss = self.miss();
        let dropped = match self.choices.below(12) {
            0 => self.row(vec![miss]),
            1 if self.has(Part::References) => call(Builtin::Ref, miss),
            2 | 3 if self.has(Part::Exceptions) => {
                ExprKind::Try(miss, self.free_name().name(), int(0)).into()
            }
            _ => miss,
        };
        let mut rest = self.expr(goal, size);
        if !self.has(Part::Let) || self.choices.chance(35) {
            return seq(dropped, rest);
        }
        let name = self.free_name().expr();
        // Its one use is in a branch, to which a compiler may wish to move it.
        if self.has(Part::Booleans)
            && self.profile.aim == Aim::Evaluation
            && self.choices.chance(30)
        {
            rest = branch(self.hidden(boolean(false)), name.clone(), rest);
        }
        self.any_binder(name, dropped, rest)
    }

    /// The wrong expression itself.
    pub(super) fn miss(&mut self) -> Expr {
        let (table, percent) = match self.profile.miss {
            Some(Miss::Stray) => (&STRAYS, 40),
            Some(Miss::Unspecified) => (&UNSPECIFIED, 100),
            Some(Miss::IllTyped) => (&ILL_TYPED, 100),
            _ => (&FAULTS, 8),
        };
        let written = self.choices.chance(percent).then(|| self.instance_of(table, &Ty::Any, 4));
        written.flatten().unwrap_or_else(|| match self.profile.miss {
            Some(Miss::Untyped | Miss::IllTyped) if self.has(Part::Functions) => self.combinator(),
            Some(Miss::Stray | Miss::Untyped) if self.has(Part::Let) => self.stray(),
            _ => self.fault(),
        })
    }

    fn stray(&mut self) -> Expr {
        let name = self.stray_name();
        match self.choices.below(6) {
            0 if self.has(Part::AddressOf) => ExprKind::AddressOf(name.name()).into(),
            1 => self.row(vec![name.expr()]),
            _ => name.expr(),
        }
    }

    /// A name that nothing binds here: the one whose scope has just ended, if that will do.
    fn stray_name(&mut self) -> Symbol {
        let bound = self.scope.symbols(|_| true);
        self.scope
            .last_closed
            .filter(|symbol| !bound.has(*symbol))
            .unwrap_or_else(|| self.name(bound))
    }

    /// Whether there are values besides integers.
    pub(super) fn has_other_kinds(&self) -> bool {
        KINDS.iter().filter_map(|(_, needs, _)| *needs).any(|part| self.has(part))
    }

    pub(super) fn kind_other_than(&mut self, excluded: &[Kind]) -> Kind {
        let weights = KINDS.map(|(kind, needs, weight)| {
            let is_allowed =
                !excluded.contains(&kind) && needs.is_none_or(|feature| self.has(feature));
            if is_allowed { weight } else { 0 }
        });
        self.choices.weighted(&weights).map_or(Kind::Int, |at| KINDS[at].0)
    }

    /// A value of this kind, often one that a host language would convert.
    pub(super) fn value_of_kind(&mut self, kind: Kind, size: usize) -> Expr {
        let is_typical = self.choices.chance(65);
        let ty = match kind {
            Kind::Int if is_typical => return int(self.choices.below(2)),
            Kind::Str if is_typical => {
                return string(self.choices.pick(&["1", "", "a", "2", "true"]));
            }
            Kind::List if is_typical => return list((0..self.choices.below(3)).map(int).collect()),
            Kind::Tuple => {
                let item = self.choices.pick(&[Ty::Int, Ty::Int, self.bool_or_int()]);
                return tuple((0..self.choices.below(3)).map(|_| self.expr(&item, 0)).collect());
            }
            Kind::Constructor => {
                let fields =
                    self.choices.chance(40).then(|| (0..self.choices.below(3)).map(int).collect());
                return constructor(self.choices.pick(&["A", "Nil", "True", "Cons"]), fields);
            }
            Kind::Fun if self.has(Part::Lists) && !is_typical => return builtin(Builtin::Cons),
            Kind::Int => Ty::Int,
            Kind::Bool => Ty::Bool,
            Kind::Str => Ty::Str,
            Kind::List => Ty::list(Ty::Int),
            Kind::Fun => Ty::fun(Ty::Int, Ty::Int),
            Kind::Ref => Ty::reference(self.data_type(0)),
        };
        self.expr(&ty, size)
    }
}
