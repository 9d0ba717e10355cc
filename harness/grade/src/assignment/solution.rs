//! The instructor's solution as the standard: built once, and kept running for as long as the assignment.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use funcheck_campaign::{Survey, Test};
use funcheck_compare::{Answer, Fault, Program, Solution, Standard};
use funcheck_corpus::Case;
use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Settings;
use crate::Error;
use crate::error::SubmissionError;
use crate::launcher::Launcher;
use crate::results::Work;
use crate::submission::{Scratch, Submission};

/// In Gradescope's zip, the solution's answers lie beside the assignment file, under this name.
/// So a program on which it is slow or erratic counts for every student or for none.
pub(crate) const RECORDED: &str = ".solution-answers.json";
/// So many recorded answers are asked for anew, to see that the solution works on this machine.
const SPOT_CHECKS: usize = 5;

/// The built copy. Dropping it removes it.
pub(crate) struct BuiltSolution {
    solution: Arc<Solution>,
    _scratch: Scratch,
    pub(super) work: Work,
}

#[derive(Serialize, Deserialize)]
enum Recorded {
    Line(String),
    Fault(String, String),
}

impl BuiltSolution {
    /// Builds it as a submission would be. `file` is the assignment file, absolute.
    pub(super) fn new(
        file: &Path,
        settings: &Settings,
        source: &Path,
        secrets: &[PathBuf],
    ) -> Result<BuiltSolution, Error> {
        let (work, folder) = (Work::new()?, file.parent().unwrap_or(file));
        let hidden = secrets.iter().cloned().chain([work.0.clone()]).collect();
        // It is the instructor's own, so it may run where a student's may not.
        let launcher = Launcher { settings, folder, hidden, has_gaps: true, memory: None };
        let submission = Submission::new("solution".to_owned(), source.to_owned());
        let built = Scratch::new(&submission, settings, &work.0, &mut Vec::new())
            .and_then(|scratch| Ok((launcher.build(&scratch)?.0, scratch)));
        let (subject, _scratch) = built.map_err(|error| {
            let why = match error {
                SubmissionError::Own(why) | SubmissionError::Harness(why) => why,
                SubmissionError::Interrupted => "interrupted".to_owned(),
            };
            Error::invalid(
                file,
                format!("the `solution` cannot be run, so nobody is graded: {why}"),
            )
        })?;
        Ok(BuiltSolution { solution: Arc::new(Solution::new(subject)), _scratch, work })
    }

    /// The standard that follows it.
    pub(super) fn survey(
        &self,
        file: &Path,
        standard: Standard,
        cases: &[Case],
        generates: bool,
    ) -> Result<Survey, Error> {
        let path = file.with_file_name(RECORDED);
        if path.is_file() {
            let text = std::fs::read_to_string(&path).map_err(Error::io(&path))?;
            let recorded = serde_json::from_str(&text).map_err(|why| Error::invalid(&path, why))?;
            self.restore(&standard, recorded).map_err(|why| Error::invalid(file, why))?;
        }
        Survey::new(standard, &self.solution, cases, generates)
            .map_err(|why| Error::invalid(file, why))
    }

    fn restore(
        &self,
        standard: &Standard,
        recorded: BTreeMap<String, Recorded>,
    ) -> Result<(), String> {
        let language = standard.language.any_syntax().filter(|_| !standard.parsed_input);
        let language = language.unwrap_or(standard.language);
        let read = |(text, recorded)| match recorded {
            Recorded::Line(line) => {
                Ok((text, Ok(language.read_answer(standard.engine.question, &line)?)))
            }
            Recorded::Fault(kind, detail) => Ok::<_, String>((text, Err(Fault { kind, detail }))),
        };
        let known: Vec<(String, Result<Answer, Fault>)> =
            recorded.into_iter().map(read).try_collect()?;
        let answered = known.iter().filter_map(|(text, known)| Some((text, known.as_ref().ok()?)));
        let mut shortest = answered.k_smallest_by_key(SPOT_CHECKS, |(text, _)| text.len());
        if !shortest
            .any(|(text, answer)| self.solution.answer(&Program::new(language, text)) == *answer)
        {
            self.solution.check().map_err(|why| why.to_string())?;
            return Err(
                "the `solution` does not answer here as it did where the zip was made".to_owned()
            );
        }
        known.into_iter().for_each(|(text, known)| self.solution.restore(&text, known));
        Ok(())
    }

    /// Asks again for each answer that is not plain FUN's, as it may be chance. True if all were repeated.
    pub(super) fn confirm<'t>(
        &self,
        standard: &Standard,
        tests: impl Iterator<Item = &'t Test>,
    ) -> bool {
        let goldens = tests.map(|test| &test.golden).collect_vec();
        let in_doubt =
            || goldens.par_iter().filter(|it| standard.doubt(&it.program()).is_some()).count();
        // If the first round shows it to be erratic, the second asks for more repeats.
        in_doubt() + in_doubt() == 0
    }

    /// The text of [`RECORDED`].
    pub(crate) fn record(&self) -> String {
        let known = self.solution.known().into_iter().map(|(text, known)| match known {
            Ok(answer) => (text, Recorded::Line(answer.to_string())),
            Err(Fault { kind, detail }) => (text, Recorded::Fault(kind, detail)),
        });
        serde_json::to_string(&known.collect::<BTreeMap<_, _>>()).expect("text is plain data")
    }
}
