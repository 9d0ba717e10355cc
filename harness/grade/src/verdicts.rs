//! One submission's verdicts on the public tests, or on the private ones.

use funcheck_campaign::{Test, TestSet};
use funcheck_compare::{Answer, Class, Verdict};

/// The verdicts on a set, in its tests' order; `None` for a test that was not asked.
pub(crate) struct Verdicts<'a> {
    pub(crate) set: &'a TestSet,
    pub(crate) verdicts: Vec<Option<Verdict>>,
    pub(crate) ran_out_of_time: bool,
}

impl<'a> Verdicts<'a> {
    pub(crate) fn none(set: &'a TestSet) -> Verdicts<'a> {
        Verdicts { set, verdicts: vec![None; set.tests().len()], ran_out_of_time: false }
    }

    /// The tests that were asked, each with its verdict.
    pub(crate) fn asked(&self) -> impl Iterator<Item = (&'a Test, &Verdict)> {
        let all = self.set.tests().iter().zip(&self.verdicts);
        all.filter_map(|(test, verdict)| Some((test, verdict.as_ref()?)))
    }

    pub(crate) fn unasked(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.is_none()).count()
    }

    /// Why there was no answer to one test, if there was none to any.
    pub(crate) fn never_answers(&self) -> Option<&str> {
        let reasons = self.asked().map(|(_, verdict)| match verdict {
            Verdict::Fail(wrong) if matches!(wrong.actual, Answer::Failed(..)) => {
                wrong.note.as_deref()
            }
            _ => None,
        });
        reasons.collect::<Option<Vec<_>>>()?.first().copied()
    }

    pub(crate) fn failures(&self) -> usize {
        self.asked().filter(|(_, verdict)| **verdict != Verdict::Pass).count()
    }
}

/// Whether only a value or a type is right, so that no verdict such as `stuck` can be.
pub(crate) fn wants_value(test: &Test) -> bool {
    test.answers().iter().all(|answer| answer.class() == Class::Value)
}
