//! Gradescope's autograder: the zip, and what runs once it is unpacked.

mod binary;
mod bundle;
mod self_test;

use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use funcheck_files::write_atomically;
use funcheck_reports::Grade;
use funcheck_reports::record::Record;
use funcheck_reports::render::gradescope_json;
use funcheck_sandbox::Gap;

pub use self::bundle::build_autograder;
use crate::class::check_confinement;
use crate::grader::Grader;
use crate::results::{Work, private_failures};
use crate::setup::{check_solution, check_tools};
use crate::submission::Submission;
use crate::{Assignment, Error, Progress};

const UNCONFINED: &str = "set `allow_unconfined: true` under `gradescope` in the assignment";
/// Of the time for grading, the most that the instructor's solution is given.
const SOLUTION_SHARE: f64 = 0.2;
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
    let began = Instant::now().checked_sub(assignment.loading_time).unwrap_or_else(Instant::now);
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
        // A submission has the container to itself, so modes can keep it from all that matters.
        let runs_commands = assignment.settings.runs_commands();
        let rests_on_modes = runs_commands
            && !settings.allow_unconfined
            && funcheck_sandbox::probe() == [Gap::Files];
        let has_gaps = rests_on_modes
            || runs_commands
                && !check_confinement(settings.allow_unconfined, UNCONFINED, progress)?;
        let submission = Submission::new(String::new(), root.join("submission"));
        submission.path.read_dir().map_err(Error::io(&submission.path))?;
        let work = Work::new()?;
        let grader = Grader {
            assignment,
            work: &work.0,
            hidden: vec![root.to_owned()],
            has_gaps,
            memory: Some(settings.memory),
            deadline: Some(began + settings.time.0),
            stop,
        };
        if rests_on_modes {
            self_test::check_secrets(&grader, root, UNCONFINED)?;
        }
        check_tools(&grader)?;
        let deadline = Some(began + settings.time.0.mul_f64(SOLUTION_SHARE));
        let solution =
            check_solution(&Grader { deadline, hidden: grader.hidden.clone(), ..grader });
        if let Err(error) = solution {
            // The student reads this, and the reason may quote the solution or a private case.
            progress.note(&error.to_string());
            let problem = "the instructor's own solution fails here, so nobody is graded";
            return Err(Error::invalid(&assignment.file, problem));
        }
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
