//! Takes one submission from its files to its record.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Instant, SystemTime};

use funcheck_compare::Verdict;
use funcheck_outside::{Interface, Outside};
use funcheck_reports::{Grade, Record, RunInfo, Status, Summary};
use funcheck_sandbox::{Confinement, End, Finished, Limits, Sandbox};
use itertools::Itertools;

use crate::Assignment;
use crate::error::Setback;
use crate::marking::{Marks, SHORTEST, Sitting};
use crate::score::score;
use crate::submission::{Scratch, Submission};

/// Of a long build log, so many lines from each end are kept.
const LOG_LINES: usize = 20;
const LOG_LINE_CHARACTERS: usize = 220;

/// The conditions under which every submission of a run is graded.
pub(crate) struct Examiner<'a> {
    pub(crate) assignment: &'a Assignment,
    /// The folder in which scratch copies are made.
    pub(crate) work: &'a Path,
    /// What no submission may read, besides the assignment and `work`.
    pub(crate) hidden: Vec<PathBuf>,
    pub(crate) allow_unconfined: bool,
    /// The machine's own bounds, where it has any: bytes of memory, and when to be done.
    pub(crate) memory: Option<u64>,
    pub(crate) deadline: Option<Instant>,
    pub(crate) stop: &'a AtomicBool,
}

/// One submission's result.
pub(crate) struct Graded<'a> {
    /// Fit for the student's eyes.
    pub(crate) record: Record,
    /// For the instructor's only.
    pub(crate) private: Marks<'a>,
}

impl<'a> Examiner<'a> {
    /// `None` if the run was stopped. `interim` is shown the record so far, after each stage.
    pub(crate) fn grade(
        &self,
        submission: &Submission,
        interim: &dyn Fn(Record),
    ) -> Option<Graded<'a>> {
        let began = (Instant::now(), SystemTime::now());
        let examined = catch_unwind(AssertUnwindSafe(|| self.examine(submission, interim)));
        let mut graded = match examined.unwrap_or(Err(Setback::Harness("it panicked".to_owned()))) {
            _ if self.stop.load(Ordering::Relaxed) => return None,
            Err(Setback::Interrupted) => return None,
            Ok(graded) => graded,
            Err(Setback::Submission(problem)) => self.zero(submission, Record::default(), problem),
            Err(Setback::Harness(why)) => Graded {
                record: ungraded(submission, self.assignment, format!("the harness failed: {why}")),
                private: Marks::blank(&self.assignment.private),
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

    fn examine(
        &self,
        submission: &Submission,
        interim: &dyn Fn(Record),
    ) -> Result<Graded<'a>, Setback> {
        let scratch = Scratch::new(submission, &self.assignment.settings, self.work)?;
        let sitting = self.seat(&scratch).map_err(|setback| scratch.explain(setback))?;
        if let Some(failures) = sitting.hopeless().map_err(|setback| scratch.explain(setback))? {
            let problem = format!(
                "it went over a limit on each of the {SHORTEST} shortest programs, so it was \
                 given no others"
            );
            let record = sitting.study(&failures, Some(Instant::now()))?;
            return Ok(self.zero(submission, Record { cases: Vec::new(), ..record }, problem));
        }
        let public = sitting.mark(&self.assignment.public, self.after(0.4))?;
        let unmarked = Marks::blank(&self.assignment.private);
        let marked = public.asked().map(|(task, _, verdict)| (task, verdict.clone())).collect_vec();
        interim(self.scored(submission, Record::default(), &public, &unmarked));
        let mut record = sitting.study(&marked, self.after(0.3))?;
        interim(self.scored(submission, record.clone(), &public, &unmarked));

        // From here on the scratch copy may hold private programs, so nothing it says is shown.
        let private = sitting.mark(&self.assignment.private, self.deadline).map_err(discreet)?;
        drop(sitting);
        drop(scratch);
        if private.has_failures() && !public.has_failures() {
            interim(self.scored(submission, record.clone(), &public, &private));
            let practice = self.practise(submission)?;
            (record.findings, record.diagnoses) = (practice.findings, practice.diagnoses);
        }
        Ok(Graded { record: self.scored(submission, record, &public, &private), private })
    }

    /// Feedback from a fresh copy, which has seen nothing private.
    fn practise(&self, submission: &Submission) -> Result<Record, Setback> {
        let attempt = || {
            let scratch = Scratch::new(submission, &self.assignment.settings, self.work)?;
            self.seat(&scratch)?.practise(self.deadline)
        };
        match attempt() {
            // The score is settled, and a build that fails the second time does not undo it.
            Err(Setback::Submission(_)) => Ok(Record::default()),
            result => result,
        }
    }

    /// When this share of the remaining time will have passed.
    fn after(&self, share: f64) -> Option<Instant> {
        let now = Instant::now();
        self.deadline.map(|deadline| now + deadline.saturating_duration_since(now).mul_f64(share))
    }

    /// Builds the copy, and makes its command ready.
    fn seat(&self, scratch: &Scratch) -> Result<Sitting<'a>, Setback> {
        let settings = &self.assignment.settings;
        if let Some(build) = &settings.build {
            // One stream keeps a compiler's lines in their order, and the first of them.
            let line = format!("exec 2>&1\n{build}");
            let finished = self.sandbox(&line, scratch.path(), settings.build_limits())?.run(&[])?;
            if finished.end != End::Exited(0) {
                return Err(Setback::Submission(build_failure(build, &finished)));
            }
        }
        let command = settings.command.trim();
        let (protocol, input) = (settings.protocol, settings.input);
        let interface = Interface { question: settings.question(), protocol, input };
        let sandbox = self.sandbox(command, scratch.path(), settings.limits())?;
        let subject = Outside::new(command, sandbox, interface);
        Ok(Sitting { assignment: self.assignment, subject, stop: self.stop })
    }

    pub(crate) fn sandbox(
        &self,
        line: &str,
        scratch: &Path,
        limits: Limits,
    ) -> Result<Sandbox, Setback> {
        let Assignment { settings, secrets, .. } = self.assignment;
        let folder = self.assignment.folder();
        let confinement = Confinement {
            scratch: scratch.to_owned(),
            readable: settings.readable.iter().map(|path| folder.join(path)).collect(),
            hidden: [&secrets[..], &self.hidden, &[self.work.to_owned()]].concat(),
            allow_gaps: self.allow_unconfined,
        };
        let memory = self.memory.map_or(limits.memory, |most| most.min(limits.memory));
        let line = with_assignment_variable(line, folder);
        Ok(Sandbox::new(&line, scratch, Limits { memory, ..limits }, Some(&confinement))?)
    }

    fn scored(
        &self,
        submission: &Submission,
        record: Record,
        public: &Marks,
        private: &Marks,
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
        Record { summary, grade: Some(grade), ..record }
    }

    fn on_sampling(&self, public: &Marks, private: &Marks) -> Option<String> {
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
        let private = Marks::blank(&self.assignment.private);
        let mut record =
            self.scored(submission, record, &Marks::blank(&self.assignment.public), &private);
        record.summary = Summary { failed: record.summary.total, skipped: 0, ..record.summary };
        record.grade = record.grade.map(|grade| Grade { problem: Some(problem), ..grade });
        Graded { record, private }
    }
}

/// The record of a submission that has no score.
pub(crate) fn ungraded(submission: &Submission, assignment: &Assignment, why: String) -> Record {
    let grade = Grade { problem: Some(why), ..blank_grade(submission, assignment) };
    Record { grade: Some(grade), ..Record::default() }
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
fn discreet(setback: Setback) -> Setback {
    match setback {
        Setback::Submission(_) => Setback::Submission("its command does not start".to_owned()),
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
