//! Asks an outside implementation, over either protocol. `docs/implementations.md` describes them.

mod file;
mod lines;
mod reading;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_compare::{Answer, Failure, HarnessError, Program, Question, Subject, TreeFormat};
use funcheck_sandbox::{Error, Sandbox, Session};
use serde::Deserialize;

/// How an implementation takes its programs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Protocol {
    /// One process for each program, which is in a file.
    #[default]
    File,
    /// One long-lived process, and a line of JSON each way.
    Lines,
}

/// In what form it takes them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Input {
    /// As source text.
    #[default]
    Text,
    /// As a tree in JSON.
    Json,
    /// As a tree in S-expressions.
    Sexp,
}

/// How to talk to an implementation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interface {
    /// What it answers.
    pub question: Question,
    /// How it takes its programs.
    pub protocol: Protocol,
    /// In what form.
    pub input: Input,
}

/// A command that answers programs.
pub struct Outside {
    name: String,
    sandbox: Sandbox,
    interface: Interface,
    /// Long-lived processes that no thread is using.
    idle: Mutex<Vec<(Session, u64)>>,
    has_started: AtomicBool,
}

impl Outside {
    /// The command that `sandbox` runs, under its command line, by which reports name it.
    pub fn new(name: impl Into<String>, sandbox: Sandbox, interface: Interface) -> Outside {
        Outside {
            name: name.into(),
            sandbox,
            interface,
            idle: Mutex::default(),
            has_started: AtomicBool::new(false),
        }
    }

    /// Whether an interpreter has said that a file named in the command is missing.
    fn lacks_its_script(&self, complaint: &str) -> bool {
        const COMPLAINTS: [&str; 5] = [
            "can't open",
            "No such file",
            "Cannot find module",
            "Could not find or load",
            "Unable to access jarfile",
        ];
        let words = || {
            self.name
                .split_whitespace()
                .skip(1)
                .map(|word| word.trim_matches(['"', '\'']))
                .filter(|word| word.len() > 2)
        };
        complaint.lines().any(|line| {
            COMPLAINTS.iter().any(|words| line.contains(words))
                && words().any(|word| line.contains(word.trim_start_matches("./")))
        })
    }

    /// What is handed over, and the ending of a file that holds it.
    fn payload(&self, program: &Program) -> (String, &'static str) {
        match (self.interface.input, program.tree()) {
            (Input::Json, Some(tree)) => (tree.export(TreeFormat::Json), "json"),
            (Input::Sexp, Some(tree)) => (tree.export(TreeFormat::Sexp), "sexp"),
            _ => (program.text().to_owned(), program.language().extension()),
        }
    }
}

impl Subject for Outside {
    fn name(&self) -> &str {
        &self.name
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        let answer = match self.interface.protocol {
            Protocol::File => self.ask_by_file(program),
            Protocol::Lines => self.ask_by_line(program),
        };
        match answer {
            Ok(Answer::Failed(Failure::Crash, why))
                if !self.has_started.load(Ordering::Relaxed) && self.lacks_its_script(&why) =>
            {
                Err(HarnessError::CannotStart(format!("cannot start `{}`: {why}", self.name)))
            }
            Ok(answer) => {
                self.has_started.store(true, Ordering::Relaxed);
                Ok(answer)
            }
            // A command that has run before and now cannot has done that to itself.
            Err(error @ Error::CannotStart { .. }) if self.has_started.load(Ordering::Relaxed) => {
                Ok(Answer::Failed(Failure::Crash, error.to_string()))
            }
            Err(error @ Error::CannotStart { .. }) => {
                Err(HarnessError::CannotStart(error.to_string()))
            }
            Err(error) => Err(HarnessError::Broken(error.to_string())),
        }
    }
}
