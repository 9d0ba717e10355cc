//! Tells the encoding of a file from its bytes, and converts in both directions.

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
    let (verbatim, _) = decode_verbatim(bytes)?;
    Ok(unify_line_ends(verbatim))
}

/// How a file was saved.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Encoding {
    charset: &'static encoding_rs::Encoding,
    mark: &'static [u8],
}

const MARKED: [Encoding; 3] = [
    Encoding { charset: UTF_8, mark: b"\xEF\xBB\xBF" },
    Encoding { charset: UTF_16LE, mark: b"\xFF\xFE" },
    Encoding { charset: UTF_16BE, mark: b"\xFE\xFF" },
];

/// The text with its own line ends, from which [`Encoding::encode`] gives back the same bytes.
pub(crate) fn decode_verbatim(bytes: &[u8]) -> Result<(String, Encoding), DecodeError> {
    if bytes.len() > MAX_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(DecodeError::Utf32);
    }
    let encoding = Encoding::detect(bytes);
    let body = &bytes[encoding.mark.len()..];
    match encoding.charset.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) if !looks_binary(&text) => Ok((text.into_owned(), encoding)),
        None if !encoding.mark.is_empty() => Err(DecodeError::DamagedUtf16),
        _ => Err(DecodeError::Binary),
    }
}

pub(crate) fn unify_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

impl Encoding {
    fn detect(bytes: &[u8]) -> Self {
        let Self { charset, mark } = MARKED
            .into_iter()
            .find(|encoding| bytes.starts_with(encoding.mark))
            .unwrap_or_else(|| Self { charset: unmarked_charset(bytes), mark: b"" });
        let broken_utf8 = charset == UTF_8 && str::from_utf8(bytes).is_err();
        Self { charset: if broken_utf8 { WINDOWS_1252 } else { charset }, mark }
    }

    /// The bytes of a file that holds `text`, or `None` if the charset lacks one of its characters.
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = self.mark.to_vec();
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
