//! Finds the column to fill, and the points that it is out of.

use std::sync::LazyLock;

use itertools::Itertools;
use regex_lite::Regex;

use super::table::Row;
use super::{Sheet, words};
use crate::download::System;

/// `HW 3 (4711)` on Canvas, and `HW 3 [Total Pts: 20 Score] |4711` on Blackboard.
static HEADING: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?s)^(.*?)\s*(?:\(\d+\)|\[[^\[\]\d]*([\d.,]+)?[^\[\]]*\]\s*\|\s*\d+)$")
        .expect("valid")
});

pub(super) struct Column {
    pub(super) position: usize,
    /// As written, since that also shows how the site writes decimals.
    pub(super) points: Option<String>,
}

pub(super) fn number(text: &str) -> Option<f64> {
    let has_thousands = text.contains('.') && text.contains(',') && text.find(',') < text.find('.');
    let text = if has_thousands { text.replace(',', "") } else { text.replace(',', ".") };
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

impl Sheet {
    /// The column that `named` stands for, or else Moodle's one, or else that of the title.
    pub(super) fn column(&self, named: Option<&str>, title: &str) -> Result<Column, String> {
        let position = match (named, self.system) {
            (None, System::Moodle) => self.moodle_grades()?,
            _ => self.named_column(named.unwrap_or(title), named.is_some())?,
        };
        let heading = self.header.get(position);
        let points = match self.system {
            System::Canvas => {
                let preamble = self.rows.iter().take_while(|row| row.get(self.key).is_empty());
                let cells = preamble.map(|row| row.get(position)).collect_vec();
                if cells.contains(&"(read only)") {
                    return Err(format!("Canvas works out the column `{heading}` itself"));
                }
                cells.into_iter().rfind(|cell| number(cell).is_some())
            }
            System::Moodle => {
                self.constant(self.header.position("Maximum Grade").unwrap_or(position + 1))
            }
            System::Blackboard => {
                HEADING.captures(heading).and_then(|it| Some(it.get(2)?.as_str()))
            }
        };
        Ok(Column { position, points: points.map(str::to_owned) })
    }

    fn named_column(&self, name: &str, may_be_part: bool) -> Result<usize, String> {
        let title = |heading: &str| HEADING.captures(heading).map(|parts| words(&parts[1]));
        let tests: [&dyn Fn(&str) -> bool; 3] = [
            &|heading| heading == name.trim(),
            &|heading| title(heading).unwrap_or_else(|| words(heading)) == words(name),
            &|heading| may_be_part && heading.to_lowercase().contains(&name.to_lowercase()),
        ];
        let columns = self.header.texts().enumerate().filter(|&(at, _)| !self.says_who(at));
        let found = tests.iter().map(|fits| columns.clone().filter(|it| fits(it.1)).collect_vec());
        let found =
            found.into_iter().find(|all| !all.is_empty()).filter(|_| !name.trim().is_empty());
        let listed =
            |all: Vec<(usize, &str)>| all.iter().map(|it| format!("`{}`", it.1)).join(", ");
        match found {
            Some(all) if all.len() == 1 => Ok(all[0].0),
            Some(all) => {
                Err(format!("`{name}` could be {}; choose one with --column", listed(all)))
            }
            None => {
                let (graded, rest): (Vec<_>, _) = columns.partition(|it| title(it.1).is_some());
                let known = listed(if graded.is_empty() { rest } else { graded });
                let lack = match name.trim() {
                    "" => "the assignment has no `title` to find its column by".to_owned(),
                    name => format!("there is no column for `{name}`"),
                };
                Err(format!("{lack}; give --column one of {known}"))
            }
        }
    }

    /// In any language, `Grade` comes just before the column that has the maximum in every row.
    fn moodle_grades(&self) -> Result<usize, String> {
        let holds_grades = |&at: &usize| {
            let is_grade = |row: &Row| row.get(at).is_empty() || number(row.get(at)).is_some();
            let has_maximum = self.constant(at + 1).is_some_and(|it| it.contains(['.', ',']));
            has_maximum && !self.says_who(at) && self.rows.iter().all(is_grade)
        };
        let guess = || (0..self.header.texts().count()).filter(holds_grades).exactly_one().ok();
        self.header.position("Grade").or_else(guess).ok_or_else(|| {
            let all = self.header.texts().map(|it| format!("`{it}`")).join(", ");
            format!("there is no column `Grade`; give --column the one that means so, of {all}")
        })
    }

    /// The number that every student has in a column.
    fn constant(&self, column: usize) -> Option<&str> {
        let is_student = |row: &&Row| row.get(self.key).ends_with(|it: char| it.is_ascii_digit());
        let students = self.rows.iter().filter(is_student);
        let value = students.map(|row| row.get(column)).all_equal_value().ok();
        value.filter(|it| number(it).is_some())
    }
}
