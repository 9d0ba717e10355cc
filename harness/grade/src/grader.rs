//! Takes one submission from its files to its record.

use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Instant, SystemTime};

use funcheck_reports::RunInfo;
use funcheck_reports::record::{Author, Record};
use itertools::Itertools;

use crate::Assignment;
use crate::built::{Built, SHORTEST};
use crate::error::SubmissionError;
use crate::launcher::Launcher;
use crate::setup::startup_failure;
use crate::submission::{Scratch, Submission};
use crate::verdicts::Verdicts;

/// The conditions under which every submission of a run is graded.
pub(crate) struct Grader<'a> {
    pub(crate) assignment: &'a Assignment,
    /// The folder in which scratch copies are made.
    pub(crate) work: &'a Path,
    /// What no submission may read, besides the assignment and `work`.
    pub(crate) hidden: Vec<PathBuf>,
    /// Whether to go on where the system leaves gaps. A submission may then write outside its folder.
    pub(crate) has_gaps: bool,
    /// The machine's own bounds, where it has any: MiB of memory, and when to be done.
    pub(crate) memory: Option<NonZeroU32>,
    pub(crate) deadline: Option<Instant>,
    pub(crate) stop: &'a AtomicBool,
}

/// One submission's result.
pub(crate) struct Graded<'a> {
    /// Fit for the student's eyes.
    pub(crate) record: Record,
    /// For the instructor's only.
    pub(crate) private: Verdicts<'a>,
}

impl<'a> Grader<'a> {
    /// `None` if the run was stopped. `interim` is shown the record so far, after each stage.
    pub(crate) fn grade(
        &self,
        submission: &Submission,
        interim: &dyn Fn(Record),
    ) -> Option<Graded<'a>> {
        let (began, assignment) = ((Instant::now(), SystemTime::now()), self.assignment);
        let mut notes = submission.notes.clone();
        let result = catch_unwind(AssertUnwindSafe(|| {
            let scratch = Scratch::new(submission, &assignment.settings, self.work, &mut notes)?;
            match assignment.reviewer() {
                Some(reviewer) => Ok(self.unasked(self.review(reviewer, &scratch)?)),
                None => self.run(submission, scratch, interim),
            }
        }));
        let mut graded = match result.unwrap_or(Err(SubmissionError::Harness("it panicked".into())))
        {
            _ if self.stop.load(Ordering::Relaxed) => return None,
            Err(SubmissionError::Interrupted) => return None,
            Ok(graded) => graded,
            Err(SubmissionError::Own(why)) => self.unasked(assignment.zero(Record::default(), why)),
            Err(SubmissionError::Harness(why)) => {
                self.unasked(assignment.ungraded(format!("the harness failed: {why}")))
            }
        };
        if let Some(grade) = &mut graded.record.grade {
            grade.submission.clone_from(&submission.name);
            // Tables show only the first line, so the notes go there.
            let problem = notes.into_iter().chain(grade.problem.take()).join("; ");
            grade.problem = Some(problem).filter(|it| !it.is_empty());
        }
        graded.record.author = submission.author.as_ref().map(|own| {
            let mut author = Author::default();
            (author.id, author.late) = (own.id.clone(), own.is_late);
            author
        });
        graded.record.runs = vec![RunInfo {
            funcheck: env!("CARGO_PKG_VERSION").to_owned(),
            command: "funcheck grade".to_owned(),
            started: began.1.duration_since(SystemTime::UNIX_EPOCH).map_or(0, |it| it.as_secs()),
            seconds: began.0.elapsed().as_secs_f64(),
            interrupted: false,
        }];
        Some(graded)
    }

    fn run(
        &self,
        submission: &Submission,
        scratch: Scratch,
        interim: &dyn Fn(Record),
    ) -> Result<Graded<'a>, SubmissionError> {
        let assignment = self.assignment;
        let built = match self.build(&scratch).and_then(|it| Ok((it.always_overruns()?, it))) {
            Ok((None, built)) => built,
            Ok((Some(failures), built)) => {
                let problem = format!(
                    "it went over a limit on each of the {SHORTEST} shortest programs, so it was \
                     given no others"
                );
                let mut record = built.study(failures, Some(Instant::now()))?;
                record.cases.clear();
                let why = record.findings.first().and_then(|it| it.note.as_deref()?.lines().next());
                record.startup_failure = Some(startup_failure(why, ""));
                return Ok(self.unasked(assignment.zero(record, problem)));
            }
            Err(SubmissionError::Own(why)) => {
                let mut record = Record::default();
                record.startup_failure = Some(startup_failure(why.lines(), &why));
                return Ok(self.unasked(assignment.zero(record, scratch.explain(why))));
            }
            Err(error) => return Err(error),
        };
        let public = built.ask_all(&assignment.public, self.after(0.4))?;
        let unasked = Verdicts::none(&assignment.private);
        let judged = public.asked().map(|(test, verdict)| (test, verdict.clone())).collect_vec();
        interim(assignment.scored(Record::default(), &public, &unasked));
        let mut record = built.study(judged, self.after(0.3))?;
        interim(assignment.scored(record.clone(), &public, &unasked));
        // Where it can leave a file for its next copy, that copy must come before the private cases.
        let needs_practice = public.failures() == 0;
        let early =
            (needs_practice && self.has_gaps).then(|| self.practise(submission, self.after(0.3)));

        // From here on the scratch copy may hold private programs, so nothing it says is shown.
        let private = built.ask_all(&assignment.private, self.deadline).map_err(without_details)?;
        drop((built, scratch));
        if needs_practice && private.failures() > 0 {
            interim(assignment.scored(record.clone(), &public, &private));
            let practice = early.unwrap_or_else(|| self.practise(submission, self.deadline))?;
            (record.findings, record.diagnoses) = (practice.findings, practice.diagnoses);
            record.unexamined = practice.unexamined;
        }
        // Only what may be shown: with no public case, that is the practice.
        let practice = record.findings.first().filter(|_| private.never_answers().is_some());
        if let Some(why) = public.never_answers().or(practice.and_then(|it| it.note.as_deref())) {
            let telling = [why.lines().next(), why.lines().last()];
            record.startup_failure = Some(startup_failure(telling.into_iter().flatten(), why));
        }
        Ok(Graded { record: assignment.scored(record, &public, &private), private })
    }

    fn unasked(&self, record: Record) -> Graded<'a> {
        Graded { record, private: Verdicts::none(&self.assignment.private) }
    }

    /// Feedback from a fresh copy, which has seen nothing private.
    fn practise(
        &self,
        submission: &Submission,
        until: Option<Instant>,
    ) -> Result<Record, SubmissionError> {
        let attempt = || {
            let settings = &self.assignment.settings;
            self.build(&Scratch::new(submission, settings, self.work, &mut Vec::new())?)?
                .practise(until)
        };
        match attempt() {
            // A build that fails the second time does not undo the score.
            Err(SubmissionError::Own(_)) => Ok(Record::default()),
            result => result,
        }
    }

    /// When this share of the remaining time will have passed.
    fn after(&self, share: f64) -> Option<Instant> {
        let now = Instant::now();
        self.deadline.map(|deadline| now + deadline.saturating_duration_since(now).mul_f64(share))
    }

    /// Builds the copy, and makes its command ready.
    fn build(&self, scratch: &Scratch) -> Result<Built<'a>, SubmissionError> {
        let (subject, running) = self.launcher().build(scratch)?;
        // Students have no solution to replay against.
        let replay = self
            .assignment
            .standard()
            .solution()
            .is_none()
            .then(|| self.assignment.flags_under(&running));
        Ok(Built { assignment: self.assignment, subject, replay, stop: self.stop })
    }

    pub(crate) fn launcher(&self) -> Launcher<'a> {
        Launcher {
            settings: &self.assignment.settings,
            folder: self.assignment.folder(),
            hidden: self.closed().map(Path::to_owned).collect(),
            has_gaps: self.has_gaps,
            memory: self.memory,
        }
    }

    /// All that no submission may read.
    pub(crate) fn closed(&self) -> impl Iterator<Item = &Path> {
        self.assignment.secrets.iter().chain(&self.hidden).map(PathBuf::as_path).chain([self.work])
    }
}

/// The reason why a command does not start quotes its standard error.
fn without_details(error: SubmissionError) -> SubmissionError {
    match error {
        SubmissionError::Own(_) => SubmissionError::Own("its command does not start".to_owned()),
        other => other,
    }
}
