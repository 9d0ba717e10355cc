//! Builds a scratch copy in the sandbox, and makes its command ready.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use funcheck_options::Running;
use funcheck_outside::Outside;
use funcheck_sandbox::{Confinement, End, Finished, Limits, Sandbox};
use itertools::Itertools;

use crate::assignment::Settings;
use crate::error::SubmissionError;
use crate::submission::Scratch;

/// Of a long build log, so many lines from each end are kept.
const LOG_LINES: usize = 20;
const LOG_LINE_CHARACTERS: usize = 220;

/// The conditions under which a submission runs, or the solution.
pub(crate) struct Launcher<'a> {
    pub(crate) settings: &'a Settings,
    /// The assignment's folder.
    pub(crate) folder: &'a Path,
    /// What it may not read.
    pub(crate) hidden: Vec<PathBuf>,
    pub(crate) has_gaps: bool,
    /// The machine's own bound in MiB, if it has one.
    pub(crate) memory: Option<NonZeroU32>,
}

impl Launcher<'_> {
    /// Builds the copy, and gives its command with the options that it runs under.
    pub(crate) fn build(&self, scratch: &Scratch) -> Result<(Outside, Running), SubmissionError> {
        let settings = self.settings;
        if let Some(build) = &settings.build {
            let line = build_line(build);
            let finished = self.sandbox(&line, scratch.path(), settings.build_limits())?.run(&[])?;
            if finished.end != End::Exited(0) {
                return Err(SubmissionError::Own(build_failure(build, &finished)));
            }
        }
        let mut running = settings.running.clone();
        running.limits.memory = running.limits.memory.into_iter().chain(self.memory).min();
        let sandbox = self.sandbox(settings.command(), scratch.path(), running.limits())?;
        Ok((running.subject(sandbox, &settings.judging), running))
    }

    pub(crate) fn sandbox(
        &self,
        line: &str,
        scratch: &Path,
        limits: Limits,
    ) -> Result<Sandbox, SubmissionError> {
        let confinement = Confinement {
            scratch: scratch.to_owned(),
            readable: self.settings.readable_from(self.folder).collect(),
            hidden: self.hidden.clone(),
            allow_gaps: self.has_gaps,
        };
        let memory = self
            .memory
            .map_or(limits.memory, |most| limits.memory.min(u64::from(most.get()) << 20));
        let line = with_assignment_variable(line, self.folder);
        Ok(Sandbox::new(&line, scratch, Limits { memory, ..limits }, Some(&confinement))?)
    }
}

/// A line that has no use for the variable stays as it is, and may then start without a shell.
fn with_assignment_variable(line: &str, folder: &Path) -> String {
    if cfg!(windows) {
        let folder = folder.to_string_lossy();
        return line.replace("${ASSIGNMENT}", &folder).replace("$ASSIGNMENT", &folder);
    }
    match shlex::try_quote(&folder.to_string_lossy()) {
        Ok(folder) if line.contains("$ASSIGNMENT") || line.contains("${ASSIGNMENT") => {
            format!("export ASSIGNMENT={folder}; {line}")
        }
        _ => line.to_owned(),
    }
}

pub(crate) fn build_line(build: &str) -> String {
    // One stream keeps a compiler's lines in their order, and the first of them.
    if cfg!(windows) { build.to_owned() } else { format!("exec 2>&1\n{build}") }
}

pub(crate) fn build_failure(build: &str, finished: &Finished) -> String {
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
