//! Measures how soon the fuzzer catches a wrong implementation.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use funcheck_compare::{HarnessError, Mistake, Standard, SubjectCheck};

use crate::{Failing, Imitation, Programs, shrink};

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
            let check = SubjectCheck {
                standard,
                subject: &Imitation { standard, mistakes: vec![mistake] },
            };
            let started = Instant::now();
            let verdict = check.ask(&program, &expectation)?;
            *own += started.elapsed();
            if let Some(mismatch) = verdict.into_mismatch() {
                let failing = Failing { text: program.text().to_owned(), mismatch };
                let witness = shrink(&check, &failing, &AtomicBool::new(false))?;
                *catch = Some(Catch { programs: index + 1, time: shared + *own, witness });
            }
        }
    }
    Ok(catches)
}
