//! Takes one submission from its files to its record.

use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Instant, SystemTime};

use funcheck_compare::Verdict;
use funcheck_reports::record::Record;
use funcheck_reports::{Grade, RunInfo, Status, Summary};
use funcheck_sandbox::{Confinement, End, Finished, Limits, Sandbox};
use itertools::Itertools;

use crate::Assignment;
use crate::built::{Built, SHORTEST};
use crate::error::SubmissionError;
use crate::score::score;
use crate::submission::{Scratch, Submission};
use crate::verdicts::Verdicts;

/// Of a long build log, so many lines from each end are kept.
const LOG_LINES: usize = 20;
const LOG_LINE_CHARACTERS: usize = 220;

/// The conditions under which every submission of a run is graded.
pub(crate) struct Grader<'a> {
    pub(crate) assignment: &'a Assignment,
    /// The folder in which scratch copies are made.
    pub(crate) work: &'a Path,
    /// What no submission may read, besides the assignment and `work`.
    pub(crate) hidden: Vec<PathBuf>,
    pub(crate) allow_unconfined: bool,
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
        let began = (Instant::now(), SystemTime::now());
        let result = catch_unwind(AssertUnwindSafe(|| self.run(submission, interim)));
        let mut graded = match result
            .unwrap_or(Err(SubmissionError::Harness("it panicked".to_owned())))
        {
            _ if self.stop.load(Ordering::Relaxed) => return None,
            Err(SubmissionError::Interrupted) => return None,
            Ok(graded) => graded,
            Err(SubmissionError::Own(problem)) => self.zero(submission, Record::default(), problem),
            Err(SubmissionError::Harness(why)) => Graded {
                record: ungraded(submission, self.assignment, format!("the harness failed: {why}")),
                private: Verdicts::none(&self.assignment.private),
            },
        };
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
        interim: &dyn Fn(Record),
    ) -> Result<Graded<'a>, SubmissionError> {
        let scratch = Scratch::new(submission, &self.assignment.settings, self.work)?;
        let built = self.build(&scratch).map_err(|error| scratch.explain(error))?;
        if let Some(failures) = built.always_overruns().map_err(|error| scratch.explain(error))? {
            let problem = format!(
                "it went over a limit on each of the {SHORTEST} shortest programs, so it was \
                 given no others"
            );
            let mut record = built.study(failures, Some(Instant::now()))?;
            record.cases.clear();
            return Ok(self.zero(submission, record, problem));
        }
        let public = built.ask_all(&self.assignment.public, self.after(0.4))?;
        let unasked = Verdicts::none(&self.assignment.private);
        let judged = public.asked().map(|(test, verdict)| (test, verdict.clone())).collect_vec();
        interim(self.scored(submission, Record::default(), &public, &unasked));
        let mut record = built.study(judged, self.after(0.3))?;
        interim(self.scored(submission, record.clone(), &public, &unasked));

        // From here on the scratch copy may hold private programs, so nothing it says is shown.
        let private =
            built.ask_all(&self.assignment.private, self.deadline).map_err(without_details)?;
        drop(built);
        drop(scratch);
        if private.failures() > 0 && public.failures() == 0 {
            interim(self.scored(submission, record.clone(), &public, &private));
            let practice = self.practise(submission)?;
            (record.findings, record.diagnoses) = (practice.findings, practice.diagnoses);
        }
        Ok(Graded { record: self.scored(submission, record, &public, &private), private })
    }

    /// Feedback from a fresh copy, which has seen nothing private.
    fn practise(&self, submission: &Submission) -> Result<Record, SubmissionError> {
        let attempt = || {
            let scratch = Scratch::new(submission, &self.assignment.settings, self.work)?;
            self.build(&scratch)?.practise(self.deadline)
        };
        match attempt() {
            // The score is settled, and a build that fails the second time does not undo it.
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
        let settings = &self.assignment.settings;
        if let Some(build) = &settings.build {
            // One stream keeps a compiler's lines in their order, and the first of them.
            let line = format!("exec 2>&1\n{build}");
            let finished = self.sandbox(&line, scratch.path(), settings.build_limits())?.run(&[])?;
            if finished.end != End::Exited(0) {
                return Err(SubmissionError::Own(build_failure(build, &finished)));
            }
        }
        let mut running = settings.running.clone();
        running.limits.memory = running.limits.memory.into_iter().chain(self.memory).min();
        let sandbox = self.sandbox(settings.command(), scratch.path(), running.limits())?;
        let subject = running.subject(sandbox, &settings.judging);
        let replay = self.assignment.flags_under(&running);
        Ok(Built { assignment: self.assignment, subject, replay, stop: self.stop })
    }

    pub(crate) fn sandbox(
        &self,
        line: &str,
        scratch: &Path,
        limits: Limits,
    ) -> Result<Sandbox, SubmissionError> {
        let Assignment { settings, secrets, .. } = self.assignment;
        let folder = self.assignment.folder();
        let confinement = Confinement {
            scratch: scratch.to_owned(),
            readable: settings.readable.iter().map(|path| folder.join(path)).collect(),
            hidden: [&secrets[..], &self.hidden, &[self.work.to_owned()]].concat(),
            allow_gaps: self.allow_unconfined,
        };
        let memory = self
            .memory
            .map_or(limits.memory, |most| limits.memory.min(u64::from(most.get()) << 20));
        let line = with_assignment_variable(line, folder);
        Ok(Sandbox::new(&line, scratch, Limits { memory, ..limits }, Some(&confinement))?)
    }

    fn scored(
        &self,
        submission: &Submission,
        mut record: Record,
        public: &Verdicts,
        private: &Verdicts,
    ) -> Record {
        let score = score(&self.assignment.groups, public, private);
        let mut summary = Summary::default();
        for verdict in public.verdicts.iter().chain(&private.verdicts) {
            summary.count(verdict.as_ref().map_or(Status::Skipped, Verdict::status));
        }
        let remarks = [
            public
                .never_answers()
                .map(|why| format!("it gave no readable answer to any program\n{why}")),
            self.on_sampling(public, private),
            score.is_discounted.then(|| {
                "it rejects most of the programs that it should accept, so its right rejections \
                 count as guesses and earn less"
                    .to_owned()
            }),
        ];
        let problem = Some(remarks.iter().flatten().join("\n")).filter(|it| !it.is_empty());
        let (groups, score) = (score.groups, Some(score.points));
        let grade = Grade { score, groups, problem, ..blank_grade(submission, self.assignment) };
        (record.summary, record.grade) = (summary, Some(grade));
        record
    }

    fn on_sampling(&self, public: &Verdicts, private: &Verdicts) -> Option<String> {
        let unasked = Some(public.unasked() + private.unasked()).filter(|&count| count > 0)?;
        let cause = if public.ran_out_of_time || private.ran_out_of_time {
            "the time for grading ran out".to_owned()
        } else {
            let most = self.assignment.settings.max_overruns();
            format!("it went over a limit on {most} cases of a group")
        };
        Some(format!(
            "{cause}, so {unasked} cases were not run; each group is scored on those that were"
        ))
    }

    /// The result of a submission that fails every case without being asked.
    fn zero(&self, submission: &Submission, record: Record, problem: String) -> Graded<'a> {
        let private = Verdicts::none(&self.assignment.private);
        let mut record =
            self.scored(submission, record, &Verdicts::none(&self.assignment.public), &private);
        record.summary = Summary { failed: record.summary.total, skipped: 0, ..record.summary };
        record.grade = record.grade.map(|grade| Grade { problem: Some(problem), ..grade });
        Graded { record, private }
    }
}

/// The record of a submission that has no score.
pub(crate) fn ungraded(submission: &Submission, assignment: &Assignment, why: String) -> Record {
    let mut record = Record::default();
    record.grade = Some(Grade { problem: Some(why), ..blank_grade(submission, assignment) });
    record
}

fn blank_grade(submission: &Submission, assignment: &Assignment) -> Grade {
    Grade {
        assignment: assignment.settings.title.clone(),
        submission: submission.name.clone(),
        max_score: assignment.groups.iter().map(|it| it.hundredths).sum::<u64>() as f64 / 100.0,
        ..Grade::default()
    }
}

/// The reason why a command does not start quotes its standard error.
fn without_details(error: SubmissionError) -> SubmissionError {
    match error {
        SubmissionError::Own(_) => SubmissionError::Own("its command does not start".to_owned()),
        other => other,
    }
}

/// A line that has no use for the variable stays as it is, and may then start without a shell.
fn with_assignment_variable(line: &str, folder: &Path) -> String {
    match shlex::try_quote(&folder.to_string_lossy()) {
        Ok(folder) if line.contains("$ASSIGNMENT") || line.contains("${ASSIGNMENT") => {
            format!("ASSIGNMENT={folder}; {line}")
        }
        _ => line.to_owned(),
    }
}

fn build_failure(build: &str, finished: &Finished) -> String {
    let abbreviated = |line| funcheck_syntax::abbreviate(line, LOG_LINE_CHARACTERS);
    let lines = || finished.stdout.lines().chain(finished.stderr.lines());
    let left_out = lines().count().saturating_sub(2 * LOG_LINES);
    let log = (lines().take(LOG_LINES).map(abbreviated))
        .chain((left_out > 0).then(|| format!("… {left_out} more lines …")))
        .chain(lines().skip(LOG_LINES + left_out).map(abbreviated));
    let heading =
        format!("the build failed: `{}` {}", build.trim().lines().join("; "), finished.end);
    std::iter::once(heading).chain(log).join("\n")
}
