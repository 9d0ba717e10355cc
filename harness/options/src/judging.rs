//! What is asked, and which answers pass.

use funcheck_compare::{Language, Question, Standard, UsageError};
use funcheck_outside::{Answers, Input};
use serde::{Deserialize, Serialize};

/// What is asked, and which answers pass.
#[derive(Clone, Debug, Default, PartialEq, clap::Args, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Judging {
    /// Hand programs over as source text, or as trees (default: text)
    #[arg(long, value_enum)]
    pub input: Option<Input>,
    /// Read its answers as outcome lines, or as the output of K's krun (default: line)
    #[arg(long, value_enum)]
    pub answers: Option<Answers>,
    /// The definition whose answers are right (default: env)
    #[arg(long, value_name = "ENGINE")]
    pub standard: Option<String>,
    /// FUN with these rules changed: call-by-name, call-by-need, call-by-reference, dynamic-scope, dynamic-throw, or others of `mutants --list`
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub variant: Vec<String>,
    /// What the implementation answers (default: value)
    #[arg(long, value_enum)]
    pub kind: Option<Kind>,
    /// Features to leave out, such as callcc, references or deep; a wrong name lists them all
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    pub without: Vec<String>,
    /// Allow only these features, such as arithmetic,let, and those that they need
    #[arg(long, value_name = "FEATURE", value_delimiter = ',')]
    pub only: Option<Vec<String>>,
    /// Accept every order of operands, not only left to right
    #[arg(long)]
    pub any_order: bool,
    /// Require the right kind after `stuck`
    #[arg(long)]
    pub stuck_kinds: bool,
}

/// What an implementation answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Outcomes: it is an evaluator
    #[default]
    Value,
    /// Types, with let-polymorphism
    Type,
    /// Types, without let-polymorphism
    Mono,
    /// Nothing: what is handed in is a suite of tests for evaluators
    Tests,
}

impl Kind {
    /// What such an implementation is asked.
    pub fn question(self) -> Question {
        match self {
            Kind::Value | Kind::Tests => Question::Outcome,
            Kind::Type => Question::Type,
            Kind::Mono => Question::MonoType,
        }
    }
}

impl Judging {
    /// What is asked about each program.
    pub fn question(&self) -> Question {
        self.kind.unwrap_or_default().question()
    }

    /// Whether the right answers are those of the instructor's solution.
    pub fn follows_solution(&self) -> bool {
        self.standard.as_deref() == Some("solution")
    }

    /// The standard that these options describe.
    pub fn standard(&self, language: &'static dyn Language) -> Result<Standard, UsageError> {
        if self.follows_solution() {
            let problem =
                "`--standard solution` needs the solution's command, as `--reference CMD`";
            return Err(UsageError(problem.to_owned()));
        }
        self.standard_before_solution(language)
    }

    /// The same, for a caller who will add the solution if there is to be one.
    pub fn standard_before_solution(
        &self,
        language: &'static dyn Language,
    ) -> Result<Standard, UsageError> {
        let engine = self.standard.as_deref().filter(|_| !self.follows_solution());
        if let Some(name) = engine.filter(|it| language.engine(self.question(), Some(it)).is_err())
        {
            let engines = language.engines_for(self.question()).map(|engine| engine.name);
            let what = format!("{} engine", language.name());
            return Err(UsageError::unknown(&what, name, engines.chain(["solution"])));
        }
        let mut standard = Standard::new(language, self.question(), engine)?;
        standard = match self.only.as_deref() {
            Some([]) => return Err(UsageError("`only` names no feature".to_owned())),
            Some(features) => standard.only(features)?,
            None => standard,
        };
        (standard.any_order, standard.stuck_kinds) = (self.any_order, self.stuck_kinds);
        standard.parsed_input = self.input.unwrap_or_default() != Input::Text;
        if self.answers == Some(Answers::Krun) {
            standard = standard.answered_by_krun()?;
        }
        standard.without(&self.without)?.varied(&self.variant)
    }

    /// Whether it is suites that are judged, and not implementations.
    pub fn wants_tests(&self) -> bool {
        self.kind == Some(Kind::Tests)
    }

    /// Only the options that say which programs there are.
    pub fn scope(&self) -> Judging {
        let Judging { kind, variant, without, only, .. } = self.clone();
        Judging { kind, variant, without, only, ..Judging::default() }
    }
}
