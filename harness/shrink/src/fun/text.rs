//! Shrinks the text itself, for a failure that hangs on a comment, a space or how a literal is written.

use std::ops::Range;

use funcheck_syntax::ast::Expr;
use funcheck_syntax::term::Program;
use funcheck_syntax::{Dialect, free_names, parse};
use rustc_hash::FxHashSet;

/// Characters are cut one by one only from a text so short.
const SHORT: usize = 200;
/// As long as the longest escape.
const WIDEST_CUT: usize = 10;
/// The bytes of all the proposals that are looked at, which bounds the time on a huge program.
const BYTES: usize = 50_000_000;

/// A shortest text that parses and for which `still_fails` holds, with no free name that `failing` does not have.
pub fn shrink_fun_text(
    failing: &str,
    dialect: Dialect,
    still_fails: &mut dyn FnMut(&str) -> bool,
) -> String {
    let Ok(mut tree) = parse(failing, dialect) else { return failing.to_owned() };
    let allowed = free_names(&Program::new(&tree));
    let (mut best, mut tried, mut bytes_left) = (failing.to_owned(), FxHashSet::default(), BYTES);
    loop {
        let affordable = proposals(&best, &tree).take_while(|text| {
            bytes_left = bytes_left.saturating_sub(text.len());
            bytes_left > 0
        });
        let shorter = affordable.filter(|text| text.len() < best.len()).find_map(|text| {
            let tree = parse(&text, dialect).ok()?;
            let is_closed = free_names(&Program::new(&tree)).is_subset(&allowed);
            (is_closed && tried.insert(text.clone()) && still_fails(&text)).then_some((text, tree))
        });
        match shorter {
            Some(found) => (best, tree) = found,
            None => return best,
        }
    }
}

/// Each part or comment alone, then each part in its parent's place or as `0`, and last the text with characters cut.
fn proposals<'a>(text: &'a str, tree: &'a Expr) -> impl Iterator<Item = String> + 'a {
    let spliced =
        |part: Range<usize>, new: &str| [&text[..part.start], new, &text[part.end..]].concat();
    let of = |expr: &Expr| &text[expr.span.range()];
    let alone = tree.descendants().map(move |part| of(part).to_owned());
    let hoisted = tree.descendants().flat_map(move |parent| {
        let stand_ins = ["0"].into_iter().chain(parent.children().into_iter().map(of));
        stand_ins.map(move |new| spliced(parent.span.range(), new))
    });
    let cut = stretches(text).map(move |stretch| spliced(stretch, ""));
    let commented = comments(text).map(|comment| format!("{comment}0"));
    alone.chain(commented).chain(hoisted).chain(cut)
}

/// Whatever looks like a comment, with its end. They belong to no part of the tree.
fn comments(text: &str) -> impl Iterator<Item = &str> {
    [("/*", "*/"), ("//", "\n")].into_iter().flat_map(move |(opener, closer)| {
        text.match_indices(opener).filter_map(move |(start, _)| {
            let inside = start + opener.len();
            Some(&text[start..inside + text[inside..].find(closer)? + closer.len()])
        })
    })
}

/// What may be cut from a short text, the longest first. An escape or a comment may start anywhere,
/// but spaces are not squeezed out, as that would bring in spellings of its own.
fn stretches(text: &str) -> impl Iterator<Item = Range<usize>> {
    let length = if text.len() <= SHORT { text.len() } else { 0 };
    let all = (1..=WIDEST_CUT.min(length)).rev();
    all.flat_map(move |width| (0..=length - width).map(move |at| at..at + width)).filter(
        |stretch| {
            let Some(cut) = text.get(stretch.clone()) else { return false };
            let sides =
                [text[..stretch.start].chars().next_back(), text[stretch.end..].chars().next()];
            !cut.contains(char::is_whitespace)
                || sides.iter().any(|side| side.is_none_or(char::is_whitespace))
        },
    )
}
