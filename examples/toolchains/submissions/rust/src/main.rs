//! Prints a literal, by way of a temporary file.

use std::{env, fs, io};

fn main() -> io::Result<()> {
    let copy = env::temp_dir().join("fun");
    fs::write(&copy, fs::read(env::args().nth(1).unwrap_or_default())?)?;
    print!("{}", fs::read_to_string(copy)?);
    Ok(())
}
