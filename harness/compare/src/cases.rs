//! Corpus cases with their expectations read, so that a senseless one is refused before anything runs.

use std::collections::BTreeMap;

use funcheck_corpus::{Case, Format};
use funcheck_reports::{CaseResult, Check, Status};
use funcheck_syntax::abbreviate;

use crate::{Answer, Engine, Language, Program, Question, UsageError, Variant};

/// A case whose language is known and whose expectations are answers.
#[derive(Clone)]
pub struct GoldenCase {
    /// The case as written.
    pub case: Case,
    /// Its language.
    pub language: &'static dyn Language,
    pub(crate) expect: Option<Answer>,
    pub(crate) outcomes: Vec<Answer>,
    pub(crate) poly_type: Option<Answer>,
    pub(crate) mono_type: Option<Answer>,
    pub(crate) engines: BTreeMap<&'static str, Answer>,
    /// What it expects of some variants.
    pub(crate) variants: Vec<(Variant, Answer)>,
    /// Why K's answer says nothing of funcheck's language.
    pub(crate) incomparable: Option<String>,
}

impl GoldenCase {
    /// Reads cases, whose languages must be among these.
    pub fn all(
        cases: Vec<Case>,
        languages: &[&'static dyn Language],
    ) -> Result<Vec<GoldenCase>, UsageError> {
        cases.into_iter().map(|case| GoldenCase::new(case, languages)).collect()
    }

    /// Reads one case.
    pub fn new(case: Case, languages: &[&'static dyn Language]) -> Result<GoldenCase, UsageError> {
        let place = format!("{}: case `{}`", case.origin, case.name);
        Self::read(case, languages)
            .map_err(|UsageError(problem)| UsageError(format!("{place}: {problem}")))
    }

    pub(crate) fn read(
        case: Case,
        languages: &[&'static dyn Language],
    ) -> Result<GoldenCase, UsageError> {
        let language = *(languages.iter().find(|language| language.name() == case.language))
            .ok_or_else(|| {
                UsageError::unknown("language", &case.language, languages.iter().map(|l| l.name()))
            })?;
        let read = |question, line: &String| {
            language.engine(question, None)?;
            let bare_type = question != Question::Outcome && !is_whole_type_line(line);
            let whole = if bare_type { &format!("type {line}") } else { line };
            (language.read_answer(question, whole)).map_err(|why| {
                UsageError(format!("`{}` is not an expectation: {why}", abbreviate(line, 60)))
            })
        };
        let optional = |question, line: &Option<String>| {
            line.as_ref().map(|line| read(question, line)).transpose()
        };
        let (mut engines, mut variants) = (BTreeMap::new(), Vec::new());
        for (name, line) in &case.engines {
            let answer = read(Question::Outcome, line)?;
            match language.engine(Question::Outcome, Some(name)) {
                Ok(engine) => _ = engines.insert(engine.name, answer),
                Err(unknown) => {
                    let names: Vec<_> = name.split(',').map(|it| it.trim().to_owned()).collect();
                    let variant = Variant::new(language, Question::Outcome, &names);
                    variants.push((variant.map_err(|_| unknown)?, answer));
                }
            }
        }
        let mut golden = GoldenCase {
            language,
            expect: optional(Question::Outcome, &case.expect)?,
            outcomes: case
                .outcomes
                .iter()
                .map(|line| read(Question::Outcome, line))
                .collect::<Result<_, _>>()?,
            poly_type: optional(Question::Type, &case.poly_type)?,
            mono_type: optional(Question::MonoType, &case.mono_type)?,
            engines,
            variants,
            incomparable: None,
            case,
        };
        if golden.case.origin.format == Format::Krun {
            golden.incomparable = golden.attribute().err();
        }
        Ok(golden)
    }

    /// The case's program, read anew.
    pub fn program(&self) -> Program {
        Program::new(self.language, &*self.case.program)
    }

    /// The case as a record holds it.
    pub fn result(&self, checks: Vec<Check>) -> CaseResult {
        let Case { name, origin, tags, program, .. } = &self.case;
        let program =
            checks.iter().any(|check| check.status == Status::Failed).then(|| program.clone());
        CaseResult {
            name: name.clone(),
            suite: origin.suite.clone(),
            tags: tags.clone(),
            checks,
            program,
        }
    }

    /// Whether the case says anything on this question.
    pub fn asks(&self, question: Question) -> bool {
        !self.common_answers(question).is_empty()
    }

    /// The answers that the case allows this engine; none if it says nothing to it.
    #[doc(hidden)]
    pub fn answers(&self, engine: &Engine) -> &[Answer] {
        self.own_answer(engine)
            .map_or_else(|| self.common_answers(engine.question), std::slice::from_ref)
    }

    pub(crate) fn own_answer(&self, engine: &Engine) -> Option<&Answer> {
        self.engines.get(engine.name)
    }

    pub(crate) fn variant_answer(&self, variant: &Variant) -> Option<&Answer> {
        self.variants.iter().find(|(own, _)| own.name() == variant.name()).map(|(_, it)| it)
    }

    pub(crate) fn common_answers(&self, question: Question) -> &[Answer] {
        match question {
            Question::Outcome if self.expect.is_none() => &self.outcomes,
            Question::Outcome => self.expect.as_slice(),
            Question::Type => self.poly_type.as_slice(),
            Question::MonoType => self.mono_type.as_slice(),
        }
    }

    /// Whether `actual` is what the case means by `expected`.
    pub(crate) fn fits(&self, expected: &Answer, actual: &Answer) -> bool {
        expected.agrees_with(actual)
            || self.case.origin.format == Format::Krun
                && self.language.krun_may_print(actual, expected)
    }

    /// The fix, if the answer is the string that `expect` was before YAML took its quotes off.
    #[doc(hidden)]
    pub fn quoting_hint(&self, actual: &Answer) -> Option<String> {
        let quoted = format!("\"{}\"", self.case.expect.as_ref()?);
        (self.case.expect_double_quoted && actual.to_string() == quoted)
            .then(|| format!("YAML removed the double quotes of `expect`; for the string, write expect: '{quoted}'"))
    }
}

fn is_whole_type_line(line: &str) -> bool {
    matches!(
        line.split_whitespace().next(),
        Some("type" | "ill-typed" | "syntax-error" | "out-of-fuel")
    )
}
