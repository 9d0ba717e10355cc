//! Where an answer differs from the right one.

use itertools::Itertools;
use serde::Serialize;
use similar::{Algorithm, DiffTag};

use crate::text::{clip, first_chars, last_chars, plain};

/// The characters that are kept on each side of a difference.
const CONTEXT: usize = 40;

/// Two answers, each cut into pieces that the other has or lacks.
#[derive(Serialize)]
pub(crate) struct Diff {
    pub(crate) expected: Vec<Piece>,
    pub(crate) actual: Vec<Piece>,
}

#[derive(Serialize)]
pub(crate) struct Piece {
    pub(crate) text: String,
    pub(crate) changed: bool,
}

impl Diff {
    /// Compares word by word, from shortly before the first difference, for up to `most` characters.
    pub(crate) fn new(expected: &str, actual: &str, most: usize) -> Diff {
        let same = expected.chars().zip(actual.chars()).take_while(|(a, b)| a == b).count();
        let skipped = if same > 3 * CONTEXT { same - CONTEXT } else { 0 };
        let [expected, actual] = [expected, actual].map(|text| {
            let rest = clip(&text[first_chars(text, skipped).len()..], most);
            plain(&if skipped > 0 { format!("…{rest}").into() } else { rest })
        });
        let (old, new) = (words(&expected), words(&actual));
        let edits = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
        // Answers that share a few brackets and spaces are easier to read unmarked.
        if similar::get_diff_ratio(&edits, old.len(), new.len()) < 0.5 {
            let whole = |text| vec![Piece { text, changed: false }];
            return Diff { expected: whole(expected), actual: whole(actual) };
        }
        let mut diff = Diff { expected: Vec::new(), actual: Vec::new() };
        for edit in edits {
            let changed = edit.tag() != DiffTag::Equal;
            diff.expected.extend(piece(old[edit.old_range()].concat(), changed));
            diff.actual.extend(piece(new[edit.new_range()].concat(), changed));
        }
        diff
    }
}

fn piece(mut text: String, changed: bool) -> Option<Piece> {
    if !changed && text.chars().count() > 3 * CONTEXT {
        text = format!("{} … {}", first_chars(&text, CONTEXT), last_chars(&text, CONTEXT));
    }
    (!text.is_empty()).then_some(Piece { text, changed })
}

/// Runs of letters and digits, and each other character alone.
fn words(text: &str) -> Vec<&str> {
    let starts = (text.char_indices().tuple_windows())
        .filter(|((_, before), (_, c))| !(before.is_alphanumeric() && c.is_alphanumeric()))
        .map(|(_, (start, _))| start);
    let bounds = [0].into_iter().chain(starts).chain([text.len()]);
    bounds.tuple_windows().map(|(start, end)| &text[start..end]).collect()
}
