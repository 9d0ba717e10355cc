//! Holds an outside implementation to one reference, and only where that is fair.

mod changed;

use funcheck_corpus::{Case, Format};
use funcheck_syntax::abbreviate;
use itertools::Itertools;

use crate::{
    Answer, Class, Engine, GoldenCase, Language, Mismatch, Mistake, Program, Question, Recipe,
    Reference, Skip, UsageError, Verdict,
};

/// What an outside implementation is asked, and how strictly it is judged.
#[derive(Clone)]
pub struct Standard {
    /// The language.
    pub language: &'static dyn Language,
    /// The engine whose answers are right, but for a variant or a solution. It fixes the question.
    pub engine: &'static Engine,
    /// Whether every order of operands is allowed. Default: no.
    pub any_order: bool,
    /// Whether the kind after `stuck` must be right. Default: no.
    pub stuck_kinds: bool,
    /// Whether programs are handed over as trees, so that no parser is tested. Default: no.
    pub parsed_input: bool,
    /// Whether answers are read from `krun`'s output, which shows some in its own way. Default: no.
    pub(crate) krun_answers: bool,
    without: Vec<String>,
    reference: Reference,
}

/// The answers that are right for one program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expectation(Vec<Answer>);

impl Expectation {
    /// The answers, the left-to-right one first.
    pub fn answers(&self) -> &[Answer] {
        &self.0
    }
}

impl Standard {
    /// Enough for every program that is short enough to hand over.
    pub const FUEL: u64 = 4_000_000;
    const SEARCH_FUEL: u64 = 20_000_000;
    /// The longest run handed over, in machine steps: well under a second for a tree walker in Python.
    const MOST_STEPS: u64 = 300_000;
    /// The deepest nesting of calls handed over.
    pub(crate) const DEEPEST: usize = 5_000;
    /// The deepest without the feature `deep`: within the default stack of Python, at ten frames a call.
    pub(crate) const SHALLOW: usize = 90;
    /// Of a wrong answer, only so many characters are kept, as every case may get one.
    const LONGEST_KEPT: usize = 100_000;
    /// Marks a case on a point that the language page leaves to each implementation.
    #[doc(hidden)]
    pub const ENGINES_ONLY: &str = "engines-only";

    /// The standard engine for `question`, or the one named.
    pub fn new(
        language: &'static dyn Language,
        question: Question,
        engine: Option<&str>,
    ) -> Result<Standard, UsageError> {
        let engine = language.engine(question, engine)?;
        Ok(Standard {
            language,
            engine,
            any_order: false,
            stuck_kinds: false,
            parsed_input: false,
            krun_answers: false,
            without: Vec::new(),
            reference: Reference::new(engine),
        })
    }

    /// Leaves features out of scope, with those that need them.
    pub fn without(self, features: &[String]) -> Result<Standard, UsageError> {
        self.narrowed(None, features)
    }

    /// Leaves all out of scope but these features, and those that they need.
    pub fn only(self, features: &[String]) -> Result<Standard, UsageError> {
        self.narrowed(Some(features), &[])
    }

    fn narrowed(mut self, only: Option<&[String]>, without: &[String]) -> Result<Self, UsageError> {
        let known = self.language.features();
        let mut named = only.into_iter().flatten().chain(without);
        if let Some(name) = named.find(|name| !known.contains(&name.as_str())) {
            return Err(UsageError::unknown("feature", name, known));
        }
        let scope = self.language.scope(only, &[&self.without, without].concat());
        self.without =
            known.into_iter().filter(|it| !scope.contains(it)).map(str::to_owned).collect();
        Ok(self)
    }

    /// Whether a feature is in scope.
    pub fn has_feature(&self, feature: &str) -> bool {
        self.allows(feature).is_ok()
    }

    /// The subject whose answers are right.
    pub fn reference(&self) -> Reference {
        self.reference.with_engine(self.engine)
    }

    /// The catalogued mistakes that an implementation could make. One that is handed trees reads no text.
    pub fn mistakes(&self) -> Vec<Mistake> {
        // Of two that explain the same answers, the first is named.
        let mut mistakes = Vec::from_iter(self.telling_example().map(Mistake::plain));
        mistakes.extend(self.variant().mistakes(|feature| self.has_feature(feature)));
        mistakes.retain(|mistake| !(self.parsed_input && self.language.is_in_reading(mistake)));
        mistakes
    }

    /// How to generate programs within this standard's scope.
    pub fn recipe(&self) -> Recipe {
        Recipe {
            question: self.engine.question,
            without: self.without.clone(),
            ..Recipe::default()
        }
    }

    /// The case, with the reference's answer written in.
    pub fn answered(&self, mut case: Case) -> Case {
        let run = self.reference().run(&Program::new(self.language, &*case.program));
        case.language = self.language.name().to_owned();
        *match self.engine.question {
            Question::Outcome => &mut case.expect,
            Question::Type => &mut case.poly_type,
            Question::MonoType => &mut case.mono_type,
        } = Some(run.answer.to_string());
        case
    }

    /// Whether the case is of the kind that the implementation answers.
    pub fn concerns(&self, golden: &GoldenCase) -> bool {
        golden.language.name() == self.language.name()
            && (golden.asks(self.engine.question) || self.supplies_answer(golden))
            && !golden.case.has_tag(Self::ENGINES_ONLY)
    }

    /// What the reference expects of a program, or why nobody is held to it.
    pub fn expect(&self, program: &Program) -> Result<Expectation, Skip> {
        // A solution is slow to ask, and need not be able to answer what is out of scope.
        self.solution().map_or(Ok(()), |_| self.is_in_scope(program))?;
        self.expect_given(program, vec![self.reference().run(program).answer])
    }

    /// What a case that [concerns](Self::concerns) the implementation expects, or why nobody is held to it.
    pub fn expect_case(&self, golden: &GoldenCase, program: &Program) -> Result<Expectation, Skip> {
        if let Some(solution) =
            self.solution().filter(|_| golden.case.origin.format == Format::Yaml)
        {
            solution.note_written(program.text());
        }
        let is_beside_the_point = golden.own_answer(self.engine).is_none()
            && !program.differences(self.engine).is_empty();
        if is_beside_the_point || !self.is_plain() {
            return self.expect(program);
        }
        let written = golden.answers(self.engine).to_vec();
        if golden.case.origin.format != Format::Krun {
            return self.expect_given(program, written);
        }
        // K answers where FUN does not say, prints in its own way, and need not go left to right.
        let Expectation(own) = self.expect(program)?;
        Ok(Expectation(own.into_iter().chain(written).unique().collect()))
    }

    pub(crate) fn expect_given(
        &self,
        program: &Program,
        mut answers: Vec<Answer>,
    ) -> Result<Expectation, Skip> {
        self.fault(program).map_or(Ok(()), Err)?;
        answers.iter().try_for_each(|answer| self.binds(answer))?;
        self.is_in_scope(program)?;
        let reorders = self.any_order && self.engine.question == Question::Outcome;
        // The search follows the standard definition, and says nothing of the other orders of another.
        if let Some(feature) = program.differences(self.engine).first().filter(|_| reorders) {
            return Err(Skip::Difference(feature));
        }
        if let Some(search) = reorders.then(|| program.search(Self::SEARCH_FUEL)).flatten() {
            if !search.complete {
                return Err(Skip::SearchCutShort);
            }
            search.answers.iter().try_for_each(|answer| self.binds(answer))?;
            answers.extend(search.answers);
        }
        Ok(Expectation(answers.into_iter().unique_by(Answer::to_string).collect()))
    }

    /// Whether anyone can be held to this answer.
    fn binds(&self, answer: &Answer) -> Result<(), Skip> {
        match answer {
            Answer::Unspecified { .. } => Err(Skip::Unspecified),
            Answer::OutOfFuel | Answer::Failed(..) => Err(Skip::Inconclusive),
            Answer::Unsupported(feature) => Err(Skip::Unsupported(feature.clone())),
            Answer::SyntaxError if self.parsed_input => Err(Skip::NoTree),
            Answer::SyntaxError => self.allows("syntax-errors"),
            Answer::Stuck { .. } => self.allows("stuck"),
            _ if !self.language.is_portable(answer) => Err(Skip::NotPortable),
            _ => Ok(()),
        }
    }

    fn is_in_scope(&self, program: &Program) -> Result<(), Skip> {
        let Some(tree) = program.tree() else {
            // A variant is run only on what the plain language parses.
            let may_parse = self.solution().is_none() && self.variant().changes_reading();
            return if may_parse { Err(Skip::Difference("syntax")) } else { Ok(()) };
        };
        if !self.without.is_empty() {
            tree.features().into_iter().try_for_each(|feature| self.allows(feature))?;
        }
        if self.engine.question != Question::Outcome {
            return Ok(());
        }
        // What the solution answers within the limits, a student can too.
        if self.solution().is_some_and(|solution| solution.is_written(program)) {
            return Ok(());
        }
        let (steps, deepest) = if let Some(variant) = &self.reference.variant {
            let run = variant.run(program, Self::FUEL);
            run.uses.iter().try_for_each(|feature| self.allows(feature))?;
            (run.steps, run.deepest)
        } else if let Some(feature) = self.without.iter().find(|it| tree.run_uses(it, Self::FUEL)) {
            return Err(Skip::OutOfScope(feature.clone()));
        } else {
            let calls = tree.calls(Self::FUEL);
            (calls.steps, calls.deepest)
        };
        if steps > Self::MOST_STEPS || deepest > Self::DEEPEST {
            return Err(Skip::TooDemanding);
        }
        if deepest > Self::SHALLOW { self.allows("deep") } else { Ok(()) }
    }

    fn allows(&self, feature: &str) -> Result<(), Skip> {
        match self.without.iter().find(|left_out| *left_out == feature) {
            Some(left_out) => Err(Skip::OutOfScope(left_out.clone())),
            None => Ok(()),
        }
    }

    /// Whether `actual` passes for `expected`.
    pub fn accepts(&self, expected: &Answer, actual: &Answer) -> bool {
        match (expected, actual) {
            _ if self.krun_answers && self.language.krun_may_print(expected, actual) => true,
            (Answer::Stuck { kind: Some(right), .. }, Answer::Stuck { kind, .. })
                if self.stuck_kinds =>
            {
                kind.as_ref() == Some(right)
            }
            (Answer::Stuck { .. }, _) => actual.class() == Class::Stuck,
            _ => expected.agrees_with(actual),
        }
    }

    /// Judges a later answer to a program that has failed.
    #[doc(hidden)]
    pub fn judge_again(&self, earlier: &Mismatch, actual: Answer) -> Verdict {
        self.judge(&earlier.subject, &Expectation(earlier.expected.clone()), actual)
    }

    /// Judges an answer. It passes or fails: the expectation has settled that the program counts.
    pub fn judge(&self, subject: &str, expectation: &Expectation, actual: Answer) -> Verdict {
        let is_right = |it: &Answer| expectation.0.iter().any(|right| self.accepts(right, it));
        let several = self.several_results(&actual);
        if several.as_ref().map_or_else(|| is_right(&actual), |all| all.iter().all(is_right)) {
            return Verdict::Pass;
        }
        let near_miss = match several {
            Some(_) => Some(self.rule_for_several_results().to_owned()),
            None => expectation.0.iter().find_map(|it| self.language.near_miss(it, &actual)),
        };
        let actual = match actual {
            Answer::Value(line) if line.len() > Self::LONGEST_KEPT => {
                Answer::Value(abbreviate(line, Self::LONGEST_KEPT))
            }
            answer => answer,
        };
        let mismatch = Mismatch::new(subject, expectation.0.clone(), actual);
        Mismatch { note: mismatch.note.clone().or(near_miss), ..mismatch }.into()
    }
}
