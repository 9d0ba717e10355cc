//! `grades.xlsx`, in which a name stays text whatever it looks like.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::table::{Cell, rows};
use crate::record::Record;
use crate::text::one_line;

/// A cell holds 32,767 characters.
const LONGEST_TEXT: usize = 5_000;

pub(super) fn grades_xlsx(records: &[Record]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Grades")?;
    // With this format, a cell stays text when it is edited too.
    let text = Format::new().set_num_format("@");
    let heading = text.clone().set_bold();
    for (row, cells) in (0..).zip(rows(records)) {
        for (column, cell) in (0..=u16::MAX).zip(cells) {
            match cell {
                Cell::Text(it) => {
                    let format = if row == 0 { &heading } else { &text };
                    sheet.write_string_with_format(
                        row,
                        column,
                        one_line(&it, LONGEST_TEXT),
                        format,
                    )?
                }
                Cell::Number(Some(number)) => sheet.write_number(row, column, number)?,
                Cell::Number(None) => continue,
            };
        }
    }
    sheet.set_freeze_panes(1, 1)?.autofit();
    workbook.save_to_buffer()
}
