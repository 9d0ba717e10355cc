//! What a term turns into as it runs.

use funcheck_algebraic::{Level, Program, Sexp, Source, evaluate_observed, read};
use funcheck_syntax::observe::{Lazy, Observer};

const FUEL: u64 = 100_000;
/// How many of a run's first states are kept.
const STATES: usize = 24;

/// The first states of the term's run and then its value, as far as they are short enough to be shown whole.
pub(super) fn of(term: &Sexp, level: Level) -> Vec<Sexp> {
    let Ok(program) = Program::new(&Source { level, terms: vec![term.clone()] }) else {
        return Vec::new();
    };
    let mut states = States(Vec::new());
    let (run, _) = evaluate_observed(&program, FUEL, &mut states);
    let texts = states.0.iter().chain(&run.values);
    // A guard's state is a label and then a term.
    texts.filter_map(|text| read(text).ok()?.terms.pop()).collect()
}

struct States(Vec<String>);

impl Observer for States {
    fn step(&mut self, _rule: usize, _depth: usize, state: Lazy<'_>) {
        if self.0.len() < STATES {
            self.0.push(state());
        }
    }
}
