//! The record of a run, and everything that is rendered from it. Nothing here knows an engine.

mod inspection;
mod record;

pub use inspection::{Comparison, EngineResult, Explanation, Label, Parting, Trace, TraceStep};
pub use record::{
    Campaign, CaseResult, Check, Coverage, Diagnosis, Finding, Grade, GroupScore, Origin, Record,
    RuleCount, RunInfo, Shard, Status, Summary,
};
