//! Each corpus case on each engine, as a test of its own: `cargo test --test conformance cek::callcc`.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use funcheck_compare::{EngineCheck, EngineFilter, GoldenCase, Tally, Verdict, check_corpus};
use funcheck_syntax::limits::DEFAULT_FUEL;
use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> Result<std::process::ExitCode, Box<dyn std::error::Error>> {
    let cases = Arc::new(GoldenCase::all(funcheck_corpus::builtin()?, funcheck_languages::ALL)?);
    let mut trials = Vec::new();
    for (index, golden) in cases.iter().enumerate() {
        let program = golden.program();
        for (position, check) in
            EngineCheck::all(golden).enumerate().filter(|(_, check)| check.applies(&program))
        {
            let name =
                format!("{}::{}::{}", check.subject(), golden.case.origin.suite, golden.case.name);
            let cases = Arc::clone(&cases);
            trials.push(Trial::test(name, move || passes(&cases[index], position)));
        }
    }
    let all = Arc::clone(&cases);
    trials.push(Trial::test("every_rule_fires_in_some_case", move || every_rule_fires(&all)));
    trials.push(Trial::test("every_stuck_and_unspecified_kind_is_expected", move || {
        every_kind_is_expected(&cases)
    }));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn passes(golden: &GoldenCase, position: usize) -> Result<(), Failed> {
    let check = EngineCheck::all(golden).nth(position).ok_or("no such check")?;
    let (origin, program) = (&golden.case.origin, &golden.case.program);
    match check.run(&golden.program(), DEFAULT_FUEL, &mut Tally::default()) {
        Verdict::Pass => Ok(()),
        // The built-in corpus is small enough for every engine to finish.
        Verdict::Skip(reason) => Err(format!("{origin}: {reason}\n{program}").into()),
        Verdict::Fail(wrong) => Err(format!(
            "{origin}\n{program}\nexpected: {}\nactual:   {}",
            wrong.expected_text(),
            wrong.actual_text()
        )
        .into()),
    }
}

fn every_rule_fires(cases: &[GoldenCase]) -> Result<(), Failed> {
    let record =
        check_corpus(cases, &EngineFilter::default(), DEFAULT_FUEL, &AtomicBool::new(false));
    let has_fired = |engine: &str, rule: &str| {
        let counted = record.coverage.iter().filter(|coverage| coverage.engine == engine);
        counted
            .flat_map(|coverage| &coverage.rules)
            .any(|counted| counted.name == rule && counted.count > 0)
    };
    let engines = funcheck_languages::ALL.iter().flat_map(|language| language.engines());
    let rules = engines.flat_map(|engine| engine.rules.iter().map(|rule| (engine.name, rule.name)));
    let idle: Vec<_> = rules.filter(|(engine, rule)| !has_fired(engine, rule)).collect();
    if idle.is_empty() { Ok(()) } else { Err(format!("no case fires {idle:?}").into()) }
}

fn every_kind_is_expected(cases: &[GoldenCase]) -> Result<(), Failed> {
    let stuck = StuckKind::ALL.map(|kind| format!("stuck {}", kind.name()));
    let unspecified = UnspecifiedKind::ALL.map(|kind| format!("unspecified {}", kind.name()));
    let is_expected =
        |line: &String| cases.iter().any(|golden| golden.case.expect.as_ref() == Some(line));
    match stuck.iter().chain(&unspecified).find(|line| !is_expected(line)) {
        Some(line) => Err(format!("no case expects `{line}`").into()),
        None => Ok(()),
    }
}
