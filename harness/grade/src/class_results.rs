//! Collects a class's results as they come, and saves them.

use std::cmp::Reverse;
use std::time::{Duration, Instant};

use funcheck_reports::Status;
use funcheck_reports::record::Record;
use itertools::Itertools;

use crate::grader::Graded;
use crate::results::Results;
use crate::setup::common_failure;
use crate::verdicts::Verdicts;
use crate::{Assignment, Error};

/// `grades.csv` is written after each submission; the class's pages, which cost more, this often.
const REPORT_PERIOD: Duration = Duration::from_secs(30);
/// Of each student's findings, the class's page shows so many in full, and traces so many.
const FINDINGS_KEPT: usize = 10;
const TRACES_KEPT: usize = 1;

pub(crate) struct ClassResults<'a> {
    results: &'a Results,
    /// Whether a failure to build or start is the submission's own, however many share it.
    trusts_setup: bool,
    /// In the order of their names.
    records: Vec<Record>,
    /// Until the rest are known, these failures may be the set-up's, and must not be saved as a 0.
    held: Vec<Graded<'a>>,
    reported: Option<Instant>,
}

impl<'a> ClassResults<'a> {
    pub(crate) fn new(results: &'a Results, earlier: Vec<Record>, trusts_setup: bool) -> Self {
        ClassResults { results, trusts_setup, records: earlier, held: Vec::new(), reported: None }
    }

    pub(crate) fn add(&mut self, graded: Graded<'a>) -> Result<(), Error> {
        if graded.record.startup_failure.is_some() && !self.trusts_setup {
            self.held.push(graded);
            return Ok(());
        }
        self.save(graded)?;
        if self.reported.is_some_and(|last| last.elapsed() < REPORT_PERIOD) {
            return self.results.save_grades(&self.records);
        }
        self.reported = Some(Instant::now());
        self.results.save_class(&self.records)
    }

    /// Saves those that were held back, now that all are known. Describes a likely fault of the set-up.
    pub(crate) fn settle(&mut self, assignment: &'a Assignment) -> Result<Option<String>, Error> {
        let held = std::mem::take(&mut self.held);
        let all = self.records.iter().chain(held.iter().map(|graded| &graded.record));
        let all = all.sorted_by_key(|record| name(record)).collect_vec();
        let common = common_failure(&all).filter(|_| !self.trusts_setup);
        let is_in_doubt = |record: &Record| {
            common.iter().flat_map(|common| &common.names).any(|own| own == name(record))
        };
        let unscored = all.into_iter().filter(|it| is_in_doubt(it)).map(|record| Graded {
            record: without_score(record.clone()),
            private: Verdicts::none(&assignment.private),
        });
        let unscored = unscored.collect_vec();
        for graded in held.into_iter().filter(|it| !is_in_doubt(&it.record)).chain(unscored) {
            self.save(graded)?;
        }
        Ok(common.map(|common| common.description))
    }

    pub(crate) fn finish(self) -> Result<Vec<Record>, Error> {
        if !self.records.is_empty() {
            self.results.save_class(&self.records)?;
        }
        Ok(self.records)
    }

    fn save(&mut self, graded: Graded) -> Result<(), Error> {
        self.results.save(&graded)?;
        let record = brief(graded.record);
        match self.records.binary_search_by_key(&name(&record), name) {
            Ok(place) => self.records[place] = record,
            Err(place) => self.records.insert(place, record),
        }
        Ok(())
    }
}

pub(crate) fn name(record: &Record) -> &str {
    record.grade.as_ref().map_or("", |grade| &grade.submission)
}

fn without_score(mut record: Record) -> Record {
    if let Some(grade) = &mut record.grade {
        let reason = "not graded, as the set-up is likely at fault".to_owned();
        grade.problem = Some([reason].into_iter().chain(grade.problem.take()).join(": "));
        grade.score = None;
    }
    record
}

/// Only what the class's reports show, so that a large class fits in little memory.
pub(crate) fn brief(mut record: Record) -> Record {
    // A student's own cases say nothing of the class.
    record.cases.retain(|_| record.suite_review.is_none());
    // With one group they show each suite instead, and so need the passes too.
    if record.grade.as_ref().is_some_and(|grade| grade.groups.len() > 1) {
        record.cases.retain(|case| case.status() == Status::Failed);
        record.cases.shrink_to_fit();
    }
    for case in &mut record.cases {
        (case.program, case.tags) = (None, Vec::new());
        for check in &mut case.checks {
            (check.expected, check.actual, check.note) = (None, None, None);
        }
    }
    record.findings.sort_by_key(|finding| Reverse(finding.count));
    for finding in record.findings.iter_mut().skip(FINDINGS_KEPT) {
        (finding.original, finding.replay, finding.note) = (None, None, None);
    }
    record.findings.iter_mut().skip(TRACES_KEPT).for_each(|finding| finding.trace = None);
    record
}
