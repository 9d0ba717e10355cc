//! `shrink` and `replay`: one program, judged as `fuzz` judges.

use anyhow::Result;
use funcheck_campaign::Failing;
use funcheck_compare::{Mismatch, Program, Subject, Tally, Timeout, Verdict};
use funcheck_corpus::Case;

use crate::judging::{Judge, OracleArgs};
use crate::reference::{Asked, report_faults};
use crate::session::stop_on_signal;
use crate::source::{LanguageArgs, Source, SourceArgs};
use crate::{Exit, console};

const EXAMPLES: &str = "Examples:
  funcheck shrink failing.fun --impl 'python3 fun.py'
  funcheck replay -e '-7 / 2' --impl 'python3 fun.py'
  funcheck shrink failing.fun --differences";
const ESCAPES: &str = "After `funcheck replay --escaped`, `~22` in any argument is the byte 22 in \
    hexadecimal. Replay commands for Windows write so what its shells would change.";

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
#[command(after_help = format!("{EXAMPLES}\n\n{ESCAPES}"))]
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
    let (judge, program) = args.judge(&source)?;
    let mismatch = match examine(&judge, &program)? {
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
    let (judge, program) = args.judge(&args.source.load(&args.language)?)?;
    let verdict = match judge {
        Judge::Outside(outside) if !after.is_empty() => {
            let (standard, subject) = (outside.0.standard(), &outside.1);
            let earlier = vec![&after[..]; (*repeat).into()].concat();
            match standard.expect(&program) {
                Ok(expectation) => {
                    let answer = subject.answer_afresh(&earlier, &program, Timeout::FULL)?;
                    standard.judge(subject.name(), &expectation, answer)
                }
                Err(reason) => Verdict::Skip(reason),
            }
        }
        judge => examine(&judge, &program)?,
    };
    console::print(&console::plain_lines(&describe(&verdict)))?;
    Ok(Exit::well_if(!matches!(verdict, Verdict::Fail(_))))
}

impl Args {
    /// Who judges, and the program as they read it: beside a solution, it may be in any syntax.
    fn judge(&self, source: &Source) -> Result<(Judge, Program)> {
        let (language, text) = (source.program.language(), source.program.text());
        let case = Case { language: language.name().to_owned(), ..Case::new("", text) };
        let judge = self.oracle.judge(language, 1, Asked::Cases(&[case]))?;
        let language = judge.standard().map_or(language, |standard| standard.language);
        Ok((judge, Program::new(language, text)))
    }
}

fn examine(judge: &Judge, program: &Program) -> Result<Verdict> {
    let verdict = judge.pipeline(&false.into()).oracle().examine(program, &mut Tally::default())?;
    judge.standard().map_or(Ok(()), report_faults)?;
    Ok(verdict)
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
