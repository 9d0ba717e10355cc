//! `shrink` and `replay`: one program, judged as `fuzz` judges.

use anyhow::Result;
use funcheck_campaign::Failing;
use funcheck_compare::{Mismatch, Tally, Verdict};

use crate::judging::{Judge, OracleArgs};
use crate::session::stop_on_signal;
use crate::source::{LanguageArgs, Source, SourceArgs};
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck shrink failing.fun --impl 'python3 fun.py'
  funcheck replay -e '-7 / 2' --impl 'python3 fun.py'
  funcheck shrink failing.fun --differences")]
pub(crate) struct Args {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    oracle: OracleArgs,
}

pub(crate) fn shrink(args: &Args) -> Result<Exit> {
    let source = args.source.load(&args.language)?;
    if source.refuses()? {
        return Ok(Exit::BadInput);
    }
    let (judge, verdict) = args.examine(&source)?;
    let mismatch = match verdict {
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

pub(crate) fn replay(args: &Args) -> Result<Exit> {
    let (_, verdict) = args.examine(&args.source.load(&args.language)?)?;
    console::print(&console::plain_lines(&describe(&verdict)))?;
    Ok(Exit::well_if(!matches!(verdict, Verdict::Fail(_))))
}

impl Args {
    fn examine(&self, source: &Source) -> Result<(Judge, Verdict)> {
        let judge = self.oracle.judge(source.program.language(), 1)?;
        let verdict = judge
            .pipeline(&false.into())
            .oracle()
            .examine(&source.program, &mut Tally::default())?;
        Ok((judge, verdict))
    }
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
