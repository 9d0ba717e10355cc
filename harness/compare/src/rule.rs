//! The rule of the language that decides a program, for one who got it wrong.

use crate::{Answer, Engine, Program, Question, Run, Standard};

impl Program {
    /// The rule that most likely decides the engine's answer, in a sentence or two.
    pub fn deciding_rule(&self, engine: &Engine) -> Option<String> {
        let governing = || self.constructs().last().map(|construct| construct.rule.to_owned());
        let is_deep = || {
            self.tree().is_some_and(|tree| tree.calls(Standard::FUEL).deepest > Standard::SHALLOW)
        };
        let Run { answer, explanation, .. } = self.run(engine, Standard::FUEL);
        match (answer, explanation, engine.question) {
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
