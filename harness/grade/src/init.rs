//! Writes an assignment to start from.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use crate::Error;

const FILES: [(&str, &str); 5] = [
    ("assignment.yaml", include_str!("../templates/assignment.yaml")),
    ("hidden.yaml", include_str!("../templates/hidden.yaml")),
    ("starter/README.md", include_str!("../templates/starter/README.md")),
    ("starter/fun.py", include_str!("../templates/starter/fun.py")),
    ("starter/language.md", include_str!("../templates/starter/language.md")),
];

/// Writes an assignment file with a fresh seed, a hidden suite, a starter for students, and an
/// empty folder for their submissions. Returns the files. If any exists, nothing is written.
pub fn init(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let paths = FILES.map(|(name, _)| folder.join(name));
    if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Error::invalid(path, "it exists already, so nothing was written"));
    }
    let seed = format!("seed: {}", random_seed()?);
    for inner in ["starter", "submissions"].map(|name| folder.join(name)) {
        fs::create_dir_all(&inner).map_err(Error::io(&inner))?;
    }
    for (path, (_, template)) in paths.iter().zip(FILES) {
        let text = template.replace("seed: RANDOM", &seed);
        let written = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes()));
        written.map_err(Error::io(path))?;
    }
    Ok(paths.into())
}

fn random_seed() -> Result<u64, Error> {
    let (source, mut bytes) = (Path::new("/dev/urandom"), [0; 8]);
    File::open(source).and_then(|mut it| it.read_exact(&mut bytes)).map_err(Error::io(source))?;
    Ok(u64::from_le_bytes(bytes))
}
