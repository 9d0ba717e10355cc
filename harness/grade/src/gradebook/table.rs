//! A delimited text, with the place of each cell, so that one can change and no other.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder};
use funcheck_files::Edit;

pub(super) struct Cell {
    /// Without its quotes and the space around it.
    pub(super) text: String,
    /// Its bytes as written, quotes included.
    range: Range<usize>,
    is_quoted: bool,
}

pub(super) struct Row(Vec<Cell>);

pub(super) fn rows(text: &str, delimiter: u8) -> Vec<Row> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let (mut rows, mut cells, mut value) = (Vec::new(), Vec::new(), vec![0; text.len() + 1]);
    let (mut start, mut read, mut written) = (0, 0, 0);
    loop {
        let (result, taken, given) =
            reader.read_field(&text.as_bytes()[read..], &mut value[written..]);
        (read, written) = (read + taken, written + given);
        let record_end = match result {
            ReadFieldResult::Field { record_end } => record_end,
            ReadFieldResult::InputEmpty => continue,
            ReadFieldResult::End | ReadFieldResult::OutputFull => return rows,
        };
        // What was taken ends in the cell's terminator, unless the text does, and may begin with blank lines.
        let end = read - usize::from(taken > 0);
        let raw = text[start..end].trim_start_matches('\n');
        let content = String::from_utf8_lossy(&value[..written]).trim().to_owned();
        cells.push(Cell {
            text: content,
            range: end - raw.len()..end,
            is_quoted: raw.starts_with('"'),
        });
        (start, written) = (read, 0);
        if record_end {
            rows.push(Row(std::mem::take(&mut cells)));
        }
    }
}

impl Row {
    /// A cell's text; empty past the end of the row.
    pub(super) fn get(&self, column: usize) -> &str {
        self.0.get(column).map_or("", |cell| &cell.text)
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(|cell| cell.text.as_str())
    }

    pub(super) fn position(&self, text: &str) -> Option<usize> {
        self.texts().position(|own| own.eq_ignore_ascii_case(text))
    }

    /// Puts a number in a cell, in quotes if the cell had them or needs them.
    pub(super) fn set(&self, column: usize, number: &str, delimiter: u8) -> Edit {
        let delimiter = char::from(delimiter);
        let has_quotes = self.0.get(column).is_some_and(|cell| cell.is_quoted);
        let quote = if has_quotes || number.contains(delimiter) { "\"" } else { "" };
        let text = format!("{quote}{number}{quote}");
        match self.0.get(column) {
            Some(cell) => Edit { range: cell.range.clone(), text },
            None => {
                let end = self.0.last().map_or(0, |cell| cell.range.end);
                let padding = delimiter.to_string().repeat(column + 1 - self.0.len());
                Edit { range: end..end, text: padding + &text }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_one_cell_changes_however_the_rows_are_written() {
        for (text, expected) in [
            ("a,,c", "a,7,c"),
            ("\n\n\"a,\n\"\"é\",\"\"\n", "\n\n\"a,\n\"\"é\",\"7\"\n"),
            ("a,", "a,7"),
            ("a,old", "a,7"),
            ("a\nb", "a,7\nb"),
        ] {
            let edit = super::rows(text, b',')[0].set(1, "7", b',');
            let mut text = text.to_owned();
            text.replace_range(edit.range, &edit.text);
            assert_eq!(text, expected);
        }
    }
}
