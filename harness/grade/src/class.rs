//! Grades every submission in a folder, in parallel, and goes on from where an earlier run stopped.

use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use funcheck_reports::record::Record;
use rayon::iter::Either;
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::class_results::{ClassResults, brief, name};
use crate::digest::Digest;
use crate::download::Download;
use crate::gradebook::Gradebook;
use crate::grader::Grader;
use crate::results::{self, Results};
use crate::roster::Roster;
use crate::setup::{check_solution, check_tools};
use crate::submission::{Needs, Submission, archive_ending};
use crate::{Assignment, Error};

const REMEDY: &str = "Mend the assignment or the machine, and run this again. If the submissions \
    themselves are at fault, add --trust-setup, or give the assignment a `solution`.";

/// Where a class is, and where its results go.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Grading<'a> {
    /// The folder that holds a folder or an archive for each student, or a learning system's download.
    pub submissions: &'a Path,
    /// The folder for the results.
    pub out: &'a Path,
    /// Whether to go on where the system cannot confine submissions in full.
    pub allow_unconfined: bool,
    /// Whether to grade again even those who have a result from the same inputs.
    pub regrade: bool,
    /// A learning system's export, to write back with the scores in it.
    pub gradebook: Option<&'a Path>,
    /// The heading of the column to fill there, or a part of it.
    pub column: Option<&'a str>,
    /// Whether a failure that many submissions share is still taken for their own.
    pub trust_setup: bool,
}

/// Follows a run.
pub trait Progress: Sync {
    /// Something that the instructor should know.
    fn note(&self, message: &str);

    /// Grading begins, of all the class but those whose earlier result stands.
    fn begin(&self, _class: usize, _standing: usize) {}

    #[doc(hidden)]
    fn saving(&self, _record: &mut Record) {}

    /// One more submission's result is in.
    fn graded(&self, _record: &Record) {}
}

impl<'a> Grading<'a> {
    /// Confined, and keeping the results that still stand.
    pub fn new(submissions: &'a Path, out: &'a Path) -> Grading<'a> {
        let (allow_unconfined, regrade, gradebook, column, trust_setup) = Default::default();
        Grading { submissions, out, allow_unconfined, regrade, gradebook, column, trust_setup }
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
    let is_confined = !assignment.settings.runs_commands()
        || check_confinement(options.allow_unconfined, "add --allow-unconfined", progress)?;
    let (source, out) = resolve_folders(options)?;
    let gradebook =
        options.gradebook.map(|it| Gradebook::read(it, options.column, assignment)).transpose()?;
    let export = options.gradebook.and_then(|path| path.canonicalize().ok());
    let results = Results::open(&out)?;
    let work = results.claim_work()?;
    let staging = work.private_folder()?;
    let download = Download {
        needs: &Needs::of(&assignment.settings),
        title: &assignment.settings.title,
        usernames: gradebook.iter().flat_map(Gradebook::usernames).collect(),
        is_expected: gradebook.is_some() || !source.is_dir(),
        staging: &staging,
    };
    let own = [&assignment.secrets[..], export.as_slice()].concat();
    let Roster { submissions, notes } = Roster::read(&source, &out, &own, &download)?;
    notes.iter().for_each(|note| progress.note(note));
    let linked = submissions.iter().filter_map(|it| it.path.canonicalize().ok());
    let linked = linked.filter(|path| !path.starts_with(&source) && !path.starts_with(&work.0));
    let hidden = linked.chain(export).chain([source.clone(), out]).collect();
    let grader = Grader {
        assignment,
        work: &work.0,
        hidden,
        has_gaps: !is_confined,
        memory: None,
        deadline: None,
        stop,
    };
    check_tools(&grader)?;
    check_solution(&grader)?;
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

    let trusts_setup = options.trust_setup || assignment.solution.is_some();
    let class = Mutex::new(ClassResults::new(&results, standing, trusts_setup));
    let grade = |(submission, inputs): (&Submission, String)| {
        let Some(mut graded) = grader.grade(submission, &drop) else { return Ok(()) };
        progress.saving(&mut graded.record);
        graded.record.grade.iter_mut().for_each(|grade| grade.inputs.clone_from(&inputs));
        let record = graded.record.clone();
        let added = class.lock().unwrap_or_else(PoisonError::into_inner).add(graded);
        added.map(|()| progress.graded(&record))
    };
    (pending.into_iter().take_while(|_| !stop.load(Ordering::Relaxed)).par_bridge())
        .try_for_each(grade)?;
    let mut class = class.into_inner().unwrap_or_else(PoisonError::into_inner);
    if !stop.load(Ordering::Relaxed) {
        class.settle(assignment)?.inspect(|fault| progress.note(&format!("{fault}\n{REMEDY}")));
    }
    let records = class.finish()?;
    if let Some(gradebook) = gradebook {
        let score = |it: &Submission| {
            records.iter().find(|own| name(own) == it.name)?.grade.as_ref()?.score
        };
        let scores: Vec<_> = submissions.iter().map(|it| (it, score(it))).collect();
        let (bytes, notes) = gradebook.filled(&scores)?;
        results.save_gradebook(&bytes)?;
        notes.iter().for_each(|note| progress.note(note));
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
    if !folder.is_dir() && archive_ending(&folder).is_none() {
        let problem =
            "expected a folder that holds a folder or a zip for each student, or a zip of them all";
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
    let is_hidden = |path: &Path| grader.closed().any(|closed| closed == path);
    for top in assignment.readable() {
        let entries = WalkDir::new(top).sort_by_file_name().into_iter();
        for entry in entries.filter_entry(|entry| !is_hidden(entry.path())).flatten() {
            if let Some(file) = entry.metadata().ok().filter(|it| it.is_file()) {
                digest.add(format!("{:?}", (entry.path(), file.len(), file.modified().ok())));
            }
        }
    }
    digest
}
