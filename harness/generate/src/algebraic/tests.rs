use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use funcheck_algebraic::{
    Cause, End, Evaluator, RULES, contains_clause, evaluate, evaluate_observed, parse,
};
use funcheck_syntax::observe::Unobserved;

use super::*;

const COUNT: usize = 1_000;
const FUEL: u64 = 300_000;

fn bytes(seed: usize) -> Vec<u8> {
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    (0..512).flat_map(|word| hasher.hash_one((seed, word)).to_le_bytes()).collect()
}

fn texts(options: Options) -> impl Iterator<Item = String> {
    (0..COUNT).map(move |seed| program(&mut Unstructured::new(&bytes(seed)), &options))
}

fn parsed(text: &str) -> funcheck_algebraic::Program {
    parse(text).unwrap_or_else(|error| panic!("{}: {text}", error.message))
}

#[test]
fn most_programs_give_a_plain_value_and_some_are_stuck_in_every_way() {
    let (mut plain, mut stuck, mut endless) = (0, Vec::new(), 0);
    let (mut fired, mut levels) = (BTreeSet::new(), BTreeSet::new());
    for text in texts(Options::default()) {
        let program = parsed(&text);
        assert!(program.free_variables().is_empty(), "{text}");
        let (run, rules) = evaluate_observed(&program, FUEL, &mut Unobserved);
        fired.extend(rules);
        levels.insert(program.level());
        match run.end {
            End::Finished => plain += usize::from(!contains_clause(&run.values[0])),
            End::Stuck(why) => stuck.push(why.cause),
            End::OutOfFuel => endless += 1,
        }
    }
    assert!(plain > COUNT * 2 / 3, "{plain} plain values");
    assert!(stuck.len() > COUNT / 10, "{} stuck", stuck.len());
    assert!(endless < COUNT / 100, "{endless} out of fuel");
    assert_eq!((fired.len(), levels.len()), (RULES.len(), Level::ALL.len()));
    let causes = [Cause::Guard, Cause::ArgumentCount, Cause::ArgumentKind, Cause::DivisionByZero];
    assert!(causes.iter().all(|cause| stuck.contains(cause)));
}

#[test]
fn no_program_is_stuck_without_faults() {
    for text in texts(Options { stuck: false, ..Options::default() }) {
        let run = evaluate(&parsed(&text), Evaluator::Machine, FUEL);
        assert!(!matches!(run.end, End::Stuck(_)), "{:?}: {text}", run.end);
    }
}

#[test]
fn any_number_of_bytes_gives_a_program() {
    let options = Options { disputed: true, ..Options::default() };
    for length in 0..300 {
        for bytes in [&bytes(length)[..length], &vec![length as u8; 4_096]] {
            parsed(&program(&mut Unstructured::new(bytes), &options));
        }
    }
}
