//! The rule of the language that decides a program, for one who got it wrong.

use crate::{Answer, Program, Question, Reference, Run, Standard};

impl Reference {
    /// The rule that most likely decides its answer, in a sentence or two.
    pub fn deciding_rule(&self, program: &Program) -> Option<String> {
        program.rule_behind(self.run(program), self.question())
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
