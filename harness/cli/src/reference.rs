//! `--reference`: a solution whose answers are the right ones.

use std::sync::Arc;

use anyhow::{Context, Result};
use funcheck_campaign::{Survey, fault_notes};
use funcheck_compare::{Language, Solution, Standard};
use funcheck_corpus::Case;
use funcheck_options::{Judging, Running};
use funcheck_outside::Protocol;
use funcheck_sandbox::Sandbox;

use crate::console;

#[derive(clap::Args, Clone, Default, serde::Serialize)]
pub(crate) struct ReferenceArgs {
    /// Take this command's answers for the right ones. It is run as --impl is
    #[arg(long, value_name = "CMD")]
    reference: Option<String>,
    /// How it takes programs (default: as --protocol)
    #[arg(long, value_enum, value_name = "PROTOCOL", requires = "reference")]
    reference_protocol: Option<Protocol>,
}

/// What a command will ask.
#[derive(Clone, Copy)]
pub(crate) enum Asked<'a> {
    Cases(&'a [Case]),
    Generated,
}

impl ReferenceArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.reference.is_some()
    }

    /// The standard that the options describe. The user is told where a solution differs from it.
    pub(crate) fn standard(
        &self,
        language: &'static dyn Language,
        (running, judging): (&Running, &Judging),
        asked: Asked,
    ) -> Result<Standard> {
        let Some(command) = &self.reference else { return Ok(judging.standard(language)?) };
        let standard = judging.standard_before_solution(language)?;
        let mut running = running.clone();
        running.command = Some(command.clone());
        running.protocol = self.reference_protocol.or(running.protocol);
        let folder = std::env::current_dir().context("cannot find the current folder")?;
        let sandbox = Sandbox::new(command, folder, running.limits(), None)?;
        let solution = Arc::new(Solution::new(running.subject(sandbox, judging)));
        let survey = match asked {
            Asked::Cases(cases) => Survey::new(standard, &solution, cases, false)?,
            Asked::Generated => {
                Survey::new(standard, &solution, &funcheck_corpus::builtin()?, true)?
            }
        };
        survey.notes.iter().for_each(|note| console::note(note));
        Ok(survey.standard)
    }
}

/// Tells of the programs that a solution has left to count for nobody. An error if it broke down.
pub(crate) fn report_faults(standard: &Standard) -> Result<()> {
    let Some(solution) = standard.solution() else { return Ok(()) };
    solution.check()?;
    fault_notes(standard).iter().for_each(|note| console::note(note));
    Ok(())
}
