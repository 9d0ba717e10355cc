//! The rule of the language that decides a program, for one who got it wrong.

use itertools::Itertools;

use crate::{Answer, Program, Question, Reference, Run, Standard, Variant};

impl Reference {
    /// The rule that most likely decides its answer, in a sentence or two.
    pub fn deciding_rule(&self, program: &Program) -> Option<String> {
        let Some(plain) = self.plain_answer(program) else {
            let Some(variant) = &self.variant else {
                return program.rule_behind(self.run(program), self.question());
            };
            let rule =
                program.rule_behind(program.run(self.engine, Standard::FUEL), self.question());
            return Some(format!("{} But see what `{}` changes.", rule?, variant.name()));
        };
        if let Answer::Unsupported(_) = plain {
            return None;
        }
        let changes = self.variant.iter().flat_map(|variant| {
            let answer = |variant: &Variant| variant.answer(program, Standard::FUEL);
            variant
                .changes()
                .iter()
                .filter(move |it| answer(&variant.without(it)) != answer(variant))
        });
        let rules = changes.map(|it| format!(" Here it is as if {} (`{}`).", it.symptom, it.name));
        let plain = funcheck_syntax::abbreviate(plain, 60);
        Some(format!("A rule is changed: plain FUN would give `{plain}`.{}", rules.format("")))
    }
}

impl Program {
    pub(crate) fn rule_behind(&self, run: Run, question: Question) -> Option<String> {
        let governing = || self.constructs().last().map(|construct| construct.rule.to_owned());
        let is_deep = || {
            self.tree().is_some_and(|tree| tree.calls(Standard::FUEL).deepest > Standard::SHALLOW)
        };
        match (run.answer, run.explanation, question) {
            (Answer::SyntaxError, Some(why), _) => {
                Some(format!("The text does not parse: {}.", why.message))
            }
            (Answer::IllTyped, Some(why), _) => {
                let help = why.help.map(|help| format!(" ({help})")).unwrap_or_default();
                Some(format!("The program has no type: {}{help}.", why.message))
            }
            (_, _, Question::Type) => Some(MOST_GENERAL.to_owned()),
            (_, _, Question::MonoType) => Some(format!("{MOST_GENERAL} Each name has one type.")),
            _ if is_deep() => Some(format!(
                "Recursion may go {} calls deep, and values may nest as deeply.",
                Standard::DEEPEST
            )),
            (Answer::Stuck { .. }, Some(why), _) => why.help.or_else(governing),
            _ => governing(),
        }
    }
}

const MOST_GENERAL: &str = "A program that has a type is given its most general one.";
