//! The table of grades, which `grades.csv` and `grades.xlsx` both hold.

use crate::class::{Class, Student};
use crate::record::Record;

const FIRST_COLUMNS: [&str; 3] = ["submission", "score", "max_score"];
const LAST_COLUMNS: [&str; 2] = ["mistakes", "problem"];
/// Only for a class from a learning system.
const AUTHOR_COLUMNS: [&str; 2] = ["id", "late"];

pub(super) enum Cell {
    Text(String),
    /// Empty for no score.
    Number(Option<f64>),
}

/// The heading, and a row for each graded record.
pub(super) fn rows(records: &[Record]) -> Vec<Vec<Cell>> {
    let class = Class::new(records);
    let groups = class.groups();
    let has_authors = class.students.iter().any(|student| student.record.author.is_some());
    let last = [&LAST_COLUMNS[..], if has_authors { &AUTHOR_COLUMNS } else { &[] }].concat();
    // A group called `score` must not be taken for the score.
    let group_column = |name: &&str| {
        let is_taken = FIRST_COLUMNS.iter().chain(&last).any(|it| it.eq_ignore_ascii_case(name));
        if is_taken { format!("{name} (group)") } else { name.to_string() }
    };
    let heading = (FIRST_COLUMNS.map(String::from).into_iter())
        .chain(groups.iter().map(group_column))
        .chain(last.iter().map(|name| name.to_string()));
    let rows = class.students.iter().map(|student| row(student, &groups, has_authors));
    [heading.map(Cell::Text).collect()].into_iter().chain(rows).collect()
}

fn row(student: &Student, groups: &[&str], has_authors: bool) -> Vec<Cell> {
    // Adding zero turns -0, the sum of no numbers, into 0.
    let number = |score: Option<f64>| Cell::Number(score.map(|score| score + 0.0));
    let grade = student.grade;
    let mut cells = vec![Cell::Text(grade.submission.clone())];
    cells.extend([grade.score, Some(grade.max_score)].map(number));
    cells.extend(groups.iter().map(|name| number(student.group(name).map(|group| group.score))));
    cells.extend([student.mistakes(), student.problem(1_000).unwrap_or_default()].map(Cell::Text));
    if has_authors {
        let author = student.record.author.clone().unwrap_or_default();
        cells.extend([author.id, if author.late { "late" } else { "" }.to_owned()].map(Cell::Text));
    }
    cells
}
