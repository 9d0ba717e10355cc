//! Scores the diagnosis: each mutant, and a correct implementation, is checked as an outside command.

use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result};
use funcheck_campaign::{Clinic, Paper, examine_cases};
use funcheck_compare::{GoldenCase, Mistake, Question, Standard};
use funcheck_outside::{Interface, Outside, Protocol};
use funcheck_sandbox::{Limits, Sandbox};
use itertools::Itertools;
use rayon::prelude::*;

use crate::{Exit, console};

/// The share of mutants, in percent, that must be diagnosed as themselves and as nothing else.
const REQUIRED: usize = 95;

pub(super) fn run(mutants: [(Question, Vec<Mistake>); 2], cases: &[GoldenCase]) -> Result<Exit> {
    let (mut right, mut total, mut blames_the_correct) = (0, 0, false);
    for (question, mistakes) in mutants {
        let clinic = Clinic::new(Standard::new(funcheck_languages::FUN, question, None)?)?;
        let paper = Paper::new(clinic.standard(), cases);
        let named = |mistake: &Mistake| diagnoses(Some(mistake), &clinic, &paper);
        let all: Vec<Vec<String>> =
            mistakes.par_iter().with_max_len(1).map(named).collect::<Result<_>>()?;
        for (mistake, named) in mistakes.iter().zip(all) {
            total += 1;
            match named.as_slice() {
                [only] if only == mistake.name => right += 1,
                [] => drop(console::print(&format!("{}: nothing is named", mistake.name))?),
                _ => drop(console::print(&format!(
                    "{}: taken for {}",
                    mistake.name,
                    named.join(" and ")
                ))?),
            }
        }
        blames_the_correct |= !diagnoses(None, &clinic, &paper)?.is_empty();
    }
    let correct = if blames_the_correct { "IS BLAMED" } else { "is blamed for nothing" };
    console::print(&format!(
        "{right} of {total} mutants are diagnosed rightly; a correct implementation {correct}"
    ))?;
    Ok(Exit::well_if(100 * right >= REQUIRED * total && !blames_the_correct))
}

fn diagnoses(mistake: Option<&Mistake>, clinic: &Clinic, paper: &Paper) -> Result<Vec<String>> {
    let question = clinic.standard().engine.question;
    let funcheck = std::env::current_exe().context("cannot find funcheck's own executable")?;
    let kind = if question == Question::Outcome { "--kind=value" } else { "--kind=type" };
    let words = [&*funcheck.to_string_lossy(), "imitate", kind].map(str::to_owned).into_iter();
    let words =
        words.chain(mistake.map(|mistake| format!("--mistake={}", mistake.name))).collect_vec();
    let command = shlex::try_join(words.iter().map(String::as_str))?;
    let sandbox = Sandbox::new(&command, ".", Limits::default(), None)?;
    let subject = Outside::new(
        command,
        sandbox,
        Interface { question, protocol: Protocol::Lines, ..Interface::default() },
    );
    let never = AtomicBool::new(false);
    let marked =
        paper.tasks().iter().map(|task| task.golden).zip(paper.mark(&subject, false, &never)?);
    let record = examine_cases(clinic, &subject, marked, &never)?;
    Ok(record.diagnoses.into_iter().map(|diagnosis| diagnosis.mistake).collect())
}
