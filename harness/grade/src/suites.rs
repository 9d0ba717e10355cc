//! `kind: tests`: a submission is a suite, which earns the share of the mistakes in scope that it catches.

use std::sync::atomic::Ordering;
use std::time::Instant;

use funcheck_corpus::Case;
use funcheck_reports::record::Record;
use funcheck_reports::{CaseResult, Check, Grade, GroupScore, Status};
use funcheck_suites::{Review, Reviewer, Validity};
use funcheck_syntax::abbreviate;
use itertools::Itertools;

use crate::error::SubmissionError;
use crate::grader::Grader;
use crate::submission::Scratch;
use crate::{Assignment, Error};

impl Assignment {
    /// Under `kind: tests`, what scores the suites.
    #[doc(hidden)]
    pub fn reviewer(&self) -> Option<&Reviewer> {
        self.reviewer.as_ref()
    }

    pub(crate) fn with_reviewer(mut self) -> Result<Assignment, Error> {
        if !self.settings.judging.wants_tests() {
            return Ok(self);
        }
        let reviewer = Reviewer::new(self.standard().clone(), self.settings.caps, |_| true);
        let mut reviewer = reviewer.map_err(|why| Error::invalid(&self.file, why))?;
        reviewer.counts_copies = self.settings.counts_copies;
        let (count, most) = (reviewer.targets().len(), self.settings.caps.cases());
        if count == 0 {
            return Err(Error::invalid(&self.file, NOTHING_TO_CATCH));
        } else if count > most {
            self.warnings.push(format!(
                "{count} mistakes are in scope and `max_cases` is {most}, so full marks take \
                 cases that each catch several"
            ));
        }
        self.digest.add(reviewer.targets().iter().map(|it| it.mistake.name).join(" "));
        self.reviewer = Some(reviewer);
        Ok(self)
    }
}

pub(crate) const NOTHING_TO_CATCH: &str =
    "no catalogued mistake is in scope, so a suite would have nothing to catch";

impl Grader<'_> {
    pub(crate) fn review(
        &self,
        reviewer: &Reviewer,
        scratch: &Scratch,
    ) -> Result<Record, SubmissionError> {
        let suite = reviewer.read(scratch.path(), &[scratch.path().to_owned()]);
        let suite = suite.map_err(|why| SubmissionError::Harness(why.to_string()))?;
        let is_missing = suite.cases.is_empty() && suite.fault_count == 0;
        let is_late = || {
            self.stop.load(Ordering::Relaxed)
                || self.deadline.is_some_and(|it| Instant::now() >= it)
        };
        // Nothing of the student's is started, so no failure here is theirs.
        let review = reviewer.review(suite, is_late);
        let review = review.map_err(|why| SubmissionError::Harness(why.to_string()))?;
        let missing = || scratch.explain("there is no suite: expected a `.yaml` file".to_owned());
        let problem = is_missing.then(missing).or(review.problem());
        let grade = Grade { problem, ..scored(&review, self.assignment.blank_grade()) };

        let mut record = Record::default();
        record.cases = review.cases.iter().map(|(case, it)| result(case, it)).collect();
        record.cases.iter().for_each(|case| record.summary.count(case.status()));
        let (caught, all) = (review.caught(), review.mistakes.len());
        let total = format!("{}\nthe suite catches {caught} of {all} mistakes", review.counts());
        let paragraphs = review.faults().into_iter().chain(review.missed_topics());
        record.suite_review = Some(paragraphs.chain([total]).join("\n\n"));
        record.grade = Some(grade);
        Ok(record)
    }
}

/// The score is rounded down, so that any miss costs something. A topic's points only show its part.
fn scored(review: &Review, blank: Grade) -> Grade {
    let (hundredths, all) = ((blank.max_score * 100.0).round(), review.mistakes.len());
    let points = |count: usize| (hundredths * count as f64 / all as f64).round() / 100.0;
    let groups = review.topics().into_iter().map(|(first, caught, count)| GroupScore {
        name: first.topic.clone(),
        score: points(caught),
        max_score: points(count),
        passed: caught as u64,
        total: count as u64,
    });
    let earned = hundredths as u64 * review.caught() as u64 / all as u64;
    Grade { score: Some(earned as f64 / 100.0), groups: groups.collect(), ..blank }
}

fn result(case: &Case, validity: &Validity) -> CaseResult {
    let subject = "its expectation".to_owned();
    let mut check =
        Check { subject, status: Status::Passed, expected: None, actual: None, note: None };
    match validity {
        Validity::Wrong { written, right, hint } => {
            (check.status, check.note) = (Status::Failed, hint.clone());
            (check.expected, check.actual) = (Some(right.clone()), Some(written.clone()));
        }
        Validity::Uncounted(why) => {
            (check.status, check.note) = (Status::Skipped, Some(why.clone()))
        }
        _ => {}
    }
    CaseResult {
        name: abbreviate(&case.name, 200),
        suite: case.origin.file.display().to_string(),
        tags: Vec::new(),
        program: (check.status == Status::Failed).then(|| abbreviate(&case.program, 2_000)),
        checks: vec![check],
    }
}
