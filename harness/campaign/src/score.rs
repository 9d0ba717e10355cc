//! Measures how soon the corpus and the fuzzer catch a wrong implementation.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use funcheck_compare::{Exam, HarnessError, Mistake, Standard, Verdict};

use crate::{Failing, Imitation, Paper, Programs, shrink};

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

/// Fuzzes each mistake until its first failure, or for `most` programs.
///
/// They share the work of making each program and finding its right answer, and each is charged all of it.
pub fn hunt(
    standard: &Standard,
    mistakes: &[Mistake],
    programs: &Programs,
    seed: u64,
    most: u64,
) -> Result<Vec<Option<Catch>>, HarnessError> {
    let (mut catches, mut shared) = (vec![None; mistakes.len()], Duration::ZERO);
    let mut own = vec![Duration::ZERO; mistakes.len()];
    for index in 0..most {
        if catches.iter().all(Option::is_some) {
            break;
        }
        let started = Instant::now();
        let program = programs.get(seed, index);
        let expectation = standard.expect(&program);
        // The first imitation prepares the program for all the others.
        program.imitate(standard.engine.question, &[], 0);
        shared += started.elapsed();
        let Ok(expectation) = expectation else { continue };
        let hunted = mistakes.iter().zip(&mut own).zip(&mut catches);
        for ((mistake, own), catch) in hunted.filter(|(_, catch)| catch.is_none()) {
            let exam = Exam { standard, subject: &Imitation { standard, mistakes: vec![mistake] } };
            let started = Instant::now();
            let verdict = exam.ask(&program, &expectation)?;
            *own += started.elapsed();
            if let Some(mismatch) = verdict.into_mismatch() {
                let failing = Failing { text: program.text().to_owned(), mismatch };
                let witness = shrink(&exam, &failing, &AtomicBool::new(false))?;
                *catch = Some(Catch { programs: index + 1, time: shared + *own, witness });
            }
        }
    }
    Ok(catches)
}
