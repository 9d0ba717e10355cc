//! `mutants`: how well the corpus and the fuzzer catch the catalogue's wrong implementations.

mod diagnose;
mod scores;

use anyhow::{Result, ensure};
use funcheck_campaign::{Imitation, Paper, Programs, catching_cases, hunt};
use funcheck_compare::{Exam, GoldenCase, Mistake, Question, Recipe, Standard};
use funcheck_languages::FUN;
use itertools::Itertools;
use rayon::prelude::*;

use self::scores::{Score, summary};
use crate::session::JobsArgs;
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck mutants
  funcheck mutants --name scope --seeds 10
  funcheck mutants --plain
  funcheck mutants --diagnose")]
pub(crate) struct Args {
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
    /// Print a line of JSON for each mutant
    #[arg(long, conflicts_with = "list")]
    json: bool,
    /// Instead, run each mutant as an outside implementation, and score what `check --impl` diagnoses
    #[arg(long, conflicts_with_all = ["list", "json", "plain", "seed", "seeds", "count"])]
    diagnose: bool,
    #[command(flatten)]
    jobs: JobsArgs,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    args.jobs.apply()?;
    let questions = [Question::Outcome, Question::Type];
    let all = questions.into_iter().flat_map(|question| args.chosen(question)).collect_vec();
    ensure!(!all.is_empty(), "no mutant has such a name; see `funcheck mutants --list`");
    if args.list {
        let describe = |mistake: &Mistake| {
            format!("{}: behaves as if {}. {}", mistake.name, mistake.symptom, mistake.advice)
        };
        return console::print(&all.iter().map(describe).join("\n")).map(|_| Exit::Well);
    }
    let cases = GoldenCase::all(funcheck_corpus::builtin()?, funcheck_languages::ALL)?;
    if args.diagnose {
        return diagnose::run(questions.map(|question| (question, args.chosen(question))), &cases);
    }
    let scores: Vec<Score> = questions
        .into_iter()
        .map(|question| args.score(question, &cases))
        .flatten_ok()
        .try_collect()?;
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
    fn chosen(&self, question: Question) -> Vec<Mistake> {
        let is_chosen = |mistake: &Mistake| {
            self.names.is_empty() || self.names.iter().any(|part| mistake.name.contains(part))
        };
        FUN.mistakes(question).into_iter().filter(is_chosen).collect()
    }

    fn score(&self, question: Question, cases: &[GoldenCase]) -> Result<Vec<Score>> {
        let standard = Standard::new(FUN, question, None)?;
        let paper = Paper::new(&standard, cases);
        let programs =
            Programs::new(FUN, &Recipe { plain_grammar: self.plain, ..standard.recipe() })?;
        let mistakes = self.chosen(question);
        let unhunted = |mistake: &Mistake| {
            let subject = &Imitation { standard: &standard, mistakes: vec![mistake] };
            let cases = catching_cases(&paper, Exam { standard: &standard, subject })?;
            let cases = cases.into_iter().map(str::to_owned).collect();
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
        Ok(scores)
    }
}
