//! `grades.csv`.

use crate::class::{Class, Student};
use crate::record::Record;
use crate::text::plain;

const FIRST_COLUMNS: [&str; 3] = ["submission", "score", "max_score"];
const LAST_COLUMNS: [&str; 2] = ["mistakes", "problem"];

/// A row for each graded record. A failure of the harness leaves its scores empty.
pub fn grades_csv(records: &[Record]) -> String {
    let class = Class::new(records);
    let groups = class.groups();
    let heading = (FIRST_COLUMNS.map(String::from).into_iter())
        .chain(groups.iter().map(|group| group_column(group)))
        .chain(LAST_COLUMNS.map(String::from));
    let rows = class.students.iter().map(|student| row(student, &groups));
    let mut writer = csv::Writer::from_writer(Vec::new());
    for cells in [heading.collect()].into_iter().chain(rows) {
        writer.write_record(cells).expect("rows have one length, and memory takes any write");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any write")).into_owned()
}

fn row(student: &Student, groups: &[&str]) -> Vec<String> {
    // Adding zero turns -0, the sum of no numbers, into 0.
    let number =
        |score: Option<f64>| score.map(|score| (score + 0.0).to_string()).unwrap_or_default();
    let grade = student.grade;
    let mut cells =
        vec![text(&grade.submission), number(grade.score), number(Some(grade.max_score))];
    cells.extend(groups.iter().map(|name| number(student.group(name).map(|group| group.score))));
    cells.extend([text(&student.mistakes()), text(&student.problem().unwrap_or_default())]);
    cells
}

/// A group called `score` must not be taken for the score.
fn group_column(name: &str) -> String {
    let is_taken = FIRST_COLUMNS.iter().chain(&LAST_COLUMNS).any(|c| c.eq_ignore_ascii_case(name));
    if is_taken { format!("{name} (group)") } else { text(name) }
}

/// A leading apostrophe keeps a spreadsheet from running the cell as a formula.
fn text(cell: &str) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r', '\n']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{}", plain(cell)) } else { plain(cell) }
}
