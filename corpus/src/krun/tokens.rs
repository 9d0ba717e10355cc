//! Splits `krun`'s output into tokens, so that nothing inside a string is taken for structure.

pub(super) fn split(output: &str) -> Result<Vec<&str>, &'static str> {
    let mut tokens = Vec::new();
    let mut rest = output.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => string_length(rest).ok_or("a string is not closed")?,
            '<' => cell_tag_length(rest).unwrap_or(1),
            '-' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                1 + word_length(&rest[1..])
            }
            _ => match ["~>", "-->", "->", "|->"].iter().find(|arrow| rest.starts_with(*arrow)) {
                Some(arrow) => arrow.len(),
                None => word_length(rest).max(first.len_utf8()),
            },
        };
        tokens.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

/// How many tokens come before an unmatched closing bracket, or a `stop` outside all brackets.
pub(super) fn end_of_group(tokens: &[&str], stop: impl Fn(&str) -> bool) -> usize {
    let mut depth = 0;
    for (index, &token) in tokens.iter().enumerate() {
        match token {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" if depth == 0 => return index,
            ")" | "]" | "}" => depth -= 1,
            _ if depth == 0 && stop(token) => return index,
            _ => {}
        }
    }
    tokens.len()
}

/// A word is also a number, a list terminator (`.Vals`) or a sorted variable (`?T:Type`).
fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && !"_#$.?':".contains(c)).unwrap_or(text.len())
}

fn cell_tag_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix("</").unwrap_or(&text[1..]);
    let rest = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-');
    (rest.len() < name.len() && rest.starts_with('>')).then(|| text.len() - rest.len() + 1)
}

fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    loop {
        match bytes.next()? {
            (offset, b'"') => return Some(offset + 1),
            (_, b'\\') => _ = bytes.next(),
            (_, b'\n') => return None,
            _ => {}
        }
    }
}
