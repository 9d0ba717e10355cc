//! Reads all that can be read of suites that someone handed in. A fault costs only the case that has it.

use std::path::{Path, PathBuf};

use funcheck_files::{MAX_BYTES, read_text_from};
use walkdir::WalkDir;

use crate::error::Fault;
use crate::load::{PUBLIC_SETTINGS, is_hidden, is_suite};
use crate::suite::each_case;
use crate::yaml::Document;
use crate::{Case, Error};

const MOST_FILES: usize = 1_000;
const MOST_BYTES: usize = 2 * MAX_BYTES;
const MOST_FAULTS: usize = 30;
/// A file that is no YAML is read case by case, which takes time in proportion to all of these.
const MOST_LINES_APART: usize = 20_000;
const LONGEST_HEAD: usize = 4_096;

/// The cases that could be read. Their names need not be unique.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Salvage {
    /// In the order of the files' paths.
    pub cases: Vec<Case>,
    /// What is wrong with the first few files and cases that could not be read.
    pub faults: Vec<String>,
    /// How many such faults there are.
    pub fault_count: usize,
    /// The file in which reading stopped, if there was too much.
    pub stopped_in: Option<PathBuf>,
    bytes: usize,
}

impl Salvage {
    /// Reads about `most` cases at most, from files and from the suites in folders, but follows no link in those.
    ///
    /// Files are named from `base`. The error is the system's, and never a fault of their content.
    pub fn read(base: &Path, paths: &[PathBuf], most: usize) -> Result<Salvage, Error> {
        let mut salvage = Salvage::default();
        for (index, file) in suites_in(paths)?.iter().enumerate() {
            let name = file.strip_prefix(base).unwrap_or(file);
            if index >= MOST_FILES || salvage.bytes >= MOST_BYTES {
                salvage.stopped_in = Some(name.into());
            } else {
                salvage.add_file(file, name, most)?;
            }
            if salvage.stopped_in.is_some() {
                break;
            }
        }
        Ok(salvage)
    }

    fn add_file(&mut self, file: &Path, name: &Path, most: usize) -> Result<(), Error> {
        let stream =
            std::fs::File::open(file).map_err(|it| Error::invalid(file, it.to_string()))?;
        let text = match read_text_from(stream, name) {
            Ok(text) => text,
            Err(error @ funcheck_files::ReadError::Io { .. }) => return Err(error.into()),
            Err(error) => {
                self.add_fault(|| error.into());
                return Ok(());
            }
        };
        let text = text.trim_start_matches('\u{feff}');
        self.bytes += text.len();
        let mut add = |case: Result<Case, Fault>| {
            match case {
                Ok(_) if self.cases.len() >= most => self.stopped_in = Some(name.into()),
                Ok(case) => {
                    // Aliases can make cases far longer than their file.
                    let texts = [&case.name, &case.program].into_iter().chain(&case.about);
                    let texts = texts.chain(&case.tags).chain(case.expectations());
                    self.bytes += texts.map(|it| size_of::<String>() + it.len()).sum::<usize>();
                    self.cases.push(case);
                }
                Err(fault) => self.add_fault(|| fault.in_file(name, text)),
            };
        };
        if let Err(fault) = each_case(text, name, &mut add) {
            let Some(parts) = cases_apart(text) else {
                add(Err(fault));
                return Ok(());
            };
            let (mut has_fault, mut all) = (false, Vec::new());
            for part in parts {
                let read = each_case(&part, name, &mut |case| all.push(case));
                has_fault |= read.is_err();
                all.extend(read.err().map(Err));
            }
            // If no case is at fault alone, the first fault is all that can be said.
            (!has_fault).then_some(Err(fault)).into_iter().chain(all).for_each(add);
        }
        Ok(())
    }

    fn add_fault(&mut self, error: impl FnOnce() -> Error) {
        self.fault_count += 1;
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(error().to_string());
        }
    }
}

fn suites_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let walk = WalkDir::new(path).min_depth(1).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !is_hidden(entry.path())) {
            let entry = entry.map_err(|error| Error::invalid(path, error.to_string()))?;
            // Notepad adds `.txt` to a name, and Windows then hides it.
            let file = entry.path();
            let is_text = crate::load::ending(file) == "txt" && is_suite(&file.with_extension(""));
            if entry.file_type().is_file()
                && (is_suite(file) || is_text)
                && entry.file_name() != PUBLIC_SETTINGS
            {
                files.push(entry.into_path());
            }
        }
    }
    Ok(files)
}

/// For each item under `cases:`, a suite that holds it alone, on the same lines.
fn cases_apart(text: &str) -> Option<impl Iterator<Item = String>> {
    let lines: Vec<_> = text.lines().take(MOST_LINES_APART + 1).collect();
    let key = lines.iter().position(|line| line.starts_with("cases:"))?;
    let dash = |line: &str| {
        let item = line.trim_start_matches(' ');
        (item == "-" || item.starts_with("- ")).then(|| line.len() - item.len())
    };
    let first = (key..lines.len()).find(|&at| dash(lines[at]).is_some())?;
    let head = lines[..first].iter().map(|it| if it.starts_with('#') { "" } else { it });
    let head = head.collect::<Vec<_>>().join("\n");
    if lines.len() > MOST_LINES_APART || head.len() > LONGEST_HEAD {
        return None;
    }
    Document::parse(&head).ok()?;
    // A case that is indented wrongly starts an item too.
    let starts_case = |line: &str| {
        dash(line).is_some_and(|indent| {
            Some(indent) <= dash(lines[first]) || line[indent + 1..].trim().starts_with("name:")
        })
    };
    let starts: Vec<_> = (first..lines.len()).filter(|&at| starts_case(lines[at])).collect();
    let ends: Vec<_> = starts[1..].iter().copied().chain([lines.len()]).collect();
    Some(starts.into_iter().zip(ends).map(move |(start, end)| {
        format!("{head}{}{}\n", "\n".repeat(start - first + 1), lines[start..end].join("\n"))
    }))
}
