//! Lists every suite under `suites/` for `include!`, so that adding a file is all it takes.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=suites");
    let mut table = String::from("&[\n");
    for entry in walkdir::WalkDir::new("suites").sort_by_file_name() {
        let path = entry?.into_path();
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        if !hidden && (ending == "yaml" || ending == "yml") {
            let path = path.to_str().ok_or("a suite's name is not Unicode")?.replace('\\', "/");
            let file = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/", {path:?})"#);
            writeln!(table, "({path:?}, include_bytes!({file})),")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("suites.rs"), table + "]")?;
    Ok(())
}
