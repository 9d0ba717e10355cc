//! `funcheck.yaml`: what a bare `check` or `fuzz` does in a starter's folder.

use anyhow::{Error, Result};
use funcheck_corpus::PUBLIC_SETTINGS;
use funcheck_grade::PublicSettings;
use funcheck_options::overlaid;
use itertools::Itertools;

use crate::console;
use crate::judging::ImplArgs;
use crate::source::LanguageArgs;

/// The command that reads the file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Check,
    Fuzz,
}

/// Unless an implementation is named, takes from the folder's file all that no flag gives, and builds.
pub(crate) fn adopt(
    outside: &mut ImplArgs,
    language: &mut LanguageArgs,
    purpose: Use,
) -> Result<Option<PublicSettings>> {
    if outside.running.command.is_some() {
        return Ok(None);
    }
    let Some(public) = PublicSettings::find(funcheck_languages::ALL)? else { return Ok(None) };
    let overriding = outside.flags().into_iter().filter(|it| it.starts_with("--")).join(" and ");
    outside.running = overlaid(public.running(), &outside.running);
    outside.judging = overlaid(public.judging(), &outside.judging);
    language.default_to(public.language);
    let command = outside.running.command.as_deref().unwrap_or_default();
    let but = if overriding.is_empty() { overriding } else { format!(", but for {overriding}") };
    let knows_answers = !public.has_own_rules()
        || outside.reference.is_given()
        || purpose == Use::Check && public.has_written_answers();
    console::note(&match knows_answers {
        true => format!("using {PUBLIC_SETTINGS}: judging `{command}` as the grader will{but}"),
        false => format!(
            "using {PUBLIC_SETTINGS}: judging `{command}` by funcheck's rules; the grader goes by \
             your course's own solution, so a failure here may be a rule that the course has changed"
        ),
    });
    if let Some(build) = public.build_command() {
        console::note(&format!("building with `{}`", build.trim()));
    }
    public.build().map_err(Error::msg)?;
    Ok(Some(public))
}
