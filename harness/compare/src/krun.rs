//! A K definition as the implementation under test.

use funcheck_corpus::KrunOutput;
use funcheck_syntax::abbreviate;
use itertools::Itertools;

use crate::{Answer, Failure, Program, Question, Standard, UsageError};

/// The answer in all that `krun` printed for a program. The results of a search are a line each.
#[doc(hidden)]
pub fn read_krun(program: &Program, question: Question, output: &str) -> Answer {
    answer_in(program, question, output).unwrap_or_else(|why| {
        let start = abbreviate(output.split_whitespace().take(80).join(" "), 80);
        Answer::Failed(Failure::Unreadable, format!("`{start}` is not an answer of krun's: {why}"))
    })
}

fn answer_in(program: &Program, question: Question, output: &str) -> Result<Answer, String> {
    let output = KrunOutput::read(output, program.text())?;
    let read = |line: &str| program.language().read_answer(question, line);
    if question != Question::Outcome {
        return output.typing()?.map_or(Ok(Answer::IllTyped), |it| read(&format!("type {it}")));
    }
    let answers: Vec<_> = output.outcomes()?.iter().map(|line| read(line)).try_collect()?;
    Ok(answers.into_iter().exactly_one().unwrap_or_else(|mut all| Answer::Value(all.join("\n"))))
}

impl Standard {
    /// The same standard, for an implementation whose answers are [read as `krun`'s](read_krun).
    #[doc(hidden)]
    pub fn answered_by_krun(mut self) -> Result<Standard, UsageError> {
        let fault = if !matches!(self.language.extension(), "fun" | "lambda") {
            "are read only for FUN and LAMBDA"
        } else if self.stuck_kinds {
            "do not tell the kinds of `stuck` apart, so those cannot be required"
        } else {
            self.krun_answers = true;
            return Ok(self);
        };
        Err(UsageError(format!("krun's answers {fault}")))
    }

    /// Each result, if the answer is those of a search.
    pub(crate) fn several_results(&self, answer: &Answer) -> Option<Vec<Answer>> {
        match answer {
            Answer::Value(lines) if self.krun_answers && lines.contains('\n') => {
                let read = |line| self.language.read_answer(Question::Outcome, line).ok();
                lines.lines().map(read).collect()
            }
            _ => None,
        }
    }

    pub(crate) fn rule_for_several_results(&self) -> &'static str {
        if self.any_order {
            "each of krun's results must be that of some order of operands"
        } else {
            "each of krun's results must be right, and only `--any-order` allows other orders of operands"
        }
    }
}
