//! Well-typed programs do not go wrong. `funcheck gen --kind type --bytes CRASH` shows a saved input.
#![no_main]

use std::sync::LazyLock;

use funcheck_compare::{Crosscheck, EngineFilter, Generator, Oracle, Question, Recipe, Timeout};
use funcheck_languages::FUN;

static GENERATOR: LazyLock<Generator> = LazyLock::new(|| {
    FUN.generator(&Recipe { question: Question::Type, ..Recipe::default() }).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let program = GENERATOR(bytes);
    let crosscheck = Crosscheck::new(FUN, &EngineFilter::default()).unwrap();
    for law in ["soundness", "mono-implies-poly", "task-order"] {
        assert!(FUN.laws().iter().any(|known| known.name == law));
        let violation = crosscheck.reexamine(&program, law, Timeout::FULL, &|_| true).unwrap();
        assert!(violation.is_none(), "{}\n{violation:#?}", program.text());
    }
});
