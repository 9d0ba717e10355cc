//! `check`: a corpus on every engine, or on an outside implementation.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use funcheck_campaign::{Diagnoser, Pipeline, TestSet};
use funcheck_compare::{
    EngineFilter, GoldenCase, Skip, SkippedCase, Standard, Subject, VariantCheck, blessings,
    check_corpus, usable_cases,
};
use funcheck_corpus::{Case, Filter, Format, Found};
use funcheck_grade::PublicSettings;
use funcheck_languages::ALL;
use funcheck_options::Judging;
use funcheck_reports::Status;
use funcheck_reports::record::Record;
use funcheck_syntax::limits::DEFAULT_FUEL;
use itertools::Itertools;
use rayon::prelude::*;

use crate::judging::{ImplArgs, replay_flags};
use crate::progress::Live;
use crate::public_settings::Use;
use crate::reference::{Asked, report_faults};
use crate::session::{Session, SessionArgs};
use crate::source::LanguageArgs;
use crate::{Exit, console, public_settings};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck check
  funcheck check --tag callcc --engine cek
  funcheck check my-suite.yaml --bless
  funcheck check fun/programs fun/tests
  funcheck check --impl 'krun' --answers krun
  funcheck check --impl 'python3 fun.py' --without callcc --out report
  funcheck check --impl './infer' --kind type --protocol lines

In a folder with a funcheck.yaml, and without --impl, --engine or a PATH, it judges as that file says.")]
pub(crate) struct Args {
    /// Suites, folders of them, or folders of K's programs and outputs [default: the built-in corpus]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Only cases whose name holds this text
    #[arg(long = "name", visible_alias = "filter", value_name = "TEXT")]
    names: Vec<String>,
    /// Only cases with one of these tags
    #[arg(long = "tag", value_name = "TAG", value_delimiter = ',')]
    tags: Vec<String>,
    /// Only these of subst, env, cek, algebraic, algebraic-stepper, types, types-mono, search and variants
    #[arg(
        long = "engine",
        value_name = "ENGINE",
        value_delimiter = ',',
        conflicts_with_all = ["command", "variant"]
    )]
    engines: Vec<String>,
    /// Each engine's budget for each case [default: 400000000]
    #[arg(long, value_name = "N", conflicts_with_all = ["command", "variant"])]
    fuel: Option<u64>,
    /// Rewrite the expectations that fail, where the engines agree on the answer
    #[arg(long, requires = "paths", conflicts_with_all = ["command", "variant"])]
    bless: bool,
    /// Wait the whole limit for each case that hangs, and not only for one of each bug
    #[arg(long)]
    full_waits: bool,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    session: SessionArgs,
    #[command(flatten)]
    outside: ImplArgs,
}

pub(crate) fn run(mut args: Args) -> Result<Exit> {
    args.session.jobs.apply()?;
    let is_bare = args.paths.is_empty() && args.engines.is_empty() && args.fuel.is_none();
    let public =
        is_bare.then(|| public_settings::adopt(&mut args.outside, &mut args.language, Use::Check));
    let public = public.transpose()?.flatten();
    // The grader waits for every hang, and fails it.
    args.full_waits |= public.is_some();
    let (args, public, fuel) = (&args, public.as_ref(), args.fuel.unwrap_or(DEFAULT_FUEL));
    ensure!(
        !args.full_waits || args.outside.running.command.is_some(),
        "`--full-waits` describes an `--impl`"
    );
    let engines = EngineFilter::new(args.engines.clone(), ALL)?;
    let ((mut written, skipped), judging) = (args.cases(public)?, &args.outside.judging);
    skipped.iter().for_each(|case| console::note(&case.to_string()));
    ensure!(!written.is_empty(), "every case was skipped, so nothing was checked");
    let mut allowed = Judging::default();
    allowed.variant.clone_from(&judging.variant);
    let answered =
        public.filter(|it| it.has_written_answers() && !args.outside.reference.is_given());
    let outside = match answered {
        Some(public) => {
            Some(args.outside.held_to(public.written_standard(judging, &mut written)?)?)
        }
        None => args.outside.subject(args.language.or_fun(), &allowed, Asked::Cases(&written))?,
    };
    let standard = outside.as_ref().map(|(diagnoser, _)| diagnoser.standard());
    // The standard's own language goes first, as it may be one that takes any syntax.
    let languages =
        standard.map(|it| it.language).into_iter().chain(ALL.iter().copied()).collect_vec();
    let mut cases = GoldenCase::all(written, &languages)?;
    if args.bless {
        bless(&cases, fuel)?;
        cases = GoldenCase::all(args.cases(public)?.0, &languages)?;
    }
    if let Some(GoldenCase { case, .. }) =
        cases.iter().find(|golden| !golden.case.has_expectation())
        && standard.is_none_or(Standard::is_plain)
    {
        bail!(
            "{}: case `{}` expects nothing; give it `expect` or `type`, or run with --bless",
            case.origin,
            case.name
        );
    }
    let session = args.session.begin()?;
    let mut record = match &outside {
        Some((diagnoser, subject)) => check_outside(args, diagnoser, subject, &cases, &session)?,
        None if !judging.variant.is_empty() => check_variant(args, &cases, &session)?,
        None => check_corpus(&cases, &engines, fuel, session.stop()),
    };
    ensure!(
        record.summary.total > 0 || session.info().interrupted,
        "none of the {} cases is for those engines",
        cases.len()
    );
    let subject = outside.as_ref().map_or("K's files", |(_, subject)| subject.name());
    for case in &skipped {
        record.summary.count(Status::Skipped);
        record.cases.push(case.result(subject));
    }
    let is_of_k = cases.iter().any(|golden| golden.case.origin.format == Format::Krun);
    let is_void = is_of_k && record.summary.skipped == record.summary.total;
    let exit = session.finish(record)?;
    ensure!(!is_void || session.info().interrupted, "none of K's results could be checked");
    Ok(exit)
}

impl Args {
    fn cases(&self, public: Option<&PublicSettings>) -> Result<(Vec<Case>, Vec<SkippedCase>)> {
        let mut found = if let Some(public) = public {
            Found::from(public.cases()?)
        } else if self.paths.is_empty() {
            Found::from(funcheck_corpus::builtin()?)
        } else {
            funcheck_corpus::find_with(&self.paths, self.outside.answers())?
        };
        found.cases =
            Filter { names: self.names.clone(), tags: self.tags.clone() }.apply(found.cases)?;
        if let Some(language) = self.language.named() {
            found.cases.retain(|case| case.language == language.name());
            ensure!(!found.cases.is_empty(), "no case is in the {} language", language.name());
        }
        Ok(usable_cases(found, ALL))
    }
}

fn check_outside(
    args: &Args,
    diagnoser: &Diagnoser,
    subject: &dyn Subject,
    cases: &[GoldenCase],
    session: &Session,
) -> Result<Record> {
    let standard = diagnoser.standard();
    let set = TestSet::new(standard, cases);
    ensure!(
        !set.tests().is_empty(),
        "no case is for this implementation: each is in a language other than {}, asks for another --kind, or is tagged engines-only",
        standard.language.name()
    );
    ensure!(
        set.tests().iter().any(|test| !matches!(test.expectation, Err(Skip::OutOfScope(_)))),
        "`--only` or `--without` leaves out every case"
    );
    let flags = replay_flags(standard.language, args.outside.flags());
    let mut pipeline = Pipeline::of_subject(diagnoser, subject, session.stop());
    // No flag stands for a starter's written answers.
    let can_replay = standard.solution().is_none() || args.outside.reference.is_given();
    (pipeline.replay, pipeline.full_waits) = (can_replay.then_some(&flags[..]), args.full_waits);
    let record = pipeline.check(&set, &Live::new(Some(set.tests().len() as u64)))?;
    let own = set.tests().iter().filter(|test| test.golden.case.origin.format == Format::Yaml);
    let overruled =
        own.filter_map(|test| standard.overrules(&test.golden, test.answers().first()?));
    if let (count @ 1.., false) = (overruled.count(), standard.is_plain()) {
        let name = standard.reference().name().to_owned();
        console::note(&format!("{name} overrules what is expected in {count} of your cases"));
    }
    report_faults(standard)?;
    Ok(record)
}

fn check_variant(args: &Args, cases: &[GoldenCase], session: &Session) -> Result<Record> {
    let check = VariantCheck::new(args.outside.judging.standard(args.language.or_fun())?);
    let verdicts: Vec<_> = cases.par_iter().filter_map(|it| Some((it, check.check(it)?))).collect();
    Ok(Pipeline::of_oracle(&check, session.stop()).study(verdicts)?)
}

fn bless(cases: &[GoldenCase], fuel: u64) -> Result<()> {
    let suites = cases.iter().filter(|golden| golden.case.origin.format == Format::Yaml);
    for (file, cases) in &suites.chunk_by(|golden| &golden.case.origin.file) {
        let mut changes = Vec::new();
        for golden in cases {
            match blessings(golden, fuel) {
                Ok(more) => changes.extend(more),
                Err(why) => console::note(&format!(
                    "{}: `{}` is not blessed: {why}",
                    golden.case.origin, golden.case.name
                )),
            }
        }
        if !changes.is_empty() {
            funcheck_corpus::bless(file, &changes)?;
            let names = changes.iter().map(|change| &change.case).dedup().join(", ");
            console::note(&format!("blessed in {}: {names}", file.display()));
        }
    }
    Ok(())
}
