//! Generated programs keep to their stage, and are worth grading on.

use arbitrary::Unstructured;
use funcheck_compare::{Answer, Program, Question, Standard};
use funcheck_generate::fun::{Options, Part, Stage, program};
use funcheck_languages::{FUN, LAMBDA};
use funcheck_syntax::observe::{Lazy, Observer};
use itertools::Itertools;

use super::{STAGES, bytes, generated, only, tokens};

/// Reads each result of arithmetic off the CEK machine's trace.
#[derive(Default)]
struct BigResults(bool);

impl Observer for BigResults {
    fn step(&mut self, rule: usize, _: usize, state: Lazy<'_>) {
        if ["3", "negate"].contains(&funcheck_cek::RULES[rule].name) {
            self.0 |= state()
                .strip_prefix("(NUM(")
                .is_some_and(|it| tokens::is_big(it.split(')').next().unwrap()));
        }
    }
}

fn check_scope(standard: &Standard, program: &Program) {
    let text = program.text();
    let tree = program.tree().unwrap_or_else(|| panic!("does not parse: {text}"));
    let mut written = tokens::features(text);
    // In LAMBDA, `f -3` is a call.
    if standard.language.name() == "lambda" && standard.has_feature("functions") {
        written = tokens::features(&text.replace('-', ""));
    }
    assert_eq!(written.into_iter().find(|it| !standard.has_feature(it)), None, "{text}");
    if standard.engine.question == Question::Outcome {
        let (cek, mut big) =
            (FUN.engine(Question::Outcome, Some("cek")).unwrap(), BigResults::default());
        let answer = program.run_observed(cek, Standard::FUEL, &mut big).answer;
        assert!(standard.has_feature("stuck") || matches!(answer, Answer::Value(_)), "{text}");
        assert!(standard.has_feature("big-integers") || !big.0, "{text}");
        assert!(standard.has_feature("deep") || tree.calls(Standard::FUEL).deepest <= 90, "{text}");
    }
}

#[test]
fn the_stages_of_a_course_use_nothing_out_of_scope() {
    let count = std::env::var("STAGE_PROGRAMS").map_or(300, |count| count.parse().unwrap());
    for (stage, question) in STAGES.iter().cartesian_product([Question::Outcome, Question::Type]) {
        let standard = only(FUN, question, stage);
        generated(&standard, count).for_each(|program| check_scope(&standard, &program));
    }
}

#[test]
fn any_other_stage_uses_nothing_out_of_scope() {
    let features = FUN.features();
    let mixed = (0..25).map(|index| {
        features.iter().zip(bytes(index)).filter(|(_, byte)| *byte < 60).map(|(it, _)| it).join(" ")
    });
    for stage in features.iter().map(|it| it.to_string()).chain(mixed) {
        for (language, question) in
            [FUN, LAMBDA].into_iter().cartesian_product([Question::Outcome, Question::Type])
        {
            let standard = only(language, question, &stage);
            generated(&standard, 25).for_each(|program| check_scope(&standard, &program));
        }
    }
}

#[test]
fn a_second_draw_is_rare() {
    for stage in STAGES {
        let standard = only(FUN, Question::Outcome, stage);
        let features = Stage::only(stage.split(' ').filter_map(Part::named)).into();
        let options = Options { features, ..Options::default() };
        let first = (0..400).map(|index| program(&mut Unstructured::new(&bytes(index)), &options));
        let unfit = first.filter(|it| standard.expect(&Program::new(FUN, it.to_string())).is_err());
        assert!(unfit.count() <= 8, "{stage}");
    }
}

/// How often each answer is right, of 500 programs that nearly all differ.
fn answers(question: Question, stage: &str) -> std::collections::HashMap<String, usize> {
    let standard = only(FUN, question, stage);
    let programs = generated(&standard, 500).collect_vec();
    assert!(programs.iter().map(Program::text).unique().count() > 490, "{stage}");
    programs.iter().map(|it| it.run(standard.engine, Standard::FUEL).answer.to_string()).counts()
}

#[test]
fn no_value_is_the_answer_to_many_programs() {
    for stage in STAGES.into_iter().chain(["booleans", "arithmetic lists"]) {
        let most = answers(Question::Outcome, stage).into_values().max();
        assert!(most < Some(55), "{stage}: {most:?}");
    }
}

#[test]
fn types_vary_as_far_as_a_stage_allows() {
    for (stage, least) in STAGES[1..].iter().zip([2, 3, 100, 100]) {
        let answers = answers(Question::Type, stage);
        assert!(
            answers.len() >= least && (125..300).contains(&answers["ill-typed"]),
            "{answers:?}"
        );
    }
}
