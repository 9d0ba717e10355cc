//! Finds a submission's row. No row is better than another student's.

use itertools::Itertools;

use super::table::Row;
use super::{Sheet, words};
use crate::download::{Author, System};
use crate::submission::Submission;

/// The columns that tell students apart, besides the one that the system itself goes by.
const IDENTIFIERS: [&str; 6] =
    ["SIS User ID", "SIS Login ID", "Student ID", "Username", "ID number", "Email address"];
const NAMES: [&str; 5] = ["Student", "Full name", "Last Name", "First Name", "Section"];

impl Sheet {
    /// The positions of its rows: one, or a team's, or none.
    pub(super) fn rows_of(&self, submission: &Submission) -> Vec<usize> {
        match &submission.author {
            Some(author) if author.system != self.system => Vec::new(),
            Some(author) if author.system == System::Moodle => self.moodle_rows(author),
            Some(author) => self.only(|row| self.is_key(row.get(self.key), &author.id)),
            None => {
                // Sakai writes `Quill, Ada(aq1)`.
                let name = submission.name.strip_suffix(')').and_then(|it| it.rsplit_once('('));
                let name = name.map_or(submission.name.as_str(), |(_, id)| id);
                let others = IDENTIFIERS.iter().filter_map(|it| self.header.position(it));
                let columns = others.chain([self.key]).collect_vec();
                let is_named = |cell: &str| !cell.is_empty() && cell.eq_ignore_ascii_case(name);
                self.only(|row| columns.iter().any(|&at| is_named(row.get(at))))
            }
        }
    }

    /// A team's number is no participant's, so a row must bear the name out.
    fn moodle_rows(&self, author: &Author) -> Vec<usize> {
        let (names, name) =
            (self.header.position("Full name").unwrap_or(self.key + 1), words(&author.name));
        let is_member = |row: &Row| {
            let mut cells =
                row.texts().enumerate().filter(|&(at, _)| at != names && at != self.key);
            cells.any(|(at, cell)| match self.header.position("Group") {
                Some(groups) => at == groups && words(cell) == name,
                None => words(cell) == name,
            })
        };
        let team = self.rows.iter().positions(is_member).collect_vec();
        if !team.is_empty() && !name.is_empty() {
            return team;
        }
        self.only(|row| {
            let number = row.get(self.key).rsplit(|it: char| !it.is_ascii_digit()).next();
            let written = [words(row.get(names)), words(row.get(self.key))].concat();
            let is_shared = |it: &String| written.contains(it) && it.parse::<u64>().is_err();
            let letters = |words: &[String]| words.concat().chars().sorted().collect_vec();
            self.is_key(number.unwrap_or_default(), &author.id)
                && (name.iter().any(is_shared) || letters(&name) == letters(&words(row.get(names))))
        })
    }

    /// A spreadsheet may drop a number's leading zeros, or add `.0`. In a username, both count.
    fn is_key(&self, cell: &str, id: &str) -> bool {
        let same = match self.system {
            System::Blackboard => cell.to_lowercase() == id.to_lowercase(),
            _ => cell.trim_end_matches(".0").trim_start_matches('0') == id.trim_start_matches('0'),
        };
        same && !cell.is_empty() && !id.is_empty()
    }

    fn only(&self, fits: impl Fn(&Row) -> bool) -> Vec<usize> {
        self.rows.iter().positions(fits).exactly_one().into_iter().collect()
    }

    /// Whether a column says who a student is, and so is never to be filled.
    pub(super) fn says_who(&self, column: usize) -> bool {
        let heading = self.header.get(column);
        column == self.key
            || IDENTIFIERS.iter().chain(&NAMES).any(|it| it.eq_ignore_ascii_case(heading))
    }
}
