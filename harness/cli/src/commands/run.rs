//! `run` and `type`: one engine on one program.

use anyhow::{Context, Result, ensure};
use funcheck_compare::{Answer, Engine, Question, Run, Variant, trace};
use funcheck_reports::terminal;
use funcheck_syntax::limits::DEFAULT_FUEL;
use itertools::Itertools;

use crate::source::{LanguageArgs, Source, SourceArgs};
use crate::{Exit, console};

/// After a longer run, finding the calls that led to a stuck state would keep the user waiting.
const LONGEST_RETRACED: u64 = 30_000_000;
/// A run that does not finish has no end to show, so only so much fuel's worth of it is traced.
const ENDLESS_TRACED: u64 = 4_000_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck run program.fun
  funcheck run -e 'letrec f n = if n == 0 then 1 else n * f (n - 1) in f 25'
  funcheck run --engine subst --trace -e '(fun x -> x + 1) 2'
  funcheck run --search -e 'let r = ref 0 in [r := 1, @r]'")]
pub(crate) struct RunArgs {
    #[command(flatten)]
    common: Common,
    /// subst, env, cek or algebraic [default: cek; for .alg files, algebraic]
    #[arg(long)]
    engine: Option<String>,
    /// Print the outcome of every order of operands, by the environment definition
    #[arg(long, conflicts_with = "trace")]
    search: bool,
    /// Run it under FUN with these rules changed, such as call-by-name or dynamic-scope
    #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with_all = ["engine", "search", "trace"])]
    variant: Vec<String>,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck type -e 'fun f x -> f (f x)'
  funcheck type --mono --trace program.lambda")]
pub(crate) struct TypeArgs {
    #[command(flatten)]
    common: Common,
    /// Infer by tasks and one unifier, without let-polymorphism
    #[arg(long)]
    mono: bool,
    /// Infer with these rules changed, such as no-value-restriction
    #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with = "trace")]
    variant: Vec<String>,
}

#[derive(clap::Args)]
struct Common {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    language: LanguageArgs,
    /// The budget, which pays for steps and for the size of what they handle
    #[arg(long, value_name = "N", default_value_t = DEFAULT_FUEL)]
    fuel: u64,
    /// Show each step and its rule before the answer
    #[arg(long)]
    trace: bool,
    /// Cut the middle out of a trace with more steps than this
    #[arg(long, value_name = "N", default_value_t = 200, requires = "trace", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    steps: u32,
    /// Print the trace, with its outcome, as one JSON object
    #[arg(long, requires = "trace")]
    json: bool,
}

pub(crate) fn evaluate(args: &RunArgs) -> Result<Exit> {
    let source = args.common.source.load(&args.common.language)?;
    if !args.variant.is_empty() {
        return answer_variant(&source, Question::Outcome, &args.variant, args.common.fuel);
    }
    let language = source.program.language();
    let engine = match &args.engine {
        Some(name) => language.engine(Question::Outcome, Some(name))?,
        None => language.default_engine(Question::Outcome)?,
    };
    ensure!(
        !args.search || source.program.differences(engine).is_empty(),
        "`--search` follows the environment definition, from which {} differs on this program",
        engine.name
    );
    if source.refuses()? {
        return Ok(Exit::BadInput);
    }
    match args.search.then(|| source.program.search(args.common.fuel)).flatten() {
        Some(search) => {
            console::print(
                &search
                    .answers
                    .iter()
                    .chain((!search.complete).then_some(&Answer::OutOfFuel))
                    .join("\n"),
            )?;
            if !search.complete {
                console::note(
                    "the budget cut the search short, so there may be more outcomes; raise it with --fuel",
                );
            }
            Ok(Exit::well_if(
                search.complete
                    && search.answers.iter().all(|answer| matches!(answer, Answer::Value(_))),
            ))
        }
        None => answer(&source, engine, &args.common),
    }
}

pub(crate) fn infer(args: &TypeArgs) -> Result<Exit> {
    let source = args.common.source.load(&args.common.language)?;
    let engine = source
        .program
        .language()
        .engine(if args.mono { Question::MonoType } else { Question::Type }, None)?;
    if !args.variant.is_empty() {
        return answer_variant(&source, engine.question, &args.variant, args.common.fuel);
    }
    if source.refuses()? { Ok(Exit::BadInput) } else { answer(&source, engine, &args.common) }
}

fn answer_variant(
    source: &Source,
    question: Question,
    names: &[String],
    fuel: u64,
) -> Result<Exit> {
    let language = source.program.language();
    let variant = Variant::new(language, question, names)?;
    if source.refuses()? {
        return Ok(Exit::BadInput);
    }
    let answer = variant.run(&source.program, fuel).answer;
    console::print(&answer.to_string())?;
    explain(source, language.engine(question, None)?, answer.clone().into(), fuel);
    Ok(match answer {
        Answer::SyntaxError => Exit::BadInput,
        answer => Exit::well_if(matches!(answer, Answer::Value(_))),
    })
}

fn answer(source: &Source, engine: &'static Engine, args: &Common) -> Result<Exit> {
    let engine = if args.trace { traceable(source, engine)? } else { engine };
    let run = source.program.run(engine, args.fuel);
    let lines = run.printed.clone().unwrap_or_else(|| run.answer.to_string());
    let fuel =
        if run.answer == Answer::OutOfFuel { args.fuel.min(ENDLESS_TRACED) } else { args.fuel };
    let text = match args.trace.then(|| trace(&source.program, engine, fuel, args.steps as usize)) {
        Some(trace) if args.json => {
            serde_json::to_string(&trace).context("cannot write the trace")?
        }
        Some(trace) => {
            format!("{}\n{lines}", terminal::trace(&trace, console::out_style()).trim_end())
        }
        None => lines,
    };
    console::print(&text)?;
    let is_well = matches!(run.answer, Answer::Value(_));
    explain(source, engine, run, args.fuel);
    Ok(Exit::well_if(is_well))
}

/// The engine, or the one of its family that can show its steps.
fn traceable(source: &Source, engine: &'static Engine) -> Result<&'static Engine> {
    let mut family = source
        .program
        .language()
        .engines_for(engine.question)
        .filter(|other| other.name.starts_with(engine.name));
    let found = family.find(|other| !other.rules.is_empty());
    ensure!(
        found.is_some(),
        "the {} engine does not show its steps on this language; try --engine cek",
        engine.name
    );
    Ok(found.unwrap_or(engine))
}

fn explain(source: &Source, engine: &Engine, run: Run, fuel: u64) {
    let program = &source.program;
    match (run.explanation, &run.answer) {
        (Some(mut explanation), _) => {
            let is_retraced = engine.question == Question::Outcome && run.steps <= LONGEST_RETRACED;
            if let Some(tree) =
                program.tree().filter(|_| is_retraced && program.differences(engine).is_empty())
            {
                let calls = tree.calls(fuel);
                explanation.earlier_calls = calls.open.saturating_sub(calls.innermost.len());
                explanation.calls = calls.innermost;
            }
            if let Some(advice) =
                program.tree().and_then(|tree| tree.advice(&run.answer, &explanation))
            {
                let help = explanation.help.iter().map(String::as_str).chain([advice]).join("\n");
                explanation.help = Some(help);
            }
            source.explain(&explanation);
        }
        (None, Answer::OutOfFuel) => console::note(&format!(
            "the run used up its fuel ({fuel}; see --fuel), or passed a limit on memory or on the size of a value"
        )),
        (None, Answer::Unsupported(feature)) => {
            console::note(&format!(
                "the {} engine has no rule for {feature}; env and cek run all of FUN",
                engine.name
            ));
        }
        (None, Answer::Failed(_, why)) => {
            console::error(&format!("this is a bug in funcheck: {why}"))
        }
        (None, _) => {}
    }
    program.warning().iter().for_each(|warning| source.explain(warning));
}
