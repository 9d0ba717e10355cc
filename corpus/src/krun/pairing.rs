//! Finds the program of each of K's outputs.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use funcheck_files::read_text;

use crate::load::{ending, identity, program_of};

/// A program's file, with what tells it from others of its name.
struct Candidate<'a> {
    path: &'a Path,
    folder: PathBuf,
    has_output_beside: bool,
}

/// The programs among all the paths given, by file name.
pub(crate) struct Programs<'a>(HashMap<OsString, Vec<Candidate<'a>>>);

impl<'a> Programs<'a> {
    pub(crate) fn new(programs: &[&'a Path], outputs: &[&Path]) -> Programs<'a> {
        let beside: HashSet<_> = (outputs.iter())
            .filter_map(|output| Some((folder_of(output), name_of(&program_of(output)?))))
            .collect();
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for &path in programs {
            let (folder, name) = (folder_of(path), name_of(path));
            let has_output_beside = beside.contains(&(folder.clone(), name.clone()));
            by_name.entry(name).or_default().push(Candidate { path, folder, has_output_beside });
        }
        Programs(by_name)
    }

    /// The nearest program of the output's name, or why there is none.
    pub(crate) fn of(&self, output: &Path) -> Result<&'a Path, String> {
        let name = program_of(output).map(|program| name_of(&program)).unwrap_or_default();
        let candidates = self.0.get(&name).map_or(&[][..], Vec::as_slice);
        let folder = folder_of(output);
        let least = candidates.iter().map(|it| it.distance(&folder)).min();
        let mut nearest = candidates.iter().filter(|it| Some(it.distance(&folder)) == least);
        let first =
            nearest.next().ok_or("its program is not beside it, nor among the paths given")?;
        let words = |it: &Candidate| {
            read_text(it.path)
                .ok()
                .map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
        };
        match nearest.find(|other| words(other) != words(first)) {
            None => Ok(first.path),
            Some(other) => Err(format!(
                "its program may be {} or {}; give only one of their folders",
                first.path.display(),
                other.path.display()
            )),
        }
    }
}

impl Candidate<'_> {
    /// A folder of programs lies a step or two below a folder above their outputs. One that lies
    /// deeper belongs to an exercise of its own.
    fn distance(&self, from: &Path) -> impl Ord + use<> {
        let shared = self.folder.iter().zip(from).take_while(|(a, b)| a == b).count();
        let (up, down) = (from.iter().count() - shared, self.folder.iter().count() - shared);
        (up + down > 0, down > 2, up, self.has_output_beside)
    }
}

fn folder_of(file: &Path) -> PathBuf {
    identity(file).parent().map(Path::to_owned).unwrap_or_default()
}

/// The same for `x.fun` and `x.FUN`.
fn name_of(program: &Path) -> OsString {
    program.with_extension(ending(program)).file_name().unwrap_or_default().to_owned()
}
