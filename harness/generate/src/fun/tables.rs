//! Functions of many cases, with a call for each case and for values between and beyond them.
//!
//! The patterns are cut from values that differ little, so that they overlap, and so that a decision
//! tree or a jump table has to keep their order.

use funcheck_syntax::ast::{Case, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, IBig};

use super::Part;
use super::build::{apply, constructor, infix, int};
use super::generator::Generator;
use super::scope::Role;
use super::ty::Ty;

/// How many values have no case of their own.
const STRAYS: usize = 3;
/// The most values that one table is tried on.
const MOST_TRIED: usize = 9;

impl Generator<'_, '_> {
    /// An item for the report.
    pub(super) fn table(&mut self) -> Expr {
        let count = self.how_many(&[2, 3, 3, 4, 4, 5, 6]);
        let (ty, mut samples) = self.samples(count + STRAYS);
        self.sweep(&ty, |g, subject| {
            let cases = samples[..count].iter().map(Some).chain([None]).enumerate();
            let cases = cases.map(|(at, sample)| g.table_case(&ty, sample, at)).collect();
            let result = g.show(apply(ExprKind::Fun(cases).into(), subject.clone()), &Ty::Int);
            g.choices.shuffle(&mut samples[..count]);
            let is_compared = ty != Ty::Int && g.has(Part::Booleans) && g.choices.chance(50);
            let test =
                is_compared.then(|| infix(subject, BinaryOp::Eq, samples[count - 1].clone()));
            let items = [result].into_iter().chain(test.map(|it| g.show(it, &Ty::Bool))).collect();
            samples.drain(..samples.len().saturating_sub(MOST_TRIED));
            (g.gather_part(items), samples)
        })
    }

    fn table_case(&mut self, ty: &Ty, sample: Option<&Expr>, at: usize) -> Case {
        let mark = self.scope.mark();
        let is_loose = !self.profile.is_typed && self.has(Part::Arithmetic);
        let pattern = match sample {
            // An operator matches nothing, whatever its value would be.
            Some(sample) if is_loose && self.choices.chance(6) => {
                infix(sample.clone(), BinaryOp::Add, int(0))
            }
            Some(sample) if at > 5 || !self.choices.chance(3) => self.cut_from(ty, sample, mark),
            _ => self.irrefutable(ty, mark),
        };
        let body = self.perhaps(|g| match g.choices.chance(8) {
            true => g.body(mark, &Ty::Int, 3),
            false => g.depend_on_integers(mark, int(10 * at + 10)),
        });
        self.scope.close(mark);
        self.case(pattern, body)
    }

    /// The case is known by its own number, so of its names it shows only those that cost little.
    fn depend_on_integers(&mut self, mark: usize, result: Expr) -> Expr {
        for at in mark..self.scope.mark() {
            if self.scope[at].ty != Ty::Int && !self.choices.chance(8) {
                self.scope[at].role = Role::Hidden;
            }
        }
        self.depend_on_names(mark, &Ty::Int, result)
    }

    /// So many values of one type, each close to another.
    fn samples(&mut self, count: usize) -> (Ty, Vec<Expr>) {
        let is_loose = !self.profile.is_typed;
        let atoms = self.weight(Part::Constructors, usize::from(is_loose));
        let shaped = if count > 12 { 0 } else { 8 };
        let ty = match self.choices.weighted(&[6, atoms, self.weight(Part::Strings, 1), shaped]) {
            Some(1) => {
                let atom = |at| constructor(&format!("C{at}"), None);
                return (Ty::Any, (0..count).map(atom).collect());
            }
            Some(2) => Ty::Str,
            Some(3) => self.shaped_type(2, Self::data_type),
            _ => Ty::Int,
        };
        let mut samples = match ty {
            Ty::Int => self.integer_range(count),
            _ => (0..count).fold(Vec::new(), |mut samples, _| {
                let sample = self.neighbour(&ty, &samples);
                samples.push(sample);
                samples
            }),
        };
        if !is_loose || self.choices.chance(50) {
            return (ty, samples);
        }
        for sample in &mut samples {
            if self.choices.chance(30) {
                self.disguise(sample);
            }
        }
        (Ty::Any, samples)
    }

    fn neighbour(&mut self, ty: &Ty, others: &[Expr]) -> Expr {
        if others.is_empty() || self.choices.chance(45) {
            return self.literal(ty);
        }
        let mut sample = self.choices.pick(others);
        self.nudge(&mut sample);
        sample
    }

    /// A range with a few gaps and repeats. The last lie in a gap, just outside, or far away.
    fn integer_range(&mut self, count: usize) -> Vec<Expr> {
        let low = self.choices.pick(&[0, 0, 1, 1, -1, -2, 3, 10, 254]);
        let (mut next, stride) = (low, self.choices.pick(&[1, 1, 1, 1, 2, 100]));
        let mut values: Vec<i64> = (STRAYS..count)
            .map(|_| {
                let value = next;
                next += stride * self.choices.pick(&[1, 1, 1, 1, 1, 2, 2, 0]);
                value
            })
            .collect();
        let (high, inside) = (values[values.len() - 1], self.choices.pick(&values));
        if self.choices.chance(40) {
            self.choices.shuffle(&mut values);
        }
        let gap = (low..high).find(|it| !values.contains(it)).unwrap_or(low - 1);
        let far = match self.has(Part::BigIntegers) && self.choices.chance(70) {
            true => int((IBig::ONE << self.choices.pick(&[8, 16, 32, 32, 64])) + inside),
            false => int(low - 1),
        };
        let strays: [_; STRAYS] = [int(gap), int(high + 1), far];
        values.into_iter().map(int).chain(strays).collect()
    }
}
