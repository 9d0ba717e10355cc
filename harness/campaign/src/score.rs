//! Measures how soon the corpus and the fuzzer catch a wrong implementation.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use funcheck_compare::{Exam, HarnessError, Oracle, Tally, Verdict};

use crate::{Failing, Paper, Programs, shrink};

/// The fuzzer's first failure.
#[derive(Clone, Debug)]
pub struct Catch {
    /// The programs that it took, the failing one included.
    pub programs: u64,
    /// The time that it took on one thread, before shrinking.
    pub time: Duration,
    /// The shrunk program.
    pub witness: Failing,
}

/// The names of the cases that the subject fails.
pub fn catching_cases<'c>(paper: &Paper<'c>, exam: Exam) -> Result<Vec<&'c str>, HarnessError> {
    let verdicts = paper.mark(exam.subject, false, &AtomicBool::new(false))?;
    let failed = paper
        .tasks()
        .iter()
        .zip(verdicts)
        .filter(|(_, verdict)| matches!(verdict, Verdict::Fail(_)));
    Ok(failed.map(|(task, _)| task.golden.case.name.as_str()).collect())
}

/// Fuzzes until the first failure, or for `most` programs.
pub fn hunt(
    exam: Exam,
    programs: &Programs,
    seed: u64,
    most: u64,
) -> Result<Option<Catch>, HarnessError> {
    let (started, mut tally) = (Instant::now(), Tally::default());
    for index in 0..most {
        let program = programs.get(seed, index);
        if let Some(mismatch) = exam.examine(&program, &mut tally)?.into_mismatch() {
            let time = started.elapsed();
            let failing = Failing { text: program.text().to_owned(), mismatch };
            let witness = shrink(&exam, &failing, &AtomicBool::new(false))?;
            return Ok(Some(Catch { programs: index + 1, time, witness }));
        }
    }
    Ok(None)
}
