//! A folder with an assignment and a class in it.

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use funcheck_reports::Grade;
use funcheck_reports::record::Record;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

pub(crate) const FUNCHECK: &str = env!("CARGO_BIN_EXE_funcheck");
/// Right on every case of [`Course::of_literals`].
pub(crate) const ECHO: &str = "#!/bin/sh\ncat \"$1\"\n";

pub(crate) struct Course(TempDir);

pub(crate) fn can_confine() -> bool {
    funcheck_sandbox::probe().is_empty()
}

impl Course {
    pub(crate) fn new() -> Course {
        let course = Course(TempDir::new().unwrap());
        fs::set_permissions(&course.0, Permissions::from_mode(0o755)).unwrap();
        fs::create_dir(course.path("tmp")).unwrap();
        course
    }

    /// Its ten programs are the integers 0 to 9, worth ten points each.
    pub(crate) fn of_literals(more_settings: &str) -> Course {
        let course = Course::new();
        course.write("public.yaml", literals(0..10));
        let settings =
            "command: ./run\nbuiltin: false\nsuites: [public.yaml]\ngenerated: {count: 0}";
        course.write("assignment.yaml", format!("{settings}\n{more_settings}"));
        course
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn submit(&self, student: &str, script: &str) {
        self.write(format!("class/{student}/run"), format!("#!/bin/sh\n{script}\n"));
    }

    pub(crate) fn with_command(self, command: &str) -> Course {
        let settings = self.read("assignment.yaml").replace("./run", &format!("|-\n  {command}"));
        self.write("assignment.yaml", settings);
        self
    }

    pub(crate) fn submit_zip(&self, file: &str, entries: &[(&str, &str)]) {
        self.write(format!("class/{file}"), zip_of(entries));
    }

    /// A copy of funcheck in `lib`, whose `imitate` stands in for a student's interpreter.
    pub(crate) fn lend_interpreter(&self) -> String {
        let copy = self.path("lib/interpreter");
        fs::create_dir_all(self.path("lib")).unwrap();
        // A file that this process had open for writing might be too busy to run.
        assert!(Command::new("cp").arg(FUNCHECK).arg(&copy).status().unwrap().success());
        format!("'{}' imitate", copy.display())
    }

    pub(crate) fn funcheck(&self, arguments: &str) -> Command {
        let mut command = Command::new(FUNCHECK);
        command.args(arguments.split(' ')).current_dir(&self.0).env("TMPDIR", self.path("tmp"));
        command
    }

    pub(crate) fn grader(&self, out: &str) -> Command {
        self.grader_of("class", out)
    }

    pub(crate) fn grader_of(&self, source: &str, out: &str) -> Command {
        let mut command =
            self.funcheck(&format!("grade {source} --config assignment.yaml --out {out}"));
        command.args((!can_confine()).then_some("--allow-unconfined"));
        command
    }

    /// Grades into `out`, and returns the notes.
    pub(crate) fn grade(&self) -> String {
        ends_with(0, &mut self.grader("out"))
    }

    pub(crate) fn record(&self, student: &str) -> Record {
        Record::load(&self.path("out").join(student)).unwrap()
    }

    pub(crate) fn grade_of(&self, student: &str) -> Grade {
        self.record(student).grade.unwrap()
    }

    pub(crate) fn score(&self, student: &str) -> f64 {
        self.grade_of(student).score.unwrap()
    }

    #[track_caller]
    pub(crate) fn expect(&self, student: &str, score: f64, told: &str) {
        let feedback = self.read(&format!("out/{student}/feedback.txt"));
        assert_eq!(self.score(student), score, "{student}:\n{feedback}");
        assert_holds(&feedback, told);
    }

    /// The instructor is told too.
    #[track_caller]
    pub(crate) fn expect_told(&self, student: &str, score: f64, told: &str) {
        self.expect(student, score, told);
        let table = self.read("out/grades.csv");
        assert_holds(
            table.lines().find(|row| row.starts_with(&format!("{student},"))).unwrap(),
            told,
        );
    }

    pub(crate) fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().to_string_lossy().into_owned())
            .collect();
        names.sort();
        names
    }
}

/// An entry whose content starts with `-> ` is a link.
pub(crate) fn zip_of(entries: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        if let Some(target) = content.as_ref().strip_prefix(b"-> ") {
            let target = str::from_utf8(target).unwrap();
            zip.add_symlink(name, target, SimpleFileOptions::default()).unwrap();
        } else {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(content.as_ref()).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) fn literals(numbers: std::ops::Range<u32>) -> String {
    let case = |n| format!("  - {{name: literal-{n}, program: {n}, expect: {n}}}\n");
    "cases:\n".to_owned() + &numbers.map(case).collect::<String>()
}

/// Runs a command, and returns its standard error.
#[track_caller]
pub(crate) fn ends_with(code: i32, command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let stderr = String::from_utf8_lossy(&stderr).into_owned();
    assert_eq!(status.code(), Some(code), "{}{stderr}", String::from_utf8_lossy(&stdout));
    stderr
}

#[track_caller]
pub(crate) fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}
