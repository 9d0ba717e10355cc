//! The commands, run as users run them.

mod check;
mod findings;
mod fuzz;
mod krun;
mod outside;
mod run;
mod standards;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const FUNCHECK: &str = env!("CARGO_BIN_EXE_funcheck");

/// An empty folder in which to run funcheck.
struct Desk(TempDir);

#[derive(Debug)]
struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Desk {
        Desk(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Desk {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A folder's record, without what may differ between two runs.
    fn record(&self, folder: &str) -> Value {
        let mut record: Value =
            serde_json::from_str(&self.read(&format!("{folder}/record.json"))).unwrap();
        record.as_object_mut().unwrap().remove("runs");
        record
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(FUNCHECK);
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &[&str]) -> Ran {
        self.run_on(arguments, "")
    }

    fn run_on(&self, arguments: &[&str], input: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    fn prints(&self, status: i32, stdout: &str) -> &Ran {
        assert_eq!((self.status, self.stdout.trim_end()), (status, stdout), "{}", self.stderr);
        self
    }

    #[track_caller]
    fn ends(&self, status: i32, last_line: &str) -> &Ran {
        assert_eq!(
            (self.status, self.stdout.lines().last()),
            (status, Some(last_line)),
            "{self:#?}"
        );
        self
    }

    #[track_caller]
    fn exits(&self, status: i32) -> &Ran {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    #[track_caller]
    fn says(&self, text: &str) -> &Ran {
        assert!(
            self.stdout.contains(text) || self.stderr.contains(text),
            "no `{text}` in {self:#?}"
        );
        self
    }
}

/// The command line of a catalogued wrong implementation.
fn imitation(flags: &str) -> String {
    format!("'{FUNCHECK}' imitate {flags}")
}

/// One field of each item of a record's list.
fn each<'r>(record: &'r Value, list: &str, field: &str) -> Vec<&'r str> {
    record[list]
        .as_array()
        .into_iter()
        .flatten()
        .map(|item| item[field].as_str().unwrap())
        .collect()
}
