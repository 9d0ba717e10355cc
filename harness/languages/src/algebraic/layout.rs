//! The choices in a file's text that its s-expressions do not keep.

use funcheck_algebraic::{Level, Sexp, Source};
use funcheck_syntax::deeper;

/// What shows in a text that it has a kind of bracket or comment, and how to open and close a list with that.
const KINDS: [(&str, &str, &str); 6] = [
    ("", "(", ")"),
    ("[", "[", "]"),
    ("{", "{", "}"),
    ("#;", "(#;A ", ")"),
    ("#|", "(#| #| |# |# ", ")"),
    (";", "(; )\n", ")"),
];

#[derive(Clone, Copy)]
pub(super) struct Layout {
    open: &'static str,
    close: &'static str,
    /// Whether the default level is named too.
    has_lang_line: bool,
}

impl Layout {
    /// The plain layout, and then one for each kind of bracket or comment that the text seems to have.
    pub(super) fn found_in(text: &str, has_lang_line: bool) -> impl Iterator<Item = Layout> {
        let kinds = KINDS.into_iter().filter(|(sign, ..)| text.contains(sign));
        kinds.map(move |(_, open, close)| Layout { open, close, has_lang_line })
    }

    pub(super) fn text(self, source: &Source) -> String {
        let mut text = String::new();
        if self.has_lang_line || source.level != Level::default() {
            text = Source { level: source.level, terms: Vec::new() }.to_string();
        }
        for term in &source.terms {
            if !text.is_empty() {
                text.push('\n');
            }
            self.write(term, &mut text);
        }
        text
    }

    fn write(self, sexp: &Sexp, text: &mut String) {
        let Some(items) = sexp.as_list() else { return text.push_str(&sexp.to_string()) };
        text.push_str(self.open);
        for (position, item) in items.iter().enumerate() {
            if position > 0 {
                text.push(' ');
            }
            deeper(|| self.write(item, text));
        }
        text.push_str(self.close);
    }
}
