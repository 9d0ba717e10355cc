//! The folder of results: a folder for each student, the class's files, and `.private`.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use funcheck_compare::Verdict;
use funcheck_files::write_atomically;
use funcheck_reports::Grade;
use funcheck_reports::record::Record;
use funcheck_reports::render::{self, gradescope_json};
use funcheck_reports::terminal::{self, Style};
use itertools::Itertools;

use crate::grader::Graded;
use crate::submission::{self, Submission};
use crate::{Assignment, Error, os};

/// No submission's name starts with a dot, and a `*` that hands out the feedback passes it over.
const PRIVATE: &str = ".private";
const LOCK: &str = "lock";
const WORK_PREFIX: &str = "funcheck-grade-";
/// The names that no student's folder may have.
pub(crate) const CLASS_FILES: [&str; 7] = [
    "grades.csv",
    "grades.xlsx",
    "gradebook.csv",
    "report.html",
    "junit.xml",
    "summary.md",
    "record.json",
];

/// The folder, which one run at a time may write to.
pub(crate) struct Results {
    folder: PathBuf,
    /// Names the run's [`Work`], so that the next run can remove it if this one is killed.
    lock: File,
}

/// The temporary folder that holds a run's scratch copies. Dropping it removes it.
pub(crate) struct Work(pub(crate) PathBuf);

pub(crate) fn holds_results(folder: &Path) -> bool {
    folder.join(PRIVATE).join(LOCK).is_file()
}

impl Results {
    pub(crate) fn open(folder: &Path) -> Result<Results, Error> {
        let private = folder.join(PRIVATE);
        fs::create_dir_all(folder).map_err(Error::io(folder))?;
        os::make_private_folder(&private).map_err(Error::io(&private))?;
        let path = private.join(LOCK);
        let lock = File::options().read(true).append(true).create(true).open(&path);
        let lock = lock.map_err(Error::io(&path))?;
        if !os::try_lock(&lock) {
            return Err(Error::invalid(folder, "another `funcheck grade` is writing here"));
        }
        Ok(Results { folder: folder.to_owned(), lock })
    }

    /// Makes this run's temporary folder, and removes the one that a killed run left.
    pub(crate) fn claim_work(&self) -> Result<Work, Error> {
        let work = Work::new()?;
        let inode = self.lock.metadata().map(|it| os::inode(&it));
        // A copy of the folder has another inode, and no claim to the original's work.
        let owner = format!("{} ", inode.map_err(Error::io(&self.folder))?);
        let mut earlier = [0; 100];
        let length = (&self.lock).read(&mut earlier).unwrap_or_default();
        if let Some(name) = String::from_utf8_lossy(&earlier[..length]).strip_prefix(&owner)
            && name.starts_with(WORK_PREFIX)
            && !name.contains('/')
        {
            submission::remove(&work.0.with_file_name(name));
        }
        let claim =
            [owner.as_bytes(), work.0.file_name().unwrap_or_default().as_encoded_bytes()].concat();
        let written = self.lock.set_len(0).and_then(|()| (&self.lock).write_all(&claim));
        written.map_err(Error::io(&self.folder))?;
        Ok(work)
    }

    /// An earlier run's record, if it has a score, came from the same inputs and was saved whole.
    pub(crate) fn earlier(&self, name: &str, inputs: &str) -> Option<Record> {
        let folder = self.folder.join(name);
        let record = Record::load(&folder).ok()?;
        let grade = record.grade.as_ref()?;
        let is_whole = fs::read_to_string(self.failures_file(name)).ok()?.contains(inputs)
            && ["feedback.txt", "results.json", "report.html"]
                .iter()
                .all(|file| folder.join(file).is_file());
        (is_whole && grade.score.is_some() && grade.inputs == inputs).then_some(record)
    }

    /// The names of those who have results here but are not in the class, in order.
    pub(crate) fn left_over(&self, class: &[Submission]) -> Vec<String> {
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let graded = entries.filter(|entry| entry.path().join("feedback.txt").is_file());
        let names = graded.map(|entry| entry.file_name().to_string_lossy().into_owned());
        names.filter(|name| class.iter().all(|it| it.name != *name)).sorted().collect()
    }

    /// The private file goes last, so it vouches for the others.
    pub(crate) fn save(&self, graded: &Graded) -> Result<(), Error> {
        let Some(Grade { submission: name, inputs, .. }) = &graded.record.grade else {
            return Ok(());
        };
        let (folder, private) = (self.folder.join(name), self.failures_file(name));
        match fs::remove_file(&private) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            removed => removed.map_err(Error::io(&private))?,
        }
        render::write_reports(&graded.record, &folder)?;
        let feedback = render::text(&graded.record, Style { color: false });
        write_atomically(&folder.join("feedback.txt"), feedback.as_bytes())?;
        write_atomically(&folder.join("results.json"), gradescope_json(&graded.record).as_bytes())?;
        let text = format!("inputs: {inputs}\n{}", private_failures(graded));
        Ok(write_atomically(&private, text.as_bytes())?)
    }

    /// Writes the generated cases as a suite, for the instructor to read and run.
    pub(crate) fn save_generated(&self, assignment: &Assignment) -> Result<(), Error> {
        let cases = assignment.generated().iter().map(|test| test.golden.case.clone());
        let cases = cases.map(|case| assignment.standard().answered(case)).collect_vec();
        let path = self.folder.join(PRIVATE).join("generated.yaml");
        if cases.is_empty() {
            let _ = fs::remove_file(path);
            return Ok(());
        }
        Ok(write_atomically(&path, funcheck_corpus::render_suite(&cases).as_bytes())?)
    }

    pub(crate) fn save_grades(&self, records: &[Record]) -> Result<(), Error> {
        let csv = render::grades_csv(records);
        Ok(write_atomically(&self.folder.join("grades.csv"), csv.as_bytes())?)
    }

    pub(crate) fn save_gradebook(&self, bytes: &[u8]) -> Result<(), Error> {
        Ok(write_atomically(&self.folder.join("gradebook.csv"), bytes)?)
    }

    pub(crate) fn save_class(&self, records: &[Record]) -> Result<(), Error> {
        Ok(render::write_class_reports(records, &self.folder)?)
    }

    fn failures_file(&self, name: &str) -> PathBuf {
        self.folder.join(PRIVATE).join("failures").join(format!("{name}.txt"))
    }
}

/// Each hidden or generated case that failed, in full.
pub(crate) fn private_failures(graded: &Graded) -> String {
    let mut lines = Vec::new();
    for (test, verdict) in graded.private.asked() {
        let Verdict::Fail(wrong) = verdict else { continue };
        let fields = [
            ("case", Some(test.golden.case.name.clone())),
            ("program", Some(test.golden.case.program.clone())),
            ("expected", Some(wrong.expected_text())),
            ("actual", Some(wrong.actual_text())),
            ("note", wrong.note.clone()),
        ];
        lines.push(String::new());
        lines.extend(fields.into_iter().filter_map(|(label, text)| {
            Some(format!("{label}: {}", text?.lines().map(terminal::plain).join("\n    ")))
        }));
    }
    let asked = graded.private.asked().count();
    let failed = graded.private.failures();
    let unasked = graded.private.unasked();
    let counts =
        format!("private cases: {} passed, {failed} failed, {unasked} not run", asked - failed);
    [counts].into_iter().chain(lines).join("\n") + "\n"
}

impl Work {
    pub(crate) fn new() -> Result<Work, Error> {
        let temp = std::env::temp_dir();
        let make = || {
            let folder =
                tempfile::Builder::new().prefix(WORK_PREFIX).tempdir_in(temp.canonicalize()?)?;
            // Each submission's user must pass through it to its own folder.
            os::set_mode(folder.path(), 0o711)?;
            io::Result::Ok(Work(folder.keep()))
        };
        make().map_err(Error::io(&temp))
    }

    /// A folder in it that no submission's user can enter.
    pub(crate) fn private_folder(&self) -> Result<PathBuf, Error> {
        let folder = self.0.join("class");
        os::make_private_folder(&folder).map_err(Error::io(&folder))?;
        Ok(folder)
    }
}

impl Drop for Work {
    fn drop(&mut self) {
        submission::remove(&self.0);
    }
}
