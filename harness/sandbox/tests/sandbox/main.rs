//! The sandbox, tried with `sh`, the core utilities and this executable in a few [`roles`].
//! `.ci/windows` tries it on Windows.
#![cfg(unix)]

mod commands;
#[cfg(all(target_os = "linux", not(feature = "portable-supervisor")))]
mod confinement;
mod descendants;
mod limits;
mod roles;
mod sessions;
#[cfg(all(target_os = "linux", not(feature = "portable-supervisor")))]
mod toolchains;
#[cfg(all(target_os = "linux", not(feature = "portable-supervisor")))]
mod world;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::time::Duration;

use funcheck_sandbox::{Finished, Limits, Sandbox};

/// A shell loop that takes far more CPU time than [`brief`] allows, but does end.
const SPIN: &str = "i=0; while [ $i -lt 20000000 ]; do i=$((i+1)); done";

/// Whether the supervisor can tell waiting for a core from sleeping, and adopts orphans.
const LINUX: bool = cfg!(all(target_os = "linux", not(feature = "portable-supervisor")));

fn brief() -> Limits {
    let time = Duration::from_millis(if LINUX { 200 } else { 800 });
    Limits { cpu: time, wall: time, ..Limits::default() }
}

fn sandbox(command: &str, limits: Limits) -> Sandbox {
    Sandbox::new(command, "/", limits, None).unwrap()
}

fn run(command: &str, limits: Limits) -> Finished {
    sandbox(command, limits).run(&[]).unwrap()
}

fn write(path: &Path, text: &str, mode: u32) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
    set_mode(path, mode);
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}
