//! Writes `funcheck.yaml`. Only the keys named here go into it, so a new secret does not.

use std::collections::HashSet;
use std::path::PathBuf;

use funcheck_campaign::Test;
use funcheck_corpus::{Case, Format, PUBLIC_SETTINGS, render_suite};
use itertools::Itertools;
use serde::Serialize;
use serde_yaml::{Mapping, Value};

use super::settings::{GroupSettings, VERSION};
use super::written_answers::answer_in;
use super::{Assignment, Settings};
use crate::Error;

/// The folder for students, beside the assignment file.
const STARTER: &str = "starter";
const CASES: &str = "funcheck-cases.yaml";
/// Only a language that takes any syntax reads this.
const NO_PROGRAM: &str = ")(";
const SETTINGS_HEAD: &str = "\
# With this file, `funcheck check` and `funcheck fuzz` in this folder judge as the grader will.
# A flag overrides a key. The grader has its own copy, so a change here changes no grade.
";

impl Assignment {
    /// Writes the starter's `funcheck.yaml`, and the public suites beside it. Returns the files.
    #[doc(hidden)]
    pub fn publish(&self) -> Result<Vec<PathBuf>, Error> {
        if self.settings.judging.wants_tests() {
            return Err(Error::invalid(&self.file, "under `kind: tests`, students run no command"));
        }
        let mut written = Vec::new();
        for (name, text) in self.public_files() {
            let path = self.folder().join(STARTER).join(name);
            funcheck_files::write_atomically(&path, text.as_bytes())?;
            written.push(path);
        }
        Ok(written)
    }

    /// Whether the starter has a `funcheck.yaml` that no longer says what this assignment does.
    #[doc(hidden)]
    pub fn has_stale_starter(&self) -> bool {
        let starter = self.folder().join(STARTER);
        let meaning = |text: &str| serde_yaml::from_str::<Value>(text).ok();
        let is_stale = |(name, text): (&str, String)| {
            let found = funcheck_files::read_text(&starter.join(name));
            found.ok().and_then(|found| meaning(&found)) != meaning(&text)
        };
        starter.join(PUBLIC_SETTINGS).is_file()
            && !self.settings.judging.wants_tests()
            && self.public_files().into_iter().any(is_stale)
    }

    /// Whether students need files of the assignment that the starter is not given.
    #[doc(hidden)]
    pub fn lends_files(&self) -> bool {
        self.settings.readable.iter().any(|path| path.is_relative())
    }

    fn public_files(&self) -> Vec<(&'static str, String)> {
        // Without the solution, its answers can only be had in writing.
        let is_all_written = self.settings.judging.follows_solution();
        let tests = self.public.tests();
        let mut names = HashSet::new();
        let own = tests
            .iter()
            .filter(|it| is_all_written || it.golden.case.origin.format != Format::Builtin);
        let written = own.map(|test| {
            let is_as_written = !is_all_written && test.golden.case.origin.format == Format::Yaml;
            let mut case =
                if is_as_written { test.golden.case.clone() } else { self.answered(test) };
            while !names.insert(case.name.clone()) {
                case.name += "-again";
            }
            case
        });
        let cases = written.collect_vec();

        let mut settings = Published::of(&self.settings);
        settings.suites.extend((!cases.is_empty()).then_some(CASES));
        let groups = self.settings.groups.as_deref().unwrap_or_default();
        if is_all_written {
            settings.any_syntax = self.standard().language.parse(NO_PROGRAM).is_ok();
            settings.builtin = false;
        } else if !groups.iter().any(GroupSettings::takes_all) {
            let used = tests.iter().map(|test| test.group).sorted().dedup();
            settings.groups.extend(used.filter_map(|group| groups.get(group)));
        }
        let suite = (!cases.is_empty()).then(|| (CASES, render_suite(&cases)));
        [(PUBLIC_SETTINGS, settings.text())].into_iter().chain(suite).collect()
    }

    /// The case with the answer that the grader expects, and no other.
    fn answered(&self, test: &Test) -> Case {
        let Case { name, program, language, tags, .. } = test.golden.case.clone();
        let about = self.standard().about(&test.golden).cloned();
        let mut case = Case { about, language, tags, ..Case::new(name, program) };
        *answer_in(&mut case, self.settings.judging.question()) =
            test.answers().first().map(ToString::to_string);
        case
    }
}

/// The text for a new assignment, which has no suites of its own and leaves no case out.
pub(crate) fn first_settings(settings: &Settings) -> String {
    Published::of(settings).text()
}

struct Published<'s> {
    settings: &'s Settings,
    builtin: bool,
    any_syntax: bool,
    suites: Vec<&'static str>,
    groups: Vec<&'s GroupSettings>,
}

impl<'s> Published<'s> {
    fn of(settings: &'s Settings) -> Self {
        let builtin = settings.builtin != Some(false);
        Published { settings, builtin, any_syntax: false, suites: Vec::new(), groups: Vec::new() }
    }

    fn text(&self) -> String {
        let settings = self.settings;
        // What the grader finds in the assignment's folder, students find in their own.
        let local = |line: &String| line.replace("${ASSIGNMENT}", ".").replace("$ASSIGNMENT", ".");
        let (mut running, mut judging) = (settings.running.clone(), settings.judging.clone());
        running.command = running.command.as_ref().map(local);
        let has_own_rules = judging.follows_solution();
        judging.standard.take_if(|_| has_own_rules);

        let mut keys = Mapping::new();
        let mut add = |key: &str, value: Value| drop(keys.insert(key.into(), value));
        add("version", VERSION.into());
        add("build", value(settings.build.as_ref().map(local)));
        add("build_limits", value(&settings.build_limits));
        for (key, value) in
            [value(running), value(judging)].iter().flat_map(Value::as_mapping).flatten()
        {
            add(key.as_str().unwrap_or_default(), value.clone());
        }
        add("language", value(&settings.language));
        add("own_rules", has_own_rules.into());
        add("any_syntax", self.any_syntax.into());
        add("suites", value(&self.suites));
        add("groups", value(&self.groups));
        drop_defaults(&mut keys);
        keys.extend((!self.builtin).then(|| ("builtin".into(), false.into())));
        SETTINGS_HEAD.to_owned() + &serde_yaml::to_string(&keys).expect("settings are plain data")
    }
}

fn value(data: impl Serialize) -> Value {
    serde_yaml::to_value(data).expect("settings are plain data")
}

fn drop_defaults(keys: &mut Mapping) {
    keys.retain(|key, value| match value {
        Value::Null | Value::Bool(false) => false,
        Value::Sequence(items) => {
            items.iter_mut().filter_map(Value::as_mapping_mut).for_each(drop_defaults);
            !items.is_empty()
        }
        Value::Mapping(inner) => {
            drop_defaults(inner);
            // A group that generates takes other cases than one that does not.
            !inner.is_empty() || key == "generated"
        }
        _ => true,
    });
}
