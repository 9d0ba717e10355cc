//! Holds the built-in engines to the corpus.

use std::sync::atomic::{AtomicBool, Ordering};

use funcheck_corpus::Format;
use funcheck_reports::record::{Cause, Finding, Record};
use funcheck_syntax::limits::DEFAULT_FUEL;
use itertools::Itertools;
use rayon::prelude::*;

use crate::variant_check::VARIANTS;
use crate::{
    Answer, Class, Engine, GoldenCase, Language, Mismatch, Program, Question, Skip, Tally,
    UsageError, Verdict,
};

/// The subject that checks a case's `outcomes`.
pub(crate) const SEARCH: &str = "search";
/// A case that expects `out-of-fuel` burns all that it is given.
const FUEL_TO_BURN: u64 = 5_000_000;
/// The start of a long run shows its rules well enough.
const COVERAGE_FUEL: u64 = 100_000;
const TRACE_STEPS: usize = 60;
/// Only so many findings carry a trace, which keeps the record of a broken suite small.
const TRACED_FINDINGS: usize = 50;

/// Some engines, by name. `types` stands for `types-mono` too, and no name at all for every engine.
#[derive(Clone, Debug, Default)]
pub struct EngineFilter(Vec<String>);

impl EngineFilter {
    /// Chooses among the engines of these languages.
    pub fn new(
        names: Vec<String>,
        languages: &[&'static dyn Language],
    ) -> Result<EngineFilter, UsageError> {
        let known = || {
            languages
                .iter()
                .flat_map(|l| l.engines())
                .map(|engine| engine.name)
                .chain([SEARCH, VARIANTS])
        };
        match names.iter().find(|name| !known().contains(&name.as_str())) {
            Some(name) => Err(UsageError::unknown("engine", name, known())),
            None => Ok(EngineFilter(names)),
        }
    }

    /// Whether the engine of this name is chosen.
    pub fn admits(&self, engine: &str) -> bool {
        let family = engine.split('-').next().unwrap_or(engine);
        self.0.is_empty() || self.0.iter().any(|name| name == engine || name == family)
    }
}

/// One case on one engine, on the search of all orders, or on the variants that it names.
pub struct EngineCheck<'c> {
    golden: &'c GoldenCase,
    by: By,
}

#[derive(Clone, Copy)]
enum By {
    Engine(&'static Engine),
    Search,
    Variants,
}

impl<'c> EngineCheck<'c> {
    /// A check for each engine to which the case says something.
    pub fn all(golden: &'c GoldenCase) -> impl Iterator<Item = EngineCheck<'c>> {
        let engines =
            golden.language.engines().iter().filter(|engine| !golden.answers(engine).is_empty());
        let search = (!golden.outcomes.is_empty()).then_some(By::Search);
        let variants = (!golden.variants.is_empty()).then_some(By::Variants);
        engines
            .map(By::Engine)
            .chain(search)
            .chain(variants)
            .map(move |by| EngineCheck { golden, by })
    }

    /// The engine's name.
    pub fn subject(&self) -> &'static str {
        match self.by {
            By::Engine(engine) => engine.name,
            By::Search => SEARCH,
            By::Variants => VARIANTS,
        }
    }

    /// Whether the engine's definition covers the case's program, or the case gives the engine's own answer.
    pub fn applies(&self, program: &Program) -> bool {
        let By::Engine(engine) = self.by else { return true };
        // An engine refuses what it has no rule for before it spends anything.
        let is_supported = || program.run(engine, 0).answer.class() != Class::Unsupported;
        self.golden.own_answer(engine).is_some()
            || program.differences(engine).is_empty() && is_supported()
    }

    /// Runs the check on the case's program.
    pub fn run(&self, program: &Program, fuel: u64, tally: &mut Tally) -> Verdict {
        match self.by {
            By::Engine(engine) => self.run_engine(engine, program, fuel, tally),
            By::Search => self.run_search(program, fuel),
            By::Variants => self.golden.check_variants(program, fuel),
        }
    }

    fn run_engine(
        &self,
        engine: &Engine,
        program: &Program,
        fuel: u64,
        tally: &mut Tally,
    ) -> Verdict {
        if let (Some(feature), None) =
            (program.differences(engine).first(), self.golden.own_answer(engine))
        {
            return Verdict::Skip(Skip::Difference(feature));
        }
        let expected = self.golden.answers(engine);
        let fuel = if expected == [Answer::OutOfFuel] { fuel.min(FUEL_TO_BURN) } else { fuel };
        // An engine may take shortcuts when nobody watches, so that is the run to judge.
        let run = program.run(engine, fuel);
        tally.run(program, engine, fuel.min(COVERAGE_FUEL));
        let is_expected =
            |answer: &Answer| expected.iter().any(|right| self.golden.fits(right, answer));
        let another_finishes = || {
            let mut others =
                self.golden.language.engines_for(engine.question).filter(|e| e.name != engine.name);
            others.any(|other| is_expected(&program.run(other, fuel).answer))
        };
        // The built-in cases are short, so an engine that does not finish one is looping.
        let must_finish = self.golden.case.origin.format == Format::Builtin && fuel >= DEFAULT_FUEL;
        let from_krun = self.golden.case.origin.format == Format::Krun;
        match &run.answer {
            answer if is_expected(answer) => Verdict::Pass,
            Answer::Unsupported(feature) if self.golden.own_answer(engine).is_none() => {
                Verdict::Skip(Skip::Unsupported(feature.clone()))
            }
            Answer::OutOfFuel if !must_finish && another_finishes() => {
                Verdict::Skip(Skip::Inconclusive)
            }
            // An endless run has no final state, which K prints as it does a stuck one.
            Answer::OutOfFuel
                if from_krun && expected.iter().all(|it| it.class() == Class::Stuck) =>
            {
                Verdict::Skip(Skip::Inconclusive)
            }
            Answer::Unspecified { .. } if from_krun => Verdict::Skip(Skip::Unspecified),
            // A single result of krun's comes from whichever order it chose.
            answer
                if from_krun
                    && engine.question == Question::Outcome
                    && some_orders_give(program, fuel, answer, is_expected) =>
            {
                Verdict::Pass
            }
            answer => {
                let mut mismatch = Mismatch::new(engine.name, expected.to_vec(), answer.clone());
                let explanation = run.explanation.map(|explanation| explanation.message);
                mismatch.note = self.golden.quoting_hint(answer).or(mismatch.note).or(explanation);
                mismatch.into()
            }
        }
    }

    fn run_search(&self, program: &Program, fuel: u64) -> Verdict {
        let expected = &self.golden.outcomes;
        let (found, complete) = match program.search(fuel) {
            Some(search) => (search.answers, search.complete),
            None => {
                let standard = self.golden.language.engines_for(Question::Outcome).take(1);
                (standard.map(|engine| program.run(engine, fuel).answer).collect(), true)
            }
        };
        let is_listed =
            |answer: &Answer| expected.iter().any(|right| self.golden.fits(right, answer));
        let none_extra = found
            .iter()
            .all(|answer| is_listed(answer) || *answer == Answer::OutOfFuel && !complete);
        let none_missing =
            expected.iter().all(|right| found.iter().any(|answer| self.golden.fits(right, answer)));
        // Where order matters, K may also leave an operand half done, and find more outcomes so.
        let may_interleave = self.golden.case.origin.format == Format::Krun && found.len() > 1;
        match (none_extra, none_missing, complete) {
            (true, true, true) => Verdict::Pass,
            (true, _, false) => Verdict::Skip(Skip::SearchCutShort),
            (true, false, true) if may_interleave => {
                Verdict::Skip(Skip::Difference("interleaving operands"))
            }
            _ => {
                let sorted = |answers: &[Answer]| {
                    answers.iter().cloned().sorted_by_key(Answer::to_string).collect_vec()
                };
                Mismatch::new(
                    SEARCH,
                    sorted(expected),
                    Answer::Value(sorted(&found).iter().join("\n")),
                )
                .into()
            }
        }
    }
}

/// Whether one order of evaluation gives `answer`, and another what is expected.
fn some_orders_give(
    program: &Program,
    fuel: u64,
    answer: &Answer,
    is_expected: impl Fn(&Answer) -> bool,
) -> bool {
    let answers = program.search(fuel).map(|search| search.answers).unwrap_or_default();
    answers.iter().any(|found| found.agrees_with(answer)) && answers.iter().any(is_expected)
}

/// Checks every case on the chosen engines, in parallel. Cases that concern none of them are left out,
/// as are those that remain once `stop` is set.
pub fn check_corpus(
    cases: &[GoldenCase],
    engines: &EngineFilter,
    fuel: u64,
    stop: &AtomicBool,
) -> Record {
    let check = |golden| {
        let (program, mut tally) = (GoldenCase::program(golden), Tally::default());
        let checks = EngineCheck::all(golden).filter(|check| engines.admits(check.subject()));
        let verdicts = checks.map(|it| (it.subject(), it.run(&program, fuel, &mut tally)));
        let verdicts = verdicts.collect_vec();
        (!verdicts.is_empty()).then_some(((golden, verdicts), tally))
    };
    let (results, tallies): (Vec<_>, Vec<_>) = (cases.par_iter().with_max_len(4))
        .filter(|_| !stop.load(Ordering::Relaxed))
        .filter_map(check)
        .unzip();
    let mut record = Record::default();
    record.coverage = tallies.into_iter().fold(Tally::default(), Tally::merged).coverage();
    for (golden, verdicts) in results {
        let result = golden.result(verdicts.iter().map(|(by, it)| it.to_check(by)).collect());
        record.summary.count(result.status());
        record.cases.push(result);
        let wrong = verdicts.into_iter().filter_map(|(_, it)| it.into_mismatch()).collect_vec();
        let traced = record.findings.len() < TRACED_FINDINGS;
        record.findings.extend(findings(golden, &wrong, fuel, traced));
    }
    record
}

/// One finding for each distinct wrong answer, naming all the engines that gave it.
fn findings(golden: &GoldenCase, wrong: &[Mismatch], fuel: u64, traced: bool) -> Vec<Finding> {
    let answers = |mismatch: &Mismatch| (mismatch.expected_text(), mismatch.actual_text());
    let finding = |first: &Mismatch| {
        let alike = wrong.iter().filter(|other| answers(other) == answers(first));
        let subjects = alike.map(|other| other.subject.as_str()).collect_vec();
        let engine = (golden.language.engines().iter())
            .filter(|engine| traced && subjects.contains(&engine.name) && !engine.rules.is_empty())
            .max_by_key(|engine| engine.default);
        let case = &golden.case;
        let mut finding = Finding::new(Cause::Case { name: case.name.clone() });
        (finding.program, finding.language) = (case.program.clone(), case.language.clone());
        (finding.expected, finding.actual) = answers(first);
        finding.subject = subjects.join(", ");
        (finding.count, finding.cases) = (1, vec![case.name.clone()]);
        finding.rule.clone_from(&case.about);
        finding.note = Some([case.origin.to_string()].iter().chain(&first.note).join(": "));
        finding.trace = engine
            .map(|it| crate::trace(&golden.program(), it, fuel.min(FUEL_TO_BURN), TRACE_STEPS));
        finding
    };
    wrong.iter().unique_by(|it| answers(it)).map(finding).collect()
}
