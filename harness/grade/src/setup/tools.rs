//! Makes sure that submissions can reach the tools and files that an assignment's commands name.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use funcheck_sandbox::{End, Finished, Limits};
use itertools::Itertools;
use regex_lite::Regex;

use crate::Error;
use crate::error::SubmissionError;
use crate::grader::Grader;
use crate::shell::{self, Command};

/// A missing compiler or a closed file is no student's fault, so it must not become a score.
pub(crate) fn check_tools(grader: &Grader) -> Result<(), Error> {
    let (assignment, settings) = (grader.assignment, &grader.assignment.settings);
    if !settings.runs_commands() {
        return Ok(());
    }
    let lines = [
        ("build", settings.build.as_deref(), settings.build_limits()),
        ("command", settings.running.command.as_deref(), settings.running.limits()),
    ];
    let check = || {
        for (key, line, limits) in lines {
            let Some(line) = line else { continue };
            if let Some(fault) = fault_in_line(grader, line, limits)? {
                return Ok(Some(format!("`{key}` {fault}")));
            }
        }
        for path in assignment.readable().filter(|path| !assignment.secrets.contains(path)) {
            if !can_read(grader, &path)? {
                let path = path.display();
                return Ok(Some(format!("`readable` names {path}, but {MODES}")));
            }
        }
        Ok(None)
    };
    match check() {
        Ok(None) | Err(SubmissionError::Interrupted) => Ok(()),
        Ok(Some(fault)) => Err(Error::invalid(&assignment.file, fault)),
        Err(SubmissionError::Own(why) | SubmissionError::Harness(why)) => {
            Err(Error::invalid(&assignment.file, format!("cannot check what it needs: {why}")))
        }
    }
}

const MODES: &str = "its modes keep other users from reading it; `chmod -R a+rX` opens it";

fn fault_in_line(
    grader: &Grader,
    line: &str,
    limits: Limits,
) -> Result<Option<String>, SubmissionError> {
    let script = quote(line);
    let parsed = run_confined(grader, &format!("sh -n -c {script} 2>&1"), Limits::default())?;
    if parsed.end != End::Exited(0) {
        return Ok(Some(format!("is no line of `sh`: {}", parsed.stdout.trim())));
    }
    for (position, command) in shell::commands(line).iter().enumerate() {
        let is_tool = |word: &&str| {
            word.starts_with(|it: char| it.is_alphanumeric())
                && word.chars().all(|it| it.is_alphanumeric() || "._+-".contains(it))
        };
        if let Some(tool) = command.program().filter(is_tool).filter(|_| command.is_needed)
            && let Some(fault) = fault_in_tool(grader, tool, limits)?
        {
            let verb = if position == 0 { "starts with" } else { "runs" };
            return Ok(Some(format!("{verb} `{tool}`, which {fault}")));
        }
        for (path, must_exist) in paths(command, grader.assignment.folder()) {
            if let Some(fault) = fault_in_path(grader, &path, must_exist && command.is_needed)? {
                return Ok(Some(format!("names {}, {fault}", path.display())));
            }
        }
    }
    Ok(None)
}

fn fault_in_tool(
    grader: &Grader,
    tool: &str,
    limits: Limits,
) -> Result<Option<String>, SubmissionError> {
    let found = run_confined(grader, &format!("command -v {tool} || exit 1"), Limits::default())?;
    if found.end != End::Exited(0) {
        return Ok(Some(format!(
            "submissions cannot find on this machine; install it, or write `./{tool}` if it is a \
             file of theirs"
        )));
    }
    // One of the shell's own has no path. Any other shows that it starts, whatever it makes of the flag.
    if !found.stdout.starts_with('/') {
        return Ok(None);
    }
    Ok(match run_confined(grader, &format!("{tool} --version"), limits) {
        Err(SubmissionError::Own(why)) => Some(format!("does not work for submissions: {why}")),
        Ok(Finished { end: end @ (End::MemoryLimit | End::ProcessLimit), .. }) => {
            Some(format!("{end} merely in starting; raise the limit"))
        }
        other => other.map(|_| None)?,
    })
}

/// The paths outside a submission that a command names, and whether it fails if one is missing.
fn paths(command: &Command, folder: &Path) -> Vec<(PathBuf, bool)> {
    static IN_FOLDER: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"\$(?:\{ASSIGNMENT\}|ASSIGNMENT\b)((?:/[^/:,*?\[$]*)*)(?:$|[/:,])")
            .expect("valid")
    });
    let mut paths = Vec::new();
    for (before, word) in [&String::new()].into_iter().chain(&command.words).tuple_windows() {
        for found in IN_FOLDER.captures_iter(word) {
            paths.push((folder.join(found[1].trim_matches('/')), found[0] == **word));
        }
        if word.starts_with('/') && !word.starts_with("/dev/") && word != "/" {
            let is_output = ["-o", "-d", ">"].contains(&before.as_str());
            paths.push((word.into(), is_output || command.program() == Some(word)));
        }
    }
    paths
}

fn fault_in_path(
    grader: &Grader,
    path: &Path,
    must_exist: bool,
) -> Result<Option<String>, SubmissionError> {
    let Ok(real) = path.canonicalize() else {
        let fault = "which does not exist, and submissions can write only in their own folder";
        return Ok(must_exist.then(|| fault.to_owned()));
    };
    let readable = grader.assignment.readable().collect_vec();
    if readable.iter().any(|it| it.starts_with(&real) && *it != real) || can_read(grader, path)? {
        return Ok(None);
    }
    Ok(Some(if grader.assignment.secrets.iter().any(|it| real.starts_with(it)) {
        "which is a part of the assignment that submissions may never read".to_owned()
    } else if readable.iter().any(|it| real.starts_with(it)) {
        format!("but {MODES}")
    } else {
        "which is closed to submissions; list it under `readable`".to_owned()
    }))
}

/// A folder that holds a hidden one cannot be listed, so it is enough to enter it.
fn can_read(grader: &Grader, path: &Path) -> Result<bool, SubmissionError> {
    let holds_secret = grader.closed().any(|it| it.starts_with(path));
    let test = match path.is_dir() {
        true if holds_secret && grader.assignment.readable().contains(&path.to_owned()) => "cd",
        _ => "true <",
    };
    let line = format!("({test} {}) 2>/dev/null || exit 1", quote(&path.to_string_lossy()));
    Ok(run_confined(grader, &line, Limits::default())?.end == End::Exited(0))
}

/// Runs a line in an empty folder, confined as a submission is.
pub(crate) fn run_confined(
    grader: &Grader,
    line: &str,
    limits: Limits,
) -> Result<Finished, SubmissionError> {
    let empty = tempfile::tempdir_in(grader.work)?;
    Ok(grader.launcher().sandbox(line, empty.path(), limits)?.run(&[])?)
}

fn quote(text: &str) -> String {
    shlex::try_quote(text).unwrap_or_default().into_owned()
}
