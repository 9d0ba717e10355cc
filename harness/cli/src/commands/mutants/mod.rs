//! `mutants`: how well the corpus and the fuzzer catch the catalogue's wrong implementations.

mod diagnose;
mod scores;
mod suites;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use funcheck_campaign::{Imitation, Programs, TestSet, hunt};
use funcheck_compare::{GoldenCase, Mistake, Program, Recipe, Standard, SubjectCheck, Verdict};
use funcheck_languages::FUN;
use funcheck_options::{Caps, Judging, Kind};
use itertools::Itertools;
use rayon::prelude::*;

use self::scores::{Score, summary};
use crate::session::JobsArgs;
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck mutants
  funcheck mutants --name scope --seeds 10
  funcheck mutants --only arithmetic,let --kind value
  funcheck mutants my-suite.yaml --only arithmetic,let
  funcheck mutants my-suite.yaml --kind tests
  funcheck mutants --plain
  funcheck mutants --diagnose")]
pub(crate) struct Args {
    /// Score these suites, or folders of them, in place of the corpus and the fuzzer
    #[arg(value_name = "SUITE", conflicts_with_all = ["list", "diagnose", "plain"])]
    suites: Vec<PathBuf>,
    /// Only mutants whose name holds this text
    #[arg(long = "name", value_name = "TEXT")]
    names: Vec<String>,
    /// Only describe the mutants
    #[arg(long)]
    list: bool,
    /// The first seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many seeds to try
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..=1000))]
    seeds: u64,
    /// The programs after which a mutant has survived a seed
    #[arg(long, value_name = "N", default_value_t = 20_000)]
    count: u64,
    /// Score a plain grammar generator instead, as a baseline
    #[arg(long)]
    plain: bool,
    /// Switch the generator's templates off, to measure the rest of it
    #[arg(long, hide = true, conflicts_with_all = ["plain", "diagnose"])]
    no_templates: bool,
    /// Print a line of JSON for each mutant
    #[arg(long, conflicts_with = "list")]
    json: bool,
    /// Instead, run each mutant as an outside implementation, and score what `check --impl` diagnoses
    #[arg(long, conflicts_with_all = ["list", "json", "plain", "seed", "seeds", "count", "variant"])]
    diagnose: bool,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    caps: Caps,
    #[command(flatten)]
    jobs: JobsArgs,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    args.jobs.apply()?;
    let kinds = args.kinds();
    let all: Vec<_> = kinds.iter().map(|judging| args.chosen(judging)).try_collect()?;
    let (of_each_kind, all) = (all.clone(), all.concat());
    ensure!(!all.is_empty(), "no mutant has such a name; see `funcheck mutants --list`");
    if args.list {
        let describe = |mistake: &Mistake| {
            format!("{}: {}. {}", mistake.name, mistake.diagnosis(), mistake.advice)
        };
        return console::print(&all.iter().map(describe).join("\n")).map(|_| Exit::Well);
    }
    if !args.suites.is_empty() {
        return suites::run(args);
    }
    ensure!(
        !args.judging.wants_tests() && args.caps == Caps::default(),
        "name the suites to score, as in `funcheck mutants tests.yaml --kind tests`"
    );
    let cases = GoldenCase::all(funcheck_corpus::builtin()?, funcheck_languages::ALL)?;
    if args.diagnose {
        return diagnose::run(kinds.iter().zip(of_each_kind), &cases);
    }
    let scores: Vec<Score> =
        kinds.iter().map(|it| args.score(it, &cases)).flatten_ok().try_collect()?;
    ensure!(!scores.is_empty(), "no such mutant shows on the programs in scope");
    let text = match args.json {
        true => scores.iter().map(Score::json).join("\n"),
        false => scores.iter().map(Score::describe).chain([summary(&scores, args)]).join("\n"),
    };
    console::print(&text)?;
    Ok(Exit::well_if(
        scores.iter().all(|score| !score.cases.is_empty() && score.is_always_caught()),
    ))
}

impl Args {
    /// Without `--kind`, the evaluators, and the type checkers too unless a standard or a variant is named.
    fn kinds(&self) -> Vec<Judging> {
        let mut types = self.judging.clone();
        types.kind = Some(Kind::Type);
        let is_open = self.judging.kind.is_none()
            && self.judging.standard.is_none()
            && self.judging.variant.is_empty();
        [self.judging.clone()].into_iter().chain(is_open.then_some(types)).collect()
    }

    fn chosen(&self, judging: &Judging) -> Result<Vec<Mistake>> {
        let all = match judging.variant.is_empty() {
            true => FUN.mistakes(judging.question()),
            false => judging.standard(FUN)?.mistakes(),
        };
        Ok(all.into_iter().filter(|it| self.is_chosen(it)).collect())
    }

    fn is_chosen(&self, mistake: &Mistake) -> bool {
        self.names.is_empty() || self.names.iter().any(|part| mistake.name.contains(part))
    }

    fn score(&self, judging: &Judging, cases: &[GoldenCase]) -> Result<Vec<Score>> {
        let standard = judging.standard(FUN)?;
        let set = TestSet::new(&standard, cases);
        let recipe = Recipe { plain_grammar: self.plain, ..standard.recipe() };
        let programs = match self.no_templates {
            true => Programs::without_templates(FUN, &recipe)?,
            false => Programs::of(&standard, &recipe)?,
        };
        let mistakes = self.chosen(judging)?;
        let unhunted = |mistake: &Mistake| {
            let subject = &Imitation { standard: &standard, mistakes: vec![mistake] };
            let judged =
                set.run(SubjectCheck { standard: &standard, subject }, false, &false.into())?;
            let failed = judged.into_iter().filter(|(_, it)| matches!(it, Verdict::Fail(_)));
            let cases = failed.map(|(golden, _)| golden.case.name.clone()).collect();
            Ok(Score { mistake: mistake.clone(), cases, catches: Vec::new() })
        };
        let mut scores: Vec<Score> = mistakes.par_iter().map(unhunted).collect::<Result<_>>()?;
        let per_job = mistakes.len().div_ceil(rayon::current_num_threads()).max(1);
        let hunt_seed = |offset| {
            let seed = self.seed.wrapping_add(offset);
            let shares = mistakes.par_chunks(per_job);
            shares.map(|share| hunt(&standard, share, &programs, seed, self.count)).collect()
        };
        let hunts: Result<Vec<Vec<_>>, _> =
            (0..self.seeds).into_par_iter().map(hunt_seed).collect();
        for shares in hunts? {
            let catches = scores.iter_mut().zip(shares.into_iter().flatten());
            catches.for_each(|(score, catch)| score.catches.push(catch));
        }
        scores.retain(|score| is_in_scope(score, &standard));
        Ok(scores)
    }
}

/// A mutant that survives counts only if its own example may be asked.
fn is_in_scope(score: &Score, standard: &Standard) -> bool {
    !score.cases.is_empty()
        || score.catches.iter().any(Option::is_some)
        || standard.expect(&Program::new(FUN, score.mistake.example)).is_ok()
}
