//! Grades every submission in a folder, in parallel, and goes on from where an earlier run stopped.

use std::cmp::Reverse;
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use funcheck_reports::Status;
use funcheck_reports::record::Record;
use rayon::iter::Either;
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::digest::Digest;
use crate::grader::Grader;
use crate::results::{self, Results};
use crate::roster::Roster;
use crate::submission::Submission;
use crate::tools::check_tools;
use crate::{Assignment, Error};

/// `grades.csv` is written after each submission; the class's pages, which cost more, this often.
const REPORT_PERIOD: Duration = Duration::from_secs(30);
/// Of each student's findings, the class's page shows so many in full, and traces so many.
const FINDINGS_KEPT: usize = 10;
const TRACES_KEPT: usize = 1;

/// Where a class is, and where its results go.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Grading<'a> {
    /// The folder that holds a folder or a zip for each student.
    pub submissions: &'a Path,
    /// The folder for the results.
    pub out: &'a Path,
    /// Whether to go on where the system cannot confine submissions in full.
    pub allow_unconfined: bool,
    /// Whether to grade again even those who have a result from the same inputs.
    pub regrade: bool,
}

/// Follows a run.
pub trait Progress: Sync {
    /// Something that the instructor should know.
    fn note(&self, message: &str);

    /// Grading begins, of all the class but those whose earlier result stands.
    fn begin(&self, _class: usize, _standing: usize) {}

    #[doc(hidden)]
    fn saving(&self, _record: &mut Record) {}

    /// One more submission's result is saved.
    fn graded(&self, _record: &Record) {}
}

impl<'a> Grading<'a> {
    /// Confined, and keeping the results that still stand.
    pub fn new(submissions: &'a Path, out: &'a Path) -> Grading<'a> {
        Grading { submissions, out, allow_unconfined: false, regrade: false }
    }

    /// Grades the class on rayon's threads, and returns a brief record for each student, by name.
    ///
    /// Once `stop` is set, those not yet graded are left out, for the next run to do.
    pub fn run(
        self,
        assignment: &Assignment,
        progress: &dyn Progress,
        stop: &AtomicBool,
    ) -> Result<Vec<Record>, Error> {
        grade_class(assignment, self, progress, stop)
    }
}

fn grade_class(
    assignment: &Assignment,
    options: Grading,
    progress: &dyn Progress,
    stop: &AtomicBool,
) -> Result<Vec<Record>, Error> {
    let is_confined =
        check_confinement(options.allow_unconfined, "add --allow-unconfined", progress)?;
    let (folder, out) = resolve_folders(options)?;
    let Roster { submissions, notes } = Roster::read(&folder, &out, &assignment.secrets)?;
    notes.iter().for_each(|note| progress.note(note));
    let results = Results::open(&out)?;
    let work = results.claim_work()?;
    let linked = submissions.iter().filter_map(|it| it.path.canonicalize().ok());
    let linked: Vec<_> = linked.filter(|path| !path.starts_with(&folder)).collect();
    let grader = Grader {
        assignment,
        work: &work.0,
        hidden: [linked, vec![folder, out]].concat(),
        allow_unconfined: options.allow_unconfined,
        memory: None,
        deadline: None,
        stop,
    };
    check_tools(&grader)?;
    results.save_generated(assignment)?;
    for name in results.left_over(&submissions) {
        progress.note(&format!(
            "`{name}` is no longer among the submissions; its old results are kept, but are not \
             in grades.csv"
        ));
    }

    let common = common_inputs(&grader, is_confined);
    let (standing, pending): (Vec<_>, Vec<_>) =
        submissions.par_iter().partition_map(|submission| {
            let mut digest = common.clone();
            submission.digest(&assignment.settings, &mut digest);
            let inputs = digest.text();
            match results.earlier(&submission.name, &inputs).filter(|_| !options.regrade) {
                Some(record) => Either::Left(brief(record)),
                None => Either::Right((submission, inputs)),
            }
        });
    progress.begin(submissions.len(), standing.len());

    let book = Mutex::new(Gradebook { results: &results, records: standing, reported: None });
    let grade = |(submission, inputs): (&Submission, String)| {
        let Some(mut graded) = grader.grade(submission, &drop) else { return Ok(()) };
        progress.saving(&mut graded.record);
        graded.record.grade.iter_mut().for_each(|grade| grade.inputs.clone_from(&inputs));
        results.save(&submission.name, &inputs, &graded)?;
        progress.graded(&graded.record);
        book.lock().unwrap_or_else(PoisonError::into_inner).enter(brief(graded.record))
    };
    (pending.into_iter().take_while(|_| !stop.load(Ordering::Relaxed)).par_bridge())
        .try_for_each(grade)?;
    let Gradebook { records, .. } = book.into_inner().unwrap_or_else(PoisonError::into_inner);
    if !records.is_empty() {
        results.save_class(&records)?;
    }
    Ok(records)
}

/// Whether confinement is whole; an error if it is not, unless that is allowed.
pub(crate) fn check_confinement(
    allow_unconfined: bool,
    remedy: &'static str,
    progress: &dyn Progress,
) -> Result<bool, Error> {
    let gaps = funcheck_sandbox::probe();
    if !gaps.is_empty() && !allow_unconfined {
        return Err(Error::CannotConfine { gaps, remedy });
    }
    gaps.iter()
        .for_each(|gap| progress.note(&format!("submissions are not fully confined: {gap}")));
    Ok(gaps.is_empty())
}

/// The canonical folders of the submissions and the results. The latter may not exist yet.
fn resolve_folders(options: Grading) -> Result<(PathBuf, PathBuf), Error> {
    let folder = options.submissions.canonicalize().map_err(Error::io(options.submissions))?;
    if !folder.is_dir() {
        let problem = "expected a folder that holds a folder or a zip for each student";
        return Err(Error::invalid(options.submissions, problem));
    }
    let out = resolve(&std::path::absolute(options.out).map_err(Error::io(options.out))?);
    let is_free = || {
        results::holds_results(&out) || out.read_dir().map_or(true, |mut it| it.next().is_none())
    };
    if out.starts_with(&folder) && !(out.parent() == Some(&folder) && is_free()) {
        let problem = "the results would be written among a student's files; choose a folder \
                       outside the submissions, or a new one directly in it";
        return Err(Error::invalid(options.out, problem));
    }
    Ok((folder, out))
}

/// The canonical form that an absolute path will have once its folders are made.
fn resolve(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut resolved, part| {
        match part {
            Component::ParentDir => drop(resolved.pop()),
            _ => resolved.push(part),
        }
        resolved.canonicalize().unwrap_or(resolved)
    })
}

/// All that every grade depends on. Readable files may be large, so their sizes and times stand in.
fn common_inputs(grader: &Grader, is_confined: bool) -> Digest {
    let assignment = grader.assignment;
    let mut digest = assignment.digest.clone();
    digest.add([u8::from(is_confined)]);
    let is_hidden = |path: &Path| {
        path == grader.work
            || grader.hidden.iter().chain(&assignment.secrets).any(|hidden| hidden == path)
    };
    let readable = assignment.settings.readable.iter();
    for top in readable.filter_map(|path| assignment.folder().join(path).canonicalize().ok()) {
        let entries = WalkDir::new(top).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| !is_hidden(entry.path())).flatten() {
            if let Some(file) = entry.metadata().ok().filter(|it| it.is_file()) {
                digest.add(format!("{:?}", (entry.path(), file.len(), file.modified().ok())));
            }
        }
    }
    digest
}

/// The results so far, in the order of their names.
struct Gradebook<'a> {
    results: &'a Results,
    records: Vec<Record>,
    reported: Option<Instant>,
}

impl Gradebook<'_> {
    fn enter(&mut self, record: Record) -> Result<(), Error> {
        let place = self.records.partition_point(|other| name(other) < name(&record));
        self.records.insert(place, record);
        if self.reported.is_some_and(|last| last.elapsed() < REPORT_PERIOD) {
            return self.results.save_grades(&self.records);
        }
        self.reported = Some(Instant::now());
        self.results.save_class(&self.records)
    }
}

fn name(record: &Record) -> Option<&str> {
    record.grade.as_ref().map(|grade| &*grade.submission)
}

/// Only what the class's reports show, so that a large class fits in little memory.
fn brief(mut record: Record) -> Record {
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
