//! The record of a run, and everything that is rendered from it. Nothing here knows an engine.
//!
//! Most text in a record comes from programs and submissions that nobody has vetted. Each renderer
//! makes its control characters visible, and then escapes it for its own format.

mod class;
mod diff;
mod error;
mod formats;
mod html;
mod inspection;
mod merge;
mod record;
mod statistics;
pub mod terminal;
mod text;

pub use error::Error;
pub use formats::{grades_csv, gradescope_json, write_class_reports, write_reports};
pub use inspection::{Comparison, EngineResult, Explanation, Label, Parting, Trace, TraceStep};
pub use merge::{Merged, merge};
pub use record::{
    Campaign, CaseResult, Check, Coverage, Diagnosis, Finding, Grade, GroupScore, Origin, Record,
    RuleCount, RunInfo, Shard, Status, Summary, load_all,
};
