//! The written cases: loaded, checked on the standard engine, and cut down to those that count.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use funcheck_campaign::Test;
use funcheck_compare::{
    EngineCheck, GoldenCase, Language, Program, Question, Skip, Standard, Subject, Tally,
    UsageError, usable_cases,
};
use funcheck_corpus::{Answers, Case};
use funcheck_syntax::abbreviate;
use funcheck_syntax::limits::DEFAULT_FUEL;
use itertools::{Either, Itertools};
use rayon::prelude::*;

use super::Settings;
use crate::Error;

/// Every case of a hidden suite has this tag too, and it hides a case of any other suite.
pub(super) const HIDDEN: &str = "hidden";
const MOST_NAMED: usize = 10;

pub(super) struct Written {
    pub(super) public: Vec<Test>,
    pub(super) hidden: Vec<Test>,
    /// The tags of all cases, also of those that do not count.
    pub(super) tags: BTreeSet<String>,
    pub(super) warnings: Vec<String>,
}

/// The cases as their files have them.
pub(super) struct Suites {
    builtin: Vec<Case>,
    own: Vec<Case>,
    hidden: Vec<Case>,
    /// A sentence on each of K's files that cannot be checked.
    unusable: Vec<String>,
    /// The assignment file and its suites, canonical.
    pub(super) files: Vec<PathBuf>,
}

impl Suites {
    pub(super) fn load(
        file: &Path,
        settings: &Settings,
        languages: &[&'static dyn Language],
    ) -> Result<Suites, Error> {
        let beside = |paths: &[PathBuf]| {
            paths.iter().map(|path| file.parent().unwrap_or(file).join(path)).collect_vec()
        };
        canonical(&beside(&settings.readable))?;
        let (own_paths, hidden_paths) = (beside(&settings.suites), beside(&settings.hidden));
        let mut unusable = Vec::new();
        let answers =
            if settings.judging.follows_solution() { Answers::AnyText } else { Answers::Outcomes };
        let own = usable(file, &own_paths, answers, languages, &mut unusable)?;
        let mut hidden = usable(file, &hidden_paths, answers, languages, &mut unusable)?;
        hidden.iter_mut().for_each(|case| case.tags.push(HIDDEN.to_owned()));
        let (own_files, hidden_files) = (files_of(&own)?, files_of(&hidden)?);
        if let Some(both) = own_files.iter().find(|file| hidden_files.contains(file)) {
            let problem = format!("{} is among both `suites` and `hidden`", both.display());
            return Err(Error::invalid(file, problem));
        }
        let (tagged, own): (Vec<_>, Vec<_>) = own.into_iter().partition(|it| it.has_tag(HIDDEN));
        hidden.extend(tagged);
        let named = canonical(&[vec![file.to_owned()], own_paths, hidden_paths].concat())?;
        let files = [named, own_files, hidden_files].concat().into_iter().unique().collect();

        let builtin = match settings.builtin {
            Some(false) => Vec::new(),
            _ => funcheck_corpus::builtin()?,
        };
        Ok(Suites { builtin, own, hidden, unusable, files })
    }

    pub(super) fn cases(&self) -> impl Iterator<Item = &Case> {
        self.builtin.iter().chain(&self.own).chain(&self.hidden)
    }

    pub(super) fn judged_by(
        &self,
        standard: &Standard,
        languages: &[&'static dyn Language],
    ) -> Result<Written, UsageError> {
        let tags = self.cases().flat_map(|case| case.tags.clone()).collect();
        let builtin = self.builtin.iter().filter(|case| case.language == standard.language.name());
        // The standard's own language goes first, as it may be one that takes any syntax.
        let read = |cases| GoldenCase::all(cases, &[&[standard.language], languages].concat());
        let builtin = read(builtin.cloned().collect())?;
        let (own, hidden) = (read(self.own.clone())?, read(self.hidden.clone())?);
        vet(standard, own.iter().chain(&hidden).collect())?;

        let (mut public, _) = sift(standard, builtin);
        let ((own, own_skipped), (hidden, hidden_skipped)) =
            (sift(standard, own), sift(standard, hidden));
        let mut warnings = first_few(
            [self.unusable.clone(), own_skipped, hidden_skipped].concat(),
            "count for nobody",
        );
        let overruled = own.iter().chain(&hidden).filter_map(|test| overruled(standard, test));
        warnings.extend(first_few(overruled.collect(), "are overruled"));
        public.extend(own);
        Ok(Written { public, hidden, tags, warnings })
    }
}

/// The cases in `paths`, less those of K's layout that cannot be checked, which get a sentence each.
fn usable(
    file: &Path,
    paths: &[PathBuf],
    answers: Answers,
    languages: &[&'static dyn Language],
    unusable: &mut Vec<String>,
) -> Result<Vec<Case>, Error> {
    let (cases, skipped) = usable_cases(funcheck_corpus::find_with(paths, answers)?, languages);
    if let (Some(first), true) = (skipped.first(), cases.is_empty()) {
        return Err(Error::invalid(file, format!("none of K's files can be checked: {first}")));
    }
    unusable.extend(skipped.iter().map(ToString::to_string));
    Ok(cases)
}

fn files_of(cases: &[Case]) -> Result<Vec<PathBuf>, Error> {
    canonical(&cases.iter().map(|case| case.origin.file.clone()).dedup().collect_vec())
}

fn canonical(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    paths.iter().map(|path| path.canonicalize().map_err(Error::io(path))).collect()
}

/// A wrong expectation would cost every correct submission a point.
fn vet(standard: &Standard, cases: Vec<&GoldenCase>) -> Result<(), UsageError> {
    let faults = cases.into_par_iter().filter_map(|golden| {
        let GoldenCase { case, .. } = golden;
        Some(format!("{}: case `{}` {}", case.origin, case.name, fault(standard, golden)?))
    });
    match first_few(faults.collect(), "are wrong") {
        none if none.is_empty() => Ok(()),
        faults => Err(UsageError(format!("its suites need mending:\n{}", faults.join("\n")))),
    }
}

/// A solution overrules any expectation, and a variant one that is right for plain FUN.
fn overruled(standard: &Standard, test: &Test) -> Option<String> {
    let right = test.answers().first().filter(|_| !standard.is_plain())?;
    let written = standard.overrules(&test.golden, right)?;
    let (Case { origin, name, .. }, reference) = (&test.golden.case, standard.reference());
    let [written, right] = [written, right].map(|answer| abbreviate(answer, 100));
    let by = reference.name();
    Some(format!(
        "{origin}: case `{name}` expects `{written}`, but {by} gives `{right}`, which counts"
    ))
}

fn fault(standard: &Standard, golden: &GoldenCase) -> Option<String> {
    if standard.is_plain() && !golden.case.has_expectation() {
        return Some("expects nothing; give it `expect` or `type`".to_owned());
    }
    let program = standard.concerns(golden).then(|| golden.program())?;
    match standard.solution() {
        Some(_) => None,
        None if standard.is_plain() => engine_fault(standard, golden, &program),
        None => {
            let right = standard.reference().run(&program).answer;
            standard.overrules(golden, &right)?;
            let plain = engine_fault(standard, golden, &program)?;
            Some(format!("{plain}, and the variant `{}`", abbreviate(right, 100)))
        }
    }
}

fn engine_fault(standard: &Standard, golden: &GoldenCase, program: &Program) -> Option<String> {
    let is_binding = |check: &EngineCheck| {
        check.subject() == standard.engine.name
            || check.subject() == "search" && standard.engine.question == Question::Outcome
    };
    let wrong = EngineCheck::all(golden).filter(is_binding).find_map(|check| {
        check.run(program, DEFAULT_FUEL, &mut Tally::default()).into_mismatch()
    })?;
    let [expected, actual] =
        [wrong.expected_text(), wrong.actual_text()].map(|text| text.replace('\n', "` or `"));
    let note = wrong.note.map(|note| format!(" ({note})")).unwrap_or_default();
    Some(format!("expects `{expected}`, but {} gives `{actual}`{note}", wrong.subject))
}

/// The cases on which a submission can be judged, and a sentence on each of the others.
fn sift(standard: &Standard, cases: Vec<GoldenCase>) -> (Vec<Test>, Vec<String>) {
    cases.into_par_iter().partition_map(|golden| {
        let expectation = if standard.concerns(&golden) {
            standard.expect_case(&golden, &golden.program()).map_err(|skip: Skip| skip.to_string())
        } else {
            Err("it is not for this `kind` and `language`".to_owned())
        };
        let Case { origin, name, .. } = &golden.case;
        match expectation {
            Err(why) => Either::Right(format!("{origin}: case `{name}` counts for nobody: {why}")),
            Ok(expectation) => Either::Left(Test::new(golden, Ok(expectation))),
        }
    })
}

fn first_few(mut lines: Vec<String>, predicate: &str) -> Vec<String> {
    let more = lines.len().saturating_sub(MOST_NAMED);
    if more > 1 {
        lines.truncate(MOST_NAMED);
        lines.push(format!("{more} more cases {predicate}"));
    }
    lines
}
