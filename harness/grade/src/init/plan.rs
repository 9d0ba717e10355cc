//! What a new assignment asks for.

use std::path::Path;

use funcheck_campaign::Programs;
use funcheck_compare::{GoldenCase, Mistake, Program, Question, Standard};
use funcheck_corpus::{Case, parse_suite};
use funcheck_options::{Caps, Judging};
use funcheck_outside::Input;
use itertools::Itertools;

use super::Starter;
use crate::Error;

const SAMPLES: &str = include_str!("../../templates/hidden.yaml");
const GENERATED: usize = 300;
/// The variants that the language page defines.
const DEFINED: [&str; 5] =
    ["call-by-name", "call-by-need", "call-by-reference", "dynamic-scope", "dynamic-throw"];

pub(super) struct Plan<'j> {
    pub(super) starter: &'static Starter,
    pub(super) judging: &'j Judging,
    pub(super) caps: Caps,
    /// Without one, every feature is in scope.
    pub(super) standard: Option<Standard>,
}

impl Plan<'_> {
    pub(super) fn input(&self) -> Input {
        self.judging.input.unwrap_or_default()
    }

    /// The words by which the templates and the language page ask about the assignment, and
    /// whether each holds. They are the names of the features, and these few more.
    pub(super) fn words(&self) -> Words {
        let question = self.judging.question();
        let settings = [
            ("evaluator", question == Question::Outcome),
            ("checker", question != Question::Outcome),
            ("polymorphic", question == Question::Type),
            ("monomorphic", question == Question::MonoType),
            ("text", self.input() == Input::Text),
            ("any-order", self.judging.any_order),
            ("subst", self.judging.standard.as_deref() == Some("subst")),
            ("variant", !self.judging.variant.is_empty()),
            // Under these, `try` is not the sugar that it is in plain FUN.
            ("variant-of-try", DEFINED.iter().any(|name| self.has_variant(name))),
            // What is so marked is for no starter.
            ("manual", false),
        ];
        let features = self.standard.iter().flat_map(|standard| {
            standard.language.features().into_iter().map(|name| (name, standard.has_feature(name)))
        });
        let variants = DEFINED.map(|name| (name, self.has_variant(name)));
        let failing =
            settings.into_iter().chain(variants).chain(features).filter(|(_, holds)| !holds);
        Words { failing: failing.map(|(word, _)| word).collect() }
    }

    /// Whether the right answers are those of plain FUN.
    pub(super) fn is_plain(&self) -> bool {
        self.judging.variant.is_empty() && !self.judging.follows_solution()
    }

    fn has_variant(&self, name: &str) -> bool {
        self.judging.variant.iter().any(|own| own == name)
    }

    /// A section for each changed rule that the language page does not define.
    pub(super) fn other_changes(&self) -> String {
        let Some(standard) = &self.standard else { return String::new() };
        let variant = standard.variant();
        let section = |change: &Mistake| {
            let example = Program::new(standard.language, change.example);
            let [now, plain] =
                [standard, &standard.plain()].map(|it| it.reference().run(&example).answer);
            format!(
                "\n### `{}`\n\nFUN behaves here as if {}.\nSo `` {} `` gives `{now}`, where plain FUN gives `{plain}`.\n",
                change.name, change.symptom, change.example
            )
        };
        variant.unchecked().map(section).collect()
    }

    /// How many programs to generate: fewer than usual where the scope has few that differ.
    pub(super) fn generated(&self) -> usize {
        let programs = self.standard.as_ref().map(|it| Programs::new(it.language, &it.recipe()));
        let Some(Ok(programs)) = programs else { return GENERATED };
        let texts = (0..2 * GENERATED as u64).map(|index| programs.get(0, index).text().to_owned());
        texts.unique().take(GENERATED).count()
    }

    /// The sample hidden cases that would count, each with just the answer that is asked for.
    pub(super) fn samples(&self) -> Result<Vec<Case>, Error> {
        let question = self.judging.question();
        let mut cases = parse_suite(SAMPLES, Path::new("hidden.yaml"))?;
        cases.retain(|case| self.standard.as_ref().is_none_or(|standard| counts(standard, case)));
        for case in &mut cases {
            if !self.is_plain() {
                *case = Case::new(&*case.name, &*case.program);
            }
            case.expect.take_if(|_| question != Question::Outcome);
            case.poly_type.take_if(|_| question != Question::Type);
            case.mono_type.take_if(|_| question != Question::MonoType);
        }
        Ok(cases)
    }
}

fn counts(standard: &Standard, case: &Case) -> bool {
    GoldenCase::new(case.clone(), &[standard.language]).is_ok_and(|golden| {
        let program = golden.program();
        // A sample has only the answer of the usual definition.
        program.differences(standard.engine).is_empty()
            && standard.expect_case(&golden, &program).is_ok()
    })
}

pub(super) struct Words {
    failing: Vec<&'static str>,
}

impl Words {
    pub(super) fn holds(&self, word: &str) -> bool {
        !self.failing.contains(&word)
    }
}
