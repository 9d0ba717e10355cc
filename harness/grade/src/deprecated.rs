//! Released names, as ways into today's.
#![allow(deprecated, missing_docs)]

use std::path::Path;
use std::sync::atomic::AtomicBool;

use funcheck_reports::{Finding, Record, record};

use crate::{Assignment, Error, Grading, Progress};

#[deprecated(note = "use `Grading`")]
#[derive(Clone, Copy, Debug)]
pub struct Options<'a> {
    pub submissions: &'a Path,
    pub out: &'a Path,
    pub allow_unconfined: bool,
    pub regrade: bool,
}

#[deprecated(note = "use `Progress`")]
pub trait Watcher: Sync {
    fn note(&self, message: &str);

    fn begin(&self, _class: usize, _standing: usize) {}

    fn annotate(&self, _findings: &mut [Finding]) {}

    fn graded(&self, _record: &Record) {}
}

impl Progress for &dyn Watcher {
    fn note(&self, message: &str) {
        Watcher::note(*self, message);
    }

    fn begin(&self, class: usize, standing: usize) {
        Watcher::begin(*self, class, standing);
    }

    fn saving(&self, record: &mut record::Record) {
        let mut findings: Vec<Finding> = record.findings.drain(..).map(Into::into).collect();
        self.annotate(&mut findings);
        record.findings.extend(findings.into_iter().map(Into::into));
    }

    fn graded(&self, record: &record::Record) {
        Watcher::graded(*self, &record.clone().into());
    }
}

#[deprecated(note = "use `Grading::run`")]
pub fn grade_class(
    assignment: &Assignment,
    options: Options,
    watcher: &dyn Watcher,
    stop: &AtomicBool,
) -> Result<Vec<Record>, Error> {
    let mut grading = Grading::new(options.submissions, options.out);
    (grading.allow_unconfined, grading.regrade) = (options.allow_unconfined, options.regrade);
    Ok(grading.run(assignment, &watcher, stop)?.into_iter().map(Into::into).collect())
}

#[deprecated(note = "use `grade_for_gradescope`")]
pub fn run_autograder(
    assignment: &Assignment,
    root: &Path,
    watcher: &dyn Watcher,
    stop: &AtomicBool,
) -> Result<Option<(Record, String)>, Error> {
    let graded = crate::grade_for_gradescope(assignment, root, &watcher, stop)?;
    Ok(graded.map(|(record, failures)| (record.into(), failures)))
}
