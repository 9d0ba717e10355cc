//! The files that an assignment's commands expect a submission to have.

use std::path::{Component, Path, PathBuf};

use glob::Pattern;
use itertools::Itertools;

use super::names::copy_number;
use crate::assignment::Settings;
use crate::shell;

/// Tools, and the files that they read without being told to.
const PROJECT_FILES: [(&str, &[&str]); 14] = [
    ("ant", &["build.xml"]),
    ("cabal", &["cabal.project"]),
    ("cargo", &["Cargo.toml"]),
    ("cmake", &["CMakeLists.txt"]),
    ("dune", &["dune-project"]),
    ("go", &["go.mod"]),
    ("gradle", &["build.gradle", "build.gradle.kts"]),
    ("make", &["Makefile", "makefile", "GNUmakefile"]),
    ("mvn", &["pom.xml"]),
    ("npm", &["package.json"]),
    ("sbt", &["build.sbt"]),
    ("stack", &["stack.yaml"]),
    ("tsc", &["tsconfig.json"]),
    ("yarn", &["package.json"]),
];

const SUITES: [&str; 4] = ["*.[yY][aA][mM][lL]", "*.[yY][mM][lL]", "*.yaml.txt", "*.yml.txt"];

pub(crate) struct Needs {
    /// Whether all that is needed is suites, wherever they lie.
    pub(crate) are_suites: bool,
    /// The commands' text.
    pub(super) script: String,
    pub(super) has_build: bool,
    /// Each of their words that could be a path in a submission, or a pattern of paths.
    pub(super) words: Vec<PathBuf>,
    /// The files that the named tools read, and those that the build names but the command does not.
    pub(super) inputs: Vec<PathBuf>,
}

impl Needs {
    pub(crate) fn of(settings: &Settings) -> Needs {
        if settings.judging.wants_tests() {
            let (script, has_build, inputs) = Default::default();
            let words = SUITES.map(PathBuf::from).into();
            return Needs { are_suites: true, script, has_build, words, inputs };
        }
        let build = settings.build.as_deref().unwrap_or_default();
        let (mut inputs, products) = (paths_in(build), paths_in(settings.command()));
        let words = [&inputs[..], &products].concat();
        inputs.retain(|path| products.iter().all(|it| it.file_name() != path.file_name()));
        let used = PROJECT_FILES.iter().filter(|(tool, _)| words.contains(&PathBuf::from(tool)));
        inputs.extend(used.flat_map(|(_, files)| files.iter().map(PathBuf::from)));
        let script = format!("{build}\n{}", settings.command());
        Needs { are_suites: false, script, has_build: settings.build.is_some(), words, inputs }
    }

    /// Those that are surely files' names, unlike `make` or `-O2`.
    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.words.iter().chain(&self.inputs).filter(|path| is_file_name(path)).unique()
    }

    /// Whether a file of this name could be one of them.
    pub(crate) fn include(&self, name: &str) -> bool {
        let names = self.files().filter_map(|path| path.file_name()?.to_str());
        names.into_iter().any(|wanted| fits(name, wanted).is_some())
    }

    /// Whether one of them has just this name.
    pub(crate) fn name(&self, name: &str) -> bool {
        self.files().any(|path| path.file_name().is_some_and(|it| it == name))
    }

    /// The file that is all a submission needs, if it has this ending.
    pub(crate) fn only_file(&self, ending: &str) -> Option<&Path> {
        let fitting = self.files().filter(|path| path.extension().is_some_and(|it| it == ending));
        fitting.exactly_one().ok().map(PathBuf::as_path).filter(|path| !is_pattern(path))
    }
}

/// The files in `folder` that `wanted` names or was meant to, each with its number as a copy.
pub(super) fn find(folder: &Path, wanted: &Path) -> Vec<(PathBuf, u32)> {
    let mut found = vec![(folder.to_owned(), 0)];
    if is_file_name(wanted) {
        for part in wanted.iter().filter(|part| *part != ".").map(|it| it.to_string_lossy()) {
            let folders = found.iter().filter(|(it, _)| it == folder || !it.is_symlink());
            let entries = folders.flat_map(|(it, _)| it.read_dir().into_iter().flatten().flatten());
            found = entries
                .filter_map(|it| Some((it.path(), fits(&it.file_name().to_string_lossy(), &part)?)))
                .collect();
        }
    } else {
        found[0].0.push(wanted);
    }
    found.into_iter().filter(|(path, _)| path.is_file()).sorted().collect()
}

fn fits(name: &str, wanted: &str) -> Option<u32> {
    match is_pattern(Path::new(wanted)) {
        true => Pattern::new(wanted).is_ok_and(|it| it.matches(name)).then_some(0),
        false => copy_number(name, wanted),
    }
}

pub(super) fn is_pattern(path: &Path) -> bool {
    path.to_string_lossy().contains(['*', '?', '['])
}

fn is_file_name(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let is_project_file = || PROJECT_FILES.iter().any(|(_, files)| files.contains(&&*text));
    text.contains(['.', '/']) && !text.starts_with('-') || is_project_file()
}

fn paths_in(script: &str) -> Vec<PathBuf> {
    let words = shell::commands(script).into_iter().flat_map(|command| command.words);
    let is_inside = |path: &PathBuf| {
        path.file_name().is_some()
            && path.components().all(|it| matches!(it, Component::Normal(_) | Component::CurDir))
    };
    words.filter(|word| !word.contains('$')).map(PathBuf::from).filter(is_inside).collect()
}
