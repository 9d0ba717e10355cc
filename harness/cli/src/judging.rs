//! The flags that say who is judged, and how.

use std::time::Duration;

use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use funcheck_campaign::Clinic;
use funcheck_compare::{
    Crosscheck, EngineFilter, Exam, Language, Oracle, Question, Recipe, Standard, Subject,
};
use funcheck_outside::{Input, Interface, Outside, Protocol};
use funcheck_sandbox::{Limits, Sandbox};

/// What programs are about.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct ScopeArgs {
    #[command(flatten)]
    kind: KindArgs,
    /// Features to leave out, such as callcc, references or deep; a wrong name lists them all
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    without: Vec<String>,
}

/// What is asked about them.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct KindArgs {
    /// What the implementation answers
    #[arg(long, value_enum, default_value_t)]
    kind: Kind,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// Outcomes: it is an evaluator
    #[default]
    Value,
    /// Types, with let-polymorphism
    Type,
    /// Types, without let-polymorphism
    Mono,
}

impl KindArgs {
    pub(crate) fn question(&self) -> Question {
        match self.kind {
            Kind::Value => Question::Outcome,
            Kind::Type => Question::Type,
            Kind::Mono => Question::MonoType,
        }
    }
}

impl ScopeArgs {
    pub(crate) fn question(&self) -> Question {
        self.kind.question()
    }

    pub(crate) fn recipe(&self) -> Recipe {
        Recipe { question: self.question(), without: self.without.clone(), ..Recipe::default() }
    }

    /// Whether these flags ask for anything.
    pub(crate) fn is_given(&self) -> bool {
        self.question() != Question::Outcome || !self.without.is_empty()
    }
}

/// An outside implementation.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "An outside implementation")]
pub(crate) struct ImplArgs {
    /// Judge this command instead of the built-in engines
    #[arg(id = "impl", long = "impl", value_name = "CMD")]
    command: Option<String>,
    /// How it takes programs: as a file's path, one run each, or as JSON lines [default: file]
    #[arg(long, value_parser = ["file", "lines"], requires = "impl")]
    protocol: Option<String>,
    /// Hand programs over as source text, or as trees [default: text]
    #[arg(long, value_parser = ["text", "json", "sexp"], requires = "impl")]
    input: Option<String>,
    /// The definition that it is held to [default: env]
    #[arg(long, value_name = "ENGINE", requires = "impl")]
    standard: Option<String>,
    /// Accept every order of operands, not only left to right
    #[arg(long, requires = "impl")]
    any_order: bool,
    /// Require the right kind after `stuck`
    #[arg(long, requires = "impl")]
    stuck_kinds: bool,
    /// CPU time for each program, and as long again asleep [default: 5s]
    #[arg(long, value_name = "TIME", value_parser = duration, requires = "impl")]
    timeout: Option<Duration>,
    /// Memory for each program, in MiB [default: 2048]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..), requires = "impl")]
    memory: Option<u32>,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

const TIMEOUT: Duration = Duration::from_secs(5);

/// Reads `90`, `1.5`, `500ms`, `60s`, `10m` or `8h`.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    (seconds.or_else(|| humantime::parse_duration(text).ok()).filter(|time| !time.is_zero()))
        .ok_or_else(|| "expected a time above zero, such as 500ms, 60s, 10m or 8h".to_owned())
}

/// An outside implementation, ready to be asked.
pub(crate) struct Candidate {
    pub(crate) clinic: Clinic,
    pub(crate) subject: Outside,
}

impl ImplArgs {
    pub(crate) fn candidate(&self, language: &'static dyn Language) -> Result<Option<Candidate>> {
        let Some(command) = &self.command else { return Ok(None) };
        let question = self.scope.question();
        let protocol = if self.protocol.as_deref() == Some("lines") {
            Protocol::Lines
        } else {
            Protocol::File
        };
        let input = match self.input.as_deref() {
            Some("json") => Input::Json,
            Some("sexp") => Input::Sexp,
            _ => Input::Text,
        };
        let mut standard = Standard::new(language, question, self.standard.as_deref())?
            .without(&self.scope.without)?;
        (standard.any_order, standard.stuck_kinds) = (self.any_order, self.stuck_kinds);
        standard.parsed_input = input != Input::Text;
        let (time, defaults) = (self.timeout.unwrap_or(TIMEOUT), Limits::default());
        let memory = self.memory.map_or(defaults.memory, |mebibytes| u64::from(mebibytes) << 20);
        let folder = std::env::current_dir().context("cannot find the current folder")?;
        let sandbox = Sandbox::new(
            command,
            folder,
            Limits { cpu: time, wall: time, memory, ..defaults },
            None,
        )?;
        let subject = Outside::new(command, sandbox, Interface { question, protocol, input });
        Ok(Some(Candidate { clinic: Clinic::new(standard)?, subject }))
    }

    /// The flags that would give these arguments again.
    pub(crate) fn flags(&self) -> Vec<String> {
        let kind = Some(self.scope.kind.kind)
            .filter(|kind| *kind != Kind::Value)
            .and_then(|kind| kind.to_possible_value());
        let valued = [
            ("--impl", self.command.clone()),
            ("--protocol", self.protocol.clone()),
            ("--input", self.input.clone()),
            ("--standard", self.standard.clone()),
            ("--timeout", self.timeout.map(|time| time.as_secs_f64().to_string())),
            ("--memory", self.memory.map(|mebibytes| mebibytes.to_string())),
            ("--kind", kind.map(|kind| kind.get_name().to_owned())),
            ("--without", Some(self.scope.without.join(",")).filter(|names| !names.is_empty())),
        ];
        flags(valued, [("--any-order", self.any_order), ("--stuck-kinds", self.stuck_kinds)])
    }
}

fn flags(
    valued: impl IntoIterator<Item = (&'static str, Option<String>)>,
    switches: impl IntoIterator<Item = (&'static str, bool)>,
) -> Vec<String> {
    let valued =
        valued.into_iter().filter_map(|(flag, value)| Some([flag.to_owned(), value?])).flatten();
    valued
        .chain(switches.into_iter().filter(|(_, on)| *on).map(|(flag, _)| flag.to_owned()))
        .collect()
}

/// The built-in engines against one another, or an outside implementation against one of them.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct OracleArgs {
    /// Compare only these engines with the standard one
    #[arg(long = "engine", value_name = "ENGINE", value_delimiter = ',', conflicts_with = "impl")]
    engines: Vec<String>,
    /// Compare the engines even where their definitions are known to differ
    #[arg(long, conflicts_with = "impl")]
    pub(crate) differences: bool,
    /// Each engine's first budget; one that lags behind gets a thousand times more [default: 300000]
    #[arg(long, value_name = "N", conflicts_with = "impl")]
    fuel: Option<u64>,
    #[command(flatten)]
    pub(crate) outside: ImplArgs,
}

/// Who is judged.
pub(crate) enum Judge {
    Engines(Crosscheck),
    Outside(Box<Candidate>),
}

impl OracleArgs {
    pub(crate) fn judge(&self, language: &'static dyn Language, law_period: u64) -> Result<Judge> {
        if let Some(candidate) = self.outside.candidate(language)? {
            return Ok(Judge::Outside(Box::new(candidate)));
        }
        if self.engines.iter().any(|name| language.engine(Question::Outcome, Some(name)).is_err()) {
            let names: Vec<_> =
                language.engines_for(Question::Outcome).map(|engine| engine.name).collect();
            bail!("`--engine` takes the evaluators to compare: {}", names.join(", "));
        }
        let standard = language.engine(Question::Outcome, None)?.name;
        if self.engines == [standard] {
            bail!(
                "{standard} is the standard, and always takes part; name an engine to compare with it"
            );
        }
        let mut crosscheck =
            Crosscheck::new(language, &EngineFilter::new(self.engines.clone(), &[language])?)?;
        crosscheck.fuel = self.fuel.unwrap_or(Crosscheck::FUEL);
        (crosscheck.differences, crosscheck.law_period) = (self.differences, law_period);
        Ok(Judge::Engines(crosscheck))
    }

    /// The flags that would give these arguments again.
    pub(crate) fn flags(&self) -> Vec<String> {
        let engines = Some(self.engines.join(",")).filter(|names| !names.is_empty());
        let valued = [("--engine", engines), ("--fuel", self.fuel.map(|fuel| fuel.to_string()))];
        [flags(valued, [("--differences", self.differences)]), self.outside.flags()].concat()
    }
}

impl Judge {
    pub(crate) fn with_oracle<T>(&self, work: impl FnOnce(&dyn Oracle) -> T) -> T {
        match self {
            Judge::Engines(crosscheck) => work(crosscheck),
            Judge::Outside(candidate) => {
                work(&Exam { standard: candidate.clinic.standard(), subject: &candidate.subject })
            }
        }
    }

    pub(crate) fn patient(&self) -> Option<(&Clinic, &dyn Subject)> {
        match self {
            Judge::Engines(_) => None,
            Judge::Outside(candidate) => Some((&candidate.clinic, &candidate.subject)),
        }
    }
}
