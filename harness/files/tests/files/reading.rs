use std::path::Path;

use funcheck_files::{DecodeError, MAX_BYTES, decode, read_text, read_text_from};

use crate::utf16;

#[test]
fn every_unicode_encoding_gives_the_same_text() {
    for text in ["1", "\"é λ 😀\" // note\n"] {
        for saved in [text.to_owned(), format!("\u{feff}{text}")] {
            assert_eq!(decode(saved.as_bytes()).unwrap(), text);
            assert_eq!(decode(&utf16(&saved, u16::to_le_bytes)).unwrap(), text);
            assert_eq!(decode(&utf16(&saved, u16::to_be_bytes)).unwrap(), text);
        }
    }
    assert_eq!(decode(b"").unwrap(), "");
}

#[test]
fn every_line_end_becomes_a_line_feed() {
    assert_eq!(decode(b"a\r\nb\rc\n\r\nd").unwrap(), "a\nb\nc\n\nd");
}

#[test]
fn what_is_not_utf8_is_windows_1252() {
    assert_eq!(decode(b"1 // \x93caf\xE9\x94").unwrap(), "1 // “café”");
    assert_eq!(decode(b"\xEF\xBB\xBF1 // \xE9").unwrap(), "1 // é");
    assert_eq!(decode(b"; \x93a\x94\n(\xCF\x86 x x)").unwrap(), "; “a”\n(φ x x)");
}

#[test]
fn what_is_not_text_is_refused() {
    let every_byte: Vec<u8> = (0..=255).collect();
    for bytes in [&every_byte[..], &every_byte[1..], &[0; 64], b"%PDF-1.7\n"] {
        assert_eq!(decode(bytes), Err(DecodeError::Binary));
    }
    assert_eq!(decode(b"\xFF\xFE1\x002"), Err(DecodeError::DamagedUtf16));
    assert_eq!(decode(b"\xFF\xFE\0\x001\0\0\0"), Err(DecodeError::Utf32));
}

#[test]
fn an_endless_stream_is_refused_at_the_limit() {
    let error = read_text_from(std::io::repeat(b'1'), Path::new("input")).unwrap_err();
    assert_eq!(error.to_string(), "cannot read input: it is larger than the limit of 16 MiB");
    assert_eq!(decode(&vec![b'1'; MAX_BYTES]).unwrap().len(), MAX_BYTES);
}

#[test]
fn errors_name_the_path() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().to_owned(), folder.path().join("missing.fun")] {
        let message = read_text(&path).unwrap_err().to_string();
        assert!(message.contains(path.to_str().unwrap()), "{message}");
    }
}
