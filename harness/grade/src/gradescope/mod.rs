//! Gradescope's autograder: the zip, and what runs once it is unpacked.

mod binary;
mod bundle;

use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use funcheck_files::write_atomically;
use funcheck_reports::Grade;
use funcheck_reports::record::Record;
use funcheck_reports::render::gradescope_json;

pub use self::bundle::build_autograder;
use crate::class::check_confinement;
use crate::grader::Grader;
use crate::results::{Work, private_failures};
use crate::submission::Submission;
use crate::tools::check_tools;
use crate::{Assignment, Error, Progress};

const UNCONFINED: &str = "set `allow_unconfined: true` under `gradescope` in the assignment";
const UNFINISHED: &str =
    "grading was cut off before its end; cases not yet run have earned nothing";

/// Grades `root/submission` into `root/results/results.json`, which is rewritten after each stage.
///
/// Returns the record and the private failures, which are for the instructor, or `None` if stopped.
/// An error is written to the file too, and leaves no score there.
pub fn grade_for_gradescope(
    assignment: &Assignment,
    root: &Path,
    progress: &dyn Progress,
    stop: &AtomicBool,
) -> Result<Option<(Record, String)>, Error> {
    let began = Instant::now();
    let file = root.join("results/results.json");
    let publish = |mut record: Record| {
        progress.saving(&mut record);
        write_atomically(&file, gradescope_json(&record).as_bytes())
    };
    // If this cannot be written, neither can the last one, which is then reported.
    let interim = |mut record: Record| {
        record.grade.iter_mut().for_each(|grade| grade.problem = Some(UNFINISHED.to_owned()));
        let _ = publish(record);
    };
    let grade = || {
        let settings = &assignment.settings.gradescope;
        check_confinement(settings.allow_unconfined, UNCONFINED, progress)?;
        let submission = Submission { name: String::new(), path: root.join("submission") };
        submission.path.read_dir().map_err(Error::io(&submission.path))?;
        let work = Work::new()?;
        let grader = Grader {
            assignment,
            work: &work.0,
            hidden: vec![root.to_owned()],
            allow_unconfined: settings.allow_unconfined,
            memory: Some(settings.memory),
            deadline: Some(began + settings.time.0),
            stop,
        };
        check_tools(&grader)?;
        let graded = grader.grade(&submission, &interim);
        Ok(graded.map(|graded| (graded.record.clone(), private_failures(&graded))))
    };
    let result = grade();
    match &result {
        Ok(Some((record, _))) => publish(record.clone())?,
        Ok(None) => {}
        Err(error) => publish(failure(error))?,
    }
    result
}

fn failure(error: &Error) -> Record {
    let problem = format!("the autograder failed: {error}");
    let mut record = Record::default();
    record.grade = Some(Grade { problem: Some(problem), ..Grade::default() });
    record
}
