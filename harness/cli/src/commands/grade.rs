//! `grade`: a class of submissions.

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::time::Duration;

use anyhow::{Result, ensure};
use funcheck_grade::{Assignment, Grading, Progress};
use funcheck_reports::record::Record;
use funcheck_reports::render;
use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;

use crate::session::{JobsArgs, stop_on_signal};
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck grade submissions --config assignment.yaml --out results
  funcheck grade download.zip --config assignment.yaml --gradebook export.csv --out results

An assignment file can be as short as `command: python3 fun.py`; `funcheck init` writes a full one.
Run the same command again to resume, or to grade only what has changed.

Exit status: 0 once everyone is graded, whatever the scores; 2 for bad input, a fault of the
set-up, or if the harness failed on anyone; 130 if interrupted.")]
pub(crate) struct Args {
    /// A folder that holds a folder or an archive for each student, or a bulk download from Canvas, Moodle or Blackboard
    submissions: PathBuf,
    /// The assignment file
    #[arg(long, value_name = "FILE")]
    config: PathBuf,
    /// Write grades.csv, report.html and a folder of feedback for each student here
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The learning system's export, to write back as DIR/gradebook.csv with the scores in it
    #[arg(long, value_name = "FILE")]
    gradebook: Option<PathBuf>,
    /// The column to fill there [default: Moodle's Grade, or the one with the assignment's title]
    #[arg(long, value_name = "TEXT", requires = "gradebook")]
    column: Option<String>,
    /// Give 0 even to many submissions that fail to build or start in one way
    #[arg(long)]
    trust_setup: bool,
    /// Grade everyone again, even those whose inputs have not changed
    #[arg(long)]
    regrade: bool,
    /// Go on even if this system cannot confine submissions
    #[arg(long)]
    allow_unconfined: bool,
    #[command(flatten)]
    jobs: JobsArgs,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    ensure!(
        cfg!(target_os = "linux") || cfg!(unix) && args.allow_unconfined,
        "this system lacks Linux's Landlock and seccomp, which confine submissions; {}",
        match cfg!(windows) {
            true => "run `funcheck grade` on Linux, as under WSL 2 or in a virtual machine",
            false => "grade on Linux, or add --allow-unconfined if you trust every submission",
        }
    );
    args.jobs.apply()?;
    let assignment = load(&args.config)?;
    let stop = stop_on_signal()?;
    let mut grading = Grading::new(&args.submissions, &args.out);
    (grading.allow_unconfined, grading.regrade) = (args.allow_unconfined, args.regrade);
    (grading.gradebook, grading.column) = (args.gradebook.as_deref(), args.column.as_deref());
    grading.trust_setup = args.trust_setup;
    let progress = ClassProgress::new();
    let records = grading.run(&assignment, &progress, &stop);
    progress.0.finish_and_clear();
    let records = records?;
    console::print(&render::class_text(&records, console::out_style()))?;
    if stop.load(Ordering::Relaxed) {
        console::note("interrupted; run the same command again to grade the rest");
        return Ok(Exit::Interrupted);
    }
    let grades = args.out.join("grades.csv");
    console::note(&format!("the grades are in {}, beside the feedback", grades.display()));
    let mut scores = records.iter().flat_map(|record| &record.grade).map(|grade| grade.score);
    if assignment.reviewer().is_none() && scores.all(|score| score == Some(0.0)) {
        console::note("all scored 0; if this machine lacks a tool, install it and add --regrade");
    }
    let ungraded = records.iter().flat_map(|record| &record.grade).filter(|it| it.score.is_none());
    let ungraded = ungraded.map(|grade| &grade.submission).join(", ");
    ensure!(
        ungraded.is_empty(),
        "the harness or the set-up failed, so there is no score for {ungraded}; run the same command to try again"
    );
    Ok(Exit::Well)
}

/// Reads an assignment, and says what it comes to.
pub(super) fn load(config: &Path) -> Result<Assignment> {
    let assignment = Assignment::load(config, funcheck_languages::ALL)?;
    assignment.warnings().iter().for_each(|warning| console::note(warning));
    if assignment.has_stale_starter() {
        console::note(
            "starter/funcheck.yaml no longer fits the assignment; `funcheck init --refresh` in the \
             assignment's folder rewrites it",
        );
    }
    for (name, cases, points) in assignment.outline() {
        let line = format!("{points:>6} points {cases:>5} cases  {name}");
        console::explain(&console::plain_lines(&line));
    }
    if let Some(reviewer) = assignment.reviewer() {
        let (points, count) = (assignment.max_score(), reviewer.targets().len());
        console::explain(&format!("{points:>6} points {count:>5} mistakes to catch"));
    }
    Ok(assignment)
}

/// A bar on a terminal, and nothing elsewhere.
pub(super) struct ClassProgress(ProgressBar);

impl ClassProgress {
    pub(super) fn new() -> ClassProgress {
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} graded, {elapsed}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        ClassProgress(ProgressBar::no_length().with_style(style))
    }
}

impl Progress for ClassProgress {
    fn note(&self, message: &str) {
        self.0.suspend(|| console::note(message));
    }

    fn begin(&self, class: usize, standing: usize) {
        if standing > 0 {
            self.note(&format!("{standing} of {class} are unchanged, and keep their results"));
        }
        self.0.set_length(class as u64);
        self.0.set_position(standing as u64);
        self.0.enable_steady_tick(Duration::from_secs(1));
    }

    fn graded(&self, _record: &Record) {
        self.0.inc(1);
    }
}
