//! `funcheck.yaml`, the part of an assignment that students are given, as `check` and `fuzz` read it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use funcheck_compare::{GoldenCase, Language, Solution, Standard, UsageError, usable_cases};
use funcheck_corpus::{Answers, Case, PUBLIC_SETTINGS, from_yaml};
use funcheck_options::{Judging, Running};
use funcheck_sandbox::{End, Sandbox};
use serde::Deserialize;

use super::written_answers::WrittenAnswers;
use super::{Settings, groups, keys, language};
use crate::Error;
use crate::launcher::{build_failure, build_line};

/// What `funcheck.yaml` says.
#[doc(hidden)]
pub struct PublicSettings {
    file: PathBuf,
    settings: Settings,
    /// The language that is asked for.
    pub language: &'static dyn Language,
    own: OwnKeys,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct OwnKeys {
    own_rules: bool,
    any_syntax: bool,
}

impl PublicSettings {
    /// Those of the current folder, if it has any.
    pub fn find(languages: &[&'static dyn Language]) -> Result<Option<PublicSettings>, Error> {
        let file = Path::new(PUBLIC_SETTINGS);
        if file.symlink_metadata().is_err() {
            return Ok(None);
        }
        let text = funcheck_files::read_text(file).map_err(funcheck_corpus::Error::from)?;
        let settings = Settings::parse_with(&text, file, keys::check_public)?;
        Ok(Some(PublicSettings {
            file: file.to_owned(),
            language: language(&settings, languages).map_err(|why| Error::invalid(file, why))?,
            own: from_yaml(&text, file)?,
            settings,
        }))
    }

    /// How the command is run, with the grader's defaults spelt out.
    pub fn running(&self) -> &Running {
        &self.settings.running
    }

    /// How it is judged.
    pub fn judging(&self) -> &Judging {
        &self.settings.judging
    }

    /// Whether the grader goes by a solution, which students do not have.
    pub fn has_own_rules(&self) -> bool {
        self.own.own_rules
    }

    /// Whether that solution's answer is written in every public case.
    pub fn has_written_answers(&self) -> bool {
        self.own.own_rules && self.settings.builtin == Some(false)
    }

    /// The standard under which those answers are right, and no other program counts.
    pub fn written_standard(
        &self,
        judging: &Judging,
        cases: &mut [Case],
    ) -> Result<Standard, UsageError> {
        let solution = Solution::new(WrittenAnswers::take(cases, judging.question()));
        let mut standard = judging.standard(self.language)?.answered_by(Arc::new(solution))?;
        let any_syntax = self.language.any_syntax().filter(|_| self.own.any_syntax);
        standard.language = any_syntax.unwrap_or(self.language);
        Ok(standard)
    }

    /// The line that builds it, if any does.
    pub fn build_command(&self) -> Option<&str> {
        self.settings.build.as_deref()
    }

    /// Builds in the current folder, under the grader's limits.
    pub fn build(&self) -> Result<(), String> {
        let Some(build) = self.build_command() else { return Ok(()) };
        let sandbox = Sandbox::new(&build_line(build), ".", self.settings.build_limits(), None);
        match sandbox.and_then(|sandbox| sandbox.run(&[])) {
            Ok(finished) if finished.end == End::Exited(0) => Ok(()),
            Ok(finished) => Err(build_failure(build, &finished)),
            Err(funcheck_sandbox::Error::CannotStart { reason, .. }) => {
                Err(format!("the build failed: cannot start `{}`: {reason}", build.trim()))
            }
            Err(error) => Err(error.to_string()),
        }
    }

    /// The public cases: the built-in ones that a group takes, and the assignment's own.
    pub fn cases(&self) -> Result<Vec<Case>, Error> {
        let Settings { builtin, suites, groups, judging, .. } = &self.settings;
        let invalid = |why| Error::invalid(&self.file, why);
        let mut cases =
            if *builtin == Some(false) { Vec::new() } else { funcheck_corpus::builtin()? };
        if let Some(groups) = groups.as_ref().filter(|groups| !groups.is_empty()) {
            let standard = judging.standard(self.language).map_err(invalid)?;
            cases.retain(|case| case.language == self.language.name());
            let all = GoldenCase::all(cases, &[standard.language]).map_err(invalid)?;
            cases = groups::taken(all, groups, &standard).map_err(invalid)?;
        }
        let answers = if self.own.own_rules { Answers::AnyText } else { Answers::Outcomes };
        cases
            .extend(usable_cases(funcheck_corpus::find_with(suites, answers)?, &[self.language]).0);
        Ok(cases)
    }
}
