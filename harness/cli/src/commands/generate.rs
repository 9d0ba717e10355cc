//! `gen`: the fuzzer's programs, for other tools.

use std::io::Read;
use std::path::PathBuf;

use anyhow::{Context, Result};
use funcheck_campaign::Programs;
use funcheck_compare::{Program, Recipe};
use funcheck_options::Judging;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::session::JobsArgs;
use crate::source::LanguageArgs;
use crate::{Exit, console};

const BATCH: u64 = 512;
/// Far more than a generator reads.
const MOST_BYTES: u64 = 1 << 20;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck gen --seed 1 --count 100
  funcheck gen --count 5 --without callcc,references
  funcheck gen --bytes fuzz/artifacts/differential/crash-1a2b")]
pub(crate) struct Args {
    /// Program i depends only on this and on i
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many programs
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: u64,
    /// Show the one program that these bytes make, such as a crash saved by cargo-fuzz
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "count"])]
    bytes: Option<PathBuf>,
    /// Favour the features on which the definitions differ
    #[arg(long)]
    differences: bool,
    /// Draw from the plain grammar, the baseline for the generator
    #[arg(long)]
    plain: bool,
    /// Switch the generator's templates off, to measure the rest of it
    #[arg(long, hide = true, conflicts_with_all = ["plain", "bytes"])]
    no_templates: bool,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    jobs: JobsArgs,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    args.jobs.apply()?;
    let language = args.language.or_fun();
    let standard = args.judging.standard(language)?;
    let recipe =
        Recipe { differences: args.differences, plain_grammar: args.plain, ..standard.recipe() };
    let line = |program: Program| {
        let outcome = json!(standard.reference().run(&program).answer.to_string());
        let all = standard.any_order.then(|| standard.expect(&program).ok()).flatten();
        let all = all.map(|it| it.answers().iter().map(ToString::to_string).collect::<Value>());
        let all = all.map(|outcomes| format!(", \"outcomes\": {outcomes}")).unwrap_or_default();
        let program = args.judging.input.unwrap_or_default().as_json(&program);
        format!("{{\"program\": {program}, \"outcome\": {outcome}{all}}}\n")
    };
    if let Some(path) = &args.bytes {
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path)
            .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
        read.with_context(|| format!("cannot read {}", path.display()))?;
        return console::print(&line(language.generator(&recipe)?(&bytes))).map(|_| Exit::Well);
    }
    let programs = match args.no_templates {
        true => Programs::without_templates(language, &recipe)?,
        false => Programs::of(&standard, &recipe)?,
    };
    for first in (0..args.count).step_by(BATCH as usize) {
        let batch = first..args.count.min(first.saturating_add(BATCH));
        let lines: String =
            batch.into_par_iter().map(|index| line(programs.get(args.seed, index))).collect();
        if !console::print(&lines)? {
            break;
        }
    }
    Ok(Exit::Well)
}
