//! Writes an assignment to start from, and a starter that fits it.

mod excerpt;
mod plan;
mod render;
mod starters;
mod suites;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use funcheck_compare::Standard;
use funcheck_options::{Caps, Judging};

use self::plan::Plan;
pub use self::starters::Starter;
use crate::Error;

/// Writes an assignment file with a fresh seed, a hidden suite, a starter for students, and an
/// empty folder for their submissions. Returns the files. If any exists, nothing is written.
pub fn init(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let judging = &Judging::default();
    write(
        folder,
        &Plan { starter: Starter::DEFAULT, judging, caps: Caps::default(), standard: None },
    )
}

/// As [`init`], with this starter, for the options given and the standard that they describe.
#[doc(hidden)]
pub fn init_with(
    folder: &Path,
    starter: &'static Starter,
    judging: &Judging,
    caps: Caps,
    standard: Standard,
) -> Result<Vec<PathBuf>, Error> {
    write(folder, &Plan { starter, judging, caps, standard: Some(standard) })
}

fn write(folder: &Path, plan: &Plan) -> Result<Vec<PathBuf>, Error> {
    let files = match &plan.standard {
        Some(standard) if plan.judging.wants_tests() => suites::files(folder, plan, standard)?,
        _ => render::files(plan)?,
    };
    let (names, texts): (Vec<_>, Vec<_>) = files.into_iter().unzip();
    let paths: Vec<_> = names.iter().map(|name| folder.join(name)).collect();
    if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Error::invalid(path, "it exists already, so nothing was written"));
    }
    for inner in ["starter", "submissions"].map(|name| folder.join(name)) {
        fs::create_dir_all(&inner).map_err(Error::io(&inner))?;
    }
    for (path, text) in paths.iter().zip(texts) {
        // funcheck may have been built from a checkout with CRLF.
        let text = text.replace("\r\n", "\n");
        let written = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes()));
        written.map_err(Error::io(path))?;
    }
    Ok(paths)
}
