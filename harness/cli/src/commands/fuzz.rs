//! `fuzz`: a campaign, with its progress bar and its findings saved as they come.

use std::collections::HashSet;
use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use funcheck_campaign::{Plan, Programs, Progress};
use funcheck_compare::{Crosscheck, Language, Recipe, Standard};
use funcheck_options::{Time, flags};
use funcheck_reports::record::Record;
use funcheck_reports::{RunInfo, Shard};

use crate::judging::{Judge, OracleArgs, replay_flags};
use crate::progress::Live;
use crate::public_settings::Use;
use crate::reference::{Asked, report_faults};
use crate::session::{Session, SessionArgs};
use crate::source::LanguageArgs;
use crate::{Exit, console, findings, public_settings};

const ENGINE_PROGRAMS: u64 = 20_000;
const OUTSIDE_PROGRAMS: u64 = 1_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck fuzz --time 60s
  funcheck fuzz --impl 'python3 fun.py' --protocol lines --without callcc
  funcheck fuzz --differences --max-findings 2
  funcheck fuzz --seed 7 --count 10000000 --shard 3/16 --out shards/3

In a folder with a funcheck.yaml, and without --impl or --engine, it judges as that file says.")]
pub(crate) struct Args {
    /// Program i depends only on this and on i
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many programs, in all shards together [default: 20000; 1000 with --impl]
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU64>,
    /// How long to go on, such as 60s, 10m or 8h
    #[arg(long, value_name = "TIME")]
    time: Option<Time>,
    /// Try only share I of N; I runs from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Stop after so many distinct findings
    #[arg(long, value_name = "N", default_value = "20")]
    max_findings: NonZeroUsize,
    /// Try each law, such as type soundness, on one program in N; 0 is never [default: 8]
    #[arg(long, value_name = "N", conflicts_with = "command")]
    laws: Option<u64>,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    session: SessionArgs,
    #[command(flatten)]
    oracle: OracleArgs,
}

fn shard(text: &str) -> Result<Shard, String> {
    let numbers =
        text.split_once('/').and_then(|(index, of)| Some((index.parse().ok()?, of.parse().ok()?)));
    match numbers {
        Some((0, of @ 1..)) => Ok(Shard { index: of, of }),
        Some((index @ 1.., of)) if index <= of => Ok(Shard { index, of }),
        _ => Err("expected I/N with I no more than N, such as 3/16".to_owned()),
    }
}

pub(crate) fn run(mut args: Args) -> Result<Exit> {
    args.session.jobs.apply()?;
    if args.laws.is_none() && flags(&args.oracle.crosscheck).is_empty() {
        public_settings::adopt(&mut args.oracle.outside, &mut args.language, Use::Fuzz)?;
    }
    let laws = args.laws.unwrap_or(Crosscheck::LAW_PERIOD);
    let language = args.language.or_fun();
    let judge = args.oracle.judge(language, laws, Asked::Generated)?;
    let usual_count =
        if matches!(judge, Judge::Outside(_)) { OUTSIDE_PROGRAMS } else { ENGINE_PROGRAMS };
    let plan = Plan {
        seed: args.seed,
        count: args
            .count
            .map_or(if args.time.is_some() { u64::MAX } else { usual_count }, NonZeroU64::get),
        time: args.time.map(|time| time.0),
        shard: args.shard,
        max_findings: args.max_findings.get(),
    };
    let session = args.session.begin()?;
    let record = campaign(language, &judge, &args.oracle, &plan, &session)?;
    let share = plan.count / plan.shard.map_or(1, |shard| shard.of.into());
    if plan.time.is_none() && record.summary.total < share && !session.info().interrupted {
        console::note(match record.findings.len() >= plan.max_findings {
            true => "the campaign ended early, at --max-findings",
            false => "the campaign ended early, after many timeouts; with --time it would go on",
        });
    }
    judge.standard().map_or(Ok(()), report_faults)?;
    session.finish(record)
}

/// Runs a campaign, and gives its record.
pub(super) fn campaign(
    language: &'static dyn Language,
    judge: &Judge,
    oracle: &OracleArgs,
    plan: &Plan,
    session: &Session,
) -> Result<Record> {
    let standard = judge.standard().cloned();
    let standard = standard.map_or_else(|| oracle.outside.judging.standard(language), Ok)?;
    let recipe = Recipe { differences: oracle.crosscheck.differences, ..standard.recipe() };
    let programs = Programs::of(&standard, &recipe)?;
    // Shards with different counts are not parts of one campaign.
    let count = (plan.count != u64::MAX).then(|| format!("--count {}", plan.count));
    let settings = oracle.flags().into_iter().chain(count).collect::<Vec<_>>().join(" ");
    let shards = plan.shard.map_or(1, |shard| shard.of.into());
    let live = Live::new((plan.count != u64::MAX).then(|| plan.count.div_ceil(shards)));
    let progress = SavedProgress { standard, settings, session, live, shown: Mutex::default() };
    let flags = replay_flags(language, oracle.flags());
    let mut pipeline = judge.pipeline(session.stop());
    pipeline.replay = Some(&flags);
    progress.complete(pipeline.fuzz(&programs, plan, &progress)?)
}

struct SavedProgress<'a> {
    standard: Standard,
    settings: String,
    session: &'a Session,
    live: Live,
    /// The programs of the findings that have been shown.
    shown: Mutex<HashSet<String>>,
}

impl SavedProgress<'_> {
    /// Adds the campaign's settings, and saves its findings as a suite.
    fn complete(&self, mut record: Record) -> Result<Record> {
        record.campaigns.iter_mut().for_each(|it| it.settings.clone_from(&self.settings));
        if let Some(out) = &self.session.out {
            findings::save_suite(&record.findings, &self.standard, out)?;
        }
        Ok(record)
    }
}

impl Progress for SavedProgress<'_> {
    fn judged(&self) {
        self.live.judged();
    }

    fn found(&self, mut record: Record) {
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        for it in record.findings.iter().filter(|it| shown.insert(it.program.clone())) {
            self.live.show("found", &it.program, &it.expected, &it.actual);
        }
        let Some(out) = &self.session.out else { return };
        // If this record is the one that is left, the run did not reach its end.
        record.runs = vec![RunInfo { interrupted: true, ..self.session.info() }];
        if let Err(error) = self.complete(record).and_then(|record| Ok(record.save(out)?)) {
            self.live.aside(|| console::error(&format!("{error:#}")));
        }
    }
}
