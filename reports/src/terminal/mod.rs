//! Text for a terminal. Each renderer returns whole lines, and colours them only if asked to.

pub(crate) mod class;
mod comparison;
mod explanation;
mod finding;
pub(crate) mod record;
mod source;
mod table;
mod trace;

use anstyle::AnsiColor;

#[allow(deprecated)]
pub use crate::deprecated::{class, record};
pub use crate::text::plain;
pub use comparison::comparison;
pub use explanation::explanation;
pub(crate) use finding::details;
pub use trace::trace;

/// How text is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// Whether to use ANSI colours.
    pub color: bool,
}

const NORMAL: anstyle::Style = anstyle::Style::new();
const STRONG: anstyle::Style = NORMAL.bold();
const QUIET: anstyle::Style = NORMAL.dimmed();
const GOOD: anstyle::Style = AnsiColor::Green.on_default();
const BAD: anstyle::Style = AnsiColor::Red.on_default();
const WARNING: anstyle::Style = AnsiColor::Yellow.on_default();
const ACCENT: anstyle::Style = AnsiColor::Cyan.on_default();

impl Style {
    fn paint(self, look: anstyle::Style, text: impl std::fmt::Display) -> String {
        if self.color { format!("{look}{text}{look:#}") } else { text.to_string() }
    }
}

/// `lead` and then `text`, whose later lines are indented by `indent` spaces.
fn hanging(lead: &str, indent: usize, text: &str) -> String {
    let line_break = format!("\n{:indent$}", "");
    format!("{lead}{}\n", text.replace('\n', &line_break))
}

/// The sections that are not empty, with a blank line between them.
fn sections(sections: impl IntoIterator<Item = String>) -> String {
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n")
}
