//! How an outside implementation is started, and what it may use.

use std::num::NonZeroU32;
use std::str::FromStr;
use std::time::Duration;

use funcheck_outside::{Interface, Outside, Protocol};
use funcheck_sandbox::{Limits, Sandbox};
use serde::{Deserialize, Serialize};

use crate::Judging;

const TIMEOUT: Duration = Duration::from_secs(5);

/// How an outside implementation is started, and what it may use.
#[derive(Clone, Debug, Default, clap::Args, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Running {
    /// Judge this command instead of the built-in engines
    #[arg(long = "impl", value_name = "CMD")]
    pub command: Option<String>,
    /// How it takes programs (default: file)
    #[arg(long, value_enum)]
    pub protocol: Option<Protocol>,
    /// For each program.
    #[command(flatten)]
    pub limits: LimitOptions,
}

/// Limits that differ from some defaults.
#[derive(Clone, Debug, Default, clap::Args, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "limits, such as `{cpu: 3s, memory: 1024}`")]
#[non_exhaustive]
pub struct LimitOptions {
    /// CPU time for each program (default: 5s)
    #[arg(long = "timeout", value_name = "TIME")]
    pub cpu: Option<Time>,
    /// Time asleep for each program (default: as --timeout)
    #[arg(long, value_name = "TIME")]
    pub wall: Option<Time>,
    /// Memory for each program, in MiB (default: 2048)
    #[arg(long, value_name = "MIB")]
    pub memory: Option<NonZeroU32>,
    /// Processes and threads at once (default: 512)
    #[arg(long = "max-processes", value_name = "N")]
    pub processes: Option<NonZeroU32>,
    /// The size of a file that it writes, in MiB (default: 256)
    #[arg(long = "max-file-size", value_name = "MIB")]
    pub file_size: Option<NonZeroU32>,
    /// Its output for each program, in MiB (default: 16)
    #[arg(long = "max-output", value_name = "MIB")]
    pub output: Option<NonZeroU32>,
}

impl Running {
    /// The limits for each program.
    pub fn limits(&self) -> Limits {
        let time = self.limits.cpu.map_or(TIMEOUT, |time| time.0);
        self.limits.over(Limits { cpu: time, wall: time, ..Limits::default() })
    }

    /// The implementation, given the sandbox that runs its command.
    pub fn subject(&self, sandbox: Sandbox, judging: &Judging) -> Outside {
        let (protocol, input) =
            (self.protocol.unwrap_or_default(), judging.input.unwrap_or_default());
        let interface = Interface { question: judging.question(), protocol, input };
        Outside::new(self.command.clone().unwrap_or_default(), sandbox, interface)
            .answering(judging.answers.unwrap_or_default())
    }
}

impl LimitOptions {
    /// These limits, and `defaults` for the rest.
    pub fn over(&self, defaults: Limits) -> Limits {
        let bytes = |mebibytes: NonZeroU32| u64::from(mebibytes.get()) << 20;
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

/// A time above zero: `90`, `1.5`, `500ms`, `60s`, `10m` or `8h`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[doc(hidden)]
pub struct Time(pub Duration);

impl FromStr for Time {
    type Err = String;

    fn from_str(text: &str) -> Result<Time, String> {
        // As good as endless, and safe to add to any clock.
        const A_CENTURY: Duration = Duration::from_secs(100 * 365 * 24 * 60 * 60);
        let seconds = text.parse().ok().and_then(|it| Duration::try_from_secs_f64(it).ok());
        let time = seconds.or_else(|| humantime::parse_duration(text).ok());
        (time.filter(|time| !time.is_zero()).map(|time| Time(time.min(A_CENTURY))))
            .ok_or_else(|| format!("`{text}` is not a time above zero, such as 500ms, 3s or 2m"))
    }
}

impl TryFrom<String> for Time {
    type Error = String;

    fn try_from(text: String) -> Result<Time, String> {
        text.parse()
    }
}

impl From<Time> for String {
    fn from(time: Time) -> String {
        time.0.as_secs_f64().to_string()
    }
}
