use std::fs;

use funcheck_files::{Edit, TextFile, write_atomically};

use crate::utf16;

#[test]
fn missing_folders_are_made_and_old_content_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a/b/record.json");
    write_atomically(&path, b"the first").unwrap();
    write_atomically(&path, b"second").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"second");
}

#[test]
fn a_folder_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let message = write_atomically(folder.path(), b"x").unwrap_err().to_string();
    assert!(message.contains(folder.path().to_str().unwrap()), "{message}");
}

#[cfg(unix)]
#[test]
fn permissions_are_ordinary_at_first_and_then_kept() {
    use std::os::unix::fs::PermissionsExt;
    let folder = tempfile::tempdir().unwrap();
    let (path, ordinary) = (folder.path().join("atomic"), folder.path().join("ordinary"));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&ordinary, "").unwrap();
    write_atomically(&path, b"").unwrap();
    assert_eq!(mode(&path), mode(&ordinary));
    fs::set_permissions(&path, fs::Permissions::from_mode(0o750)).unwrap();
    write_atomically(&path, b"").unwrap();
    assert_eq!(mode(&path), 0o750);
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_and_a_loop_of_links_is_an_error() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let (link, circular) = (folder.path().join("link"), folder.path().join("loop"));
    symlink("target", &link).unwrap();
    write_atomically(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(folder.path().join("target")).unwrap(), b"new");
    symlink("loop", &circular).unwrap();
    assert!(write_atomically(&circular, b"").is_err());
}

/// Puts `new` in place of the word `old` in a file of these bytes.
fn edited(bytes: &[u8], new: &str) -> Option<Vec<u8>> {
    let saved = tempfile::NamedTempFile::new().unwrap();
    fs::write(saved.path(), bytes).unwrap();
    let file = TextFile::read(saved.path()).unwrap();
    let start = file.text().find("old").unwrap();
    file.edited(&[Edit { range: start..start + 3, text: new.into() }]).ok()
}

#[test]
fn an_edit_keeps_the_encoding_and_every_line_end() {
    let (before, after) = ("\u{feff}é\r\n\n\r\nold\r\nz", "\u{feff}é\r\n\n\r\nx\r\ny\r\nz");
    assert_eq!(edited(before.as_bytes(), "x\ny").unwrap(), after.as_bytes());
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(edited(&utf16(before, order), "x\ny").unwrap(), utf16(after, order));
    }
    assert_eq!(edited(b"\x93\x81 old", "é").unwrap(), b"\x93\x81 \xE9");
    assert_eq!(edited(b"\x93 old", "λ"), None);
}

#[test]
fn stray_bytes_in_utf8_stay_as_they_were() {
    let around = |word: &str| [b"# \x93\xC3\xA9\x94\n", word.as_bytes(), b" # \xE9\n"].concat();
    assert_eq!(edited(&around("old"), "φ"), Some(around("φ")));
}
