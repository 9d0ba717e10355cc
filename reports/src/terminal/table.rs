//! Columns that line up, whatever the width of their characters.

use unicode_width::UnicodeWidthStr;

use super::{NORMAL, QUIET, Style};

#[derive(Clone, Copy)]
pub(super) enum Align {
    Left,
    Right,
}

/// A row's cells, which must be safe to show, and its look.
pub(super) type Row<const N: usize> = ([String; N], anstyle::Style);

/// Nothing, if there are no rows.
pub(super) fn table<const N: usize>(
    columns: [(&str, Align); N],
    rows: impl IntoIterator<Item = Row<N>>,
    style: Style,
) -> String {
    let heading = (columns.map(|(name, _)| name.to_owned()), QUIET);
    let rows: Vec<Row<N>> = [heading].into_iter().chain(rows).collect();
    if rows.len() == 1 {
        return String::new();
    }
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|(cells, _)| cells[column].width()).max().unwrap_or(0)
    });
    let line = |(cells, look): &Row<N>| {
        let mut line = String::new();
        for ((cell, width), (_, align)) in cells.iter().zip(widths).zip(columns) {
            let padding = " ".repeat(width - cell.width());
            line += &match align {
                Align::Left => format!("{cell}{padding}  "),
                Align::Right => format!("{padding}{cell}  "),
            };
        }
        style.paint(*look, line.trim_end()) + "\n"
    };
    rows.iter().map(line).collect()
}

/// `look` for a row that calls for attention.
pub(super) fn flagged(calls_for_attention: bool, look: anstyle::Style) -> anstyle::Style {
    if calls_for_attention { look } else { NORMAL }
}
