//! Asks an outside implementation, over either protocol. `docs/implementations.md` describes them.

mod file;
mod lines;
mod reading;
mod speed;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use funcheck_compare::{
    Answer, Failure, HarnessError, Program, Question, Subject, Timeout, TreeFormat,
};
use funcheck_sandbox::{End, Error, Sandbox};
use serde::{Deserialize, Serialize};

use crate::lines::Server;
use crate::speed::Speed;

/// How an implementation takes its programs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Protocol {
    /// One process for each program, which is in a file.
    #[default]
    File,
    /// One long-lived process, and a line of JSON each way.
    Lines,
}

/// In what form it takes them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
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

impl Input {
    /// What is handed over, and the ending of a file that holds it.
    fn payload(self, program: &Program) -> (String, &'static str) {
        match (self, program.tree()) {
            (Input::Json, Some(tree)) => (tree.export(TreeFormat::Json), "json"),
            (Input::Sexp, Some(tree)) => (tree.export(TreeFormat::Sexp), "sexp"),
            _ => (program.text().to_owned(), program.language().extension()),
        }
    }

    /// The `program` of a request under [`Protocol::Lines`].
    #[doc(hidden)]
    pub fn as_json(self, program: &Program) -> String {
        match self.payload(program) {
            (tree, "json") => tree,
            (text, _) => serde_json::Value::from(text).to_string(),
        }
    }
}

/// In what form it answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Answers {
    /// With an outcome line, after any other output.
    #[default]
    Line,
    /// As K's `krun` does, with all of its output.
    Krun,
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
    answers: Answers,
    /// Long-lived processes that no thread is using.
    idle: Mutex<Vec<Server>>,
    has_started: AtomicBool,
    overruns: AtomicU64,
    speed: Mutex<Speed>,
}

impl Outside {
    /// The command that `sandbox` runs, under its command line, by which reports name it.
    pub fn new(name: impl Into<String>, sandbox: Sandbox, interface: Interface) -> Outside {
        Outside {
            name: name.into(),
            sandbox,
            interface,
            answers: Answers::default(),
            idle: Mutex::default(),
            has_started: AtomicBool::new(false),
            overruns: AtomicU64::new(0),
            speed: Mutex::default(),
        }
    }

    /// The same command, with its answers read in this form.
    pub fn answering(self, answers: Answers) -> Outside {
        Outside { answers, ..self }
    }

    /// How many of its runs have been ended for going over a limit, which makes them costly.
    pub fn overruns(&self) -> u64 {
        self.overruns.load(Ordering::Relaxed)
    }

    /// A run that was cut short has not gone over a limit of its own.
    fn count_overrun(&self, end: End, time: Option<Duration>) {
        match end {
            End::Exited(_) | End::Signalled(_) => {}
            End::CpuLimit | End::WallLimit if time.is_some() => self.speed().note_hang(),
            _ => drop(self.overruns.fetch_add(1, Ordering::Relaxed)),
        }
    }

    fn speed(&self) -> MutexGuard<'_, Speed> {
        self.speed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The time for a program, if that is less than the limit.
    fn time_for(&self, program: &Program, timeout: Timeout) -> Option<Duration> {
        if timeout == Timeout::FULL {
            return None;
        }
        let (steps, limits) =
            (speed::steps(program, self.interface.question), self.sandbox.limits());
        self.speed().short_limit(steps, limits.cpu.max(limits.wall))
    }

    /// The word of the command that an interpreter says it cannot find or open.
    fn missing_script(&self, complaint: &str) -> Option<&str> {
        const COMPLAINTS: [&str; 9] = [
            "can't open",
            "Can't open",
            "cannot open",
            "No such file",
            "No module named",
            "Cannot find module",
            "Cannot find file",
            "Could not find or load",
            "Unable to access jarfile",
        ];
        let complains = |line: &&str| COMPLAINTS.iter().any(|words| line.contains(words));
        let words = self.name.split_whitespace().skip(1).map(|word| word.trim_matches(['"', '\'']));
        words.filter(|word| word.len() > 2).find(|word| {
            let name = word.trim_start_matches("./");
            complaint.lines().filter(complains).any(|line| line.contains(name))
        })
    }
}

impl Subject for Outside {
    fn name(&self) -> &str {
        &self.name
    }

    fn overruns(&self) -> u64 {
        Outside::overruns(self)
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.answer_within(program, Timeout::FULL)
    }

    fn answer_hastily(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.answer_within(program, Timeout::SHORT)
    }

    fn answer_within(&self, program: &Program, timeout: Timeout) -> Result<Answer, HarnessError> {
        let time = self.time_for(program, timeout);
        self.unless_broken(match self.interface.protocol {
            Protocol::File => self.ask_by_file(program, time),
            Protocol::Lines => self.ask_idle_server(program, time),
        })
    }

    fn can_hurry(&self, program: &Program) -> bool {
        /// Under a limit so short, a hang costs too little to leave a verdict open for it.
        const SHORT_ALREADY: Duration = Duration::from_secs(1);
        let is_known = self.speed().is_known();
        is_known
            && self.sandbox.limits().cpu > SHORT_ALREADY
            && self.time_for(program, Timeout::SHORT).is_some()
    }

    fn answer_afresh(
        &self,
        earlier: &[String],
        program: &Program,
        timeout: Timeout,
    ) -> Result<Answer, HarnessError> {
        let mut server = Server::new(&self.sandbox);
        let mut ask = |program: &Program, timeout| {
            let time = self.time_for(program, timeout);
            self.unless_broken(match self.interface.protocol {
                Protocol::File => self.ask_by_file(program, time),
                Protocol::Lines => self.ask_by_line(&mut server, program, time),
            })
        };
        for text in earlier {
            ask(&Program::new(program.language(), &**text), timeout)?;
        }
        ask(program, timeout)
    }
}

impl Outside {
    /// Tells a command that cannot be run at all from one that fails on a program.
    fn unless_broken(&self, answer: Result<Answer, Error>) -> Result<Answer, HarnessError> {
        if let Ok(Answer::Failed(Failure::Crash, why)) = &answer
            && !self.has_started.load(Ordering::Relaxed)
            && let Some(script) = self.missing_script(why)
        {
            let problem =
                format!("cannot start `{}`: `{script}` is missing or cannot be read", self.name);
            return Err(HarnessError::CannotStart(problem));
        }
        match answer {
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
