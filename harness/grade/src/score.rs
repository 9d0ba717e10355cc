//! From verdicts to points.
//!
//! A group earns its points times the share of its cases passed, rounded down. Where not all were
//! asked, those that were stand for the rest.

use std::collections::HashMap;

use funcheck_campaign::Test;
use funcheck_compare::{Answer, Class, Verdict};
use funcheck_reports::GroupScore;
use itertools::Itertools;

use crate::assignment::Group;
use crate::verdicts::{Verdicts, wants_value};

const REJECTIONS: [Class; 3] = [Class::Stuck, Class::IllTyped, Class::SyntaxError];
/// Fewer programs do not tell a constant from an implementation that is only begun.
const FEWEST_TELLING: usize = 10;
/// The share of a group that one value may earn as a guess.
const GUESSED_SHARE: f64 = 0.1;

/// What some verdicts come to.
pub(crate) struct Score {
    pub(crate) points: f64,
    pub(crate) groups: Vec<GroupScore>,
    /// Whether right answers lost credit for looking like guesses.
    pub(crate) is_discounted: bool,
}

pub(crate) fn score(groups: &[Group], public: &Verdicts, private: &Verdicts) -> Score {
    // Apart, so that knowing the public answers vouches for no guess at the private ones.
    let (own, other) = (trust(public), trust(private));
    let trusted = [(public, own.or(other)), (private, other.or(own))];
    let guesses = guessed_values(public, private);
    let (mut total, mut is_discounted, mut scores) = (0, false, Vec::new());
    for (index, group) in groups.iter().enumerate() {
        let parts = trusted.map(|(verdicts, trust)| {
            let mut counts = Counts::of(verdicts, index, trust.unwrap_or(1.0));
            counts.credit -= unearned(verdicts, index, &guesses);
            counts
        });
        let hundredths = earned(group.hundredths, &parts);
        total += hundredths;
        is_discounted |= parts.iter().any(|counts| counts.credit < counts.passed as f64);
        scores.push(GroupScore {
            name: group.name.clone(),
            score: hundredths as f64 / 100.0,
            max_score: group.points(),
            passed: parts.iter().map(|counts| counts.passed).sum(),
            total: parts.iter().map(Counts::judged).sum(),
        });
    }
    Score { points: total as f64 / 100.0, groups: scores, is_discounted }
}

/// How a submission fared on the public or the private cases of one group.
#[derive(Default)]
struct Counts {
    cases: u64,
    asked: u64,
    passed: u64,
    /// The passes, less what is taken off for guessing.
    credit: f64,
}

impl Counts {
    fn of(verdicts: &Verdicts, group: usize, trust: f64) -> Counts {
        let cases = verdicts.set.tests().iter().filter(|test| test.group == group).count() as u64;
        let mut counts = Counts { cases, ..Counts::default() };
        for (test, verdict) in verdicts.asked().filter(|(test, _)| test.group == group) {
            counts.asked += 1;
            if *verdict == Verdict::Pass {
                counts.passed += 1;
                counts.credit += if wants_value(test) { 1.0 } else { trust };
            }
        }
        counts
    }

    /// With nothing to stand for them, the cases that were not asked earn nothing.
    fn judged(&self) -> u64 {
        if self.asked == 0 { self.cases } else { self.asked }
    }
}

fn earned(hundredths: u64, parts: &[Counts]) -> u64 {
    if parts.iter().all(|it| it.credit == it.judged() as f64) {
        return hundredths;
    }
    let cases: u64 = parts.iter().map(|it| it.cases).sum();
    let scaled = parts.iter().map(|it| it.credit * it.cases as f64 / it.asked.max(1) as f64);
    let exact = scaled.sum::<f64>() * hundredths as f64 / cases as f64;
    // The margin keeps a whole number that floating point has just missed.
    ((exact + 1e-6) as u64).min(hundredths.saturating_sub(1))
}

/// What a right `stuck`, `ill-typed` or `syntax-error` is worth, going by the programs that have a
/// value: all, until the submission says such things of three for each one that it gets right, and
/// nothing if it gets none right.
///
/// `None` if it did neither on any.
fn trust(verdicts: &Verdicts) -> Option<f64> {
    let (mut right, mut rejected) = (0.0_f64, 0.0);
    for (.., verdict) in verdicts.asked().filter(|(test, ..)| wants_value(test)) {
        match verdict {
            Verdict::Pass => right += 1.0,
            Verdict::Fail(wrong) if REJECTIONS.contains(&wrong.actual.class()) => rejected += 1.0,
            _ => {}
        }
    }
    (right + rejected > 0.0).then(|| worth(right, rejected))
}

fn worth(right: f64, guessed: f64) -> f64 {
    (4.0 * right / (right + guessed)).min(1.0)
}

/// The values that are given so often where they are wrong that, where they are right, they are worth
/// less, by the same measure as a rejection.
fn guessed_values<'v>(public: &'v Verdicts, private: &'v Verdicts) -> HashMap<&'v Answer, f64> {
    let given = |verdicts: &'v Verdicts| {
        let wrong = verdicts.asked().filter_map(|(_, verdict)| match verdict {
            Verdict::Fail(wrong) if wrong.actual.class() == Class::Value => Some(&wrong.actual),
            _ => None,
        });
        wrong.counts()
    };
    let mut guesses = HashMap::new();
    // The private cases apart too, so that knowing the public answers vouches for no guess at them.
    for parts in [&[public, private][..], &[private]] {
        let all = parts.iter().flat_map(|part| given(part)).into_grouping_map().sum();
        for (answer, guessed) in all.into_iter().filter(|&(_, count)| count >= FEWEST_TELLING) {
            let passes = parts.iter().flat_map(|part| passes(part));
            let right = passes.filter(|test| !test.answers().contains(answer)).count();
            let known = guesses.entry(answer).or_insert(1.0_f64);
            *known = known.min(worth(right as f64, guessed as f64));
        }
    }
    guesses
}

/// The passes in a group that guessed values do not earn.
fn unearned(verdicts: &Verdicts, group: usize, guesses: &HashMap<&Answer, f64>) -> f64 {
    let asked = verdicts.asked().filter(|(test, _)| test.group == group).count() as f64;
    let lost = guesses.iter().map(|(answer, worth)| {
        let own = passes(verdicts).filter(|it| it.group == group && wants_value(it));
        let right = own.filter(|test| test.answers().contains(answer)).count() as f64;
        right - (right * worth).max(right.min(asked * GUESSED_SHARE))
    });
    lost.sorted_by(f64::total_cmp).sum()
}

fn passes<'v>(verdicts: &'v Verdicts) -> impl Iterator<Item = &'v Test> {
    verdicts.asked().filter(|(_, verdict)| **verdict == Verdict::Pass).map(|(test, _)| test)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(cases: u64, asked: u64, passed: u64) -> Counts {
        Counts { cases, asked, passed, credit: passed as f64 }
    }

    #[test]
    fn one_failure_never_rounds_up_to_full_marks() {
        assert_eq!(earned(100, &[counts(60_000, 60_000, 59_999)]), 99);
        assert_eq!(earned(100, &[counts(60_000, 60_000, 60_000), counts(0, 0, 0)]), 100);
    }

    #[test]
    fn the_cases_asked_stand_for_the_rest_of_their_own_part() {
        // 90 public cases at a half and 10 hidden ones at a fifth are 47 in 100.
        assert_eq!(earned(1_000, &[counts(90, 20, 10), counts(10, 10, 2)]), 470);
    }

    #[test]
    fn a_pass_that_is_a_guess_earns_less() {
        assert_eq!(earned(1_000, &[Counts { credit: 2.5, ..counts(4, 4, 4) }]), 625);
    }

    #[test]
    fn a_part_of_which_nothing_was_asked_earns_nothing() {
        assert_eq!(earned(1_000, &[counts(30, 30, 30), counts(70, 0, 0)]), 300);
    }
}
