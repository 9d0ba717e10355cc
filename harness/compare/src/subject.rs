//! An implementation under test, and the oracle that holds it to a standard.

use crate::{
    Answer, Engine, Expectation, HarnessError, Language, Mismatch, Oracle, Program, Reference,
    Standard, Tally, Timeout, Verdict,
};

/// Whatever answers programs.
pub trait Subject: Sync {
    /// Its name in reports.
    fn name(&self) -> &str;

    /// Its answer; a crash, a timeout and an unreadable line are answers too.
    fn answer(&self, program: &Program) -> Result<Answer, HarnessError>;

    /// Its answer, if it is given only so long.
    #[allow(deprecated)]
    fn answer_within(&self, program: &Program, timeout: Timeout) -> Result<Answer, HarnessError> {
        if timeout == Timeout::SHORT { self.answer_hastily(program) } else { self.answer(program) }
    }

    /// Its answer within [`Timeout::SHORT`].
    #[deprecated(note = "use `answer_within`")]
    fn answer_hastily(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.answer(program)
    }

    /// Whether its speed is so well known that [`Timeout::SHORT`] seldom cuts this program short,
    /// and saves much time on a hang.
    fn can_hurry(&self, _program: &Program) -> bool {
        false
    }

    /// Its answer from a new process, which is asked the `earlier` programs first and nothing else.
    fn answer_afresh(
        &self,
        _earlier: &[String],
        program: &Program,
        timeout: Timeout,
    ) -> Result<Answer, HarnessError> {
        self.answer_within(program, timeout)
    }

    /// How many of its runs have been ended for going over a limit, which makes them costly.
    fn overruns(&self) -> u64 {
        0
    }
}

/// One subject, held to one standard.
#[derive(Clone, Copy)]
pub struct SubjectCheck<'a> {
    /// What is asked.
    pub standard: &'a Standard,
    /// Who is asked.
    pub subject: &'a dyn Subject,
}

impl SubjectCheck<'_> {
    /// Asks the subject, and judges its answer.
    pub fn ask(
        &self,
        program: &Program,
        expectation: &Expectation,
    ) -> Result<Verdict, HarnessError> {
        let actual = self.subject.answer(program)?;
        Ok(self.unless_in_doubt(
            program,
            self.standard.judge(self.subject.name(), expectation, actual),
        ))
    }

    fn unless_in_doubt(&self, program: &Program, verdict: Verdict) -> Verdict {
        let doubt = (verdict != Verdict::Pass).then(|| self.standard.doubt(program)).flatten();
        doubt.map_or(verdict, Verdict::Skip)
    }
}

impl Oracle for SubjectCheck<'_> {
    fn language(&self) -> &'static dyn Language {
        self.standard.language
    }

    fn standard(&self) -> &'static Engine {
        self.standard.engine
    }

    fn reference(&self) -> Reference {
        self.standard.reference()
    }

    fn examine(&self, program: &Program, tally: &mut Tally) -> Result<Verdict, HarnessError> {
        let expectation = match self.standard.solution() {
            Some(_) => self.standard.expect(program).inspect(|_| {
                self.reference().run_counted(program, tally);
            }),
            None => {
                let outcome = self.reference().run_counted(program, tally);
                self.standard.expect_given(program, vec![outcome])
            }
        };
        match expectation {
            Ok(expectation) => {
                tally.compared(self.subject.name());
                self.ask(program, &expectation)
            }
            Err(reason) => {
                tally.skipped(&reason);
                Ok(Verdict::Skip(reason))
            }
        }
    }

    fn reexamine(
        &self,
        program: &Program,
        subject: &str,
        timeout: Timeout,
        worth_asking: &dyn Fn(&Answer) -> bool,
    ) -> Result<Option<Mismatch>, HarnessError> {
        if timeout == Timeout::SHORT && !self.standard.is_cheap(program) {
            return Ok(None);
        }
        let is_wanted = worth_asking(&self.reference().answer(program)?);
        let Some(Ok(expectation)) = is_wanted.then(|| self.standard.expect(program)) else {
            return Ok(None);
        };
        let actual = self.subject.answer_within(program, timeout)?;
        Ok(self
            .unless_in_doubt(program, self.standard.judge(subject, &expectation, actual))
            .into_mismatch())
    }
}
