//! Finds out how a solution differs from the language, before anyone is held to it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use funcheck_compare::{
    Answer, Class, Failure, GoldenCase, HarnessError, Program, Skip, Solution, Standard, Subject,
    Timeout, UsageError,
};
use funcheck_corpus::{Case, Format};
use funcheck_reports::record::{Finding, Record};
use itertools::Itertools;
use rayon::prelude::*;

use crate::{Diagnoser, Pipeline, Programs};

const SEED: u64 = u64::from_be_bytes(*b"solution");
const GENERATED: u64 = 200;
/// The questions that shrinking may ask, and what one without an answer counts for. Diagnosis gets twice that.
const BUDGET: u64 = 1_500;
const FAULT: u64 = 20;
/// So many differences are shown, and so many faults.
const SHOWN: usize = 5;

/// A standard that follows a solution, and what its author should know.
#[doc(hidden)]
pub struct Survey {
    /// The standard.
    pub standard: Standard,
    /// Where the solution differs from the language.
    pub notes: Vec<String>,
}

impl Survey {
    /// Compares the solution with `standard` on the cases, and on some programs if any will be generated.
    ///
    /// Where only the user's own cases are ever asked, they may be in any syntax.
    pub fn new(
        standard: Standard,
        solution: &Arc<Solution>,
        cases: &[Case],
        generates: bool,
    ) -> Result<Survey, UsageError> {
        let failed = |error: HarnessError| UsageError(error.to_string());
        let mut standard = standard.answered_by(Arc::clone(solution))?;
        let cases = cases.iter().filter(|it| it.language == standard.language.name()).collect_vec();
        let own = cases.iter().filter(|case| case.origin.format == Format::Yaml).collect_vec();
        own.iter().for_each(|case| solution.note_written(&case.program));
        if let Some(any) = standard.language.any_syntax()
            && !generates
            && !standard.parsed_input
            && own.len() == cases.len()
        {
            // Every case is asked here, as an answer is read in the language that it is first asked in.
            let ask = |&case: &&Case| solution.answer(&Program::new(any, &*case.program));
            let answers: Vec<_> = cases.par_iter().map(ask).collect();
            let answered = || cases.iter().zip(&answers);
            // `(add 1 2)` parses too, but means nothing.
            let meaningless = answered().filter(|(case, it)| is_stuck_instead(&standard, case, it));
            if !answered().all(|(case, answer)| is_native(&standard, case, answer))
                || 2 * meaningless.count() > cases.len()
            {
                solution.check().map_err(failed)?;
                standard.language = any;
                let note = "not all the cases and answers are FUN's, so they are taken as text: \
                            failures are neither shrunk nor diagnosed";
                return Ok(Survey { standard, notes: vec![note.to_owned()] });
            }
        }

        let model = standard.model();
        let read = cases.iter().map(|&it| GoldenCase::new(it.clone(), &[model.language]));
        let mut goldens: Vec<_> = read.try_collect()?;
        goldens.retain(|golden| standard.concerns(golden));
        if generates {
            goldens.extend(generated(&standard)?);
        }
        let record = compare(&model, solution, &goldens);
        solution.check().map_err(failed)?;
        let record = record?;

        let catalogue = model.mistakes();
        let is_made = |name| record.diagnoses.iter().any(|diagnosis| diagnosis.mistake == name);
        let made = catalogue.iter().filter(|mistake| is_made(mistake.name)).collect_vec();
        let unexplained = record.findings.iter().filter(|finding| finding.mistakes.is_empty());
        let witnesses = unexplained.take(SHOWN).map(|it| it.program.clone());
        let is_steady = |text: &String| solution.confirms(&Program::new(model.language, &**text));
        solution.set_witnesses(witnesses.filter(is_steady));
        let notes = Vec::from_iter(differences(&model, &record));
        Ok(Survey { standard: standard.following(model.variant().mistaken(&made)), notes })
    }
}

/// Whether the case, and the solution's answer to it, read as the standard's language.
fn is_native(standard: &Standard, case: &Case, answer: &Answer) -> bool {
    let program = Program::new(standard.language, &*case.program);
    let is_outcome = || {
        let read = standard.language.read_answer(standard.engine.question, &answer.to_string());
        read.is_ok() && program.tree().is_none_or(|tree| tree.misprint(answer).is_none())
    };
    GoldenCase::new(case.clone(), &[standard.language]).is_ok()
        && match answer.class() {
            Class::Failed(_) | Class::SyntaxError => true,
            _ => program.tree().is_some() && is_outcome(),
        }
}

fn is_stuck_instead(standard: &Standard, case: &Case, answer: &Answer) -> bool {
    let program = Program::new(standard.language, &*case.program);
    answer.class() == Class::Value
        && standard.model().reference().run(&program).answer.class() == Class::Stuck
}

fn generated(standard: &Standard) -> Result<Vec<GoldenCase>, UsageError> {
    let programs = Programs::of(&standard.model(), &standard.recipe())?;
    let case = |(index, (text, _))| {
        let mut case = Case::new(format!("generated-{index}"), text);
        case.language = standard.language.name().to_owned();
        GoldenCase::new(case, &[standard.language])
    };
    programs.expected(standard, SEED, GENERATED).enumerate().map(case).collect()
}

/// Judges the solution as if it were a student's.
fn compare(
    model: &Standard,
    solution: &Solution,
    cases: &[GoldenCase],
) -> Result<Record, UsageError> {
    let judge = |golden| {
        let program = GoldenCase::program(golden);
        let expectation = model.expect(&program).ok()?;
        let answer = solution.answer(&program);
        let has_answer = !matches!(answer.class(), Class::Failed(_) | Class::Unsupported);
        has_answer.then(|| (golden, model.judge("the solution", &expectation, answer)))
    };
    let verdicts: Vec<_> = cases.par_iter().filter_map(judge).collect();
    let (cost, is_spent, is_far_over) = Default::default();
    let (subject, diagnoser) =
        (Metered { solution, cost, is_spent, is_far_over }, Diagnoser::new(model.clone())?);
    let mut pipeline = Pipeline::of_subject(&diagnoser, &subject, &subject.is_spent);
    pipeline.abandon = &subject.is_far_over;
    pipeline.study(verdicts).map_err(|error| UsageError(error.to_string()))
}

/// The solution, with flags that go up once it has been asked enough.
struct Metered<'a> {
    solution: &'a Solution,
    cost: AtomicU64,
    is_spent: AtomicBool,
    is_far_over: AtomicBool,
}

impl Subject for Metered<'_> {
    fn name(&self) -> &str {
        "the solution"
    }

    fn answer(&self, program: &Program) -> Result<Answer, HarnessError> {
        self.answer_within(program, Timeout::FULL)
    }

    fn answer_within(&self, program: &Program, timeout: Timeout) -> Result<Answer, HarnessError> {
        let answer = match timeout == Timeout::FULL {
            true => self.solution.answer(program),
            false => (self.solution.answer_soon(program))
                .unwrap_or_else(|| Answer::Failed(Failure::Crash, "hangs".to_owned())),
        };
        let price = if matches!(answer, Answer::Failed(..)) { FAULT } else { 1 };
        let cost = self.cost.fetch_add(price, Ordering::Relaxed) + price;
        self.is_spent.store(cost >= BUDGET, Ordering::Relaxed);
        self.is_far_over.store(cost >= 2 * BUDGET, Ordering::Relaxed);
        Ok(answer)
    }
}

fn differences(model: &Standard, record: &Record) -> Option<String> {
    let (failed, total) = (Some(record.summary.failed).filter(|&it| it > 0)?, record.summary.total);
    let language = match model.variant() {
        plain if plain.is_plain() => model.language.name().to_uppercase(),
        variant => format!("the variant `{}`", variant.name()),
    };
    let head = format!(
        "the solution differs from {language} on {failed} of {total} programs. Its answers count, \
         so make sure that this is no bug in it:"
    );
    let paragraph = |finding: &Finding| {
        let diagnoses = record.diagnoses.iter().filter(|it| finding.mistakes.contains(&it.mistake));
        let mut lines =
            diagnoses.map(|it| format!("it {} ({})", it.symptom, it.mistake)).collect_vec();
        if lines.is_empty() {
            lines.push("it differs in a way that the catalogue does not have".to_owned());
        }
        let [program, actual, expected] =
            [&finding.program, &finding.actual, &finding.expected].map(|it| brief(it));
        format!("{}\n    on `{program}` it gives `{actual}`, not `{expected}`", lines.join("\n  "))
    };
    let (named, others): (Vec<_>, Vec<_>) =
        record.findings.iter().partition(|it| !it.mistakes.is_empty());
    let shown = named.into_iter().chain(others.into_iter().take(SHOWN));
    Some([head].into_iter().chain(shown.map(paragraph)).join("\n  "))
}

/// A note on the programs so far that count for nobody, as the solution has no sure answer to them.
#[doc(hidden)]
pub fn fault_notes(standard: &Standard) -> Vec<String> {
    let (Some(solution), model) = (standard.solution(), standard.model()) else {
        return Vec::new();
    };
    // A calculator may well crash on `1 / 0`, where no program that gets stuck is in scope.
    let matters = |(text, _): &(String, _)| {
        let program = Program::new(standard.language, &**text);
        solution.is_written(&program) || !matches!(model.expect(&program), Err(Skip::OutOfScope(_)))
    };
    let faults = solution.faults().into_iter().filter(matters);
    let faults = faults.sorted_by_key(|(text, _)| text.len());
    let by_kind = faults.into_group_map_by(|(_, fault)| fault.kind.clone());
    let note = |(kind, faults): (String, Vec<(String, funcheck_compare::Fault)>)| {
        let head = match faults.len() {
            1 => format!("the solution {kind} on 1 program, which counts for nobody:"),
            count => format!("the solution {kind} on {count} programs, which count for nobody:"),
        };
        let shown = faults.iter().take(SHOWN).map(|(text, fault)| {
            format!("`{}`: {}", brief(text), fault.detail.replace('\n', "\n    "))
        });
        [head].into_iter().chain(shown).join("\n  ")
    };
    by_kind.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)).map(note).collect()
}

fn brief(text: &str) -> String {
    // A line break may end a comment.
    funcheck_syntax::abbreviate(text.trim().replace('\r', "\\r").replace('\n', "\\n"), 200)
}
