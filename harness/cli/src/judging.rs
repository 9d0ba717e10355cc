//! Who is judged: the built-in engines, or an outside implementation.

use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result, bail, ensure};
use funcheck_campaign::{Diagnoser, Pipeline};
use funcheck_compare::{Crosscheck, EngineFilter, Language, Question, Standard, VariantCheck};
use funcheck_corpus::Answers;
use funcheck_options::{Judging, Running, flags};
use funcheck_outside::Outside;
use funcheck_sandbox::Sandbox;

use crate::reference::{Asked, ReferenceArgs};

/// An outside implementation.
#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "An outside implementation")]
pub(crate) struct ImplArgs {
    #[command(flatten)]
    pub(crate) running: Running,
    #[command(flatten)]
    pub(crate) reference: ReferenceArgs,
    #[command(flatten)]
    pub(crate) judging: Judging,
}

impl ImplArgs {
    /// The implementation, if there is one. Without, only the options in `allowed` may be given.
    pub(crate) fn subject(
        &self,
        language: &'static dyn Language,
        allowed: &Judging,
        asked: Asked,
    ) -> Result<Option<(Diagnoser, Outside)>> {
        ensure!(
            !self.judging.wants_tests(),
            "`--kind tests` is for suites; score one with `funcheck mutants SUITE --kind tests`"
        );
        if self.running.command.is_none() {
            let mut given = self.flags().into_iter().filter(|it| it.starts_with("--"));
            let Some(flag) = given.find(|it| !flags(allowed).contains(it)) else { return Ok(None) };
            bail!("`{flag}` describes an `--impl`");
        }
        let standard = self.reference.standard(language, (&self.running, &self.judging), asked)?;
        self.held_to(standard).map(Some)
    }

    /// The implementation, under a standard that the flags cannot describe.
    pub(crate) fn held_to(&self, standard: Standard) -> Result<(Diagnoser, Outside)> {
        let command = self.running.command.as_ref().context("no `--impl` is given")?;
        let diagnoser = Diagnoser::new(standard)?;
        let folder = std::env::current_dir().context("cannot find the current folder")?;
        let sandbox = Sandbox::new(command, folder, self.running.limits(), None)?;
        Ok((diagnoser, self.running.subject(sandbox, &self.judging)))
    }

    /// What the answers to a suite may be.
    pub(crate) fn answers(&self) -> Answers {
        if self.reference.is_given() { Answers::AnyText } else { Answers::Outcomes }
    }

    /// The flags that would give these arguments again.
    pub(crate) fn flags(&self) -> Vec<String> {
        [flags(&self.running), flags(&self.reference), flags(&self.judging)].concat()
    }
}

/// The flags of a replay command, which has no file whose ending could tell the language.
pub(crate) fn replay_flags(language: &dyn Language, flags: Vec<String>) -> Vec<String> {
    let name = Some(language.name()).filter(|name| *name != funcheck_languages::FUN.name());
    name.map(|name| format!("--language={name}")).into_iter().chain(flags).collect()
}

/// The built-in engines against one another, or an outside implementation against one of them.
#[derive(clap::Args, Clone, Default)]
pub(crate) struct OracleArgs {
    #[command(flatten)]
    pub(crate) crosscheck: CrosscheckArgs,
    #[command(flatten)]
    pub(crate) outside: ImplArgs,
}

#[derive(clap::Args, Clone, Default, serde::Serialize)]
#[group(conflicts_with = "command")]
pub(crate) struct CrosscheckArgs {
    /// Compare only these engines with the standard one
    #[arg(long = "engine", value_name = "ENGINE", value_delimiter = ',')]
    engines: Vec<String>,
    /// Compare the engines even where their definitions are known to differ
    #[arg(long)]
    pub(crate) differences: bool,
    /// Each engine's first budget; one that lags behind gets a thousand times more [default: 300000]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
}

/// Who is judged.
pub(crate) enum Judge {
    Engines(Crosscheck),
    Variant(Box<VariantCheck>),
    Outside(Box<(Diagnoser, Outside)>),
}

impl OracleArgs {
    pub(crate) fn judge(
        &self,
        language: &'static dyn Language,
        law_period: u64,
        asked: Asked,
    ) -> Result<Judge> {
        let judging = &self.outside.judging;
        if let Some(outside) = self.outside.subject(language, &judging.scope(), asked)? {
            return Ok(Judge::Outside(Box::new(outside)));
        }
        if !judging.variant.is_empty() {
            if let Some(flag) = flags(&self.crosscheck).first() {
                bail!("`{flag}` is for the engines of plain FUN, and does not go with `--variant`");
            }
            let check = VariantCheck::new(judging.standard(language)?);
            check.require_second_definition()?;
            return Ok(Judge::Variant(Box::new(check)));
        }
        let CrosscheckArgs { engines, differences, fuel } = &self.crosscheck;
        let known: Vec<_> = language.engines_for(Question::Outcome).map(|it| it.name).collect();
        ensure!(
            engines.iter().all(|name| known.contains(&name.as_str())),
            "`--engine` takes the evaluators to compare: {}",
            known.join(", ")
        );
        let standard = language.engine(Question::Outcome, None)?.name;
        ensure!(
            *engines != [standard],
            "{standard} is the standard, and always takes part; name an engine to compare with it"
        );
        let mut crosscheck =
            Crosscheck::new(language, &EngineFilter::new(engines.clone(), &[language])?)?;
        crosscheck.fuel = fuel.unwrap_or(Crosscheck::FUEL);
        (crosscheck.differences, crosscheck.law_period) = (*differences, law_period);
        Ok(Judge::Engines(crosscheck))
    }

    /// The flags that would give these arguments again.
    pub(crate) fn flags(&self) -> Vec<String> {
        [flags(&self.crosscheck), self.outside.flags()].concat()
    }
}

impl Judge {
    pub(crate) fn pipeline<'a>(&'a self, stop: &'a AtomicBool) -> Pipeline<'a> {
        match self {
            Judge::Engines(crosscheck) => Pipeline::of_oracle(crosscheck, stop),
            Judge::Variant(check) => Pipeline::of_oracle(&**check, stop),
            Judge::Outside(outside) => Pipeline::of_subject(&outside.0, &outside.1, stop),
        }
    }

    /// What an outside implementation is held to.
    pub(crate) fn standard(&self) -> Option<&Standard> {
        if let Judge::Outside(outside) = self { Some(outside.0.standard()) } else { None }
    }
}
