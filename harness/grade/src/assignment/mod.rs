//! An assignment: its file, its cases with their right answers, and what each is worth.

mod cases;
mod generated;
mod groups;
mod settings;

use std::path::{Path, PathBuf};

use funcheck_campaign::Clinic;
use funcheck_compare::{Answer, Class, Expectation, GoldenCase, Language, Standard, UsageError};
use funcheck_outside::Input;
use itertools::Itertools;

use self::cases::Written;
pub(crate) use self::groups::Group;
pub(crate) use self::settings::Settings;
use crate::Error;
use crate::digest::Digest;

/// The programs behind feedback on generated cases come from a seed that is no secret.
const PRACTICE_SEED: u64 = u64::from_be_bytes(*b"practice");
const PRACTICE_COUNT: usize = 300;

/// All that is asked of a class. It is worked out once, and serves every submission.
pub struct Assignment {
    /// Absolute, though its last part may be a link.
    pub(crate) file: PathBuf,
    pub(crate) settings: Settings,
    pub(crate) clinic: Clinic,
    pub(crate) groups: Vec<Group>,
    pub(crate) public: Part,
    /// The hidden cases and the generated ones.
    pub(crate) private: Part,
    /// Programs like the generated ones, which count for nothing and may be shown.
    pub(crate) practice: Vec<Task>,
    /// The files and folders that hold the assignment and its answers, canonical.
    pub(crate) secrets: Vec<PathBuf>,
    /// Covers all of the assignment that a grade depends on.
    pub(crate) digest: Digest,
    warnings: Vec<String>,
}

/// A case on which a submission can be judged.
pub(crate) struct Task {
    pub(crate) golden: GoldenCase,
    pub(crate) expectation: Expectation,
}

/// Tasks that count, each with the position of its group.
pub(crate) struct Part {
    pub(crate) tasks: Vec<(Task, usize)>,
    /// The order of asking: the groups take turns, and each is shuffled, so that any beginning of
    /// it is a fair sample of every group.
    pub(crate) order: Vec<usize>,
}

impl Assignment {
    /// Reads an assignment file and its suites, and checks their expectations on the standard engine.
    ///
    /// The first of `languages` is the one meant where the file names none.
    pub fn load(file: &Path, languages: &[&'static dyn Language]) -> Result<Assignment, Error> {
        let text = funcheck_files::read_text(file).map_err(funcheck_corpus::Error::from)?;
        let settings = Settings::parse(&text, file)?;
        let invalid = |error: UsageError| Error::invalid(file, error);
        let standard = standard(&settings, languages).map_err(invalid)?;
        let written = Written::load(file, &settings, &standard, languages)?;
        let mut warnings = written.warnings;
        let (groups, [public, mut private]) =
            groups::arrange(&settings, &written.tags, [written.public, written.hidden])
                .map_err(invalid)?;

        let mut digest = digest_of_lines(&text);
        let seed = settings.generated.seed.unwrap_or_else(|| digest.number());
        let count = usize::from(settings.generated.count);
        if count > 0 && settings.generated.seed.is_none() {
            warnings.push(
                "whoever knows the assignment file can work out the generated cases; give \
                 `generated` a private `seed`"
                    .to_owned(),
            );
        }
        let known = public.iter().chain(&private).map(|(task, _)| task);
        let generated = generated::counted(&standard, seed, count, known).map_err(invalid)?;
        private.extend(generated.into_iter().map(|task| (task, groups.len() - 1)));
        let known = private.iter().map(|(task, _)| task);
        let practice =
            generated::tasks(&standard, "practice", PRACTICE_SEED, PRACTICE_COUNT, known)
                .map_err(invalid)?;

        digest.add(env!("CARGO_PKG_VERSION")).add(&settings.command);
        digest.add(settings.build.as_deref().unwrap_or_default());
        public.iter().for_each(|(task, group)| task.digest(digest.add(format!("public {group}"))));
        private.iter().for_each(|(task, group)| task.digest(digest.add(group.to_string())));
        Ok(Assignment {
            file: std::path::absolute(file).map_err(Error::io(file))?,
            clinic: Clinic::new(standard).map_err(invalid)?,
            public: Part::new(public, seed),
            private: Part::new(private, seed),
            secrets: written.files,
            settings,
            groups,
            practice,
            digest,
            warnings,
        })
    }

    /// What the instructor should know, though it stops nothing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Each group's name, its number of cases and its points.
    pub fn outline(&self) -> impl Iterator<Item = (&str, usize, f64)> {
        self.groups.iter().enumerate().map(|(index, group)| {
            (&*group.name, self.public.count(index) + self.private.count(index), group.points())
        })
    }

    /// The flags of `funcheck check` and `funcheck replay` that judge as this assignment does.
    pub fn flags(&self) -> Vec<String> {
        self.settings.flags()
    }

    pub(crate) fn standard(&self) -> &Standard {
        self.clinic.standard()
    }

    /// The folder to which the file's paths are relative.
    pub(crate) fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    /// The tasks of the last group, if that is the generated one.
    pub(crate) fn generated(&self) -> impl Iterator<Item = &Task> {
        let first = self.private.tasks.len() - usize::from(self.settings.generated.count);
        self.private.tasks[first..].iter().map(|(task, _)| task)
    }
}

fn standard(
    settings: &Settings,
    languages: &[&'static dyn Language],
) -> Result<Standard, UsageError> {
    let name = settings.language.as_deref();
    let language = languages.iter().find(|it| name.is_none_or(|name| it.name() == name));
    let language = *language.ok_or_else(|| {
        let known = languages.iter().map(|it| it.name());
        UsageError::unknown("language", name.unwrap_or_default(), known)
    })?;
    let mut standard = Standard::new(language, settings.question(), settings.standard.as_deref())?
        .without(&settings.without)?;
    standard.any_order = settings.any_order;
    standard.stuck_kinds = settings.stuck_kinds;
    standard.parsed_input = settings.input != Input::Text;
    Ok(standard)
}

/// The same however the file was saved, and whatever its lines of comment say.
fn digest_of_lines(text: &str) -> Digest {
    let mut digest = Digest::default();
    for line in text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#')) {
        digest.add(line);
    }
    digest
}

impl Task {
    /// Whether only a value or a type is right, so that no verdict such as `stuck` can be.
    pub(crate) fn wants_value(&self) -> bool {
        self.expectation.answers().iter().all(|answer| answer.class() == Class::Value)
    }

    fn digest(&self, digest: &mut Digest) {
        let answers = self.expectation.answers().iter().map(Answer::to_string).join("\n");
        digest.add(&self.golden.case.name).add(&self.golden.case.program).add(answers);
    }
}

impl Part {
    fn new(tasks: Vec<(Task, usize)>, seed: u64) -> Part {
        let lot = |&index: &usize| {
            Digest::default().add(seed.to_le_bytes()).add(&tasks[index].0.golden.case.name).number()
        };
        let by_group =
            (0..tasks.len()).sorted_by_cached_key(lot).into_group_map_by(|&i| tasks[i].1);
        let turns = by_group.into_values().flat_map(|group| group.into_iter().enumerate());
        let order = turns.sorted().map(|(_, index)| index).collect();
        Part { tasks, order }
    }

    pub(crate) fn count(&self, group: usize) -> usize {
        self.tasks.iter().filter(|(_, own)| *own == group).count()
    }
}
