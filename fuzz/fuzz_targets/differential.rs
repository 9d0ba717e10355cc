//! The engines agree, and every law holds. `funcheck gen --bytes CRASH` shows a saved input as a program.
#![no_main]

use std::sync::LazyLock;

use funcheck_compare::{Crosscheck, EngineFilter, Generator, Oracle, Recipe, Tally, Verdict};
use funcheck_languages::FUN;

static GENERATOR: LazyLock<Generator> =
    LazyLock::new(|| FUN.generator(&Recipe::default()).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let program = GENERATOR(bytes);
    let mut crosscheck = Crosscheck::new(FUN, &EngineFilter::default()).unwrap();
    crosscheck.law_period = 1;
    let verdict = crosscheck.examine(&program, &mut Tally::default()).unwrap();
    assert!(!matches!(verdict, Verdict::Fail(_)), "{}\n{verdict:#?}", program.text());
});
