//! From verdicts to points.
//!
//! A group earns its points times the share of its cases passed, rounded down. Where not all were
//! asked, those that were stand for the rest.

use funcheck_compare::{Class, Verdict};
use funcheck_reports::GroupScore;

use crate::assignment::Group;
use crate::marking::Marks;

const REJECTIONS: [Class; 3] = [Class::Stuck, Class::IllTyped, Class::SyntaxError];

/// What some marks come to.
pub(crate) struct Score {
    pub(crate) points: f64,
    pub(crate) groups: Vec<GroupScore>,
    /// Whether right answers lost credit for looking like guesses.
    pub(crate) is_discounted: bool,
}

pub(crate) fn score(groups: &[Group], public: &Marks, private: &Marks) -> Score {
    // Apart, so that knowing the public answers vouches for no guess at the private ones.
    let (own, other) = (trust(public), trust(private));
    let parts = [(public, own.or(other)), (private, other.or(own))];
    let (mut total, mut is_discounted, mut scores) = (0, false, Vec::new());
    for (index, group) in groups.iter().enumerate() {
        let showings = parts.map(|(marks, trust)| Showing::of(marks, index, trust.unwrap_or(1.0)));
        let hundredths = earned(group.hundredths, &showings);
        total += hundredths;
        is_discounted |= showings.iter().any(|showing| showing.credit < showing.passed as f64);
        scores.push(GroupScore {
            name: group.name.clone(),
            score: hundredths as f64 / 100.0,
            max_score: group.points(),
            passed: showings.iter().map(|showing| showing.passed).sum(),
            total: showings.iter().map(Showing::judged).sum(),
        });
    }
    Score { points: total as f64 / 100.0, groups: scores, is_discounted }
}

/// How a submission fared on the public or the private cases of one group.
#[derive(Default)]
struct Showing {
    cases: u64,
    asked: u64,
    passed: u64,
    /// The passes, less what is taken off for guessing.
    credit: f64,
}

impl Showing {
    fn of(marks: &Marks, group: usize, trust: f64) -> Showing {
        let mut showing = Showing { cases: marks.part.count(group) as u64, ..Showing::default() };
        for (task, _, verdict) in marks.asked().filter(|&(_, own, _)| own == group) {
            showing.asked += 1;
            if *verdict == Verdict::Pass {
                showing.passed += 1;
                showing.credit += if task.wants_value() { 1.0 } else { trust };
            }
        }
        showing
    }

    /// With nothing to stand for them, the cases that were not asked earn nothing.
    fn judged(&self) -> u64 {
        if self.asked == 0 { self.cases } else { self.asked }
    }
}

fn earned(hundredths: u64, showings: &[Showing]) -> u64 {
    if showings.iter().all(|it| it.credit == it.judged() as f64) {
        return hundredths;
    }
    let cases: u64 = showings.iter().map(|it| it.cases).sum();
    let scaled = showings.iter().map(|it| it.credit * it.cases as f64 / it.asked.max(1) as f64);
    let exact = scaled.sum::<f64>() * hundredths as f64 / cases as f64;
    // The margin keeps a whole number that floating point has just missed.
    ((exact + 1e-6) as u64).min(hundredths - 1)
}

/// What a right `stuck`, `ill-typed` or `syntax-error` is worth, going by the programs that have a
/// value: all, until the submission says such things of three for each one that it gets right, and
/// nothing if it gets none right.
///
/// `None` if it did neither on any.
fn trust(marks: &Marks) -> Option<f64> {
    let (mut right, mut rejected) = (0.0_f64, 0.0);
    for (.., verdict) in marks.asked().filter(|(task, ..)| task.wants_value()) {
        match verdict {
            Verdict::Pass => right += 1.0,
            Verdict::Fail(wrong) if REJECTIONS.contains(&wrong.actual.class()) => rejected += 1.0,
            _ => {}
        }
    }
    (right + rejected > 0.0).then(|| (4.0 * right / (right + rejected)).min(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn showing(cases: u64, asked: u64, passed: u64) -> Showing {
        Showing { cases, asked, passed, credit: passed as f64 }
    }

    #[test]
    fn one_failure_never_rounds_up_to_full_marks() {
        assert_eq!(earned(100, &[showing(60_000, 60_000, 59_999)]), 99);
        assert_eq!(earned(100, &[showing(60_000, 60_000, 60_000), showing(0, 0, 0)]), 100);
    }

    #[test]
    fn the_cases_asked_stand_for_the_rest_of_their_own_part() {
        // 90 public cases at a half and 10 hidden ones at a fifth are 47 in 100.
        assert_eq!(earned(1_000, &[showing(90, 20, 10), showing(10, 10, 2)]), 470);
    }

    #[test]
    fn a_pass_that_is_a_guess_earns_less() {
        assert_eq!(earned(1_000, &[Showing { credit: 2.5, ..showing(4, 4, 4) }]), 625);
    }

    #[test]
    fn a_part_of_which_nothing_was_asked_earns_nothing() {
        assert_eq!(earned(1_000, &[showing(30, 30, 30), showing(70, 0, 0)]), 300);
    }
}
