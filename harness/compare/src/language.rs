//! The seam between the harness and a language. A new language implements these two traits.

use std::collections::BTreeSet;

use funcheck_reports::Explanation;
use funcheck_syntax::SyntaxError;
use funcheck_syntax::observe::{Observer, RuleInfo};

use crate::{Answer, Program, UsageError, VariantRun};

/// A language: its engines, and how its programs are read, made and shrunk.
pub trait Language: Sync {
    /// Its name in suites and on the command line.
    fn name(&self) -> &'static str;

    /// The ending of its files, without the dot.
    fn extension(&self) -> &'static str;

    /// Its engines. The first for each question is the standard.
    fn engines(&self) -> &'static [Engine];

    /// Whether a text says that it is in this language, for where no file's ending does.
    fn announces_itself(&self, _text: &str) -> bool {
        false
    }

    /// Reads a program.
    fn parse(&self, text: &str) -> Result<Box<dyn Tree>, SyntaxError>;

    /// Reads an outcome line, or says why it is none and what was probably meant.
    fn read_answer(&self, question: Question, line: &str) -> Result<Answer, String>;

    /// A generator that follows the recipe.
    fn generator(&'static self, recipe: &Recipe) -> Result<Generator, UsageError>;

    /// The same with any templates switched off, to measure the rest of it.
    #[doc(hidden)]
    fn generator_without_templates(
        &'static self,
        recipe: &Recipe,
    ) -> Result<Generator, UsageError> {
        self.generator(recipe)
    }

    /// A smallest variant of a program that parses, for which `still_fails` holds.
    fn shrink(&self, text: &str, still_fails: &mut dyn FnMut(&str) -> bool) -> String;

    /// The features that an assignment may leave out.
    fn features(&self) -> Vec<&'static str>;

    /// The features in scope: those of `only` with all that they need, or else every one; less those
    /// of `without`, with all that need them. Each name is one of [`Language::features`].
    fn scope(&self, only: Option<&[String]>, without: &[String]) -> Vec<&'static str> {
        let names = |list: &[String], feature: &str| list.iter().any(|name| name == feature);
        let mut features = self.features();
        features.retain(|it| only.is_none_or(|only| names(only, it)) && !names(without, it));
        features
    }

    /// What holds of every program, beyond the engines' agreement.
    fn laws(&self) -> &'static [Law] {
        &[]
    }

    /// The catalogued ways to answer a question wrongly.
    fn mistakes(&self, _question: Question) -> Vec<Mistake> {
        Vec::new()
    }

    /// How a mistake shows in real implementations, and how it stands to others.
    #[doc(hidden)]
    fn traits(&self, _mistake: &Mistake) -> MistakeTraits {
        MistakeTraits::default()
    }

    /// Its forms, in the order in which an implementer would add them.
    #[doc(hidden)]
    fn forms(&self) -> &'static [Form] {
        &[]
    }

    /// Programs that differ from this one in a value, a kind of value or an operator.
    #[doc(hidden)]
    fn neighbours(&self, _text: &str) -> Vec<String> {
        Vec::new()
    }

    /// Whether only an implementation that reads source text can make a mistake.
    fn is_in_reading(&self, _mistake: &Mistake) -> bool {
        false
    }

    /// The catalogued mistake of this name as a rule of a variant, or why it cannot be one.
    fn variant(&self, _question: Question, _name: &str) -> Result<Mistake, UsageError> {
        Err(UsageError(format!("the {} language has no variants", self.name())))
    }

    /// Whether two mistakes change one rule in different ways, so that nobody makes both.
    fn are_rivals(&self, _one: &Mistake, _other: &Mistake) -> bool {
        false
    }

    /// Whether a variant's rule has a second definition, for [`Tree::run_second_definition`].
    fn is_defined_twice(&self, _change: &Mistake) -> bool {
        false
    }

    /// The features without which a variant's rule changes nothing, as far as they are known.
    fn variant_needs(&self, _change: &Mistake) -> &'static [&'static str] {
        &[]
    }

    /// The language that takes any text for a program, and any line for an answer.
    fn any_syntax(&self) -> Option<&'static dyn Language> {
        None
    }

    /// The name of a mistake's topic and what that covers, which give away no program that shows it.
    fn topic(&self, _mistake: &Mistake) -> (String, &'static str) {
        ("language".to_owned(), "the rules of the language")
    }

    /// Whether an outside implementation can be expected to print this answer as the engines do.
    fn is_portable(&self, _answer: &Answer) -> bool {
        true
    }

    /// Whether K, which shows some things in its own way, may print `answer` as `printed`.
    fn krun_may_print(&self, _answer: &Answer, _printed: &Answer) -> bool {
        false
    }

    /// A remark on a wrong answer that is nearly the right one.
    fn near_miss(&self, _expected: &Answer, _actual: &Answer) -> Option<String> {
        None
    }
}

impl dyn Language {
    /// The engines that answer a question, the standard first.
    pub fn engines_for(&self, question: Question) -> impl Iterator<Item = &'static Engine> + use<> {
        self.engines().iter().filter(move |engine| engine.question == question)
    }

    /// The engine that answers a question when the user names none.
    pub fn default_engine(&self, question: Question) -> Result<&'static Engine, UsageError> {
        self.engine(
            question,
            self.engines_for(question).find(|engine| engine.default).map(|engine| engine.name),
        )
    }

    /// The engine of this name for a question, or else the standard one.
    pub fn engine(
        &self,
        question: Question,
        name: Option<&str>,
    ) -> Result<&'static Engine, UsageError> {
        let found =
            self.engines_for(question).find(|engine| name.is_none_or(|name| engine.name == name));
        found.ok_or_else(|| match name {
            Some(name) => {
                let known = self.engines_for(question).map(|engine| engine.name);
                UsageError::unknown(&format!("{} engine", self.name()), name, known)
            }
            None => UsageError(format!("the {} language has no type checker", self.name())),
        })
    }
}

/// A program that parsed.
pub trait Tree {
    /// The number of nodes.
    fn size(&self) -> usize;

    /// Runs one of the language's engines.
    fn run(&self, engine: &Engine, fuel: u64, observer: Option<&mut dyn Observer>) -> Run;

    /// The constructs that tell this program from others.
    fn constructs(&self) -> BTreeSet<Construct>;

    /// What its run does that its constructs do not tell, such as to re-enter a continuation.
    fn events(&self) -> BTreeSet<Construct> {
        BTreeSet::new()
    }

    /// The names of those of [`Language::forms`] that it is written with.
    #[doc(hidden)]
    fn forms(&self) -> BTreeSet<&'static str> {
        BTreeSet::new()
    }

    /// The program with its sugar written out, if it has any that hides a mistake's reach.
    #[doc(hidden)]
    fn unsugared(&self) -> Option<String> {
        None
    }

    /// Those of [`Language::features`] that the program uses, apart from depth.
    fn features(&self) -> Vec<&'static str>;

    /// Whether a run meets a feature that need not show in the text, such as a large product.
    fn run_uses(&self, _feature: &str, _fuel: u64) -> bool {
        false
    }

    /// The tree, for an implementation without a parser.
    fn export(&self, format: TreeFormat) -> String;

    /// How a run nests its calls.
    fn calls(&self, fuel: u64) -> Calls;

    /// The features of this program on which the engine's definition is known to differ from the standard.
    fn differences(&self, _engine: &Engine) -> Vec<&'static str> {
        Vec::new()
    }

    /// The outcomes of every order of evaluation; `None` if the language has only one.
    fn search(&self, _fuel: u64) -> Option<Search> {
        None
    }

    /// What one of [`Language::laws`] demands and what happened instead, if the program breaks it.
    fn violation(&self, _law: &Law, _outcome: &Answer, _fuel: u64) -> Option<(Answer, Answer)> {
        None
    }

    /// The answer of an implementation that makes these of [`Language::mistakes`], and no other.
    fn imitate(&self, _question: Question, _mistakes: &[&Mistake], _fuel: u64) -> Option<Answer> {
        None
    }

    /// A run under rules that [`Language::variant`] gave.
    #[doc(hidden)]
    fn run_variant(
        &self,
        question: Question,
        changes: &[&Mistake],
        fuel: u64,
    ) -> Option<VariantRun> {
        self.imitate(question, changes, fuel).map(VariantRun::from)
    }

    /// The outcome under those rules, by a definition that shares none with the first.
    fn run_second_definition(&self, _changes: &[Mistake], _fuel: u64) -> Option<Answer> {
        None
    }

    /// Why a line that reads as `answer` cannot have been meant as one, for this program.
    fn misprint(&self, _answer: &Answer) -> Option<String> {
        None
    }

    /// The known difference of one of K's definitions by which it gives `printed`, and not `answer`.
    fn krun_difference(&self, _answer: &Answer, _printed: &Answer, _fuel: u64) -> Option<String> {
        None
    }

    /// What its author probably meant, where a run ends without a value or a type.
    fn advice(&self, _answer: &Answer, _explanation: &Explanation) -> Option<&'static str> {
        None
    }

    /// Something that parses, but is probably not what its author meant.
    fn warning(&self) -> Option<SyntaxError> {
        None
    }
}

/// What is asked about a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Question {
    /// Its outcome.
    #[default]
    Outcome,
    /// Its type, with let-polymorphism.
    Type,
    /// Its type, without.
    MonoType,
}

/// A built-in evaluator or type checker.
#[derive(Debug)]
pub struct Engine {
    /// Its name in reports and on the command line.
    pub name: &'static str,
    /// What it answers.
    pub question: Question,
    /// Its rules; none if it cannot be observed.
    pub rules: &'static [RuleInfo],
    /// Whether `run` or `type` uses it when no engine is named.
    pub default: bool,
}

/// One engine's work on one program.
#[derive(Clone, Debug)]
pub struct Run {
    /// The answer.
    pub answer: Answer,
    /// What a user is shown in place of the answer's line, such as the value of each of a file's terms.
    pub printed: Option<String>,
    /// How many rules fired.
    pub steps: u64,
    /// Why there is no value or type.
    pub explanation: Option<Explanation>,
}

impl From<Answer> for Run {
    fn from(answer: Answer) -> Run {
        Run { answer, printed: None, steps: 0, explanation: None }
    }
}

/// The outcomes of every order of evaluation.
#[derive(Clone, Debug)]
pub struct Search {
    /// Each distinct one.
    pub answers: Vec<Answer>,
    /// False if the budget cut the search short.
    pub complete: bool,
}

/// How a run nests its calls, for an interpreter that gives tail calls no special treatment.
#[derive(Clone, Debug, Default)]
pub struct Calls {
    /// The steps of the run.
    pub steps: u64,
    /// The most calls under way at once.
    pub deepest: usize,
    /// The last few that were under way at the end, innermost first.
    pub innermost: Vec<funcheck_reports::Label>,
    /// How many were under way at the end.
    pub open: usize,
}

/// A form or operator, and the rule that governs it. The greatest is the most telling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Construct {
    /// How much it tells about a failure.
    pub rank: u8,
    /// A short name, unique in its language.
    pub name: &'static str,
    /// The rule, in a sentence.
    pub rule: &'static str,
}

/// Something that holds of every program.
#[derive(Debug)]
pub struct Law {
    /// Its name in reports.
    pub name: &'static str,
    /// What it says.
    pub statement: &'static str,
}

/// A catalogued way to get the language wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// Its name.
    pub name: &'static str,
    /// Completes "behaves as if …".
    pub symptom: &'static str,
    /// What would help its author.
    pub advice: &'static str,
    /// A small program that shows it.
    pub example: &'static str,
}

/// How a [`Mistake`] shows in real implementations, and how it stands to others.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct MistakeTraits {
    /// Where it gives a wrong value, a real implementation may fail, as on an overflow.
    pub may_fail: bool,
    /// Its wrong value stands for whatever the host language has there, such as `None`.
    pub is_vague: bool,
    /// It is often made on only some kinds of value.
    pub goes_by_kind: bool,
    /// It is a limit on the depth of calls, which each host puts somewhere else.
    pub is_a_limit: bool,
    /// The mistakes of which it is a consequence.
    pub follows_from: &'static [&'static str],
    /// The mistakes, itself among them, that one line of code often makes together.
    pub family: &'static [&'static str],
}

/// Something that an implementation has or lacks as a whole.
#[derive(Debug)]
#[doc(hidden)]
pub struct Form {
    pub name: &'static str,
    /// The name for it and its like together.
    pub topic: &'static str,
    /// Its plainest use.
    pub example: &'static str,
}

/// What kind of programs to generate.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    /// What will be asked about them.
    pub question: Question,
    /// The features to leave out.
    pub without: Vec<String>,
    /// Whether to favour the features on which the definitions differ.
    pub differences: bool,
    /// Whether to draw from the bare grammar instead, as a baseline.
    pub plain_grammar: bool,
}

/// Makes a program from any bytes; the same bytes give the same program.
pub type Generator = Box<dyn Fn(&[u8]) -> Program + Send + Sync>;

/// How a tree is handed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeFormat {
    /// As JSON.
    Json,
    /// As an S-expression.
    Sexp,
}
