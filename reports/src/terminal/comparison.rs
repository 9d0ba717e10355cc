//! All engines side by side on one program.

use super::source::Source;
use super::table::Align::{Left, Right};
use super::table::{flagged, table};
use super::{ACCENT, BAD, STRONG, Style, sections};
use crate::text::{grouped, one_line};
use crate::{Comparison, Label, Parting};

/// A table of the engines' answers, and then where each that differs leaves the standard's path.
pub fn comparison(name: &str, source: &str, comparison: &Comparison, style: Style) -> String {
    let source = Source { name, text: source };
    let rows = comparison.results.iter().map(|result| {
        let parts = comparison.partings.iter().any(|parting| parting.engine == result.engine);
        // An engine that counts no steps has none to show.
        let steps = if result.steps == 0 { "-".to_owned() } else { grouped(result.steps) };
        (
            [one_line(&result.engine, 40), steps, one_line(&result.outcome, 2_000)],
            flagged(parts, BAD),
        )
    });
    let answers = table([("engine", Left), ("steps", Right), ("outcome", Left)], rows, style);
    let partings = comparison.partings.iter().map(|each| parting(source, each, style));
    sections([answers].into_iter().chain(partings))
}

fn parting(source: Source, parting: &Parting, style: Style) -> String {
    let (standard, engine) = (one_line(&parting.standard, 40), one_line(&parting.engine, 40));
    let has_actions = parting.standard_action.is_some() || parting.engine_action.is_some();
    let when = match (parting.shared_actions, has_actions) {
        (None, _) => String::new(),
        (Some(0), false) => ", though neither makes a call or a store operation".to_owned(),
        (Some(_), false) => ", though they make the same calls and store operations".to_owned(),
        (Some(0), true) => " at the first call or store operation".to_owned(),
        (Some(1), true) => " after 1 call or store operation in common".to_owned(),
        (Some(n), true) => format!(" after {} calls and store operations in common", grouped(n)),
    };
    let mut text = style.paint(STRONG, format_args!("{engine} parts from {standard}{when}")) + "\n";
    if has_actions {
        text += &action(source, &standard, parting.standard_action.as_ref(), style);
        text += &action(source, &engine, parting.engine_action.as_ref(), style);
    }
    text + &match &parting.difference {
        Some(difference) => format!("  known difference: {}\n", one_line(difference, 300)),
        None => style.paint(BAD, "  no known difference explains it") + "\n",
    }
}

fn action(source: Source, engine: &str, action: Option<&Label>, style: Style) -> String {
    let Some(Label { range, text }) = action else {
        return format!("  {engine} makes no more\n");
    };
    let (place, quote) = (source.place(range), style.paint(ACCENT, source.quote(range)));
    format!("  {engine} {}, at {place}: {quote}\n", one_line(text, 200))
}
