//! `verify`: the whole job in one command.

use anyhow::Result;
use funcheck_campaign::Plan;
use funcheck_compare::{Crosscheck, EngineFilter, GoldenCase, check_corpus};
use funcheck_syntax::limits::DEFAULT_FUEL;

use super::fuzz::campaign;
use crate::Exit;
use crate::judging::OracleArgs;
use crate::reference::Asked;
use crate::session::SessionArgs;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck verify
  funcheck verify --seed 7 --count 100000 --out reports/out")]
pub(crate) struct Args {
    /// The fuzzer's seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many programs to generate in each language
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    count: u64,
    #[command(flatten)]
    session: SessionArgs,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    args.session.jobs.apply()?;
    let session = args.session.begin()?;
    let cases = GoldenCase::all(funcheck_corpus::builtin()?, funcheck_languages::ALL)?;
    let mut records =
        vec![check_corpus(&cases, &EngineFilter::default(), DEFAULT_FUEL, session.stop())];
    let plan =
        Plan { seed: args.seed, count: args.count, time: None, shard: None, max_findings: 20 };
    let engines = OracleArgs::default();
    for &language in funcheck_languages::ALL {
        let judge = engines.judge(language, Crosscheck::LAW_PERIOD, Asked::Generated)?;
        records.push(campaign(language, &judge, &engines, &plan, &session)?);
    }
    session.finish(funcheck_reports::record::merge(records)?.record)
}
