//! Close looks at one program: why it stopped, its steps, and the engines side by side.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A message about places in a source text: a syntax error, a type error, a stuck state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// What happened.
    pub message: String,
    /// The places; the first is the main one.
    pub labels: Vec<Label>,
    /// The calls that led there, innermost first.
    pub calls: Vec<Label>,
    /// How many more calls lie beyond those.
    pub earlier_calls: usize,
    /// Why, or what to do about it.
    pub help: Option<String>,
}

/// A remark on some bytes of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The bytes, which may be none.
    pub range: Range<usize>,
    /// The remark, which may be empty.
    pub text: String,
}

/// One engine's steps on one program.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Trace {
    /// The engine.
    pub engine: String,
    /// The first state.
    pub start: String,
    /// The steps; where their numbers jump, the middle of a long trace was cut.
    pub steps: Vec<TraceStep>,
    /// The outcome line.
    pub outcome: String,
}

/// One step of a trace.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TraceStep {
    /// Which step it is, from 1.
    pub number: u64,
    /// The rule that fired.
    pub rule: String,
    /// The state that it led to.
    pub state: String,
}

/// All engines on one program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comparison {
    /// Each engine's answer, type checkers last.
    pub results: Vec<EngineResult>,
    /// One for each evaluator that differs from the standard.
    pub partings: Vec<Parting>,
}

/// One engine's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EngineResult {
    /// The engine.
    pub engine: String,
    /// Its outcome or type line.
    pub outcome: String,
    /// How many of its rules fired.
    pub steps: u64,
}

/// Where an evaluator leaves the standard's path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parting {
    /// The standard engine.
    pub standard: String,
    /// The other.
    pub engine: String,
    /// The known difference between the definitions that explains it, if one does.
    pub difference: Option<String>,
    /// How many calls and store operations the two have in common; `None` if the engine does not tell.
    pub shared_actions: Option<u64>,
    /// What the standard does next, as in "calls a function on 2"; `None` if it does no more.
    pub standard_action: Option<Label>,
    /// What the other does instead.
    pub engine_action: Option<Label>,
}
