//! Stands in for the instructor's solution on a student's machine, with its answers to the public cases.

use std::collections::HashMap;

use funcheck_compare::{Answer, Failure, HarnessError, Program, Question, Subject};
use funcheck_corpus::Case;

pub(super) struct WrittenAnswers {
    question: Question,
    by_program: HashMap<String, String>,
}

impl WrittenAnswers {
    /// Moves the answers out of the cases, as they need not be ones that FUN could give.
    pub(super) fn take(cases: &mut [Case], question: Question) -> WrittenAnswers {
        let take =
            |case: &mut Case| Some((case.program.clone(), answer_in(case, question).take()?));
        WrittenAnswers { question, by_program: cases.iter_mut().filter_map(take).collect() }
    }
}

pub(super) fn answer_in(case: &mut Case, question: Question) -> &mut Option<String> {
    match question {
        Question::Outcome => &mut case.expect,
        Question::Type => &mut case.poly_type,
        Question::MonoType => &mut case.mono_type,
    }
}

impl Subject for WrittenAnswers {
    fn name(&self) -> &str {
        "the solution"
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        let Some(line) = self.by_program.get(program.text()) else {
            return Ok(Answer::Unsupported("by the public cases".to_owned()));
        };
        let read = program.language().read_answer(self.question, line);
        Ok(read.unwrap_or_else(|why| Answer::Failed(Failure::Unreadable, why)))
    }
}
