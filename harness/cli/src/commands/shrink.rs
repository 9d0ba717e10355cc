//! `shrink` and `replay`: one program, judged as `fuzz` judges.

use anyhow::Result;
use funcheck_campaign::Failing;
use funcheck_compare::{Mismatch, Subject, Tally, Timeout, Verdict};

use crate::judging::{Judge, OracleArgs};
use crate::session::stop_on_signal;
use crate::source::{LanguageArgs, Source, SourceArgs};
use crate::{Exit, console};

const EXAMPLES: &str = "Examples:
  funcheck shrink failing.fun --impl 'python3 fun.py'
  funcheck replay -e '-7 / 2' --impl 'python3 fun.py'
  funcheck shrink failing.fun --differences";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    oracle: OracleArgs,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct ReplayArgs {
    #[command(flatten)]
    program: Args,
    /// Ask the same process this program first; may be given several times
    #[arg(long, value_name = "TEXT", requires = "command", allow_hyphen_values = true)]
    after: Vec<String>,
    /// Ask the programs of --after so many times over
    #[arg(long, value_name = "N", default_value_t = 1, requires = "after")]
    repeat: u16,
}

pub(crate) fn shrink(args: &Args) -> Result<Exit> {
    let source = args.source.load(&args.language)?;
    if source.refuses()? {
        return Ok(Exit::BadInput);
    }
    let judge = args.oracle.judge(source.program.language(), 1)?;
    let mismatch = match examine(&judge, &source)? {
        Verdict::Fail(mismatch) => *mismatch,
        verdict => {
            console::error(&format!(
                "there is nothing to shrink, as the verdict on the program is: {}",
                describe(&verdict)
            ));
            return Ok(Exit::Verdict);
        }
    };
    let (failing, stop) =
        (Failing { text: source.program.text().trim().to_owned(), mismatch }, stop_on_signal()?);
    let smallest = funcheck_campaign::shrink(judge.pipeline(&stop).oracle(), &failing, &stop)?;
    console::print(&smallest.text)?;
    console::explain(&console::plain_lines(&both_answers(&smallest.mismatch)));
    Ok(Exit::Well)
}

pub(crate) fn replay(ReplayArgs { program: args, after, repeat }: &ReplayArgs) -> Result<Exit> {
    let source = args.source.load(&args.language)?;
    let verdict = match args.oracle.judge(source.program.language(), 1)? {
        Judge::Outside(outside) if !after.is_empty() => {
            let (standard, subject) = (outside.0.standard(), &outside.1);
            let earlier = vec![&after[..]; (*repeat).into()].concat();
            match standard.expect(&source.program) {
                Ok(expectation) => {
                    let answer = subject.answer_afresh(&earlier, &source.program, Timeout::FULL)?;
                    standard.judge(subject.name(), &expectation, answer)
                }
                Err(reason) => Verdict::Skip(reason),
            }
        }
        judge => examine(&judge, &source)?,
    };
    console::print(&console::plain_lines(&describe(&verdict)))?;
    Ok(Exit::well_if(!matches!(verdict, Verdict::Fail(_))))
}

fn examine(judge: &Judge, source: &Source) -> Result<Verdict> {
    Ok(judge.pipeline(&false.into()).oracle().examine(&source.program, &mut Tally::default())?)
}

fn describe(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Pass => "passed".to_owned(),
        Verdict::Skip(reason) => format!("skipped ({reason})"),
        Verdict::Fail(mismatch) => {
            format!("failed: {}\n{}", mismatch.subject, both_answers(mismatch))
        }
    }
}

fn both_answers(mismatch: &Mismatch) -> String {
    let note = mismatch.note.as_ref().map(|note| format!("\nnote:     {note}")).unwrap_or_default();
    format!(
        "expected: {}\nactual:   {}{note}",
        mismatch.expected_text().replace('\n', " or "),
        mismatch.actual_text()
    )
}
