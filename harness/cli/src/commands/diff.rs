//! `diff`: all engines on one program.

use anyhow::Result;
use funcheck_compare::{Answer, compare_engines};
use funcheck_reports::terminal;
use funcheck_syntax::limits::DEFAULT_FUEL;

use crate::source::{LanguageArgs, SourceArgs};
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck diff program.fun
  funcheck diff -e '[y]'")]
pub(crate) struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    language: LanguageArgs,
    /// Each engine's budget
    #[arg(long, value_name = "N", default_value_t = DEFAULT_FUEL / 4)]
    fuel: u64,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let source = args.source.load(&args.language)?;
    if source.refuses()? {
        return Ok(Exit::BadInput);
    }
    let comparison = compare_engines(&source.program, args.fuel);
    console::print(&terminal::comparison(
        &source.name,
        source.program.text(),
        &comparison,
        console::out_style(),
    ))?;
    let out_of_fuel = Answer::OutOfFuel.to_string();
    if comparison.results.iter().any(|result| result.outcome == out_of_fuel) {
        console::note(&format!(
            "engines spend fuel at different rates; to give each more than {}, use `--fuel`",
            args.fuel
        ));
    }
    Ok(Exit::well_if(comparison.partings.is_empty()))
}
