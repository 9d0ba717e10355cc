//! The variables of a confined command.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, io};

use super::toolchains::Toolchains;
use crate::Limits;

/// In the scratch folder. Go ignores a `go.mod` that lies in `TMPDIR` itself, and the dot keeps
/// build tools that scan folders out of this one.
pub(super) const TEMPORARY_FOLDER: &str = ".funcheck-tmp";

/// The share of the memory limit that a JVM may give to its heap.
const HEAP_PERCENT: u64 = 60;

/// Go starts a compiler for each core, each with a thread for each core.
const MOST_GO_CORES: usize = 4;

/// Tools that are not `reachable` give way to the system's.
pub(super) fn variables(
    scratch: &Path,
    toolchains: &Toolchains,
    limits: &Limits,
    reachable: impl Fn(&Path) -> bool,
) -> io::Result<Vec<(OsString, OsString)>> {
    let path: Vec<&PathBuf> = toolchains.path.iter().filter(|it| reachable(it)).collect();
    let temporary = scratch.join(TEMPORARY_FOLDER);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut variables = vec![
        ("PATH".into(), env::join_paths(path).map_err(io::Error::other)?),
        ("HOME".into(), scratch.into()),
        ("LANG".into(), "C.UTF-8".into()),
        ("JAVA_TOOL_OPTIONS".into(), java_options(scratch, &temporary, limits).into()),
        ("GOMAXPROCS".into(), cores.min(MOST_GO_CORES).to_string().into()),
        ("TMPDIR".into(), temporary.into()),
    ];
    let inherited = toolchains.variables.iter().cloned();
    variables.extend(inherited.filter(|(_, it)| env::split_paths(it).all(|it| reachable(&it))));
    Ok(variables)
}

/// A JVM reads neither `HOME` nor `TMPDIR`, and lets garbage pile up in proportion to the machine's
/// memory. These only steer its defaults: `-Xmx` here would clash with a command's larger `-Xms`.
fn java_options(home: &Path, temporary: &Path, limits: &Limits) -> String {
    let heap = limits.memory.min(1 << 40) * HEAP_PERCENT / 100;
    let quoted =
        |path: &Path| format!("'{}'", path.display().to_string().replace('\'', r#"'"'"'"#));
    format!(
        "-XX:ErgoHeapSizeLimit={heap} -XX:MaxRAMPercentage={HEAP_PERCENT} \
         -XX:InitialRAMPercentage=0 -XX:-UsePerfData -Duser.home={} -Djava.io.tmpdir={}",
        quoted(home),
        quoted(temporary)
    )
}
