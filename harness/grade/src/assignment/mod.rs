//! An assignment: its file, its cases with their right answers, and what each is worth.

mod cases;
mod generated;
mod groups;
mod keys;
mod public;
mod publish;
mod settings;
mod solution;
mod written_answers;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use funcheck_campaign::{Diagnoser, Test, TestSet, fault_notes};
use funcheck_compare::{Language, Solution, Standard, UsageError};
use funcheck_options::{Running, flags};
use funcheck_suites::Reviewer;
use itertools::Itertools;

use self::cases::Suites;
pub(crate) use self::groups::Group;
pub use self::public::PublicSettings;
pub(crate) use self::publish::first_settings;
pub(crate) use self::settings::Settings;
use self::solution::BuiltSolution;
pub(crate) use self::solution::RECORDED;
use crate::Error;
use crate::digest::Digest;

/// The programs behind feedback on generated cases come from a seed that is no secret.
const PRACTICE_SEED: u64 = u64::from_be_bytes(*b"practice");
const PRACTICE_COUNT: usize = 300;
/// Raised when the same submission may come to another score, so that no earlier result stands.
const RULES: u8 = 2;
/// With fewer cases, a constant answer cannot be told from a start.
const FEWEST_FOR_A_CONSTANT: usize = 20;
/// So many times, the cases on which a solution is erratic are replaced by others.
const MOST_REDRAWS: usize = 10;

/// All that is asked of a class. It is worked out once, and serves every submission.
pub struct Assignment {
    /// Absolute, though its last part may be a link.
    pub(crate) file: PathBuf,
    pub(crate) settings: Settings,
    pub(crate) diagnoser: Diagnoser,
    pub(crate) groups: Vec<Group>,
    pub(crate) public: TestSet,
    /// The hidden cases and the generated ones.
    pub(crate) private: TestSet,
    /// Programs like the generated ones, which count for nothing and may be shown.
    pub(crate) practice: Vec<Test>,
    /// The files and folders that hold the assignment and its answers, canonical.
    pub(crate) secrets: Vec<PathBuf>,
    /// The instructor's own submission, which is among them.
    pub(crate) solution: Option<PathBuf>,
    /// That solution, if its answers are the right ones.
    pub(crate) built_solution: Option<BuiltSolution>,
    /// The last so many of the private tests are the generated ones.
    generated_count: usize,
    /// Covers all of the assignment that a grade depends on.
    pub(crate) digest: Digest,
    /// With a solution to build and ask, this is a fair part of the time for grading.
    pub(crate) loading_time: Duration,
    /// Under `kind: tests`, this takes the place of groups and cases.
    pub(crate) reviewer: Option<Reviewer>,
    pub(crate) warnings: Vec<String>,
    /// The flag that names its language, unless that is the usual one.
    language_flag: Option<String>,
}

impl Assignment {
    /// Reads an assignment file and its suites, and checks their expectations on the standard engine.
    ///
    /// The first of `languages` is the one meant where the file names none.
    pub fn load(file: &Path, languages: &[&'static dyn Language]) -> Result<Assignment, Error> {
        let began = Instant::now();
        let text = funcheck_files::read_text(file).map_err(funcheck_corpus::Error::from)?;
        let settings = Settings::parse(&text, file)?;
        let invalid = |error: UsageError| Error::invalid(file, error);
        let language = language(&settings, languages).map_err(invalid)?;
        let mut standard = settings.judging.standard_before_solution(language).map_err(invalid)?;
        let suites = Suites::load(file, &settings, languages)?;
        let solution = solution_folder(file, &settings, &suites.files)?;
        let mut secrets = suites.files.iter().chain(&solution).cloned().collect_vec();
        let absolute = std::path::absolute(file).map_err(Error::io(file))?;
        let (mut warnings, mut built_solution) = (Vec::new(), None);
        if let Some(source) = solution.as_ref().filter(|_| settings.judging.follows_solution()) {
            let built = BuiltSolution::new(&absolute, &settings, source, &secrets)?;
            let survey = match settings.judging.wants_tests() {
                // Students may ask it anything.
                true => built.survey(file, standard, &funcheck_corpus::builtin()?, true)?,
                false => {
                    let cases = suites.cases().cloned().collect_vec();
                    built.survey(file, standard, &cases, settings.generates())?
                }
            };
            secrets.push(built.work.0.clone());
            secrets.extend(absolute.with_file_name(RECORDED).canonicalize());
            (standard, warnings, built_solution) = (survey.standard, survey.notes, Some(built));
        } else {
            warnings.extend(standard.variant().unchecked().map(|change| {
                format!(
                    "the variant `{}` is defined only by funcheck's imitation of that mistake",
                    change.name
                )
            }));
        }

        let idle = |key| format!("`{key}` has no effect under `kind: tests`");
        warnings.extend(settings.idle_keys.iter().map(idle));

        let mut digest = digest_of_lines(&text);
        let seed = settings.generated.seed.unwrap_or_else(|| digest.number());
        let draw = || {
            let written = suites.judged_by(&standard, languages)?;
            let (groups, [public, hidden]) = groups::arrange(
                &settings,
                &standard,
                &written.tags,
                [written.public, written.hidden],
            )?;
            let generated = generated::counted(&groups, seed, [&public, &hidden])?;
            Ok::<_, UsageError>((groups, [public, hidden, generated], written.warnings))
        };
        let drawn = std::iter::repeat_with(draw).take(MOST_REDRAWS).find(|drawn| {
            match (drawn, &built_solution) {
                (Ok((_, tests, _)), Some(built)) => {
                    built.confirm(&standard, tests.iter().flatten())
                }
                _ => true,
            }
        });
        standard
            .solution()
            .map_or(Ok(()), Solution::check)
            .map_err(|why| Error::invalid(file, why))?;
        let faults = fault_notes(&standard);
        let drawn = drawn.unwrap_or_else(|| {
            Err(UsageError("the `solution` is too erratic to grade by".to_owned()))
        });
        let (groups, [public, mut private, generated], remarks) =
            drawn.map_err(|UsageError(why)| {
                Error::invalid(file, [why].iter().chain(&faults).join("\n"))
            })?;
        warnings.extend(
            faults.into_iter().chain(remarks).chain(generated::too_alike(&standard, &generated)),
        );
        let generated_count = generated.len();
        if generated_count > 0 && settings.generated.seed.is_none() {
            warnings.push(
                "whoever knows the assignment file can work out the generated cases; give \
                 `generated` a private `seed`"
                    .to_owned(),
            );
        }
        private.extend(generated);
        // A solution that has only written cases to answer need not know any other program.
        let is_written_only = built_solution.is_some() && generated_count == 0;
        let practice = if is_written_only || settings.judging.wants_tests() {
            Vec::new()
        } else {
            generated::tests(&standard, "practice", PRACTICE_SEED, PRACTICE_COUNT, private.iter())
                .map_err(invalid)?
        };

        digest.add(env!("CARGO_PKG_VERSION")).add([RULES]).add(settings.command());
        digest.add(settings.build.as_deref().unwrap_or_default());
        public.iter().for_each(|it| add_test(digest.add(format!("public {}", it.group)), it));
        private.iter().for_each(|it| add_test(digest.add(it.group.to_string()), it));
        let assignment = Assignment {
            file: absolute,
            diagnoser: Diagnoser::new(standard).map_err(invalid)?,
            public: shuffled(public, seed),
            private: shuffled(private, seed),
            secrets,
            solution,
            built_solution,
            generated_count,
            settings,
            groups,
            practice,
            digest,
            loading_time: began.elapsed(),
            reviewer: None,
            warnings,
            language_flag: (language.name() != languages[0].name())
                .then(|| format!("--language={}", language.name())),
        };
        assignment.with_reviewer()?.check_constants()
    }

    /// Guesses earn little, unless nearly all the cases have one answer.
    fn check_constants(mut self) -> Result<Assignment, Error> {
        let count = self.public.tests().len() + self.private.tests().len();
        let Some((answer, score)) =
            (count >= FEWEST_FOR_A_CONSTANT).then(|| self.best_constant()).flatten()
        else {
            return Ok(self);
        };
        let fault =
            format!("always answering `{answer}` would earn {score} of {}", self.max_score());
        if score > self.max_score() / 10.0 + 1e-9 {
            if self.settings.judging.only.is_some() && self.generated_count > 0 {
                return Err(Error::invalid(&self.file, fault + "; add a feature to `only`"));
            }
            self.warnings.push(fault + "; add cases with other answers");
        }
        Ok(self)
    }

    /// The points on offer.
    pub fn max_score(&self) -> f64 {
        (self.settings.max_score() * 100.0).round() / 100.0
    }

    /// What submissions may read besides the system's files, canonical where it can be.
    pub(crate) fn readable(&self) -> impl Iterator<Item = PathBuf> {
        self.settings.readable_from(self.folder())
    }

    /// What the instructor should know, though it stops nothing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Each group's name, its number of cases and its points.
    pub fn outline(&self) -> impl Iterator<Item = (&str, usize, f64)> {
        self.groups.iter().enumerate().map(|(index, group)| {
            let tests = self.public.tests().iter().chain(self.private.tests());
            (&*group.name, tests.filter(|test| test.group == index).count(), group.points())
        })
    }

    /// The flags of `funcheck check` and `funcheck replay` that judge as this assignment does.
    pub fn flags(&self) -> Vec<String> {
        self.flags_under(&self.settings.running)
    }

    pub(crate) fn flags_under(&self, running: &Running) -> Vec<String> {
        [flags(running), flags(&self.settings.judging), Vec::from_iter(self.language_flag.clone())]
            .concat()
    }

    pub(crate) fn standard(&self) -> &Standard {
        self.diagnoser.standard()
    }

    /// The folder to which the file's paths are relative.
    pub(crate) fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    pub(crate) fn generated(&self) -> &[Test] {
        let private = self.private.tests();
        &private[private.len() - self.generated_count..]
    }
}

/// Canonical.
fn solution_folder(
    file: &Path,
    settings: &Settings,
    files: &[PathBuf],
) -> Result<Option<PathBuf>, Error> {
    let beside = settings.solution.as_ref().map(|path| file.parent().unwrap_or(file).join(path));
    match beside.map(|it| it.canonicalize().map_err(Error::io(&it))).transpose()? {
        Some(folder) if files.iter().any(|own| own.starts_with(&folder)) => {
            Err(Error::invalid(file, "`solution` must be a folder of its own"))
        }
        None if settings.judging.follows_solution() => Err(Error::invalid(
            file,
            "`standard: solution` needs the key `solution`, naming its folder",
        )),
        folder => Ok(folder),
    }
}

fn language(
    settings: &Settings,
    languages: &[&'static dyn Language],
) -> Result<&'static dyn Language, UsageError> {
    let name = settings.language.as_deref();
    let found = languages.iter().find(|it| name.is_none_or(|name| it.name() == name));
    let known = languages.iter().map(|it| it.name());
    found.copied().ok_or_else(|| UsageError::unknown("language", name.unwrap_or_default(), known))
}

/// The same however the file was saved, and whatever its lines of comment say.
fn digest_of_lines(text: &str) -> Digest {
    let mut digest = Digest::default();
    for line in text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#')) {
        digest.add(line);
    }
    digest
}

fn add_test(digest: &mut Digest, test: &Test) {
    let case = &test.golden.case;
    digest.add(&case.name).add(&case.program).add(test.answers().iter().join("\n"));
}

/// The groups take turns, and each is shuffled, so that any beginning is a fair sample of every group.
fn shuffled(tests: Vec<Test>, seed: u64) -> TestSet {
    let lot = |&index: &usize| {
        Digest::default().add(seed.to_le_bytes()).add(&tests[index].golden.case.name).number()
    };
    let by_group =
        (0..tests.len()).sorted_by_cached_key(lot).into_group_map_by(|&i| tests[i].group);
    let turns = by_group.into_values().flat_map(|group| group.into_iter().enumerate());
    TestSet::starting_with(tests, turns.sorted().map(|(_, index)| index).collect())
}
