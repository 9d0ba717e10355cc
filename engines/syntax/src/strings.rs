//! String literals, both ways.

use std::fmt::{self, Write};
use std::ops::Range;

/// Which characters beyond ASCII a literal shows as they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repertoire {
    /// None, so that a program reads the same in every locale.
    Ascii,
    /// All but controls, line separators and those that reorder the text around them.
    Readable,
}

pub(crate) fn quote(text: &str, repertoire: Repertoire, out: &mut impl Write) -> fmt::Result {
    out.write_char('"')?;
    for c in text.chars() {
        let disturbs = c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}');
        match c {
            '"' => out.write_str("\\\"")?,
            '\\' => out.write_str("\\\\")?,
            '\n' => out.write_str("\\n")?,
            '\r' => out.write_str("\\r")?,
            '\t' => out.write_str("\\t")?,
            '\x0c' => out.write_str("\\f")?,
            _ if !disturbs && (c.is_ascii() || repertoire == Repertoire::Readable) => {
                out.write_char(c)?
            }
            '\0'..='\u{ff}' => write!(out, "\\x{:02x}", c as u32)?,
            '\u{100}'..='\u{ffff}' => write!(out, "\\u{:04x}", c as u32)?,
            _ => write!(out, "\\U{:08x}", c as u32)?,
        }
    }
    out.write_char('"')
}

/// An escape that FUN does not have.
pub(crate) struct BadEscape {
    /// Where it is, between the quotes.
    pub(crate) range: Range<usize>,
    pub(crate) reason: String,
}

/// The string that the text between a literal's quotes stands for.
pub(crate) fn unescape(written: &str) -> Result<String, BadEscape> {
    let mut text = String::with_capacity(written.len());
    let mut rest = written;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text.push_str(plain);
        let start = written.len() - escaped.len() - 1;
        let (c, length) = escape(escaped).map_err(|reason| {
            let letter = escaped.chars().next().map_or(0, char::len_utf8);
            BadEscape { range: start..start + 1 + letter, reason }
        })?;
        text.push(c);
        rest = &escaped[length..];
    }
    text.push_str(rest);
    Ok(text)
}

/// The character for the escape whose backslash came just before `text`, and the bytes it takes.
fn escape(text: &str) -> Result<(char, usize), String> {
    let letter = text.chars().next().unwrap_or('\\');
    let digits = match letter {
        '"' | '\\' => return Ok((letter, 1)),
        'n' => return Ok(('\n', 1)),
        'r' => return Ok(('\r', 1)),
        't' => return Ok(('\t', 1)),
        'f' => return Ok(('\x0c', 1)),
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return Err(format!("`\\{}` is not an escape", letter.escape_debug())),
    };
    let code = text
        .get(1..=digits)
        .filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()))
        .and_then(|hex| u32::from_str_radix(hex, 16).ok())
        .ok_or_else(|| format!("expected {digits} hexadecimal digits after `\\{letter}`"))?;
    let c = char::from_u32(code)
        .ok_or_else(|| format!("U+{code:04X} is not a Unicode scalar value"))?;
    Ok((c, 1 + digits))
}

/// `text` as it displays, cut after `limit` characters with `…`. The rest is never worked out.
pub fn abbreviate(text: impl fmt::Display, limit: usize) -> String {
    struct Capped {
        text: String,
        room: usize,
    }
    impl Write for Capped {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            for c in more.chars() {
                self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
                self.text.push(c);
            }
            Ok(())
        }
    }
    let mut capped = Capped { text: String::new(), room: limit };
    if write!(capped, "{text}").is_err() {
        capped.text.push('…');
    }
    capped.text
}
