//! The walk from `PATH` to programs, from programs to their installations, and out along links.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::super::grants::{is_within, outermost};
use super::super::mounts::check_reachable;
use super::privacy::Privacy;
use super::{Toolchains, entries, installation, name, own_executables, programs};

/// Links are looked for level by level, and no deeper once this many entries have been seen. Those
/// that a packager makes lie near the top, and an installation can hold a million files.
const ENTRIES_PER_PART: usize = 500;

/// Folders with many links, which no program needs.
const DOCUMENTATION: &[&str] = &["doc", "locale", "man"];

/// As many as the kernel follows in one path.
const MAX_LINKS: usize = 40;

pub(super) struct Search<'a> {
    privacy: Privacy<'a>,
    found: Toolchains,
    /// What has been dealt with: programs and their folders, and parts.
    programs: BTreeSet<PathBuf>,
    parts: BTreeSet<PathBuf>,
}

impl<'a> Search<'a> {
    pub(super) fn new(closed: &'a [PathBuf]) -> Self {
        Self {
            privacy: Privacy::new(closed),
            found: Toolchains::default(),
            programs: BTreeSet::new(),
            parts: BTreeSet::new(),
        }
    }

    pub(super) fn add_to_path(&mut self, folder: &Path) {
        if let Some(folder) = self.add_programs(folder).filter(|it| !self.found.path.contains(it)) {
            self.found.path.push(folder);
        }
    }

    /// Opens a folder of programs and all that they need, and gives its canonical path.
    pub(super) fn add_programs(&mut self, folder: &Path) -> Option<PathBuf> {
        let folder = self.follow(folder, |_, it| it.is_dir())?;
        self.found.parts.push(folder.clone());
        self.visit_programs(&folder);
        Some(folder)
    }

    /// Opens a file or folder that a toolchain is known to need.
    pub(super) fn add_part(&mut self, path: &Path) {
        if let Some(part) = self.follow(path, |_, _| true) {
            self.open(part);
        }
    }

    pub(super) fn finish(mut self) -> Toolchains {
        let parts = outermost(self.found.parts);
        self.found
            .links
            .retain(|link, _| !is_within(link, &parts) && check_reachable(link).is_err());
        Toolchains { parts, ..self.found }
    }

    fn visit_programs(&mut self, folder: &Path) {
        if !self.programs.insert(folder.to_owned()) {
            return;
        }
        let mut scripts = Vec::new();
        for entry in entries(folder) {
            if entry.is_symlink() {
                self.add_program(&entry);
            } else if let Some(script) = programs::launcher(&entry) {
                programs::paths_in(&script, folder).iter().for_each(|it| self.add_program(it));
                scripts.push(script);
            }
        }
        self.add_installation(folder, &scripts);
    }

    /// Opens the program that a link or a script leads to, if it is one, and its installation.
    fn add_program(&mut self, path: &Path) {
        // Another build of the caller would give a command the answers just as well.
        let is_own = |file: &Path| own_executables().iter().any(|it| name(it) == name(file));
        let wanted = |_: &Privacy, file: &Path| programs::is_program(file) && !is_own(file);
        let Some(program) = self.follow(path, wanted) else { return };
        let Some(folder) = program.parent() else { return };
        if self.programs.contains(folder) && is_within(folder, &self.found.parts)
            || !self.programs.insert(program.clone())
        {
            return;
        }
        self.found.parts.push(program.clone());
        if installation::is_program_folder(folder) && self.add_programs(folder).is_some() {
            return;
        }
        let script = programs::launcher(&program);
        for path in script.iter().flat_map(|it| programs::paths_in(it, folder)) {
            self.add_program(&path);
        }
        self.add_installation(folder, script.as_slice());
    }

    /// Opens what belongs with the programs in `folder`, of which some are `scripts`.
    fn add_installation(&mut self, folder: &Path, scripts: &[String]) {
        let Some(above) = folder.parent() else { return };
        if !installation::is_program_folder(folder) {
            self.add_prefix(folder, scripts);
            if self.privacy.is_tools_only(above) {
                installation::named_parts(above, scripts).iter().for_each(|it| self.add_link(it));
            }
        } else if is_system(above) {
            installation::packages(folder).iter().for_each(|it| self.add_part(it));
        } else {
            self.add_prefix(above, scripts);
        }
    }

    fn add_prefix(&mut self, prefix: &Path, scripts: &[String]) {
        if is_system(prefix) || !self.privacy.may_hold_tools(prefix) {
            return;
        }
        if self.found.prefixes.insert(prefix.to_owned()) {
            installation::parts(prefix, &self.privacy).iter().for_each(|it| self.add_link(it));
        }
        if self.privacy.is_tools_only(prefix) {
            installation::named_parts(prefix, scripts).iter().for_each(|it| self.add_link(it));
        }
    }

    /// Opens an entry of an installation or, if it is a link, where it leads.
    fn add_link(&mut self, entry: &Path) {
        match self.follow(entry, |privacy, target| privacy.may_follow(entry, target)) {
            Some(target) if programs::is_program(&target) && target != entry => {
                self.add_program(entry);
            }
            Some(target) => self.open(target),
            None => {}
        }
    }

    fn open(&mut self, part: PathBuf) {
        if !self.parts.insert(part.clone()) {
            return;
        }
        self.found.parts.push(part.clone());
        let (mut level, mut seen) = (vec![part], 0);
        while !level.is_empty() && seen < ENTRIES_PER_PART {
            let mut folders = std::mem::take(&mut level);
            // In a folder of programs, such as `~/.local/bin`, only links to programs count.
            folders.retain(|it| !DOCUMENTATION.contains(&name(it)) && !self.programs.contains(it));
            for entry in folders.iter().flat_map(fs::read_dir).flatten().flatten() {
                seen += 1;
                let Ok(kind) = entry.file_type() else { continue };
                if kind.is_dir() {
                    level.extend(Some(entry.path()).filter(|it| self.privacy.allows(it)));
                } else if kind.is_symlink() && !stays_beside(&entry.path()) {
                    self.add_link(&entry.path());
                }
            }
        }
    }

    /// The canonical form of `path`, if it may be opened and is `wanted`. Notes the links passed.
    fn follow(&mut self, path: &Path, wanted: impl Fn(&Privacy, &Path) -> bool) -> Option<PathBuf> {
        let mut links = Vec::new();
        let target = resolve(PathBuf::new(), path, &mut links)?;
        // A link in a closed folder may have been planted by a submission.
        let allowed = self.privacy.allows(&target)
            && !links.iter().any(|(link, _)| self.privacy.is_closed(link))
            && wanted(&self.privacy, &target);
        allowed.then(|| self.found.links.extend(links)).map(|()| target)
    }
}

/// Whether a folder is shared by all packages, as `/usr/lib` and `/usr/lib/x86_64-linux-gnu` are.
fn is_system(folder: &Path) -> bool {
    let is_standard =
        matches!(name(folder), "usr" | "local" | "lib" | "lib64" | "libexec" | "share")
            || name(folder).ends_with("-linux-gnu");
    folder.parent().is_none_or(|above| is_standard && is_system(above))
}

/// Whether a link names another entry of its own folder, as a library's versions do.
fn stays_beside(link: &Path) -> bool {
    fs::read_link(link).is_ok_and(|text| text.as_os_str() == name(&text))
}

/// Like `canonicalize`, but it also lists the links that it passes, each with its text.
fn resolve(mut at: PathBuf, path: &Path, links: &mut Vec<(PathBuf, PathBuf)>) -> Option<PathBuf> {
    path.to_str()?;
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(at.pop()),
            _ => at.push(component),
        }
        if fs::symlink_metadata(&at).ok()?.is_symlink() {
            let text = fs::read_link(&at).ok().filter(|_| links.len() < MAX_LINKS)?;
            links.push((at.clone(), text.clone()));
            at = resolve(at.parent()?.to_owned(), &text, links)?;
        }
    }
    at.is_absolute().then_some(at)
}
