//! The files and texts that are rendered from records.

mod csv;
mod gradescope;
mod junit;
mod markdown;
mod table;
mod xlsx;

use std::path::Path;

pub use crate::terminal::class::class_text;
pub use crate::terminal::record::text;
pub use csv::grades_csv;
pub use gradescope::gradescope_json;

use crate::class::Class;
use crate::record::Record;
use crate::{Error, html};

/// Writes `record.json`, `report.html`, `junit.xml` and `summary.md` in `dir`, each atomically.
pub fn write_reports(record: &Record, dir: &Path) -> Result<(), Error> {
    // The record goes first, as the rest can be made from it again.
    record.save(dir)?;
    write(dir, "report.html", &html::record(record))?;
    write(dir, "junit.xml", &junit::record(record))?;
    write(dir, "summary.md", &markdown::record(record))
}

/// Writes `grades.csv`, `grades.xlsx`, `report.html`, `junit.xml` and `summary.md` for the graded records.
pub fn write_class_reports(records: &[Record], dir: &Path) -> Result<(), Error> {
    let class = Class::new(records);
    write(dir, "grades.csv", &grades_csv(records))?;
    let workbook = xlsx::grades_xlsx(records).map_err(|why| Error::Spreadsheet(why.to_string()))?;
    funcheck_files::write_atomically(&dir.join("grades.xlsx"), &workbook)?;
    write(dir, "report.html", &html::class(&class))?;
    write(dir, "junit.xml", &junit::class(&class))?;
    write(dir, "summary.md", &markdown::class(&class))
}

fn write(dir: &Path, name: &str, content: &str) -> Result<(), Error> {
    Ok(funcheck_files::write_atomically(&dir.join(name), content.as_bytes())?)
}
