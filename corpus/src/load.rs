//! Finds the cases: in the binary, in files, and in folders.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use funcheck_files::{decode, read_text};
use walkdir::WalkDir;

use crate::krun::{Folders, Programs, Recorded};
use crate::{Answers, Case, Error, Format, parse_suite, suite};

/// The file of settings in a starter, which is no suite.
#[doc(hidden)]
pub const PUBLIC_SETTINGS: &str = "funcheck.yaml";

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

/// The cases in `paths`: suites, programs with `krun`'s outputs, and folders of either.
///
/// Folders are read recursively, in sorted order. A file that is named twice is read once.
/// A file of K's layout that gives no expectation is an error here; [`find`] goes on past it.
pub fn load(paths: &[PathBuf]) -> Result<Vec<Case>, Error> {
    let Found { cases, mut unusable } = find(paths)?;
    match cases.iter().find_map(|case| unusable.remove(&case.name)) {
        Some(Unusable { file, reason }) => Err(Error::invalid(&file, reason)),
        None => Ok(cases),
    }
}

/// The cases in some paths.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Found {
    /// All of them, the unusable ones too.
    pub cases: Vec<Case>,
    /// By name, the cases of K's layout that have no expectation.
    pub unusable: HashMap<String, Unusable>,
}

/// A program or an output that cannot be checked.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unusable {
    /// The file.
    pub file: PathBuf,
    /// Why not.
    pub reason: String,
}

impl From<Vec<Case>> for Found {
    fn from(cases: Vec<Case>) -> Found {
        Found { cases, ..Found::default() }
    }
}

/// As [`load`], but one file of K's layout does not stop the others.
pub fn find(paths: &[PathBuf]) -> Result<Found, Error> {
    find_with(paths, Answers::Outcomes)
}

/// As [`find`], for suites that may expect these answers.
#[doc(hidden)]
pub fn find_with(paths: &[PathBuf], answers: Answers) -> Result<Found, Error> {
    let (files, among_suites) = files_at(paths)?;
    let having = |is_wanted: fn(&Path) -> bool| {
        files.iter().map(PathBuf::as_path).filter(|file| is_wanted(file)).collect::<Vec<_>>()
    };
    let outputs = having(|file| program_of(file).is_some());
    let programs = Programs::new(&having(is_program), &outputs);
    let pairs: HashMap<_, _> = outputs.iter().map(|&it| (it, programs.of(it))).collect();
    let paired: HashSet<_> = pairs.values().flatten().copied().collect();
    let k_folders: HashSet<_> = outputs.iter().chain(&paired).map(|it| it.parent()).collect();

    let (mut cases, mut recorded) = (Vec::new(), Vec::new());
    for file in files.iter().map(PathBuf::as_path) {
        let is_stray = among_suites.contains(file) && !k_folders.contains(&file.parent());
        let one = match pairs.get(file) {
            Some(Ok(program)) => Recorded::read(program, file),
            Some(Err(why)) => Recorded::incomplete(file, why.clone()),
            None if !is_program(file) => {
                cases.extend(suite::parse(&read_text(file)?, file, answers)?);
                continue;
            }
            None if paired.contains(file) || is_stray => continue,
            None => Recorded::incomplete(file, no_output(file)),
        };
        cases.push(one.case.clone());
        recorded.push((cases.len() - 1, one));
    }

    let mut uses: HashMap<String, usize> = HashMap::new();
    cases.iter().for_each(|case| *uses.entry(case.name.clone()).or_default() += 1);
    let folders = Folders::of(recorded.iter().map(|(_, one)| one));
    let mut unusable = HashMap::new();
    for (index, mut one) in recorded {
        // K's tutorial uses one file name in several lessons, so such cases go by their whole path.
        if uses[&one.case.name] > 1 {
            let path = program_of(one.file).unwrap_or_else(|| one.file.into());
            one.case.name = path.display().to_string();
        }
        if let Err(reason) = one.expect(&folders) {
            unusable.insert(one.case.name.clone(), Unusable { file: one.file.into(), reason });
        }
        cases[index] = one.case;
    }
    require_unique_names(&cases)?;
    Ok(Found { cases, unusable })
}

/// The suites, programs and outputs, each once; and those that were found in a folder with suites.
fn files_at(paths: &[PathBuf]) -> Result<(Vec<PathBuf>, HashSet<PathBuf>), Error> {
    let (mut files, mut among_suites) = (Vec::new(), HashSet::new());
    for path in paths {
        if !path.is_dir() {
            files.extend(with_its_pair(path)?);
            continue;
        }
        let mut found = files_in(path)?;
        found.retain(|file| is_suite(file) && !file.ends_with(PUBLIC_SETTINGS) || is_of_k(file));
        if found.is_empty() {
            let message = "no cases here: expected `.yaml` suites, or `x.fun` and `x.fun.out`";
            return Err(Error::invalid(path, message));
        }
        if found.iter().any(|file| is_suite(file)) {
            among_suites.extend(found.clone());
        }
        files.extend(found);
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(identity(file)));
    Ok((files, among_suites))
}

/// A file named outright is a suite whatever its ending, unless the ending is one of K's layout.
/// Then it brings along the output or the program that lies beside it.
fn with_its_pair(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !is_of_k(path) {
        return Ok(vec![path.into()]);
    }
    if !path.exists() {
        read_text(path)?;
    }
    let outputs = ["out", "OUT", "Out"].map(|ending| beside(path, ending));
    let pair = program_of(path).into_iter().chain(outputs).find(|other| other.exists());
    Ok([path.into()].into_iter().chain(pair).collect())
}

/// The same for every path to a file. In K's layout, a link is a file of its own, as its folder tells
/// which program goes with which output.
pub(crate) fn identity(file: &Path) -> PathBuf {
    let in_real_folder = || {
        let folder = std::path::absolute(file).ok()?.parent()?.canonicalize().ok()?;
        Some(folder.join(file.file_name()?))
    };
    let real = if is_of_k(file) { in_real_folder() } else { file.canonicalize().ok() };
    real.unwrap_or_else(|| file.into())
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
            // It is skipped with its reason, once it cannot be read.
            Err(error) if error.path().is_some_and(is_of_k) => {
                files.extend(error.path().map(Path::to_owned));
            }
            // A link that leads nowhere, as to a definition that was not copied, holds no case.
            Err(error) if error.depth() > 0 && error.path().is_some_and(is_other_file) => {}
            Err(error) => return Err(Error::invalid(folder, error.to_string())),
        }
    }
    Ok(files)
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

fn no_output(program: &Path) -> String {
    let output = beside(program, "out");
    format!("it has no output: {} is missing", output.file_name().unwrap_or_default().display())
}

fn beside(program: &Path, ending: &str) -> PathBuf {
    let mut name = program.as_os_str().to_owned();
    name.push(format!(".{ending}"));
    name.into()
}

/// `x.fun` for `x.fun.out`.
pub(crate) fn program_of(output: &Path) -> Option<PathBuf> {
    Some(output.with_extension("")).filter(|program| ending(output) == "out" && is_program(program))
}

fn is_of_k(path: &Path) -> bool {
    is_program(path) || program_of(path).is_some()
}

/// A name without an ending may be that of a folder of suites.
fn is_other_file(path: &Path) -> bool {
    path.extension().is_some() && !is_suite(path) && !path.is_dir()
}

pub(crate) fn is_suite(path: &Path) -> bool {
    matches!(ending(path).as_str(), "yaml" | "yml")
}

fn is_program(path: &Path) -> bool {
    matches!(ending(path).as_str(), "fun" | "lambda")
}

pub(crate) fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
