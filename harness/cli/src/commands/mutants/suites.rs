//! `mutants SUITE…`: how well anyone's suites catch the mutants. It shows no witness.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use funcheck_compare::{Question, usable_cases};
use funcheck_corpus::{Case, Salvage};
use funcheck_languages::{ALL, FUN};
use funcheck_options::Judging;
use funcheck_suites::{Review, Reviewer, Tried, Validity};
use itertools::Itertools;
use serde_json::json;

use super::Args;
use super::scores::catching;
use crate::{Exit, console};

pub(super) fn run(args: &Args) -> Result<Exit> {
    let is_graded = args.judging.wants_tests();
    let caps = if is_graded { args.caps.or_defaults() } else { args.caps };
    // Anyone but a student, whose every readable case must count, is better served by an error.
    let cases = if is_graded { Vec::new() } else { usable(&args.suites)? };
    let mut reviewers = Vec::new();
    for (judging, cases) in by_kind(args.kinds(), cases) {
        let reviewer = Reviewer::new(judging.standard(FUN)?, caps, |it| args.is_chosen(it));
        let mut reviewer = reviewer?;
        (reviewer.counts_copies, reviewer.finds_all) = (!is_graded, true);
        reviewers.extend((!reviewer.targets().is_empty()).then_some((reviewer, cases)));
    }
    ensure!(!reviewers.is_empty(), "no such mutant shows on the programs in scope");
    let mut reviews = Vec::new();
    for (reviewer, cases) in &reviewers {
        let mut suite = Salvage::default();
        suite.cases.clone_from(cases);
        if is_graded {
            suite = reviewer.read(Path::new(""), &args.suites)?;
            let faults = suite.faults.iter().map(|fault| format!("\n{fault}")).join("");
            ensure!(!suite.cases.is_empty(), "no case could be read from a `.yaml` suite{faults}");
        }
        reviews.push(reviewer.review(suite, || false)?);
    }
    show(&reviews, args.json)?;
    let is_sound = |review: &Review| {
        review.caught() == review.mistakes.len()
            && !review.cases.iter().any(|(_, it)| matches!(it, Validity::Wrong { .. }))
    };
    Ok(Exit::well_if(reviews.iter().all(is_sound)))
}

fn usable(paths: &[PathBuf]) -> Result<Vec<Case>> {
    let (cases, skipped) = usable_cases(funcheck_corpus::find(paths)?, ALL);
    skipped.iter().for_each(|case| console::note(&case.to_string()));
    ensure!(!cases.is_empty(), "every case was skipped, so nothing was scored");
    Ok(cases)
}

/// Of two kinds, each is given the cases that are for it, and one without any is left out.
fn by_kind(kinds: Vec<Judging>, cases: Vec<Case>) -> Vec<(Judging, Vec<Case>)> {
    if kinds.len() == 1 || cases.iter().all(|case| case.poly_type.is_none()) {
        return kinds.into_iter().take(1).zip([cases]).collect();
    }
    let is_for = |kind: &Judging, case: &Case| match kind.question() {
        Question::Outcome => {
            case.expect.is_some() || !case.outcomes.is_empty() || case.poly_type.is_none()
        }
        _ => case.poly_type.is_some(),
    };
    let own = |kind: Judging| {
        let own = cases.iter().filter(|case| is_for(&kind, case)).cloned().collect_vec();
        (!own.is_empty()).then_some((kind, own))
    };
    kinds.into_iter().filter_map(own).collect()
}

fn show(reviews: &[Review], is_json: bool) -> Result<()> {
    let describe = |review: &Review, Tried { target, caught_by, .. }: &Tried| {
        let cases = caught_by.iter().map(|&at| review.cases[at].0.name.clone()).collect_vec();
        let (name, symptom) = (target.mistake.name, target.mistake.symptom);
        match is_json {
            true => {
                json!({"name": name, "symptom": symptom, "topic": target.topic, "cases": cases})
                    .to_string()
            }
            false => format!("{name}: behaves as if {symptom}\n  suite:   {}", catching(&cases)),
        }
    };
    let mutants = reviews.iter().flat_map(|it| it.mistakes.iter().map(|own| describe(it, own)));
    let mutants = { mutants }.join("\n");
    let faults = reviews.iter().flat_map(Review::faults).unique();
    if is_json {
        console::explain(&console::plain_lines(&{ faults }.join("\n")));
        return console::print(&mutants).map(drop);
    }
    let caught: usize = reviews.iter().map(Review::caught).sum();
    let all: usize = reviews.iter().map(|it| it.mistakes.len()).sum();
    let counts = match reviews {
        [values, types] => format!("on values, {}\non types, {}", values.counts(), types.counts()),
        _ => reviews.iter().map(Review::counts).join("\n"),
    };
    let total = format!("{counts}\nthe suite catches {caught} of {all} mutants");
    let missed = reviews.iter().filter_map(Review::missed_topics);
    let text = [mutants].into_iter().chain(faults).chain(missed).chain([total]).join("\n\n");
    console::print(&console::plain_lines(&text)).map(drop)
}
