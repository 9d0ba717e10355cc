//! Which mistakes a program catches.

use funcheck_campaign::Imitation;
use funcheck_compare::{Answer, HarnessError, Mistake, Program, Standard, Subject};

/// The answers that mistakes change, each with the number that its mistake came with.
///
/// The imitation need not follow the standard even without a mistake, as under `standard: subst`.
/// An answer that it gives anyway says nothing of a mistake, or one case would catch them all.
pub(crate) fn changed_answers<'m>(
    standard: &Standard,
    program: &Program,
    mistakes: impl IntoIterator<Item = (usize, &'m Mistake)>,
) -> Result<Vec<(usize, Answer)>, HarnessError> {
    let answer = |mistakes| Imitation { standard, mistakes }.answer(program);
    let (usual, mut changed) = (answer(Vec::new())?, Vec::new());
    for (number, mistake) in mistakes {
        let own = answer(vec![mistake])?;
        changed.extend((!standard.accepts(&usual, &own)).then_some((number, own)));
    }
    Ok(changed)
}

/// The numbers of the mistakes whose answers are none of those allowed.
pub(crate) fn caught(
    standard: &Standard,
    allowed: &[Answer],
    changed: Vec<(usize, Answer)>,
) -> Vec<usize> {
    let is_allowed = |answer| allowed.iter().any(|right| standard.accepts(right, answer));
    changed.iter().filter(|(_, answer)| !is_allowed(answer)).map(|(number, _)| *number).collect()
}
