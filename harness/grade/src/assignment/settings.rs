//! The assignment file, as it is written.

use std::mem::{replace, take};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use funcheck_corpus::from_yaml;
use funcheck_options::{Caps, Judging, LimitOptions, Running, Time};
use funcheck_sandbox::Limits;
use serde::{Deserialize, Serialize};

use super::keys;
use crate::Error;

pub(super) const VERSION: u32 = 1;
const TIME: Time = Time(Duration::from_secs(3));
const MEMORY: NonZeroU32 = NonZeroU32::new(1024).unwrap();

/// `docs/grading.md` describes each key.
#[derive(Deserialize)]
#[serde(expecting = "keys and values, such as `command: python3 fun.py`")]
pub(crate) struct Settings {
    #[serde(rename = "version")]
    _version: Option<u32>,
    #[serde(default)]
    pub(crate) title: String,
    pub(crate) build: Option<String>,
    /// These three have their keys beside the others.
    #[serde(skip)]
    pub(crate) running: Running,
    #[serde(skip)]
    pub(crate) judging: Judging,
    #[serde(skip)]
    pub(crate) caps: Caps,
    /// Under `kind: tests`, this is what `builtin` says.
    #[serde(skip)]
    pub(crate) counts_copies: bool,
    /// The keys that are written but have no effect.
    #[serde(skip)]
    pub(crate) idle_keys: Vec<&'static str>,
    pub(crate) language: Option<String>,
    pub(crate) solution: Option<PathBuf>,
    pub(crate) builtin: Option<bool>,
    #[serde(default)]
    pub(crate) suites: Vec<PathBuf>,
    #[serde(default)]
    pub(crate) hidden: Vec<PathBuf>,
    pub(crate) groups: Option<Vec<GroupSettings>>,
    #[serde(default)]
    pub(crate) generated: Generated,
    max_score: Option<Positive>,
    #[serde(default)]
    pub(super) build_limits: LimitOptions,
    max_overruns: Option<NonZeroUsize>,
    max_unpacked: Option<NonZeroU32>,
    #[serde(default)]
    pub(crate) readable: Vec<PathBuf>,
    #[serde(default)]
    pub(crate) gradescope: Gradescope,
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a group with a `name`, a `weight` and `tags`")]
pub(crate) struct GroupSettings {
    pub(crate) name: String,
    pub(crate) weight: Weight,
    /// Without any, it takes every case in its scope that no earlier group has.
    #[serde(default)]
    pub(crate) tags: Vec<String>,
    pub(crate) only: Option<Vec<String>>,
    #[serde(default)]
    pub(crate) without: Vec<String>,
    pub(crate) generated: Option<GroupGenerated>,
}

impl GroupSettings {
    /// Whether its scope may be less than the assignment's.
    pub(super) fn is_narrower(&self) -> bool {
        self.only.is_some() || !self.without.is_empty() || self.generated.is_some()
    }

    pub(super) fn takes_all(&self) -> bool {
        self.tags.is_empty() && !self.is_narrower()
    }
}

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "keys, such as `{count: 100, only: [let]}`")]
pub(crate) struct GroupGenerated {
    pub(crate) count: Option<u16>,
    pub(crate) only: Option<Vec<String>>,
    pub(crate) without: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "keys, such as `{count: 200, seed: 1234}`")]
pub(crate) struct Generated {
    pub(crate) count: Option<u16>,
    pub(crate) seed: Option<u64>,
    pub(crate) weight: Option<Weight>,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "keys, such as `{time: 8m}`")]
pub(crate) struct Gradescope {
    pub(crate) setup: String,
    pub(crate) allow_unconfined: bool,
    pub(crate) time: Time,
    pub(crate) memory: NonZeroU32,
}

/// Some way below Gradescope's own 10 minutes and 768 MB.
impl Default for Gradescope {
    fn default() -> Gradescope {
        let time = Time(Duration::from_secs(8 * 60));
        let memory = const { NonZeroU32::new(512).unwrap() };
        Gradescope { setup: String::new(), allow_unconfined: false, time, memory }
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
pub(crate) struct Positive(pub(crate) f64);

impl TryFrom<f64> for Positive {
    type Error = String;

    fn try_from(number: f64) -> Result<Positive, String> {
        (number > 0.0 && number <= 1e6)
            .then_some(Positive(number))
            .ok_or_else(|| format!("{number} is not a number above 0 and up to 1000000"))
    }
}

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
#[serde(try_from = "f64")]
pub(crate) struct Weight(pub(crate) f64);

impl TryFrom<f64> for Weight {
    type Error = String;

    fn try_from(number: f64) -> Result<Weight, String> {
        match Positive::try_from(number) {
            Err(why) if number != 0.0 => Err(why + ", nor 0 for cases that earn nothing"),
            _ => Ok(Weight(number.abs())),
        }
    }
}

impl Settings {
    pub(crate) fn parse(text: &str, file: &Path) -> Result<Settings, Error> {
        Settings::parse_with(text, file, keys::check)
    }

    pub(super) fn parse_with(
        text: &str,
        file: &Path,
        check_keys: fn(&str, &Path) -> Result<(), Error>,
    ) -> Result<Settings, Error> {
        /// Read first, as a later version may have keys that this one does not know.
        #[derive(Deserialize)]
        struct Head {
            version: u32,
        }

        if let Ok(Head { version }) = from_yaml(text, file)
            && version != VERSION
        {
            let problem = format!("it is of version {version}; this funcheck reads {VERSION}");
            return Err(Error::invalid(file, problem));
        }
        let mut settings: Settings = from_yaml(text, file)?;
        check_keys(text, file)?;
        (settings.running, settings.judging) = (from_yaml(text, file)?, from_yaml(text, file)?);
        settings.caps = from_yaml(text, file)?;
        if settings.judging.wants_tests() {
            settings.fit_to_tests();
        } else if settings.caps != Caps::default() {
            return Err(Error::invalid(file, "`max_cases` and `max_size` need `kind: tests`"));
        }
        if !settings.runs_commands() {
            return Ok(settings);
        }
        let Running { command, limits, .. } = &mut settings.running;
        let command = command.as_mut().ok_or(Error::invalid(file, "missing key `command`"))?;
        for (key, line) in [("command", Some(&*command)), ("build", settings.build.as_ref())] {
            if let Some(fault) = line.and_then(|line| fault_in_command(line)) {
                return Err(Error::invalid(file, format!("`{key}` {fault}")));
            }
        }
        *command = command.trim().to_owned();
        // The flags have other defaults, so these are spelt out for replay commands.
        let cpu = *limits.cpu.get_or_insert(TIME);
        limits.wall = limits.wall.or(Some(TIME)).filter(|&wall| wall != cpu);
        limits.memory.get_or_insert(MEMORY);
        Ok(settings)
    }

    /// Students' suites are asked no cases.
    fn fit_to_tests(&mut self) {
        let is_idle = !self.runs_commands();
        let no_programs = Generated { count: Some(0), ..Generated::default() };
        let written = [
            ("command", self.running.command.take_if(|_| is_idle).is_some()),
            ("build", self.build.take_if(|_| is_idle).is_some()),
            ("suites", !take(&mut self.suites).is_empty()),
            ("hidden", !take(&mut self.hidden).is_empty()),
            ("groups", self.groups.take().is_some()),
            ("generated", replace(&mut self.generated, no_programs).count.is_some()),
        ];
        self.idle_keys = written.into_iter().filter(|it| it.1).map(|it| it.0).collect();
        self.counts_copies = self.builtin.replace(false) == Some(true);
        self.caps = self.caps.or_defaults();
    }

    /// Suites are only read, unless the instructor's own interpreter has to judge them.
    pub(crate) fn runs_commands(&self) -> bool {
        !self.judging.wants_tests() || self.judging.follows_solution()
    }

    pub(crate) fn max_score(&self) -> f64 {
        self.max_score.map_or(100.0, |points| points.0)
    }

    pub(crate) fn command(&self) -> &str {
        self.running.command.as_deref().unwrap_or_default()
    }

    /// What submissions may read besides the system's files, canonical where it can be.
    pub(crate) fn readable_from(&self, folder: &Path) -> impl Iterator<Item = PathBuf> {
        let paths = self.readable.iter().map(move |path| folder.join(path));
        paths.map(|path| path.canonicalize().unwrap_or(path))
    }

    /// Whether any group has generated programs.
    pub(crate) fn generates(&self) -> bool {
        let mut groups = self.groups.iter().flatten().filter_map(|group| group.generated.as_ref());
        self.generated.count != Some(0) || groups.any(|it| it.count != Some(0))
    }

    pub(crate) fn build_limits(&self) -> Limits {
        let (cpu, wall) = (Duration::from_secs(120), Duration::from_secs(15));
        self.build_limits.over(Limits { cpu, wall, ..Limits::default() })
    }

    pub(crate) fn max_overruns(&self) -> usize {
        self.max_overruns.map_or(10, NonZeroUsize::get)
    }

    /// In bytes.
    pub(crate) fn max_unpacked(&self) -> u64 {
        u64::from(self.max_unpacked.map_or(256, NonZeroU32::get)) << 20
    }
}

/// A mistake here would give the whole class 0.
fn fault_in_command(line: &str) -> Option<&'static str> {
    if line.trim().is_empty() {
        Some("is empty")
    } else if line.contains('\0') {
        Some("holds a NUL character")
    } else if line.contains(['\u{a0}', '\u{202f}']) {
        Some("holds a non-breaking space: type an ordinary space instead")
    } else if line.contains(['“', '”', '‘', '’']) {
        Some("holds curly quotes: type straight ones instead")
    } else {
        None
    }
}
