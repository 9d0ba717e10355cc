//! The generator's state, and its choice of a form for each term.

use arbitrary::Unstructured;
use funcheck_algebraic::Level;

use super::Options;
use super::term::{Sort, Term, word};
use super::ty::{Glue, Ty};

pub(super) struct Generator<'a, 'data> {
    bytes: &'a mut Unstructured<'data>,
    pub(super) options: Options,
    pub(super) level: Level,
    /// The innermost binder comes last.
    pub(super) scope: Vec<Variable>,
    /// How many more faults the program may have.
    pub(super) faults: usize,
    /// How many recursive definitions enclose the term being drawn.
    pub(super) recursions: usize,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: &'static str,
    pub(super) ty: Ty,
    /// A function's variables stand for normal terms; a macro's may not.
    pub(super) binder: Sort,
}

/// Draws a term of a type and of about a size, unless the form has none to offer.
type Form = fn(&mut Generator<'_, '_>, &Ty, usize) -> Option<Term>;

/// Each form, with its weight.
const FORMS: [(usize, Form); 12] = [
    (14, |g, ty, size| Some(g.construction(ty, size))),
    (22, |g, ty, size| g.procedure_call(ty, size)),
    (12, |g, ty, size| Some(g.binding(ty, size))),
    (16, |g, ty, size| Some(g.case_analysis(ty, size))),
    (30, |g, ty, size| g.variable_call(ty, size)),
    (3, |g, ty, size| Some(g.computed_call(ty, size))),
    (9, |g, ty, size| g.recursion(ty, size)),
    (7, |g, ty, size| g.inspection(ty, size)),
    (4, |g, ty, size| g.macro_cases(ty, size)),
    (4, |g, ty, size| Some(g.lookalike_match(ty, size))),
    (3, |g, ty, size| Some(g.dropping(ty, size))),
    (9, |g, ty, size| g.fault(ty, size)),
];

impl<'a, 'data> Generator<'a, 'data> {
    pub(super) fn new(bytes: &'a mut Unstructured<'data>, options: Options) -> Self {
        let (scope, level) = (Vec::new(), options.level);
        Generator { bytes, options, level, scope, faults: 0, recursions: 0 }
    }

    pub(super) fn program(&mut self) -> Term {
        let levels = [Level::Host, Level::Host, Level::Host, Level::Ext, Level::Core];
        self.level = self.pick(&levels).min(self.options.level);
        self.faults = usize::from(self.options.stuck && self.chance(40));
        let ty = match self.below(40) {
            0..24 => Ty::Data,
            24..38 => self.value_type(),
            // Clauses may mix their sorts, and a pair is seldom a value.
            38 if self.options.stuck => Ty::arrow(self.any_type(), Ty::Data),
            _ if self.options.stuck => self.pair_type(),
            _ => Ty::Data,
        };
        let size = 4 + self.below(36);
        self.term(&ty, size)
    }

    pub(super) fn term(&mut self, ty: &Ty, size: usize) -> Term {
        if size <= 1 || self.bytes.is_empty() {
            return self.leaf(ty);
        }
        loop {
            let mut left = self.below(FORMS.iter().map(|(weight, _)| weight).sum());
            let is_chosen = |(weight, _): &&(usize, Form)| {
                left.checked_sub(*weight).map(|rest| left = rest).is_none()
            };
            let (_, form) = FORMS.iter().find(is_chosen).expect("the weights add up");
            if let Some(term) = form(self, ty, size - 1) {
                return term;
            }
        }
    }

    /// Mostly a variable, so that what was computed shows in the result.
    fn leaf(&mut self, ty: &Ty) -> Term {
        match self.variable(|variable| variable.ty.fits(ty)).filter(|_| self.chance(85)) {
            Some(variable) => word(variable.name),
            None => self.construction(ty, 0),
        }
    }

    /// One of the suitable variables that are not shadowed, more likely a recent one.
    pub(super) fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let is_visible =
            |at: usize| self.scope[at + 1..].iter().all(|inner| inner.name != self.scope[at].name);
        let found: Vec<_> = (0..self.scope.len())
            .rev()
            .filter(|&at| suits(&self.scope[at]) && is_visible(at))
            .collect();
        let choice = self.below(found.len()).min(self.below(found.len()));
        found.get(choice).map(|&at| self.scope[at].clone())
    }

    /// Draws something in the scope of more variables.
    pub(super) fn under<T>(&mut self, bound: &[Variable], draw: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.extend_from_slice(bound);
        let drawn = draw(self);
        self.scope.truncate(self.scope.len() - bound.len());
        drawn
    }

    pub(super) fn any_type(&mut self) -> Ty {
        match self.below(10) {
            0..6 => self.value_type(),
            6..8 => self.pair_type(),
            _ => Ty::arrow(self.value_type(), self.value_type()),
        }
    }

    pub(super) fn pair_type(&mut self) -> Ty {
        if self.chance(50) {
            Ty::pair(Glue::Application, self.value_type(), self.part_type())
        } else {
            Ty::pair(Glue::Sequence, self.part_type(), self.part_type())
        }
    }

    fn part_type(&mut self) -> Ty {
        if self.chance(30) { self.any_type() } else { self.value_type() }
    }

    pub(super) fn value_type(&mut self) -> Ty {
        match self.below(10) {
            0..6 if self.is_host() => self.literal_type(),
            0..3 | 6 => Ty::Data,
            3..6 | 7 => Ty::Nat,
            8 => Ty::Data,
            _ => Ty::List(self.value_type().into()),
        }
    }

    pub(super) fn literal_type(&mut self) -> Ty {
        match self.below(5) {
            3 => Ty::Bool,
            4 if self.options.strings => Ty::Str,
            _ => Ty::Number,
        }
    }

    pub(super) fn is_host(&self) -> bool {
        self.level == Level::Host
    }

    /// A macro `percent` times in a hundred, if there are macros.
    pub(super) fn sort(&mut self, percent: usize) -> Sort {
        if self.options.macros && self.chance(percent) { Sort::Macro } else { Sort::Function }
    }

    /// Shares a size between two parts.
    pub(super) fn split(&mut self, size: usize) -> (usize, usize) {
        let first = self.below(size + 1);
        (first, size - first)
    }

    /// A number under `limit`; 0 once the bytes have run out.
    pub(super) fn below(&mut self, limit: usize) -> usize {
        self.bytes.choose_index(limit).unwrap_or(0)
    }

    /// True about `percent` times in a hundred; never once the bytes have run out.
    pub(super) fn chance(&mut self, percent: usize) -> bool {
        (255 - self.below(256)) * 100 < percent * 256
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}
