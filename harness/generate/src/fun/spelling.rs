//! The spellings that the printer never uses: comments, other spacing, other forms of literals.

use std::ops::Range;

use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::{Infix, Span};

use super::choices::Choices;

/// The percentage of programs that are respelled, and of their nodes.
const PROGRAMS: usize = 5;
const NODES: usize = 30;

/// What may stand between two tokens. No comment holds a keyword or a bracket, so that a search of
/// the text still tells which features it uses.
const GAPS: [&str; 12] = [
    "\n",
    "\t",
    "\n\n  ",
    " /* 0 */ ",
    " /**/",
    " /***/ ",
    " /** 1 * / **/ ",
    " /*/ 2 */ ",
    " /* /* 3 */ ",
    " /* 4\n// */ ",
    " // 5 /*\n",
    " //\n",
];

/// A part of the text, and what takes its place.
type Edit = (Range<usize>, String);

pub(super) fn respell(text: &str, parsed: &Expr, mut choices: Choices<'_, '_>) -> Option<String> {
    if !choices.chance(PROGRAMS) {
        return None;
    }
    let mut edits = Vec::new();
    for expr in parsed.descendants() {
        if choices.chance(NODES) {
            edits.extend(edit(text, expr, &mut choices));
        }
    }
    edits.sort_by_key(|(part, _)| (part.start, part.end));
    let (mut respelled, mut copied) = (String::new(), 0);
    for (part, new) in edits {
        respelled.extend([&text[copied..part.start], &new]);
        copied = part.end;
    }
    Some(respelled + &text[copied..])
}

/// Each edit touches only the node's own tokens, so no two overlap.
fn edit(text: &str, expr: &Expr, choices: &mut Choices<'_, '_>) -> Option<Edit> {
    let Range { start, end } = expr.span.range();
    let inserted = |at: usize, new: &str| Some((at..at, new.to_owned()));
    match expr.kind() {
        ExprKind::Int(_) if choices.chance(50) => inserted(
            start + usize::from(text[start..].starts_with('-')),
            choices.pick(&["0", "00"]),
        ),
        ExprKind::Str(content) => Some((start..end, escaped(content, choices))),
        ExprKind::Constructor(name, Some(_)) => inserted(start + name.len(), " "),
        ExprKind::Infix(op, left, right) => {
            Some(tightened(text, *op, left.span, right.span, choices))
        }
        _ if choices.chance(30) => inserted(start, choices.pick(&GAPS)),
        _ => None,
    }
}

/// `a - b` as `a-b` or `a -b`, unless the operator would run into the next.
fn tightened(
    text: &str,
    op: Infix,
    left: Span,
    right: Span,
    choices: &mut Choices<'_, '_>,
) -> Edit {
    let between = left.end as usize..right.start as usize;
    let mut gap = text[between.clone()].to_owned();
    if text[between.end..].starts_with(char::is_alphanumeric) {
        gap = gap.replace(&format!("{} ", op.symbol()), op.symbol());
    }
    if choices.chance(50) {
        gap = gap.replace(&format!(" {}", op.symbol()), op.symbol());
    }
    (between, gap)
}

fn escaped(content: &str, choices: &mut Choices<'_, '_>) -> String {
    let written = content.chars().map(|c| match (c as u32, choices.below(4)) {
        (0x09, 0 | 1) => c.to_string(),
        (..=0xff, 0 | 1) => format!("\\x{:02X}", c as u32),
        (..=0xffff, 0..=2) => format!("\\u{:04X}", c as u32),
        (code, _) => format!("\\U{code:08X}"),
    });
    format!("\"{}\"", written.collect::<String>())
}
