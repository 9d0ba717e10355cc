//! `fuzz`: a campaign, with its progress bar and its findings saved as they come.

use std::num::{NonZeroU64, NonZeroUsize};
use std::time::Duration;

use anyhow::Result;
use funcheck_campaign::{Plan, Programs, Watcher, fuzz};
use funcheck_compare::{Crosscheck, Language, Recipe};
use funcheck_reports::{Record, RunInfo, Shard};
use indicatif::{ProgressBar, ProgressStyle};

use crate::judging::{Judge, OracleArgs, duration};
use crate::session::{Session, SessionArgs};
use crate::source::LanguageArgs;
use crate::{Exit, console, findings};

const ENGINE_PROGRAMS: u64 = 20_000;
const OUTSIDE_PROGRAMS: u64 = 1_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck fuzz --time 60s
  funcheck fuzz --impl 'python3 fun.py' --protocol lines --without callcc
  funcheck fuzz --differences --max-findings 2
  funcheck fuzz --seed 7 --count 10000000 --shard 3/16 --out shards/3")]
pub(crate) struct Args {
    /// Program i depends only on this and on i
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many programs, in all shards together [default: 20000; 1000 with --impl]
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU64>,
    /// How long to go on, such as 60s, 10m or 8h
    #[arg(long, value_name = "TIME", value_parser = duration)]
    time: Option<Duration>,
    /// Try only share I of N; I runs from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Stop after so many distinct findings
    #[arg(long, value_name = "N", default_value = "20")]
    max_findings: NonZeroUsize,
    /// Try each law, such as type soundness, on one program in N; 0 is never
    #[arg(long, value_name = "N", default_value_t = Crosscheck::LAW_PERIOD, conflicts_with = "impl")]
    laws: u64,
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

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let language = args.language.or_fun();
    let judge = args.oracle.judge(language, args.laws)?;
    let usual_count =
        if matches!(judge, Judge::Engines(_)) { ENGINE_PROGRAMS } else { OUTSIDE_PROGRAMS };
    let plan = Plan {
        seed: args.seed,
        count: args
            .count
            .map_or(if args.time.is_some() { u64::MAX } else { usual_count }, NonZeroU64::get),
        time: args.time,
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
    let programs = Programs::new(
        language,
        &Recipe { differences: oracle.differences, ..oracle.outside.scope.recipe() },
    )?;
    let scribe = Scribe { language, oracle, plan, session, bar: progress_bar(plan) };
    let record = judge.with_oracle(|oracle| {
        fuzz(oracle, judge.patient(), &programs, plan, &scribe, session.stop())
    });
    scribe.bar.finish_and_clear();
    let record = scribe.completed(record?);
    scribe.save_suite(&record)?;
    Ok(record)
}

/// It draws on standard error, and only if that is a terminal.
fn progress_bar(plan: &Plan) -> ProgressBar {
    let (bar, template) = match plan.count {
        u64::MAX => (ProgressBar::no_length(), "{spinner} {human_pos} programs in {elapsed} {msg}"),
        count => (
            ProgressBar::new(count.div_ceil(plan.shard.map_or(1, |shard| shard.of.into()))),
            "{bar:30} {human_pos}/{human_len} programs, {eta} left {msg}",
        ),
    };
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}

struct Scribe<'a> {
    language: &'static dyn Language,
    oracle: &'a OracleArgs,
    plan: &'a Plan,
    session: &'a Session,
    bar: ProgressBar,
}

impl Scribe<'_> {
    fn completed(&self, mut record: Record) -> Record {
        let flags = self.oracle.flags();
        findings::add_replays(&mut record.findings, &flags);
        // Shards with different counts are not parts of one campaign.
        let count = (self.plan.count != u64::MAX).then(|| format!("--count {}", self.plan.count));
        let settings = flags.into_iter().chain(count).collect::<Vec<_>>().join(" ");
        record.campaigns.iter_mut().for_each(|campaign| campaign.settings.clone_from(&settings));
        record
    }

    fn save_suite(&self, record: &Record) -> Result<()> {
        let question = self.oracle.outside.scope.question();
        self.session.out.iter().try_for_each(|out| {
            findings::save_suite(&record.findings, self.language, question, out)
        })
    }
}

impl Watcher for Scribe<'_> {
    fn judged(&self) {
        if !self.bar.is_hidden() {
            self.bar.inc(1);
        }
    }

    fn found(&self, record: &Record) {
        self.bar.set_message(format!("({} found)", record.findings.len()));
        let Some(out) = &self.session.out else { return };
        // If this record is the one that is left, the run did not reach its end.
        let runs = vec![RunInfo { interrupted: true, ..self.session.info() }];
        let record = Record { runs, ..self.completed(record.clone()) };
        if let Err(error) = self.save_suite(&record).and_then(|()| Ok(record.save(out)?)) {
            self.bar.suspend(|| console::error(&format!("{error:#}")));
        }
    }
}
