//! The features of a text, told from its tokens alone, as a check on the classifier that reads trees.

use std::collections::BTreeSet;

/// Each feature, and the tokens that give it away.
const TOKENS: [(&str, &str); 14] = [
    ("arithmetic", "+ - * / %"),
    ("booleans", "true false < <= > >= == != ! && || if then else null?"),
    ("let", "let and in ="),
    ("functions", "fun lambda -> cons head tail null?"),
    ("sequence", ";"),
    ("strings", "\" ^"),
    ("lists", "[ cons head tail null?"),
    ("tuples", "{"),
    ("letrec", "letrec"),
    ("mu", "mu"),
    ("references", "ref @ :="),
    ("address-of", "&"),
    ("bare-callcc", "callcc"),
    ("exceptions", "try catch"),
];

/// Declarations, whose types look like expressions, and most patterns are beyond it.
pub(crate) fn features(text: &str) -> BTreeSet<&'static str> {
    let tokens = tokens(text);
    if tokens.contains(&"datatype") {
        return ["datatypes"].into();
    }
    let mut found = BTreeSet::new();
    for (at, token) in tokens.iter().enumerate() {
        let before = at.checked_sub(1).map_or("(", |before| tokens[before]);
        found.extend(shown_by(token));
        let is_applied = ends_operand(before)
            && (is_atom(token) || ["(", "[", "{"].contains(token))
            && !(is_constructor(before) && *token == "(");
        let others = [
            ("let", is_name(token)),
            ("constructors", is_constructor(token)),
            ("big-integers", is_big(token)),
            ("functions", is_applied),
            ("patterns", *token == "|" && !tokens.contains(&"[")),
            ("patterns", before == "fun" && !is_name(token) && *token != "("),
        ];
        found.extend(others.into_iter().filter(|(_, shows)| *shows).map(|(feature, _)| feature));
    }
    found
}

pub(crate) fn is_big(token: &str) -> bool {
    is_integer(token) && !token.trim_start_matches('-').parse::<u64>().is_ok_and(|n| n < 1 << 31)
}

fn shown_by(token: &str) -> impl Iterator<Item = &'static str> {
    let rows = TOKENS.iter().filter(move |(_, own)| own.split(' ').any(|it| it == token));
    rows.map(|(feature, _)| *feature)
}

fn is_integer(token: &str) -> bool {
    token.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
}

fn is_name(token: &str) -> bool {
    token.starts_with(char::is_lowercase) && shown_by(token).next().is_none()
}

fn is_constructor(token: &str) -> bool {
    token.starts_with(char::is_uppercase)
}

fn is_atom(token: &str) -> bool {
    is_integer(token)
        || is_name(token)
        || is_constructor(token)
        || ["true", "false", "\"", "cons", "head", "tail", "null?", "ref", "callcc"]
            .contains(&token)
}

fn ends_operand(token: &str) -> bool {
    is_atom(token) || [")", "]", "}"].contains(&token)
}

/// A string is given as its opening quote.
fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::<&str>::new(), text.trim_start());
    while !rest.is_empty() {
        let word = |from: usize| {
            let end = rest[from..].find(|c: char| !c.is_alphanumeric() && !"_?".contains(c));
            end.map_or(rest.len(), |end| from + end)
        };
        let wants_operand = matches!(tokens[..], [.., "catch", _, _, _])
            || !tokens.last().is_some_and(|last| ends_operand(last));
        let pairs = ["->", "<=", ">=", "==", "!=", "&&", "||", ":="];
        let length = match rest.as_bytes() {
            [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => rest[2..].find("*/").unwrap() + 4,
            [b'"', ..] => {
                rest.replace("\\\\", "..").replace("\\\"", "..")[1..].find('"').unwrap() + 2
            }
            [b'-', b'0'..=b'9', ..] if wants_operand => word(1),
            _ if pairs.iter().any(|pair| rest.starts_with(pair)) => 2,
            _ => word(0).max(1),
        };
        if !rest.starts_with("//") && !rest.starts_with("/*") {
            tokens.push(&rest[..if rest.starts_with('"') { 1 } else { length }]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}
