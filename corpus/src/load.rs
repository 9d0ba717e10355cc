//! Finds the cases: in the binary, in files, and in folders.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use funcheck_files::{decode, read_text};
use walkdir::WalkDir;

use crate::{Case, Error, Format, krun, parse_suite};

/// The path and bytes of every suite under `suites/`, listed by `build.rs`.
const SUITES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/suites.rs"));

/// The cases embedded in the binary.
pub fn builtin() -> Result<Vec<Case>, Error> {
    let mut cases = Vec::new();
    for (path, bytes) in SUITES {
        let path = PathBuf::from(format!("corpus/{path}"));
        let text = decode(bytes).map_err(|cause| Error::invalid(&path, cause.to_string()))?;
        cases.extend(parse_suite(&text, &path)?);
    }
    cases.iter_mut().for_each(|case| case.origin.format = Format::Builtin);
    require_unique_names(&cases)?;
    Ok(cases)
}

/// The cases in `paths`: suites, programs beside `krun`'s output, and folders of either.
///
/// Folders are read recursively, in sorted order. A file that is named twice is read once.
pub fn load(paths: &[PathBuf]) -> Result<Vec<Case>, Error> {
    let mut cases = Vec::new();
    let mut seen = HashSet::new();
    for path in paths {
        for source in if path.is_dir() { sources_in(path)? } else { vec![source_at(path)?] } {
            let (Source::Suite(file) | Source::Krun { program: file, .. }) = &source;
            if !seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())) {
                continue;
            }
            match source {
                Source::Suite(file) => cases.extend(parse_suite(&read_text(&file)?, &file)?),
                Source::Krun { program, output } => cases.push(krun::load(&program, &output)?),
            }
        }
    }
    qualify_krun_names(&mut cases);
    require_unique_names(&cases)?;
    Ok(cases)
}

enum Source {
    Suite(PathBuf),
    Krun { program: PathBuf, output: PathBuf },
}

/// A file named outright is a suite whatever its ending, unless the ending is one of K's layout.
fn source_at(path: &Path) -> Result<Source, Error> {
    if let Some(program) = program_of(path) {
        return Ok(Source::Krun { program, output: path.into() });
    }
    if !is_program(path) || !path.exists() {
        return Ok(Source::Suite(path.into()));
    }
    let output = ["out", "OUT", "Out"]
        .into_iter()
        .map(|ending| beside(path, ending))
        .find(|output| output.exists());
    Ok(Source::Krun { program: path.into(), output: output.ok_or_else(|| no_output(path))? })
}

fn sources_in(folder: &Path) -> Result<Vec<Source>, Error> {
    let files = files_in(folder)?;
    let mut outputs: BTreeMap<PathBuf, &PathBuf> =
        files.iter().filter_map(|file| Some((pairing_key(&program_of(file)?), file))).collect();
    let k_folders: HashSet<_> = outputs.values().map(|output| output.parent()).collect();
    let has_suites = files.iter().any(|file| is_suite(file));
    let mut sources = Vec::new();
    for file in &files {
        if is_suite(file) {
            sources.push(Source::Suite(file.clone()));
        } else if is_program(file) {
            match outputs.remove(&pairing_key(file)) {
                Some(out) => {
                    sources.push(Source::Krun { program: file.into(), output: out.into() })
                }
                None if has_suites && !k_folders.contains(&file.parent()) => {}
                None => return Err(no_output(file)),
            }
        }
    }
    if let Some(orphan) = outputs.values().next() {
        return Err(Error::invalid(orphan, "the program that gave this output is not beside it"));
    }
    if sources.is_empty() {
        let message = "no cases here: expected `.yaml` suites, or `x.fun` beside `x.fun.out`";
        return Err(Error::invalid(folder, message));
    }
    Ok(sources)
}

/// Leaves out hidden entries, among them version control's folders and macOS's `._` files.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let walk = WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    let mut files = Vec::new();
    for entry in walk.filter_entry(|entry| !is_hidden(entry.path())) {
        match entry {
            Ok(entry) if entry.file_type().is_file() => files.push(entry.into_path()),
            Ok(_) => {}
            // An editor's lock file is a hidden link that leads nowhere.
            Err(error) if error.depth() > 0 && error.path().is_some_and(is_hidden) => {}
            Err(error) => return Err(Error::invalid(folder, error.to_string())),
        }
    }
    Ok(files)
}

/// K's tutorial uses one file name in several lessons, so such cases go by their whole path.
fn qualify_krun_names(cases: &mut [Case]) {
    let mut uses: HashMap<String, usize> = HashMap::new();
    for case in cases.iter() {
        *uses.entry(case.name.clone()).or_default() += 1;
    }
    for case in cases {
        if case.origin.format == Format::Krun && uses[&case.name] > 1 {
            case.name = case.origin.file.display().to_string();
        }
    }
}

pub(crate) fn require_unique_names(cases: &[Case]) -> Result<(), Error> {
    let mut origins = HashMap::new();
    for Case { name, origin, .. } in cases {
        if let Some(first) = origins.insert(name, origin) {
            let message =
                format!("the case name `{name}` is repeated; it is first used at {first}");
            return Err(Error::Invalid { file: origin.file.clone(), line: origin.line, message });
        }
    }
    Ok(())
}

fn no_output(program: &Path) -> Error {
    let output = beside(program, "out");
    let message = format!("this program has no expected output: {} is missing", output.display());
    Error::invalid(program, message)
}

fn beside(program: &Path, ending: &str) -> PathBuf {
    let mut name = program.as_os_str().to_owned();
    name.push(format!(".{ending}"));
    name.into()
}

/// `x.fun` for `x.fun.out`.
fn program_of(output: &Path) -> Option<PathBuf> {
    Some(output.with_extension("")).filter(|program| ending(output) == "out" && is_program(program))
}

/// The same for `x.fun` and `x.FUN`.
fn pairing_key(program: &Path) -> PathBuf {
    program.with_extension(ending(program))
}

fn is_suite(path: &Path) -> bool {
    matches!(ending(path).as_str(), "yaml" | "yml")
}

fn is_program(path: &Path) -> bool {
    matches!(ending(path).as_str(), "fun" | "lambda")
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
