//! Tells whether an executable will start on Gradescope's Ubuntu 22.04.

use object::Endianness;
use object::elf::EM_X86_64;
use object::read::elf::{ElfFile64, FileHeader, ProgramHeader};

const LOADER: &[u8] = b"/lib64/ld-linux-x86-64.so.2";
const NEWEST_GLIBC: [u32; 2] = [2, 35];
/// The libraries that the bare image has, of those that a Rust program may need.
const LIBRARIES: [&str; 8] = [
    "ld-linux-x86-64.so.2",
    "libc.so.6",
    "libdl.so.2",
    "libgcc_s.so.1",
    "libm.so.6",
    "libpthread.so.0",
    "librt.so.1",
    "libutil.so.1",
];

/// The reason why it will not, if there is one.
pub(super) fn obstacle(bytes: &[u8]) -> Option<String> {
    inspect(bytes).unwrap_or_else(|_| Some("it is not a Linux executable for x86-64".to_owned()))
}

fn inspect(bytes: &[u8]) -> object::Result<Option<String>> {
    let file = ElfFile64::<Endianness>::parse(bytes)?;
    let (endian, sections) = (file.endian(), file.elf_section_table());
    if file.elf_header().e_machine(endian) != EM_X86_64 {
        return Ok(Some("it is not built for x86-64".to_owned()));
    }
    let mut headers = file.elf_program_headers().iter();
    match headers.find_map(|header| header.interpreter(endian, bytes).transpose()).transpose()? {
        None => return Ok(None),
        Some(LOADER) => {}
        Some(other) => return Ok(Some(format!("it needs {}", String::from_utf8_lossy(other)))),
    }
    let Some((mut needs, names)) = sections.gnu_verneed(endian, bytes)? else {
        return Ok(Some("it does not say which glibc it needs".to_owned()));
    };
    let names = sections.strings(endian, bytes, names)?;
    while let Some((need, mut versions)) = needs.next()? {
        let library = String::from_utf8_lossy(need.file(endian, names)?);
        if !LIBRARIES.contains(&&*library) {
            return Ok(Some(format!("it needs {library}")));
        }
        while let Some(version) = versions.next()? {
            let version = String::from_utf8_lossy(version.name(endian, names)?);
            if is_too_new(&version) {
                return Ok(Some(format!("it needs {version}, and that system has glibc 2.35")));
            }
        }
    }
    Ok(None)
}

/// Versions without a number, such as `GLIBC_ABI_DT_RELR`, all came later.
fn is_too_new(version: &str) -> bool {
    version.strip_prefix("GLIBC_").is_some_and(|number| {
        let parts: Result<Vec<u32>, _> = number.split('.').take(2).map(str::parse).collect();
        !parts.is_ok_and(|parts| parts[..] <= NEWEST_GLIBC[..])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_compared_as_numbers() {
        for version in ["GLIBC_2.2.5", "GLIBC_2.4", "GLIBC_2.35", "GCC_4.2.0"] {
            assert!(!is_too_new(version), "{version}");
        }
        for version in ["GLIBC_2.36", "GLIBC_2.100", "GLIBC_3.0", "GLIBC_ABI_DT_RELR"] {
            assert!(is_too_new(version), "{version}");
        }
    }
}
