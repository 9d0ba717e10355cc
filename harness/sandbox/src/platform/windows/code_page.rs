//! Reads output that is not UTF-8 in the local code page, which programs use when they print to a pipe.
#![allow(unsafe_code)]

use std::borrow::Cow;
use std::sync::OnceLock;

use windows_sys::Win32::Globalization::{GetACP, MultiByteToWideChar};

static USED: OnceLock<u32> = OnceLock::new();

/// A line at a time, so that a debugging line does not change how the answer is read.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    fn line(bytes: &[u8]) -> Cow<'_, str> {
        str::from_utf8(bytes).map_or_else(|_| Cow::Owned(from_code_page(bytes)), Cow::Borrowed)
    }
    let lines = || Cow::Owned(bytes.split_inclusive(|&byte| byte == b'\n').map(line).collect());
    str::from_utf8(bytes).map_or_else(|_| lines(), Cow::Borrowed)
}

pub(super) fn used() -> Option<u32> {
    USED.get().copied()
}

fn from_code_page(bytes: &[u8]) -> String {
    // SAFETY: it has no preconditions.
    let page = *USED.get_or_init(|| unsafe { GetACP() });
    // No code page gives more than one unit for a byte.
    let mut wide = vec![0; bytes.len()];
    let length = i32::try_from(bytes.len()).unwrap_or(i32::MAX);
    // SAFETY: both buffers hold at least `length` items.
    match unsafe { MultiByteToWideChar(page, 0, bytes.as_ptr(), length, wide.as_mut_ptr(), length) }
    {
        count @ 1.. => String::from_utf16_lossy(&wide[..count as usize]),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}
