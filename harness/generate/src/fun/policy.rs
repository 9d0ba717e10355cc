//! How one program leans. An optimization applies only where its pattern occurs, and its mistakes
//! show only where several patterns meet, so each program is dense in a few things and bare of others.

use super::choices::Choices;
use super::{Aim, Part, Stage};

/// All but the last two are percentages.
pub(super) struct Policy {
    /// Of constructs, those whose operands all have an effect.
    pub(super) noise: usize,
    /// Of integers, those that lie at a machine boundary.
    pub(super) boundaries: usize,
    /// Of integers, those that are an earlier one again, or next to it.
    pub(super) old_integers: usize,
    /// Of literals, those that are hidden from a compiler. If 0, nothing is.
    pub(super) hiding: usize,
    /// Of small expressions, those that are an earlier one again.
    pub(super) repeats: usize,
    /// Of types, those that are `int` without further choice.
    pub(super) integers: usize,
    /// Of binders, those that may take a name that is in scope.
    pub(super) shadowing: usize,
    /// Of names that have been used, those that are used once more as their scope ends.
    pub(super) keeping: usize,
    /// Of names that have not, those that are left so.
    pub(super) ignoring: usize,
    /// The weights of `+ - * / %` and prefix `-`.
    pub(super) operators: [usize; 6],
    /// A count past some threshold, for one thing that the program has many of.
    pub(super) many: Option<usize>,
}

/// Just past the registers, arguments, inline slots and one-byte indices of implementations.
const THRESHOLDS: [usize; 24] =
    [5, 5, 6, 6, 7, 7, 7, 8, 9, 9, 9, 9, 10, 11, 12, 13, 14, 17, 17, 17, 18, 20, 26, 33];
/// So many of a thing nest too deeply for a program without [`Part::Deep`].
const DEEP_THRESHOLDS: [usize; 4] = [65, 66, 130, 258];

impl Policy {
    pub(super) fn draw(
        choices: &mut Choices<'_, '_>,
        stage: Stage,
        aim: Aim,
        is_large: bool,
    ) -> Policy {
        let is_run = aim == Aim::Evaluation;
        let can_hide = is_run && stage.has(Part::Letrec) && stage.has(Part::Booleans);
        let has_big = stage.has(Part::BigIntegers);
        Policy {
            noise: if is_run { choices.pick(&[0, 0, 0, 10, 25, 50]) } else { 0 },
            boundaries: if has_big { choices.pick(&[0, 0, 0, 0, 3, 10, 45]) } else { 0 },
            old_integers: choices.pick(&[10, 25, 50]),
            hiding: match can_hide && choices.chance(if is_large { 85 } else { 75 }) {
                true => choices.pick(&[2, 5, 15]),
                false => 0,
            },
            repeats: choices.pick(&[3, 8, 20, 40]),
            integers: if is_large { choices.pick(&[0, 40, 70, 90]) } else { 0 },
            shadowing: if is_large { choices.pick(&[5, 25, 90]) } else { 90 },
            keeping: if is_run { choices.pick(&[0, 30, 90]) } else { 0 },
            ignoring: if is_run { choices.pick(&[0, 5, 20]) } else { 50 },
            operators: choices.pick(&[
                [5, 6, 5, 3, 3, 2],
                [5, 6, 5, 3, 3, 2],
                [6, 8, 1, 0, 0, 3],
                [2, 2, 6, 5, 5, 2],
            ]),
            many: (is_large && choices.chance(8)).then(|| threshold(choices, stage)),
        }
    }
}

/// A count just past one at which an implementation may change its ways.
pub(super) fn threshold(choices: &mut Choices<'_, '_>, stage: Stage) -> usize {
    match stage.has(Part::Deep) && stage.has(Part::BigIntegers) && choices.chance(2) {
        true => choices.pick(&DEEP_THRESHOLDS),
        false => choices.pick(&THRESHOLDS),
    }
}

/// A form's weight in one program: nothing, the usual, or enough to crowd others out.
pub(super) fn vary(choices: &mut Choices<'_, '_>, weight: usize) -> usize {
    weight * choices.pick(&[0, 0, 1, 1, 1, 1, 2, 6])
}
