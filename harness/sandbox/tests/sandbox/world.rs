//! A place for a confined command to run, among files that a test makes.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use funcheck_sandbox::{Confinement, End, Error, Finished, Limits, Sandbox, probe};
use tempfile::TempDir;

use crate::{roles, set_mode, write};

/// A folder with a `scratch` folder in it.
pub(crate) struct World {
    root: TempDir,
    pub(crate) confinement: Confinement,
}

impl World {
    pub(crate) fn new() -> Option<Self> {
        if let Some(gap) = probe().first() {
            eprintln!("skipped: {gap}");
            return None;
        }
        let root = tempfile::tempdir().unwrap();
        set_mode(root.path(), 0o777);
        let scratch = root.path().join("scratch");
        fs::create_dir(&scratch).unwrap();
        Some(Self { root, confinement: Confinement::new(scratch) })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    pub(crate) fn file(&self, name: &str, text: &str) {
        write(&self.path(name), text, 0o777);
    }

    pub(crate) fn sandbox(&self, command: &str) -> Result<Sandbox, Error> {
        Sandbox::new(command, self.path("scratch"), Limits::default(), Some(&self.confinement))
    }

    pub(crate) fn run(&self, command: &str) -> Finished {
        self.sandbox(command).unwrap().run(&[]).unwrap()
    }

    pub(crate) fn allows(&self, command: &str) -> bool {
        self.run(command).end == End::Exited(0)
    }

    /// What `command` prints when it is confined by a caller started after the shell's `setup`.
    pub(crate) fn through_caller(&self, setup: &str, command: &str) -> String {
        let script = format!("{setup}; {}", roles::command("confining-caller", command));
        let mut shell = Command::new("sh");
        let output = shell.args(["-c", &script]).current_dir(self.path("scratch")).output();
        String::from_utf8(output.unwrap().stderr).unwrap()
    }
}
