//! Splits `krun`'s output into tokens, so that nothing inside a string is taken for structure.

const MOST_TOKENS: usize = 4_000_000;
const SYMBOLS: [&str; 7] = ["~>", "-->", "->", "|->", "==K", "/\\", "\\/"];

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    /// How many tokens there are from this one to the end of the brackets that it opens; otherwise 1.
    span: usize,
}

/// Tokens whose brackets match. No reader recurses on them, as a value may nest to any depth.
pub(super) type Term<'a> = &'a [Token<'a>];

/// Appends the words and symbols of one line.
pub(super) fn split<'a>(line: &'a str, words: &mut Vec<&'a str>) -> Result<(), &'static str> {
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => string_length(rest).ok_or("a string is not closed")?,
            '<' => cell_tag_length(rest).unwrap_or(1),
            '-' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                1 + word_length(&rest[1..])
            }
            _ => match SYMBOLS.iter().find(|symbol| rest.starts_with(*symbol)) {
                Some(symbol) => symbol.len(),
                None => {
                    labelled_end_length(rest).unwrap_or(word_length(rest).max(first.len_utf8()))
                }
            },
        };
        if words.len() == MOST_TOKENS {
            return Err("it is longer than the limit of 4,000,000 tokens");
        }
        words.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// Pairs up the brackets.
pub(super) fn group<'a>(words: &[&'a str]) -> Result<Vec<Token<'a>>, &'static str> {
    const UNMATCHED: &str = "its brackets do not match";
    let mut tokens: Vec<_> = words.iter().map(|&text| Token { text, span: 1 }).collect();
    let mut open = Vec::new();
    for (index, &word) in words.iter().enumerate() {
        match word {
            "(" => open.push((index, ")")),
            "[" => open.push((index, "]")),
            "{" => open.push((index, "}")),
            ")" | "]" | "}" => {
                let (start, _) = open.pop().filter(|&(_, end)| end == word).ok_or(UNMATCHED)?;
                tokens[start].span = index - start + 1;
            }
            _ => {}
        }
    }
    if open.is_empty() { Ok(tokens) } else { Err(UNMATCHED) }
}

/// The place of the first of `marks` that is outside all brackets.
pub(super) fn position(term: Term, marks: &[&str]) -> Option<usize> {
    let mut at = 0;
    while !marks.contains(&term.get(at)?.text) {
        at += term[at].span;
    }
    Some(at)
}

/// What lies on each side of that mark.
pub(super) fn split_once<'a>(term: Term<'a>, marks: &[&str]) -> Option<(Term<'a>, Term<'a>)> {
    position(term, marks).map(|at| (&term[..at], &term[at + 1..]))
}

/// The operands of an associative operator, however K has put them in parentheses.
pub(super) fn operands<'a>(term: Term<'a>, operator: &[&str]) -> Vec<Term<'a>> {
    let (mut found, mut pending) = (Vec::new(), vec![term]);
    while let Some(term) = pending.pop().map(unwrapped) {
        match split_once(term, operator) {
            Some((left, right)) => pending.extend([right, left]),
            None => found.push(term),
        }
    }
    found
}

/// The items between commas. K ends them with the name of the empty list: `1 , ( 2 , .Vals )`.
pub(super) fn items(row: Term) -> Vec<Term> {
    let mut items = operands(row, &[","]);
    items.pop_if(|last| last.is_empty() || word(last).is_some_and(is_end_of_list));
    items
}

/// What is inside, if the whole term is one pair of these brackets.
pub(super) fn inside<'a>(term: Term<'a>, open: &str) -> Option<Term<'a>> {
    let first = term.first()?;
    (first.text == open && first.span == term.len()).then(|| &term[1..term.len() - 1])
}

pub(super) fn unwrapped(mut term: Term) -> Term {
    while let Some(inner) = inside(term, "(") {
        term = inner;
    }
    term
}

/// The text of a term that is one token.
pub(super) fn word<'a>(term: Term<'a>) -> Option<&'a str> {
    if let [only] = term { Some(only.text) } else { None }
}

pub(super) fn mentions(term: Term, words: &[&str]) -> bool {
    term.iter().any(|token| words.contains(&token.text))
}

/// `.Vals`, `.::Vals` or `.List{"_,_"}`.
pub(super) fn is_end_of_list(word: &str) -> bool {
    let name = word.trim_start_matches('\'').strip_prefix('.');
    name.is_some_and(|name| name.trim_start_matches(':').starts_with(char::is_uppercase))
}

/// A word is also a number, the end of a list (`.Vals`) or a sorted variable (`?T:Type`).
fn word_length(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && !"_#$.?':".contains(c)).unwrap_or(text.len())
}

fn labelled_end_length(text: &str) -> Option<usize> {
    let label = text.strip_prefix('\'').unwrap_or(text).strip_prefix(".List{")?;
    let length = label.starts_with('"').then(|| string_length(label))??;
    let rest = label[length..].strip_prefix('}')?;
    Some(text.len() - rest.strip_prefix("(.KList)").unwrap_or(rest).len())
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
            _ => {}
        }
    }
}
