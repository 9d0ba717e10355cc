//! Undoes what zips, Windows and uploads do to a student's files.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, SystemTime};

const BOM: &[u8] = b"\xef\xbb\xbf";
const LARGEST_SCRIPT: u64 = 1 << 20;
/// How compiled files begin: ELF, Mach-O, a Java class, an archive of objects, Windows.
const COMPILED: [&[u8]; 5] =
    [b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe", b"!<arch>\n", b"MZ\x90"];
/// The start of 2020, as some tools refuse a time near 1970.
const SOURCE_SECONDS: u64 = 1_577_836_800;

/// Makes a plain file runnable, and dates it so that every build of it goes the same way.
pub(super) fn mend(path: &Path) -> io::Result<()> {
    let mut start = Vec::new();
    File::open(path)?.take(8).read_to_end(&mut start)?;
    let is_script = start.strip_prefix(BOM).unwrap_or(&start).starts_with(b"#!")
        || path.extension().is_some_and(|ending| ending == "sh");
    if is_script && fs::metadata(path)?.len() <= LARGEST_SCRIPT {
        mend_script(path)?;
    }
    // What was compiled on the student's machine looks older than its source, and is made again.
    let age = if COMPILED.iter().any(|magic| start.starts_with(magic)) { 3_600 } else { 0 };
    let file = File::options().read(true).write(cfg!(windows)).open(path)?;
    file.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(SOURCE_SECONDS - age))?;
    crate::os::set_mode(path, 0o755)
}

/// Neither the kernel nor `sh` can bear a byte-order mark or CRLF.
fn mend_script(path: &Path) -> io::Result<()> {
    let bytes = fs::read(path)?;
    // A launcher may carry an archive or bytecode after its first line.
    if bytes.contains(&0) {
        return Ok(());
    }
    let text = bytes.strip_prefix(BOM).unwrap_or(&bytes);
    let kept = (0..text.len()).filter(|&at| !text[at..].starts_with(b"\r\n")).map(|at| text[at]);
    fs::write(path, kept.collect::<Vec<u8>>())
}
