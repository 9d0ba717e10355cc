//! `mutants`: how well the corpus and the fuzzer catch the catalogue's wrong implementations.

use anyhow::{Result, ensure};
use funcheck_campaign::{Catch, Imitation, Paper, Programs, catching_cases, hunt};
use funcheck_compare::{Exam, GoldenCase, Mistake, Program, Question, Recipe, Standard};
use funcheck_languages::FUN;
use itertools::Itertools;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::session::JobsArgs;
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck mutants
  funcheck mutants --name scope --seeds 10
  funcheck mutants --plain")]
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
    #[command(flatten)]
    jobs: JobsArgs,
}

/// One mutant's results.
struct Score {
    mistake: Mistake,
    cases: Vec<String>,
    /// One for each seed; `None` where it survived.
    catches: Vec<Option<Catch>>,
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
        let score = |mistake: Mistake| {
            let exam = Exam {
                standard: &standard,
                subject: &Imitation { standard: &standard, mistakes: vec![&mistake] },
            };
            let cases = catching_cases(&paper, exam)?.into_iter().map(str::to_owned).collect();
            let seeds = (0..self.seeds).map(|offset| self.seed.wrapping_add(offset));
            let catches =
                seeds.map(|seed| hunt(exam, &programs, seed, self.count)).try_collect()?;
            Ok(Score { mistake, cases, catches })
        };
        self.chosen(question).into_par_iter().with_max_len(1).map(score).collect()
    }
}

impl Score {
    fn is_always_caught(&self) -> bool {
        self.catches.iter().all(Option::is_some)
    }

    /// For each seed, the programs that it took.
    fn programs(&self) -> impl Iterator<Item = u64> {
        self.catches.iter().map(|catch| catch.as_ref().map_or(SURVIVED, |catch| catch.programs))
    }

    fn json(&self) -> Value {
        let catch = |catch: &Catch| {
            json!({
            "programs": catch.programs,
            "seconds": catch.time.as_secs_f64(),
            "witness": catch.witness.text,
            "nodes": nodes(catch),
            })
        };
        let catches = self.catches.iter().map(|each| each.as_ref().map(catch)).collect_vec();
        json!({"name": self.mistake.name, "symptom": self.mistake.symptom, "cases": self.cases, "catches": catches})
    }

    fn describe(&self) -> String {
        let corpus = match self.cases.len() {
            0 => "SURVIVES".to_owned(),
            count @ ..=3 => format!("{count} ({})", self.cases.join(", ")),
            count => format!("{count} ({}, …)", self.cases[..3].join(", ")),
        };
        let caught = self.catches.iter().flatten().collect_vec();
        let witness =
            caught.iter().sorted_by_key(|catch| nodes(catch)).nth(caught.len() / 2).map(|catch| {
                let time = median(caught.iter().map(|catch| catch.time.as_micros() as u64)) as f64
                    / 1000.0;
                let (text, wrong) = (&catch.witness.text, &catch.witness.mismatch);
                format!(
                    ", {time:.1} ms\n  witness: {text}\n           gives {}, not {}",
                    wrong.actual_text(),
                    wrong.expected_text()
                )
            });
        format!(
            "{}: behaves as if {}\n  corpus:  {corpus}\n  fuzzer:  {} programs{}",
            self.mistake.name,
            self.mistake.symptom,
            self.programs().map(shown).join(", "),
            witness.unwrap_or_default()
        )
    }
}

const SURVIVED: u64 = u64::MAX;

fn shown(programs: u64) -> String {
    if programs == SURVIVED { "SURVIVES".to_owned() } else { programs.to_string() }
}

fn nodes(catch: &Catch) -> u64 {
    Program::new(FUN, &*catch.witness.text).size() as u64
}

/// The upper of the middle two, if there are two.
fn median(numbers: impl Iterator<Item = u64>) -> u64 {
    let sorted = numbers.sorted().collect_vec();
    sorted.get(sorted.len() / 2).copied().unwrap_or_default()
}

fn summary(scores: &[Score], args: &Args) -> String {
    let total = scores.len();
    let by_corpus = scores.iter().filter(|score| !score.cases.is_empty()).count();
    let by_fuzzer = scores.iter().filter(|score| score.is_always_caught()).count();
    let programs = || scores.iter().flat_map(Score::programs);
    let sizes = || scores.iter().flat_map(|score| score.catches.iter().flatten()).map(nodes);
    format!(
        "\nthe corpus catches {by_corpus} of {total} mutants\n\
         the fuzzer catches {by_fuzzer} of {total} within {} programs, for each of {} seed(s)\n\
         programs needed: median {}, worst {}\n\
         nodes in a shrunk witness: median {}, most {}",
        args.count,
        args.seeds,
        shown(median(programs())),
        shown(programs().max().unwrap_or_default()),
        median(sizes()),
        sizes().max().unwrap_or_default(),
    )
}
