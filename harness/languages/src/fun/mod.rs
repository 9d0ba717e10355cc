//! FUN, in either spelling.

mod advice;
mod answers;
mod any_syntax;
mod big_integers;
mod calls;
mod constructs;
mod engines;
mod events;
mod export;
mod forms;
mod generator;
mod krun;
mod laws;
mod mistakes;
mod tree;
mod variants;

use funcheck_compare::{
    Answer, Engine, Form, Generator, Language, Law, Mistake, MistakeTraits, Question, Recipe, Tree,
    UsageError,
};
use funcheck_generate::fun::{Part, Stage};
use funcheck_syntax::ast::Expr;
use funcheck_syntax::{Dialect, SyntaxError, parse, print_lambda};

use self::tree::FunTree;

pub(crate) struct Fun(pub(crate) Dialect);

/// The tree's text; `None` if the dialect cannot spell it.
fn spell(expr: &Expr, dialect: Dialect) -> Option<String> {
    match dialect {
        Dialect::Fun => Some(expr.to_string()),
        Dialect::Lambda => print_lambda(expr),
    }
}

impl Language for Fun {
    fn name(&self) -> &'static str {
        match self.0 {
            Dialect::Fun => "fun",
            Dialect::Lambda => "lambda",
        }
    }

    fn extension(&self) -> &'static str {
        self.name()
    }

    fn engines(&self) -> &'static [Engine] {
        engines::all()
    }

    fn parse(&self, text: &str) -> Result<Box<dyn Tree>, SyntaxError> {
        Ok(Box::new(FunTree::parse(text, self.0)?))
    }

    fn read_answer(&self, question: Question, line: &str) -> Result<Answer, String> {
        match question {
            Question::Outcome => answers::read_outcome(line),
            Question::Type | Question::MonoType => answers::read_type(line),
        }
    }

    fn generator(&'static self, recipe: &Recipe) -> Result<Generator, UsageError> {
        generator::following(self, recipe, true)
    }

    fn generator_without_templates(
        &'static self,
        recipe: &Recipe,
    ) -> Result<Generator, UsageError> {
        generator::following(self, recipe, false)
    }

    fn shrink(&self, text: &str, still_fails: &mut dyn FnMut(&str) -> bool) -> String {
        let Ok(failing) = parse(text, self.0) else { return text.to_owned() };

        let mut fails = |expr: &Expr| spell(expr, self.0).is_some_and(|text| still_fails(&text));
        // Comments and spacing go first, unless the failure hangs on them.
        if spell(&failing, self.0).as_deref() != Some(text) && !fails(&failing) {
            return funcheck_shrink::shrink_fun_text(text, self.0, still_fails);
        }
        let smallest = funcheck_shrink::shrink_fun(failing, &mut fails);
        spell(&smallest, self.0).unwrap_or_else(|| text.to_owned())
    }

    fn features(&self) -> Vec<&'static str> {
        self.scope(None, &[])
    }

    fn scope(&self, only: Option<&[String]>, without: &[String]) -> Vec<&'static str> {
        let part = |name: &String| Part::named(name);
        let asked = only.map_or(Stage::WHOLE, |only| Stage::only(only.iter().filter_map(part)));
        without.iter().filter_map(part).fold(asked, Stage::without).iter().map(Part::name).collect()
    }

    fn laws(&self) -> &'static [Law] {
        laws::all()
    }

    fn mistakes(&self, question: Question) -> Vec<Mistake> {
        if self.0 == Dialect::Fun { mistakes::catalogue(question) } else { Vec::new() }
    }

    fn traits(&self, mistake: &Mistake) -> MistakeTraits {
        mistakes::traits(mistake)
    }

    fn forms(&self) -> &'static [Form] {
        if self.0 == Dialect::Fun { forms::ALL } else { &[] }
    }

    fn neighbours(&self, text: &str) -> Vec<String> {
        let near = parse(text, self.0).map(|expr| funcheck_shrink::neighbours(&expr));
        near.iter().flatten().filter_map(|expr| spell(expr, self.0)).collect()
    }

    fn is_in_reading(&self, mistake: &Mistake) -> bool {
        mistakes::is_in_reading(mistake)
    }

    fn variant(&self, question: Question, name: &str) -> Result<Mistake, UsageError> {
        match self.0 {
            Dialect::Fun => variants::named(question, name),
            Dialect::Lambda => Err(UsageError("only FUN's own spelling has variants".to_owned())),
        }
    }

    fn are_rivals(&self, one: &Mistake, other: &Mistake) -> bool {
        variants::are_rivals(one, other)
    }

    fn is_defined_twice(&self, change: &Mistake) -> bool {
        variants::needs(change).is_some()
    }

    fn variant_needs(&self, change: &Mistake) -> &'static [&'static str] {
        variants::needs(change).unwrap_or_default()
    }

    fn any_syntax(&self) -> Option<&'static dyn Language> {
        (self.0 == Dialect::Fun).then_some(&any_syntax::AnySyntax)
    }

    fn topic(&self, mistake: &Mistake) -> (String, &'static str) {
        mistakes::topic(mistake)
    }

    fn krun_may_print(&self, answer: &Answer, printed: &Answer) -> bool {
        krun::may_print(answer, printed)
    }

    fn near_miss(&self, expected: &Answer, actual: &Answer) -> Option<String> {
        answers::near_miss(expected, actual)
    }
}
