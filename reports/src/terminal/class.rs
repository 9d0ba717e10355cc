//! A class's scores.

use super::table::Align::{Left, Right};
use super::table::{flagged, table};
use super::{STRONG, Style, WARNING, sections};
use crate::class::Class;
use crate::record::Record;
use crate::text::one_line;

const MOST_MISTAKES: usize = 5;

/// A line for each graded record, the commonest mistakes, and last the spread of the scores.
pub fn class_text(records: &[Record], style: Style) -> String {
    let class = Class::new(records);
    let students = class.students.iter().map(|student| {
        let grade = student.grade;
        let cells = [one_line(&grade.submission, 60), grade.fraction(), student.remark()];
        (cells, flagged(grade.problem.is_some(), WARNING))
    });
    let mistakes = class.mistakes().into_iter().take(MOST_MISTAKES).map(|(diagnosis, makers)| {
        let (name, symptom) = (one_line(&diagnosis.mistake, 60), one_line(&diagnosis.symptom, 200));
        ([name, makers.len().to_string(), symptom], super::NORMAL)
    });
    sections([
        table([("submission", Left), ("score", Right), ("", Left)], students, style),
        table([("commonest mistakes", Left), ("made by", Right), ("", Left)], mistakes, style),
        style.paint(STRONG, class.sentence()) + "\n",
    ])
}
