//! Spells text so that YAML reads the same text back.

/// A value for after `key: `, on lines of its own at `indent` if it has several.
pub(crate) fn block_value(text: &str, indent: &str) -> String {
    let body = text.strip_suffix('\n').unwrap_or(text);
    let fits_a_block = text.contains('\n')
        && body.trim() == body
        && !body.is_empty()
        && body.chars().all(|c| c == '\n' || is_printable(c));
    if !fits_a_block {
        return scalar(text);
    }
    let header = if body.len() < text.len() { "|" } else { "|-" };
    body.lines().fold(header.to_owned(), |block, line| {
        block + "\n" + if line.is_empty() { "" } else { indent } + line
    })
}

/// A value on one line, outside any brackets.
pub(crate) fn scalar(text: &str) -> String {
    let negative = text.strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_numeric));
    let plain = (negative || text.starts_with(|c: char| c.is_alphanumeric() || "(<".contains(c)))
        && !text.ends_with(|c: char| c == ':' || c.is_whitespace())
        && !text.contains(": ")
        && !text.contains(" #")
        && text.chars().all(is_printable);
    if plain { text.into() } else { quoted(text) }
}

/// A value inside `[…]` or `{…}`.
pub(crate) fn flow_scalar(text: &str) -> String {
    if text.contains([',', '[', ']', '{', '}', ':', '?']) { quoted(text) } else { scalar(text) }
}

pub(crate) fn flow_list(items: &[String]) -> String {
    let items: Vec<String> = items.iter().map(|item| flow_scalar(item)).collect();
    format!("[{}]", items.join(", "))
}

pub(crate) fn single_quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// Double quotes only for text that has no other spelling, and then always with a `\u` escape.
pub(crate) fn quoted(text: &str) -> String {
    if text.chars().all(is_printable) {
        return single_quoted(text);
    }
    let escape = |c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if is_printable(c) => c.into(),
        _ => format!("\\u{:04X}", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn is_printable(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}
