//! The record of a run, and everything that is rendered from it. Nothing here knows an engine.
//!
//! Most text in a record comes from programs and submissions that nobody has vetted. Each renderer
//! makes its control characters visible, and then escapes it for its own format.

mod class;
mod deprecated;
mod diff;
mod error;
mod html;
mod inspection;
mod merge;
mod overview;
pub mod record;
pub mod render;
mod statistics;
pub mod terminal;
mod text;

#[allow(deprecated)]
pub use deprecated::{
    Finding, Merged, Record, grades_csv, gradescope_json, load_all, merge, write_class_reports,
    write_reports,
};
pub use error::Error;
pub use inspection::{Comparison, EngineResult, Explanation, Label, Parting, Trace, TraceStep};
pub use record::{
    Campaign, CaseResult, Check, Coverage, Diagnosis, Grade, GroupScore, Origin, RuleCount,
    RunInfo, Shard, Status, Summary,
};
