//! `grades.csv`.

use super::table::{Cell, rows};
use crate::record::Record;
use crate::text::plain;

/// A row for each graded record. A failure of the harness leaves its scores empty.
pub fn grades_csv(records: &[Record]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows(records) {
        let cells = row.into_iter().map(|cell| match cell {
            Cell::Text(cell) => text(&cell),
            Cell::Number(number) => number.map(|it| it.to_string()).unwrap_or_default(),
        });
        writer.write_record(cells).expect("rows have one length, and memory takes any write");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any write")).into_owned()
}

/// A leading apostrophe keeps a spreadsheet from running the cell as a formula.
fn text(cell: &str) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r', '\n']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{}", plain(cell)) } else { plain(cell) }
}
