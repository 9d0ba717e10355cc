//! A learning system's own export, written back with one column filled and every other byte as it was.

mod column;
mod rows;
mod table;

use std::path::{Path, PathBuf};

use funcheck_files::TextFile;
use itertools::Itertools;

use self::column::{Column, number};
use self::table::Row;
use crate::download::System;
use crate::submission::{Submission, quoted};
use crate::{Assignment, Error};

/// A title, or Excel's `sep=;`, may come first.
const ROWS_BEFORE_HEADER: usize = 10;

pub(crate) struct Gradebook {
    path: PathBuf,
    file: TextFile,
    sheet: Sheet,
    column: Column,
    max_score: f64,
}

struct Sheet {
    system: System,
    delimiter: u8,
    header: Row,
    rows: Vec<Row>,
    /// The column by which the system knows its students.
    key: usize,
}

impl Gradebook {
    pub(crate) fn read(
        path: &Path,
        column: Option<&str>,
        assignment: &Assignment,
    ) -> Result<Gradebook, Error> {
        if path
            .extension()
            .is_some_and(|it| ["xlsx", "ods"].iter().any(|own| it.eq_ignore_ascii_case(own)))
        {
            return Err(Error::invalid(path, "this is a spreadsheet; export the gradebook as CSV"));
        }
        let file = TextFile::read(path).map_err(funcheck_corpus::Error::from)?;
        // The wrong delimiter may occur within cells, and so give a few columns too.
        let sheets = b"|;\t,".iter().filter_map(|&delimiter| Sheet::read(file.text(), delimiter));
        let sheet = sheets.max_by_key(|sheet| sheet.header.texts().count());
        let sheet = sheet.ok_or_else(|| {
            let problem = "this is no gradebook that funcheck knows: expected Canvas's, with the \
                columns `Student` and `ID`, Moodle's grading worksheet, with `Identifier`, or \
                Blackboard's, with `Username`";
            Error::invalid(path, problem)
        })?;
        let column = sheet.column(column, &assignment.settings.title);
        let column = column.map_err(|problem| Error::invalid(path, problem))?;
        Ok(Gradebook {
            path: path.to_owned(),
            file,
            sheet,
            column,
            max_score: assignment.max_score(),
        })
    }

    /// In lower case; none unless it is Blackboard's.
    pub(crate) fn usernames(&self) -> Vec<String> {
        let rows = self.sheet.rows.iter().filter(|_| self.sheet.system == System::Blackboard);
        rows.map(|row| row.get(self.sheet.key).to_lowercase()).collect()
    }

    /// The file with these scores in it, and what the instructor should know of that.
    pub(crate) fn filled(
        &self,
        scores: &[(&Submission, Option<f64>)],
    ) -> Result<(Vec<u8>, Vec<String>), Error> {
        let (Gradebook { sheet, column, .. }, mut notes) = (self, Vec::new());
        let mut claims = Vec::new();
        for &(submission, score) in scores {
            let rows = sheet.rows_of(submission);
            if rows.is_empty() {
                let name = &submission.name;
                notes.push(format!(
                    "`{name}` has no row of its own in the gradebook; enter its score yourself"
                ));
            }
            claims.extend(rows.into_iter().map(|row| (row, (&submission.name, score))));
        }
        let (mut edits, mut replaced) = (Vec::new(), 0);
        for (row, claims) in
            claims.into_iter().into_group_map().into_iter().sorted_by_key(|it| it.0)
        {
            let row = &sheet.rows[row];
            match claims[..] {
                [(_, Some(score))] => {
                    let (old, new) = (row.get(column.position), self.spell(score));
                    replaced += usize::from(!old.is_empty() && number(old) != number(&new));
                    edits.push(row.set(column.position, &new, sheet.delimiter));
                }
                [_] => {}
                _ => notes.push(format!(
                    "{} all belong to the row of `{}`, so it is left as it was",
                    quoted(claims.iter().map(|it| it.0)),
                    row.get(sheet.key),
                )),
            }
        }
        let students = sheet.rows.iter().filter(|row| !row.get(sheet.key).is_empty()).count();
        let (filled, heading) = (edits.len(), sheet.header.get(column.position));
        let mut summary =
            format!("gradebook.csv has `{heading}` filled in {filled} of {students} rows");
        if self.points() != self.max_score {
            summary += &format!(", scaled from {} points to its {}", self.max_score, self.points());
        }
        if self.stated_points().is_none() {
            summary += &format!(
                ", out of {} points, as the export does not give the column's own",
                self.max_score
            );
        }
        if replaced > 0 {
            summary += &format!("; {replaced} of them held something else");
        }
        notes.push(summary);
        Ok((self.file.edited(&edits).map_err(|why| Error::invalid(&self.path, why))?, notes))
    }

    fn stated_points(&self) -> Option<f64> {
        self.column.points.as_deref().and_then(number).filter(|&points| points > 0.0)
    }

    fn points(&self) -> f64 {
        self.stated_points().unwrap_or(self.max_score)
    }

    /// Scaled to the column, and rounded down as scores are, so that a failure still costs something.
    fn spell(&self, score: f64) -> String {
        let scaled = match score == self.max_score {
            true => self.points(),
            false => (score / self.max_score * self.points() * 100.0 + 1e-6).floor() / 100.0,
        };
        let points = self.column.points.as_deref().unwrap_or_default();
        let has_comma =
            !points.contains('.') && (points.contains(',') || self.sheet.delimiter == b';');
        scaled.to_string().replace('.', if has_comma { "," } else { "." })
    }
}

impl Sheet {
    fn read(text: &str, delimiter: u8) -> Option<Sheet> {
        let mut rows = table::rows(text, delimiter);
        let known = |at: usize| Some((at, Sheet::system(&rows[at], &rows[at + 1..])?));
        let (at, (system, key)) = (0..rows.len().min(ROWS_BEFORE_HEADER)).find_map(known)?;
        let header = rows.drain(..=at).next_back()?;
        Some(Sheet { system, delimiter, header, rows, key })
    }

    /// The system whose header this is, and the column that it goes by.
    fn system(header: &Row, rows: &[Row]) -> Option<(System, usize)> {
        let has_name =
            ["Student", "LastName", "Section"].iter().any(|it| header.position(it).is_some());
        // In any language, each of Moodle's rows starts with one word and a number.
        let keys = rows.iter().map(|row| row.get(0)).filter(|key| !key.is_empty());
        let words = keys.map(|key| key.strip_suffix(|it: char| it.is_ascii_digit()));
        let word = words
            .map(|it| Some(it?.trim_end_matches(|it: char| it.is_ascii_digit())))
            .all_equal_value();
        let is_worksheet = word.is_ok_and(|it| it.is_some_and(|it| !it.is_empty()))
            && header.texts().count() > 2
            && !header.get(2).is_empty();
        (header.position("Identifier").map(|key| (System::Moodle, key)))
            .or(header.position("ID").filter(|_| has_name).map(|key| (System::Canvas, key)))
            .or(header.position("Username").map(|key| (System::Blackboard, key)))
            .or(is_worksheet.then_some((System::Moodle, 0)))
    }
}

/// A text's words, the same whatever their case and accents.
fn words(text: &str) -> Vec<String> {
    let plain = deunicode::deunicode(text).to_lowercase();
    plain
        .split(|it: char| !it.is_alphanumeric())
        .filter(|it| !it.is_empty())
        .map(str::to_owned)
        .collect()
}
