//! String literals: where they end, and what their escapes mean.

use crate::catalogue::{Switches, Tokens};

/// The bytes in the literal that `text` starts with, both quotes included.
pub(super) fn literal_length(text: &str, switches: Switches) -> Option<usize> {
    let mut escaped = false;
    for (index, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' | b'\r' => break,
            b'"' if !escaped || switches.has(Tokens::AnyQuoteEndsString) => return Some(index + 1),
            b'\\' => escaped = !escaped || switches.has(Tokens::BackslashAlwaysHidesQuote),
            _ => escaped = false,
        }
    }
    None
}

/// The string that a literal stands for.
pub(super) fn decode(literal: &str, switches: Switches) -> Option<String> {
    let mut rest = &literal[1..literal.len() - 1];
    if switches.has(Tokens::EscapesKept) {
        return Some(rest.to_owned());
    }
    let mut text = String::new();
    while let Some((plain, mut escaped)) = rest.split_once('\\') {
        // Once `\\` has been replaced, the backslash that is left starts the next escape.
        if switches.has(Tokens::EscapesReplacedInTurn)
            && let [b'\\', b'n' | b'r' | b't' | b'f', ..] = escaped.as_bytes()
        {
            escaped = &escaped[1..];
        }
        let (c, length) = escape(escaped, switches)?;
        text.push_str(plain);
        text.push(c);
        rest = &escaped[length..];
    }
    Some(text + rest)
}

/// The character for the escape whose backslash came just before `text`, and the bytes it takes.
fn escape(text: &str, switches: Switches) -> Option<(char, usize)> {
    let letter = text.chars().next()?;
    let available = || text[1..].bytes().take_while(u8::is_ascii_hexdigit).count();
    let digits = match letter {
        '"' | '\\' => return Some((letter, 1)),
        'n' => return Some(('\n', 1)),
        'r' => return Some(('\r', 1)),
        't' => return Some(('\t', 1)),
        'f' => return Some((if switches.has(Tokens::NoFormFeed) { 'f' } else { '\x0c' }, 1)),
        'x' | 'u' | 'U' if switches.has(Tokens::NoNumericEscapes) => return None,
        'x' if switches.has(Tokens::HexEscapeIsGreedy) => available().max(2),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return None,
    };
    let hex = (digits <= available()).then(|| &text[1..=digits])?;
    let mut code = u32::from_str_radix(hex, 16).ok()?;
    if switches.has(Tokens::SixteenBitCharacters) {
        code &= 0xffff;
    }
    Some((char::from_u32(code)?, 1 + digits))
}
