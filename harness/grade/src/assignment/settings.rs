//! The assignment file, as it is written.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use funcheck_compare::Question;
use funcheck_corpus::from_yaml;
use funcheck_outside::{Input, Protocol};
use funcheck_sandbox::Limits;
use serde::Deserialize;

use crate::Error;

const VERSION: u32 = 1;
const MIB: u64 = 1 << 20;

/// `docs/grading.md` describes each key.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "keys and values, such as `command: python3 fun.py`")]
pub(crate) struct Settings {
    #[serde(rename = "version")]
    _version: Option<u32>,
    #[serde(default)]
    pub(crate) title: String,
    pub(crate) build: Option<String>,
    pub(crate) command: String,
    #[serde(default)]
    pub(crate) protocol: Protocol,
    #[serde(default)]
    pub(crate) input: Input,
    #[serde(default)]
    pub(crate) kind: Kind,
    pub(crate) language: Option<String>,
    pub(crate) standard: Option<String>,
    #[serde(default)]
    pub(crate) any_order: bool,
    #[serde(default)]
    pub(crate) stuck_kinds: bool,
    #[serde(default)]
    pub(crate) without: Vec<String>,
    pub(crate) builtin: Option<bool>,
    #[serde(default)]
    pub(crate) suites: Vec<PathBuf>,
    #[serde(default)]
    pub(crate) hidden: Vec<PathBuf>,
    pub(crate) groups: Option<Vec<GroupSettings>>,
    #[serde(default)]
    pub(crate) generated: Generated,
    pub(crate) max_score: Option<Positive>,
    #[serde(default)]
    limits: LimitSettings,
    #[serde(default)]
    build_limits: LimitSettings,
    max_overruns: Option<NonZeroUsize>,
    max_unpacked: Option<NonZeroU32>,
    #[serde(default)]
    pub(crate) readable: Vec<PathBuf>,
    #[serde(default)]
    pub(crate) gradescope: Gradescope,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    #[default]
    Value,
    Type,
    Mono,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a group with a `name`, a `weight` and `tags`")]
pub(crate) struct GroupSettings {
    pub(crate) name: String,
    pub(crate) weight: Positive,
    /// Without any, it takes every case that no earlier group has.
    #[serde(default)]
    pub(crate) tags: Vec<String>,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "keys, such as `{count: 200, seed: 1234}`")]
pub(crate) struct Generated {
    pub(crate) count: u16,
    pub(crate) seed: Option<u64>,
    pub(crate) weight: Option<Positive>,
}

impl Default for Generated {
    fn default() -> Generated {
        Generated { count: 300, seed: None, weight: None }
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "limits, such as `{cpu: 3s, memory: 1024}`")]
struct LimitSettings {
    cpu: Option<Time>,
    wall: Option<Time>,
    memory: Option<NonZeroU32>,
    processes: Option<NonZeroU32>,
    file_size: Option<NonZeroU32>,
    output: Option<NonZeroU32>,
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

/// `3`, `0.5`, `500ms` or `2m`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Time(pub(crate) Duration);

impl TryFrom<String> for Time {
    type Error = String;

    fn try_from(text: String) -> Result<Time, String> {
        const A_DAY: Duration = Duration::from_secs(24 * 60 * 60);
        let seconds = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
        let time = seconds.or_else(|| humantime::parse_duration(&text).ok());
        time.filter(|time| !time.is_zero() && *time <= A_DAY).map(Time).ok_or_else(|| {
            format!("`{text}` is not a time above zero and up to a day, such as 500ms, 3s or 2m")
        })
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

impl Settings {
    pub(crate) fn parse(text: &str, file: &Path) -> Result<Settings, Error> {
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
        let settings: Settings = from_yaml(text, file)?;
        for (key, line) in
            [("command", Some(&settings.command)), ("build", settings.build.as_ref())]
        {
            if let Some(fault) = line.and_then(|line| fault_in_command(line)) {
                return Err(Error::invalid(file, format!("`{key}` {fault}")));
            }
        }
        Ok(settings)
    }

    pub(crate) fn question(&self) -> Question {
        match self.kind {
            Kind::Value => Question::Outcome,
            Kind::Type => Question::Type,
            Kind::Mono => Question::MonoType,
        }
    }

    pub(crate) fn limits(&self) -> Limits {
        let (cpu, wall) = (Duration::from_secs(3), Duration::from_secs(3));
        self.limits.over(Limits { cpu, wall, memory: 1024 * MIB, ..Limits::default() })
    }

    pub(crate) fn build_limits(&self) -> Limits {
        let (cpu, wall) = (Duration::from_secs(60), Duration::from_secs(15));
        self.build_limits.over(Limits { cpu, wall, ..Limits::default() })
    }

    pub(crate) fn max_overruns(&self) -> usize {
        self.max_overruns.map_or(10, NonZeroUsize::get)
    }

    /// In bytes.
    pub(crate) fn max_unpacked(&self) -> u64 {
        self.max_unpacked.map_or(256 * MIB, bytes)
    }

    /// The flags of `funcheck check` that judge as this assignment does.
    pub(crate) fn flags(&self) -> Vec<String> {
        let input = match self.input {
            Input::Text => None,
            Input::Json => Some("json"),
            Input::Sexp => Some("sexp"),
        };
        let kind = match self.kind {
            Kind::Value => None,
            Kind::Type => Some("type"),
            Kind::Mono => Some("mono"),
        };
        let without = self.without.join(",");
        let valued = [
            ("--impl", Some(self.command.trim())),
            ("--protocol", (self.protocol == Protocol::Lines).then_some("lines")),
            ("--input", input),
            ("--kind", kind),
            ("--standard", self.standard.as_deref()),
            ("--without", Some(without.as_str()).filter(|names| !names.is_empty())),
        ];
        let switches = [("--any-order", self.any_order), ("--stuck-kinds", self.stuck_kinds)];
        let valued = valued.into_iter().filter_map(|(flag, value)| Some([flag, value?])).flatten();
        let switches = switches.into_iter().filter_map(|(flag, on)| on.then_some(flag));
        valued.chain(switches).map(str::to_owned).collect()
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

impl LimitSettings {
    fn over(&self, defaults: Limits) -> Limits {
        Limits {
            cpu: self.cpu.map_or(defaults.cpu, |time| time.0),
            wall: self.wall.map_or(defaults.wall, |time| time.0),
            memory: self.memory.map_or(defaults.memory, bytes),
            processes: self.processes.map_or(defaults.processes, |count| count.get().into()),
            file_size: self.file_size.map_or(defaults.file_size, bytes),
            output: self.output.map_or(defaults.output, bytes),
        }
    }
}

fn bytes(mebibytes: NonZeroU32) -> u64 {
    u64::from(mebibytes.get()) * MIB
}
