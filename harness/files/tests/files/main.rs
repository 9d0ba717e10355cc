//! Tests of reading, editing and writing through the public interface.

mod reading;
mod writing;

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
