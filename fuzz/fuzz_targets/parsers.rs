//! No text upsets a parser, and what parses prints back and runs alike on every engine.
//! A saved input is the program's own text.
#![no_main]

use funcheck_compare::{Crosscheck, EngineFilter, Oracle, Program, Question, Tally, Verdict};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = funcheck_files::decode(bytes) else { return };
    for &language in funcheck_languages::ALL {
        let _ = language.read_answer(Question::Outcome, &text);
        let _ = language.read_answer(Question::Type, &text);
        let program = Program::new(language, &*text);
        if let Some(error) = program.syntax_error() {
            assert!(
                error.labels.iter().all(|label| text.get(label.range.clone()).is_some()),
                "{error:?}"
            );
            continue;
        }
        let mut crosscheck = Crosscheck::new(language, &EngineFilter::default()).unwrap();
        (crosscheck.fuel, crosscheck.law_period) = (20_000, 1);
        let verdict = crosscheck.examine(&program, &mut Tally::default()).unwrap();
        assert!(!matches!(verdict, Verdict::Fail(_)), "{}: {text}\n{verdict:#?}", language.name());
    }
});
