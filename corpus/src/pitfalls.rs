//! Catches the ways in which YAML changes a program or an outcome without a word.
//!
//! Each check gives the fix. They know just enough of FUN to see where a string or a comment is.

use crate::error::{Fault, excerpt};
use crate::yaml::{Document, Node, Style, quoted, single_quoted};
use crate::{Answers, Case};

const TEXT_KEYS: [&str; 6] = ["program", "expect", "outcomes", "type", "mono", "about"];

/// A fault whose fix is a literal block, in which YAML interprets nothing.
pub(crate) fn misread(key: &str, node: &Node, what: &str) -> Fault {
    Fault::new(node.line, format!("{what}; {}", block_fix(key)))
}

fn block_fix(key: &str) -> String {
    match key {
        "outcomes" | "tags" => "put each item in single quotes".into(),
        _ => format!(
            "put the text in single quotes, or write `{}: |` with the text indented below it",
            excerpt(key)
        ),
    }
}

/// Adds the fix to a YAML syntax error that follows unprotected text, such as `program: @x`.
pub(crate) fn suggest_block(mut fault: Fault, text: &str) -> Fault {
    let keyed_lines = text.lines().take(fault.line).filter_map(|line| {
        let (key, value) = line.trim_start_matches([' ', '-']).split_once(':')?;
        key.bytes().all(|byte| byte.is_ascii_lowercase()).then_some((key, value.trim()))
    });
    if let Some((key, value)) = keyed_lines.last()
        && TEXT_KEYS.contains(&key)
        && !value.starts_with('|')
    {
        fault.message += &format!("\nif YAML misread the value of `{key}`, {}", block_fix(key));
    }
    fault
}

/// `!true` is a tag to YAML, `&x` an anchor, and ` #` the start of a comment.
pub(crate) fn check_markup(document: &Document, key: &str, node: &Node) -> Result<(), Fault> {
    let what = if node.tagged {
        "YAML takes a leading `!` for a tag, and drops it"
    } else if document.has_idle_anchor(node) {
        "YAML takes a leading `&` for an anchor, and drops it"
    } else if is_cut_by_comment(document, node) {
        "YAML takes ` #` for the start of a comment, and drops the rest of the line"
    } else {
        return Ok(());
    };
    Err(misread(key, node, what))
}

fn is_cut_by_comment(document: &Document, node: &Node) -> bool {
    let after = document.text[node.range.end..].trim_start_matches([' ', '\t']);
    let unquoted = node.is_empty() || node.style() == Some(Style::Plain);
    let Some(comment) = after.strip_prefix('#').filter(|_| unquoted) else { return false };
    // `#t` and `#f` are the booleans of the algebraic language.
    let word = comment.split(|c: char| !c.is_alphanumeric()).next();
    matches!(word, Some("t" | "f")) || scan(document.source(node)).in_string
}

/// Outside a `|` block YAML joins lines, so that a `//` comment swallows those after it.
pub(crate) fn check_folding(document: &Document, node: &Node, program: &str) -> Result<(), Fault> {
    // A double-quoted program's opening quote is YAML's, and starts no string.
    let skip = usize::from(node.style() == Some(Style::DoubleQuoted));
    let written = document.source(node)[skip..].lines().filter_map(comment_of);
    let read = program.lines().filter_map(comment_of);
    let grew =
        |(written, read): (&str, &str)| read.len() > written.len() && read.starts_with(written);
    if written.zip(read).any(grew) {
        let message = "YAML joins these lines, so the `//` comment would swallow the code after \
                       it; write `program: |` with the text indented below it";
        return Err(Fault::new(node.line, message));
    }
    Ok(())
}

fn comment_of(line: &str) -> Option<&str> {
    scan(line).comment.map(|start| line[start..].trim_end())
}

/// Inside `[…]` or `{…}`, YAML cuts `Pair(1, 2)` in two at the comma.
pub(crate) fn check_split(document: &Document, item: &Node) -> Result<(), Fault> {
    let Scan { in_string, open_brackets, .. } = scan(document.source(item));
    if item.style() == Some(Style::Plain) && (in_string || open_brackets > 0) {
        let message = "YAML splits this outcome at its comma; put it in single quotes";
        return Err(Fault::new(item.line, message));
    }
    Ok(())
}

/// YAML takes the double quotes off `"abc"`. That is ordinary quoting if what remains makes
/// sense, and otherwise the author meant a string.
pub(crate) fn check_lost_quotes(
    document: &Document,
    node: &Node,
    case: &Case,
    answers: Answers,
) -> Result<(), Fault> {
    if !matches!(case.language.as_str(), "fun" | "lambda") {
        return Ok(());
    }
    let value = |key| node.entry(key).map(|entry| &entry.value);
    let expect = value("expect").zip(case.expect.as_ref());
    let listed = value("outcomes").map_or(&[][..], Node::items).iter().zip(&case.outcomes);
    let is_odd = |text: &str| answers == Answers::Outcomes && !could_be_outcome(text);
    let outcomes = expect.into_iter().chain(listed).filter(|(_, text)| is_odd(text));
    let program = value("program").filter(|node| meant_as_string(document.source(node), case));
    let mut suspects = program.into_iter().chain(outcomes.map(|(node, _)| node));
    // Text with a control character can be written in no other way.
    let is_needed =
        |node: &Node| node.text().is_some_and(|text| quoted(text) == document.source(node));
    match suspects.find(|node| node.style() == Some(Style::DoubleQuoted) && !is_needed(node)) {
        None => Ok(()),
        Some(node) => {
            let written = excerpt(document.source(node));
            let fix = single_quoted(&written);
            let message =
                format!("YAML removes the quotes of {written}; for a string, write {fix}");
            Err(Fault::new(node.line, message))
        }
    }
}

fn could_be_outcome(text: &str) -> bool {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_');
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    let digits = word.strip_prefix('-').unwrap_or(word);
    match word {
        "" => rest.starts_with(['"', '[', '{', '<']),
        "stuck" | "unspecified" | "unsupported" => true,
        "true" | "false" | "out-of-fuel" | "syntax-error" => rest.is_empty(),
        _ if word.starts_with(char::is_uppercase) => {
            rest.is_empty() || rest.trim_start().starts_with('(')
        }
        _ => rest.is_empty() && !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()),
    }
}

/// Whether the case expects its own quoted source, or expects a lone free name not to fail.
fn meant_as_string(source: &str, case: &Case) -> bool {
    const VALUES: [&str; 7] = ["true", "false", "cons", "head", "tail", "ref", "callcc"];
    const FAILURES: [&str; 3] = ["stuck", "ill-typed", "syntax-error"];
    let program = case.program.as_str();
    let free_name = program.starts_with(char::is_lowercase)
        && program.chars().all(char::is_alphanumeric)
        && !VALUES.contains(&program);
    let fails = |text: &String| FAILURES.iter().any(|failure| text.starts_with(failure));
    case.expect.as_deref() == Some(source) || free_name && !case.expectations().any(fails)
}

/// What is open at the end of a line of FUN.
#[derive(Default)]
struct Scan {
    in_string: bool,
    open_brackets: isize,
    /// Where a `//` comment starts.
    comment: Option<usize>,
}

fn scan(line: &str) -> Scan {
    let mut scan = Scan::default();
    let mut chars = line.char_indices();
    while let Some((offset, c)) = chars.next() {
        match c {
            '"' => scan.in_string = !scan.in_string,
            '\\' if scan.in_string => _ = chars.next(),
            _ if scan.in_string => {}
            '(' => scan.open_brackets += 1,
            ')' => scan.open_brackets -= 1,
            '/' if line[offset..].starts_with("//") => {
                return Scan { comment: Some(offset), ..scan };
            }
            _ => {}
        }
    }
    scan
}
