//! Packs the autograder's zip.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use walkdir::WalkDir;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::binary;
use crate::assignment::RECORDED;
use crate::{Assignment, Error};

const SETUP: &str = include_str!("../../templates/setup.sh");
const RUN: &str = include_str!("../../templates/run_autograder");
const STATIC_BUILD: &str = "\
The funcheck in the wheel or the archive for x86-64 Linux will. Or, in funcheck's repository on
x86-64 Linux, build a static one with `make static`, which runs
    RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target x86_64-unknown-linux-gnu
and add: --binary target/x86_64-unknown-linux-gnu/release/funcheck";

/// Writes the zip that Gradescope takes, with `executable` in it as funcheck.
pub fn build_autograder(
    assignment: &Assignment,
    executable: &Path,
    out: &Path,
) -> Result<(), Error> {
    let funcheck = fs::read(executable).map_err(Error::io(executable))?;
    if let Some(obstacle) = binary::obstacle(&funcheck) {
        let problem = format!("this will not start on Ubuntu 22.04: {obstacle}.\n{STATIC_BUILD}");
        return Err(Error::invalid(executable, problem));
    }
    let settings = &assignment.settings;
    let layout = Layout::new(assignment);
    let own_name = PathBuf::from(assignment.file.file_name().unwrap_or_default());
    let mut secrets = vec![layout.place(&own_name)?];
    let mut bundle = Bundle::default();
    bundle.copy(&assignment.file, &secrets[0], out)?;
    for path in settings.suites.iter().chain(&settings.hidden).chain(&settings.solution) {
        let place = layout.place(path)?;
        bundle.copy(&assignment.folder().join(path), &place, out)?;
        secrets.push(place);
    }
    if let Some(solution) = &assignment.built_solution {
        let place = layout.place(Path::new(RECORDED))?;
        bundle.0.insert(text(&place)?.to_owned(), (0o600, solution.record().into_bytes()));
        secrets.push(place);
    }
    // An absolute path is one that `setup` is to install.
    for path in settings.readable.iter().filter(|path| path.is_relative()) {
        let (source, place) = (assignment.folder().join(path), layout.place(path)?);
        // Such a folder is likely to hold the class's work too, which the zip would give away.
        if secrets[0].starts_with(&place) {
            let problem =
                "a `readable` folder holds this file; for a zip, name only what is needed";
            return Err(Error::invalid(&assignment.file, problem));
        }
        bundle.copy(&source, &place, out)?;
    }
    let quoted: Vec<_> = secrets.iter().map(|path| quote(path)).try_collect()?;
    let variables = format!("config={}\nset -- {}", quoted[0], quoted.join(" "));
    // funcheck may have been built from a checkout with CRLF.
    let [run, setup] = [RUN, SETUP].map(|script| script.replace("\r\n", "\n"));
    bundle.program("run_autograder", run.replacen("# FILES", &variables, 1));
    bundle.program("setup.sh", format!("{setup}{}\n", settings.gradescope.setup.trim_end()));
    bundle.program("funcheck", funcheck);
    let zip = bundle.zip().map_err(Error::io(out))?;
    Ok(funcheck_files::write_atomically(out, &zip)?)
}

/// Puts the assignment file deep enough in the zip for its `../` paths to stay inside.
struct Layout<'a> {
    file: &'a Path,
    home: PathBuf,
}

impl Layout<'_> {
    fn new(assignment: &Assignment) -> Layout<'_> {
        let settings = &assignment.settings;
        let paths = settings
            .suites
            .iter()
            .chain(&settings.hidden)
            .chain(&settings.readable)
            .chain(&settings.solution);
        let ups =
            |path: &PathBuf| path.components().filter(|it| *it == Component::ParentDir).count();
        let depth = 1 + paths.map(ups).max().unwrap_or(0);
        Layout { file: &assignment.file, home: std::iter::repeat_n("assignment", depth).collect() }
    }

    fn place(&self, path: &Path) -> Result<PathBuf, Error> {
        let (mut place, mut has_descended) = (self.home.clone(), false);
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir if !has_descended => drop(place.pop()),
                Component::Normal(name) => {
                    place.push(name);
                    has_descended = true;
                }
                _ => {
                    let problem = format!(
                        "{} cannot go into a zip; write it relative to this file, with any `..` \
                         at its start",
                        path.display()
                    );
                    return Err(Error::invalid(self.file, problem));
                }
            }
        }
        Ok(place)
    }
}

/// Each entry's mode and bytes, by name.
#[derive(Default)]
struct Bundle(BTreeMap<String, (u32, Vec<u8>)>);

impl Bundle {
    fn program(&mut self, name: &str, bytes: impl Into<Vec<u8>>) {
        self.0.insert(name.to_owned(), (0o755, bytes.into()));
    }

    /// Adds a file or a folder, but for hidden entries and an earlier zip at `out`.
    fn copy(&mut self, source: &Path, place: &Path, out: &Path) -> Result<(), Error> {
        let out = out.canonicalize().ok();
        let entries = WalkDir::new(source).follow_links(true).into_iter().filter_entry(|entry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        });
        for entry in entries {
            let entry = entry.map_err(Error::io(source))?;
            let path = entry.path();
            if entry.file_type().is_file() && path.canonicalize().ok() != out {
                let inner = path.strip_prefix(source).unwrap_or(path);
                self.file(path, &place.iter().chain(inner).collect::<PathBuf>())?;
            }
        }
        // A program in K's layout may be named alone, or by its output.
        if source.is_file() {
            let with_output = |path: &Path| PathBuf::from(format!("{}.out", path.display()));
            if source.extension().is_some_and(|ending| ending == "out") {
                self.file(&source.with_extension(""), &place.with_extension(""))?;
            } else if with_output(source).is_file() {
                self.file(&with_output(source), &with_output(place))?;
            }
        }
        Ok(())
    }

    fn file(&mut self, source: &Path, place: &Path) -> Result<(), Error> {
        let file = fs::metadata(source).map_err(Error::io(source))?;
        let mode = if crate::os::is_executable(&file) { 0o755 } else { 0o644 };
        let bytes = fs::read(source).map_err(Error::io(source))?;
        self.0.insert(text(place)?.to_owned(), (mode, bytes));
        Ok(())
    }

    fn zip(self) -> zip::result::ZipResult<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Deflated)
            .compression_level(Some(2));
        for (name, (mode, bytes)) in self.0 {
            zip.start_file(name, options.unix_permissions(mode))?;
            zip.write_all(&bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    }
}

fn text(path: &Path) -> Result<&str, Error> {
    path.to_str().ok_or_else(|| Error::invalid(path, "a name in a zip must be UTF-8"))
}

fn quote(path: &Path) -> Result<String, Error> {
    shlex::try_quote(text(path)?).map(Into::into).map_err(|why| Error::invalid(path, why))
}
