//! Scores the diagnosis: each mutant, and a correct implementation, is checked as an outside command.

use anyhow::{Context, Result, ensure};
use funcheck_campaign::{Diagnoser, Pipeline, TestSet};
use funcheck_compare::{GoldenCase, Mistake, SubjectCheck};
use funcheck_options::{Judging, Running, flags};
use funcheck_outside::Protocol;
use funcheck_sandbox::{Limits, Sandbox};
use itertools::Itertools;
use rayon::prelude::*;

use crate::{Exit, console};

/// The share of mutants, in percent, that must be diagnosed as themselves and as nothing else.
const REQUIRED: usize = 95;

pub(super) fn run<'a>(
    mutants: impl Iterator<Item = (&'a Judging, Vec<Mistake>)>,
    cases: &[GoldenCase],
) -> Result<Exit> {
    let (mut right, mut total, mut blames_the_correct) = (0, 0, false);
    for (judging, mistakes) in mutants {
        let diagnoser = Diagnoser::new(judging.standard(funcheck_languages::FUN)?)?;
        ensure!(
            !diagnoser.standard().parsed_input,
            "mutants read text, so `--diagnose` takes no trees"
        );
        let set = TestSet::new(diagnoser.standard(), cases);
        let named = |mistake: &Mistake| diagnoses(Some(mistake), judging, &diagnoser, &set);
        let all: Vec<_> = mistakes.par_iter().with_max_len(1).map(named).collect::<Result<_>>()?;
        // A mutant that fails no case in scope has nothing to be diagnosed by.
        for (mistake, named) in
            mistakes.iter().zip(all).filter_map(|(it, named)| Some((it, named?)))
        {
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
        blames_the_correct |= diagnoses(None, judging, &diagnoser, &set)?.is_some();
    }
    let correct = if blames_the_correct { "IS BLAMED" } else { "is blamed for nothing" };
    console::print(&format!(
        "{right} of {total} mutants are diagnosed rightly; a correct implementation {correct}"
    ))?;
    Ok(Exit::well_if(100 * right >= REQUIRED * total && !blames_the_correct))
}

/// The mistakes named; `None` if it fails nothing.
fn diagnoses(
    mistake: Option<&Mistake>,
    judging: &Judging,
    diagnoser: &Diagnoser,
    set: &TestSet,
) -> Result<Option<Vec<String>>> {
    let funcheck = std::env::current_exe().context("cannot find funcheck's own executable")?;
    let (mut kind, mut running) = (Judging::default(), Running::default());
    (kind.kind, running.protocol) = (judging.kind, Some(Protocol::Lines));
    let words = [&*funcheck.to_string_lossy(), "imitate"]
        .map(str::to_owned)
        .into_iter()
        .chain(flags(&kind));
    let words = words.chain(mistake.map(|it| format!("--mistake={}", it.name))).collect_vec();
    let command = match cfg!(windows) {
        true => format!("\"{}\" {}", words[0], words[1..].join(" ")),
        false => shlex::try_join(words.iter().map(String::as_str))?,
    };
    // An imitation prints outcome lines, whatever the implementations that it stands for print.
    let mut judging = judging.clone();
    judging.answers = None;
    let subject = &running.subject(Sandbox::new(&command, ".", Limits::default(), None)?, &judging);
    let never = &false.into();
    let judged = set.run(SubjectCheck { standard: diagnoser.standard(), subject }, false, never)?;
    let record = Pipeline::of_subject(diagnoser, subject, never).study(judged)?;
    let names = record.diagnoses.into_iter().map(|diagnosis| diagnosis.mistake).collect();
    Ok((record.summary.failed > 0).then_some(names))
}
