//! What a run may use.

use std::time::Duration;

use serde::{Deserialize, Serialize};

const MIB: u64 = 1 << 20;

/// What one run, or one request of a session, may use, counted over all its processes.
///
/// Python, Node and a JVM start under the defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Limits {
    /// User and system CPU time. Default: 10 s.
    pub cpu: Duration,
    /// Wall-clock time spent asleep or blocked. Time spent running, or waiting for a core, is not
    /// counted, so a busy machine fails nobody. Default: 5 s.
    pub wall: Duration,
    /// Bytes of resident memory. Address space that is only reserved is free. Default: 2 GiB.
    pub memory: u64,
    /// Processes and threads alive at once. Default: 512.
    pub processes: u64,
    /// Bytes in any one file written. Default: 256 MiB.
    pub file_size: u64,
    /// Bytes of standard output and standard error together. Default: 16 MiB.
    pub output: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            cpu: Duration::from_secs(10),
            wall: Duration::from_secs(5),
            memory: 2048 * MIB,
            processes: 512,
            file_size: 256 * MIB,
            output: 16 * MIB,
        }
    }
}
