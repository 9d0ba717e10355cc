//! Which mistakes a program catches.

use funcheck_campaign::Imitation;
use funcheck_compare::{Answer, HarnessError, Mistake, Program, Standard, Subject};

/// The numbers of those mistakes that lead to an answer which is not allowed.
///
/// The imitation need not follow the standard even without a mistake, as under `standard: subst`.
/// An answer that it gives anyway says nothing of a mistake, or one case would catch them all.
pub(crate) fn caught<'m>(
    standard: &Standard,
    program: &Program,
    allowed: &[Answer],
    mistakes: impl IntoIterator<Item = (usize, &'m Mistake)>,
) -> Result<Vec<usize>, HarnessError> {
    let answer = |mistakes| Imitation { standard, mistakes }.answer(program);
    let (usual, mut numbers) = (answer(Vec::new())?, Vec::new());
    for (number, mistake) in mistakes {
        let own = answer(vec![mistake])?;
        let passes = allowed.iter().chain([&usual]).any(|right| standard.accepts(right, &own));
        numbers.extend((!passes).then_some(number));
    }
    Ok(numbers)
}
