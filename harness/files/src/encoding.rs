//! Tells the encoding of a file from its bytes, and converts in both directions.

use std::ops::Range;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::MAX_BYTES;

/// Why some bytes are not text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// There are more than [`MAX_BYTES`].
    #[error("it is larger than the limit of {} MiB", MAX_BYTES >> 20)]
    TooLarge,
    /// They are an archive, a PDF, an executable or the like.
    #[error("it is a binary file, not text; save it as plain text in UTF-8")]
    Binary,
    /// They start as UTF-16 and then break its rules.
    #[error("it starts as UTF-16 but is damaged or cut short; save it again as UTF-8")]
    DamagedUtf16,
    /// They start with the byte-order mark of UTF-32.
    #[error("it is in UTF-32; save it as UTF-8")]
    Utf32,
}

/// Decodes UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and ends every line with `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    Ok(unify_line_ends(decode_verbatim(bytes)?.0))
}

/// How a file was saved.
#[derive(Debug)]
pub(crate) struct Encoding {
    charset: &'static encoding_rs::Encoding,
    mark: &'static [u8],
    /// In UTF-8 with stray bytes of Windows-1252: each one's offset in the text, and the byte.
    strays: Vec<(usize, u8)>,
}

const MARKS: [(&encoding_rs::Encoding, &[u8]); 3] =
    [(UTF_8, b"\xEF\xBB\xBF"), (UTF_16LE, b"\xFF\xFE"), (UTF_16BE, b"\xFE\xFF")];

/// The text with its own line ends, from which [`Encoding::restore`] gives back the same bytes.
pub(crate) fn decode_verbatim(bytes: &[u8]) -> Result<(String, Encoding), DecodeError> {
    if bytes.len() > MAX_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(DecodeError::Utf32);
    }
    let marked = MARKS.into_iter().find(|(_, mark)| bytes.starts_with(mark));
    let (charset, mark) = marked.unwrap_or_else(|| (unmarked_charset(bytes), b""));
    let (body, mut encoding) =
        (&bytes[mark.len()..], Encoding { charset, mark, strays: Vec::new() });
    let text = match charset.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => text.into_owned(),
        None if charset == UTF_8 => encoding.decode_broken_utf8(body),
        None if mark.is_empty() => return Err(DecodeError::Binary),
        None => return Err(DecodeError::DamagedUtf16),
    };
    if looks_binary(&text) { Err(DecodeError::Binary) } else { Ok((text, encoding)) }
}

pub(crate) fn unify_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

impl Encoding {
    /// A comment pasted in as Windows-1252 must not change what the UTF-8 around it means.
    fn decode_broken_utf8(&mut self, bytes: &[u8]) -> String {
        if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
            self.charset = WINDOWS_1252;
            return WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
        }
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            for &byte in chunk.invalid() {
                self.strays.push((text.len(), byte));
                text += &WINDOWS_1252.decode_without_bom_handling(&[byte]).0;
            }
        }
        text
    }

    /// What a file starts with.
    pub(crate) fn mark(&self) -> &'static [u8] {
        self.mark
    }

    /// The bytes that a part of the decoded text came from.
    pub(crate) fn restore(&self, text: &str, part: Range<usize>) -> Option<Vec<u8>> {
        let (mut bytes, mut start) = (Vec::new(), part.start);
        let first = self.strays.partition_point(|&(offset, _)| offset < part.start);
        for &(offset, byte) in self.strays[first..].iter().take_while(|(at, _)| *at < part.end) {
            bytes.extend(self.encode(&text[start..offset])?);
            bytes.push(byte);
            start = offset + text[offset..].chars().next()?.len_utf8();
        }
        bytes.extend(self.encode(&text[start..part.end])?);
        Some(bytes)
    }

    /// The bytes for new text, or `None` if the charset lacks one of its characters.
    pub(crate) fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        // encoding_rs decodes UTF-16 but does not encode it.
        if self.charset == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.charset == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            let (body, _, lossy) = self.charset.encode(text);
            if lossy {
                return None;
            }
            bytes.extend_from_slice(&body);
        }
        Some(bytes)
    }
}

/// In UTF-16 every ASCII character has a zero byte, always on the same side; other text has none.
fn unmarked_charset(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let zeros = |side| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    match even.max(odd) > bytes.len() / 16 {
        true if odd > even => UTF_16LE,
        true => UTF_16BE,
        false => UTF_8,
    }
}

/// A stray control character is left for the parser to point at; many of them mean binary data.
fn looks_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|b| b.is_ascii_control() && !b.is_ascii_whitespace());
    text.contains('\0') || text.starts_with("%PDF-") || controls.count() > 4 + text.len() / 20
}
