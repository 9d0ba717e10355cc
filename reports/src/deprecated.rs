//! The released types that cannot grow, as ways into those of [`record`].
#![allow(deprecated, missing_docs)]

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::terminal::Style;
use crate::{
    Campaign, CaseResult, Coverage, Diagnosis, Error, Grade, Origin, RunInfo, Summary, Trace,
    record, render,
};

#[deprecated(note = "use `record::Record`")]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub version: u32,
    pub summary: Summary,
    pub findings: Vec<Finding>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub diagnoses: Vec<Diagnosis>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<RunInfo>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<CaseResult>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub campaigns: Vec<Campaign>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub coverage: Vec<Coverage>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub grade: Option<Grade>,
}

#[deprecated(note = "use `record::Finding`")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    pub program: String,
    pub expected: String,
    pub actual: String,
    #[serde(default)]
    pub subject: String,
    #[serde(default)]
    pub cause: String,
    #[serde(default)]
    pub language: String,
    #[serde(default)]
    pub count: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub original: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub mistakes: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub found_by: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_seen: Option<u64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub new: bool,
}

#[deprecated(note = "use `record::Merged`")]
#[derive(Clone, Debug, PartialEq)]
pub struct Merged {
    pub record: Record,
    pub missing: Vec<String>,
}

/// Converts both ways, by the fields that the two types share.
macro_rules! convert {
    ($name:ident: $($field:ident)* ; $($list:ident)*) => {
        impl From<$name> for record::$name {
            fn from(old: $name) -> Self {
                let mut new = Self::default();
                $(new.$field = old.$field;)*
                $(new.$list = all(old.$list);)*
                new
            }
        }

        impl From<record::$name> for $name {
            fn from(new: record::$name) -> Self {
                Self { $($field: new.$field,)* $($list: all(new.$list),)* }
            }
        }
    };
}

convert!(Record: version summary diagnoses runs cases campaigns coverage grade; findings);
convert!(Finding: program expected actual subject cause language count original origin cases
    rule note mistakes replay trace found_by first_seen new;);

fn all<A: Into<B>, B>(items: impl IntoIterator<Item = A>) -> Vec<B> {
    items.into_iter().map(Into::into).collect()
}

impl Default for Record {
    fn default() -> Record {
        record::Record::default().into()
    }
}

impl Record {
    pub const VERSION: u32 = record::Record::VERSION;

    pub fn load(path: &Path) -> Result<Record, Error> {
        record::Record::load(path).map(Into::into)
    }

    pub fn save(&self, dir: &Path) -> Result<(), Error> {
        record::Record::from(self.clone()).save(dir)
    }
}

#[deprecated(note = "use `record::load_all`")]
pub fn load_all(dir: &Path) -> Result<Vec<Record>, Error> {
    record::load_all(dir).map(all)
}

#[deprecated(note = "use `record::merge`")]
pub fn merge(records: Vec<Record>) -> Result<Merged, Error> {
    let merged = record::merge(all(records))?;
    Ok(Merged { record: merged.record.into(), missing: merged.missing })
}

#[deprecated(note = "use `render::write_reports`")]
pub fn write_reports(record: &Record, dir: &Path) -> Result<(), Error> {
    render::write_reports(&record.clone().into(), dir)
}

#[deprecated(note = "use `render::write_class_reports`")]
pub fn write_class_reports(records: &[Record], dir: &Path) -> Result<(), Error> {
    render::write_class_reports(&all(records.to_vec()), dir)
}

#[deprecated(note = "use `render::grades_csv`")]
pub fn grades_csv(records: &[Record]) -> String {
    render::grades_csv(&all(records.to_vec()))
}

#[deprecated(note = "use `render::gradescope_json`")]
pub fn gradescope_json(record: &Record) -> String {
    render::gradescope_json(&record.clone().into())
}

#[deprecated(note = "use `render::text`")]
pub fn record(record: &Record, style: Style) -> String {
    render::text(&record.clone().into(), style)
}

#[deprecated(note = "use `render::class_text`")]
pub fn class(records: &[Record], style: Style) -> String {
    render::class_text(&all(records.to_vec()), style)
}
