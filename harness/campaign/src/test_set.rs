//! A fixed set of programs, with their right answers.

use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{
    Answer, Expectation, GoldenCase, HarnessError, Skip, Standard, SubjectCheck, Verdict,
};
use itertools::Itertools;
use rayon::prelude::*;

use crate::runner::Judged;
use crate::{HangRule, Runner};

/// If so many tests from all over a set run out of time, and none does not, the rest are not run.
pub(crate) const SAMPLE: usize = 8;

/// A case, with what the standard expects of it.
#[derive(Clone)]
#[non_exhaustive]
pub struct Test {
    /// The case.
    pub golden: GoldenCase,
    /// The right answers, or why nobody is held to it.
    pub expectation: Result<Expectation, Skip>,
    /// The group in which it is scored, and in which its hangs are counted. Default: 0.
    pub group: usize,
}

impl Test {
    /// A test in the first group.
    pub fn new(golden: GoldenCase, expectation: Result<Expectation, Skip>) -> Test {
        Test { golden, expectation, group: 0 }
    }

    /// The right answers, the left-to-right one first; none if nobody is held to it.
    pub fn answers(&self) -> &[Answer] {
        self.expectation.as_ref().map_or(&[], Expectation::answers)
    }
}

/// Tests, and the order in which to ask them. It is worked out once, and serves any number of subjects.
pub struct TestSet {
    tests: Vec<Test>,
    order: Vec<usize>,
}

impl TestSet {
    /// Those of the cases that [concern](Standard::concerns) the implementation.
    pub fn new<'c>(standard: &Standard, cases: impl IntoIterator<Item = &'c GoldenCase>) -> Self {
        let cases = cases.into_iter().filter(|golden| standard.concerns(golden)).collect_vec();
        let test = |it: &GoldenCase| Test::new(it.clone(), standard.expect_case(it, &it.program()));
        let tests: Vec<_> = cases.into_par_iter().map(test).collect();
        // The shortest test of each of a few stretches goes first.
        let counted = tests.iter().positions(|test| test.expectation.is_ok()).collect_vec();
        let stretches = counted.chunks((counted.len() / SAMPLE).max(1)).take(SAMPLE);
        let length = |&index: &usize| tests[index].golden.case.program.len();
        let sample = stretches.filter_map(|it| it.iter().copied().min_by_key(length)).collect_vec();
        TestSet::starting_with(tests, sample)
    }

    /// These tests, asked first at the positions given, and then in their own order.
    pub fn starting_with(tests: Vec<Test>, first: Vec<usize>) -> TestSet {
        let order = first.into_iter().filter(|&it| it < tests.len()).chain(0..tests.len());
        TestSet { order: order.unique().collect(), tests }
    }

    /// The tests.
    pub fn tests(&self) -> &[Test] {
        &self.tests
    }

    pub(crate) fn order(&self) -> &[usize] {
        &self.order
    }

    /// Each test with its verdict, asking several at once if `parallel`.
    ///
    /// Once `stop` is set, the tests that remain are skipped.
    pub fn run(
        &self,
        check: SubjectCheck,
        parallel: bool,
        stop: &AtomicBool,
    ) -> Result<Vec<(&GoldenCase, Verdict)>, HarnessError> {
        self.run_with(check, parallel, stop, &|_, _| {})
    }

    pub(crate) fn run_with(
        &self,
        check: SubjectCheck,
        parallel: bool,
        stop: &AtomicBool,
        judged: Judged,
    ) -> Result<Vec<(&GoldenCase, Verdict)>, HarnessError> {
        let mut runner =
            Runner::new(HangRule { from_start: SAMPLE, ..HangRule::NEVER }, stop, None);
        runner.judged = judged;
        let verdicts = runner.run_set(check, self, parallel)?;
        let last = self.order.iter().rev().find_map(|&index| verdicts[index].clone());
        let hang = last.and_then(Verdict::into_mismatch).filter(|_| !stop.load(Ordering::Relaxed));
        let unasked = |test: &Test| match (&test.expectation, hang.as_ref().map(|it| &it.actual)) {
            (Err(reason), _) => Verdict::Skip(reason.clone()),
            (Ok(expectation), Some(&Answer::Failed(failure, _))) => {
                let reason = format!(
                    "not run, as all {SAMPLE} cases tried from all over the corpus ran out of time"
                );
                let answer = Answer::Failed(failure, reason);
                check.standard.judge(check.subject.name(), expectation, answer)
            }
            _ => Verdict::Skip(Skip::Interrupted),
        };
        let all = self.tests.iter().zip(verdicts);
        Ok(all.map(|(test, it)| (&test.golden, it.unwrap_or_else(|| unasked(test)))).collect())
    }
}
