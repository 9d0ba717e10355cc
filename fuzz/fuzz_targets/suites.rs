//! No file upsets the corpus loader, and what loads is written back with nothing lost.
//! A saved input is the suite's own text.
#![no_main]

use std::path::Path;

use funcheck_compare::GoldenCase;
use funcheck_corpus::{parse_suite, render_suite};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = funcheck_files::decode(bytes) else { return };
    let Ok(cases) = parse_suite(&text, Path::new("suite.yaml")) else { return };
    let written = render_suite(&cases);
    let again = parse_suite(&written, Path::new("suite.yaml")).expect("a rendered suite loads");
    assert_eq!(render_suite(&again), written);
    assert!(
        cases
            .iter()
            .map(|case| (&case.program, &case.expect))
            .eq(again.iter().map(|case| (&case.program, &case.expect)))
    );
    let _ = GoldenCase::all(cases, funcheck_languages::ALL);
});
