//! A language with some rules changed, each change named after a catalogued mistake.

use std::sync::Arc;

use itertools::Itertools;

use crate::panics::caught;
use crate::{Answer, Language, Mistake, Program, Question, UsageError};

/// The mistake of one who leaves a variant's rules as they were.
const PLAIN: &str = "plain-fun";
/// Said in place of advice that would explain a rule which the variant has changed.
const CHANGED: &str =
    "This rule is not that of plain FUN here: follow the variant that is asked for.";

/// The rules that are changed. With none, it is the plain language.
#[derive(Clone)]
#[doc(hidden)]
pub struct Variant {
    language: &'static dyn Language,
    question: Question,
    changes: Arc<[Mistake]>,
}

/// A variant's answer to a program, and what it takes to get there.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct VariantRun {
    /// The answer.
    pub answer: Answer,
    /// The steps of the run.
    pub steps: u64,
    /// The most calls under way at once.
    pub deepest: usize,
    /// The features that it meets, which need not show in the text.
    pub uses: Vec<&'static str>,
}

impl From<Answer> for VariantRun {
    fn from(answer: Answer) -> VariantRun {
        VariantRun { answer, steps: 0, deepest: 0, uses: Vec::new() }
    }
}

impl Variant {
    /// The variant with these names, in any order, unless it means nothing.
    pub fn new(
        language: &'static dyn Language,
        question: Question,
        names: &[String],
    ) -> Result<Variant, UsageError> {
        let named = names.iter().sorted().dedup().map(|name| language.variant(question, name));
        let changes: Vec<_> = named.try_collect()?;
        match changes.iter().tuple_combinations().find(|(a, b)| language.are_rivals(a, b)) {
            Some((a, b)) => Err(UsageError(format!(
                "the variants `{}` and `{}` change the same rule in different ways; choose one",
                a.name, b.name
            ))),
            None => Ok(Variant { language, question, changes: changes.into() }),
        }
    }

    pub(crate) fn plain(language: &'static dyn Language, question: Question) -> Variant {
        Variant { language, question, changes: Arc::new([]) }
    }

    /// The changed rules.
    pub fn changes(&self) -> &[Mistake] {
        &self.changes
    }

    /// Whether no rule is changed.
    pub fn is_plain(&self) -> bool {
        self.changes.is_empty()
    }

    /// The names of its changes, as `--variant` takes them.
    pub fn name(&self) -> String {
        self.changes.iter().map(|change| change.name).join(",")
    }

    /// What one implements who is asked for this variant, and makes these mistakes.
    #[must_use]
    pub fn mistaken(&self, mistakes: &[&Mistake]) -> Variant {
        let undoes = |change: &Mistake| {
            mistakes.iter().any(|it| it.is_plain() || self.language.are_rivals(it, change))
        };
        let kept = self.changes.iter().filter(|change| !undoes(change));
        let made = mistakes.iter().copied().filter(|mistake| !mistake.is_plain());
        Variant { changes: kept.chain(made).cloned().collect(), ..*self }
    }

    /// The same, less one change.
    #[must_use]
    pub fn without(&self, change: &Mistake) -> Variant {
        let kept = self.changes.iter().filter(|own| own.name != change.name);
        Variant { changes: kept.cloned().collect(), ..*self }
    }

    /// The catalogued mistakes, but for its own rules.
    pub(crate) fn mistakes(&self, has_feature: impl Fn(&str) -> bool) -> Vec<Mistake> {
        let mut mistakes = self.language.mistakes(self.question);
        mistakes.retain(|mistake| self.changes.iter().all(|own| own.name != mistake.name));
        mistakes.retain_mut(|mistake| {
            if !self.changes.iter().any(|own| self.language.are_rivals(own, mistake)) {
                return true;
            }
            mistake.advice = CHANGED;
            // Without what it takes to show it, it is only a way to be plain.
            let example = Program::new(self.language, mistake.example);
            example.tree().is_none_or(|tree| tree.features().into_iter().all(&has_feature))
        });
        mistakes
    }

    /// Its answer alone; `None` if that cannot be told.
    pub fn answer(&self, program: &Program, fuel: u64) -> Option<Answer> {
        program.imitate(self.question, &self.changes.iter().collect_vec(), fuel)
    }

    /// Its answer, and what that takes.
    pub fn run(&self, program: &Program, fuel: u64) -> VariantRun {
        let Some(tree) = program.tree() else { return Answer::SyntaxError.into() };
        let changes = self.changes.iter().collect_vec();
        match caught(|| tree.run_variant(self.question, &changes, fuel)) {
            Ok(run) => run.unwrap_or_else(|| Answer::Unsupported(self.name()).into()),
            Err(panic) => panic.into(),
        }
    }

    /// The answer of a definition that shares no rules with the first; `None` if it has none.
    pub fn second_answer(&self, program: &Program, fuel: u64) -> Option<Answer> {
        let Some(tree) = program.tree() else { return Some(Answer::SyntaxError) };
        caught(|| tree.run_second_definition(&self.changes, fuel)).unwrap_or_else(Some)
    }

    /// Those of its changes that have only one definition.
    pub fn unchecked(&self) -> impl Iterator<Item = &Mistake> {
        self.changes.iter().filter(|change| !self.language.is_defined_twice(change))
    }

    /// Whether it changes how a text is read.
    pub(crate) fn changes_reading(&self) -> bool {
        self.changes.iter().any(|change| self.language.is_in_reading(change))
    }
}

impl Mistake {
    /// That of one who changes no rule, and so gets the example wrong.
    pub(crate) fn plain(example: &'static str) -> Mistake {
        Mistake {
            name: PLAIN,
            symptom: "no rule of FUN were changed",
            advice: "Your answer is right for plain FUN, but what is asked for changes a rule. \
                     Read again what differs.",
            example,
        }
    }

    /// Whether it is that of one who changes no rule.
    #[doc(hidden)]
    pub fn is_plain(&self) -> bool {
        self.name == PLAIN
    }

    /// What is said of one who makes it: "behaves as …".
    #[doc(hidden)]
    pub fn diagnosis(&self) -> String {
        match self.name {
            PLAIN => "behaves as plain FUN".to_owned(),
            _ => format!("behaves as if {}", self.symptom),
        }
    }
}
