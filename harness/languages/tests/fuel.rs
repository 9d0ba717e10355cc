//! When an engine that only runs out of fuel is a finding.

use funcheck_compare::{Answer, Crosscheck, EngineFilter, Oracle, Program, Tally, Verdict};
use funcheck_languages::FUN;

/// The verdict, and whether the translation was compared.
fn examine(text: &str, fuel: u64) -> (Verdict, bool) {
    let mut oracle = Crosscheck::new(FUN, &EngineFilter::default()).unwrap();
    (oracle.fuel, oracle.law_period) = (fuel, 0);
    let mut tally = Tally::default();
    let verdict = oracle.examine(&Program::new(FUN, text), &mut tally).unwrap();
    (verdict, tally.into_campaign().compared.contains_key("algebraic"))
}

#[test]
fn a_slow_engine_is_left_out_of_a_long_run() {
    let squared =
        |times| format!("let f x = x * x in {}2{} % 3", "f (".repeat(times), ")".repeat(times));
    assert_eq!(examine(&squared(4), 20_000), (Verdict::Pass, true));
    assert_eq!(examine(&squared(14), 20_000), (Verdict::Pass, false));
}

/// The translation divides a bit at a time, which here stands in for a loop.
#[test]
fn an_engine_that_cannot_finish_a_short_run_is_a_finding() {
    let (verdict, _) = examine(&format!("{} % 3", "7".repeat(14_000)), 150_000);
    assert!(matches!(verdict, Verdict::Fail(wrong) if wrong.actual == Answer::OutOfFuel));
}
