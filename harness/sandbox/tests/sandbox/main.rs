//! The sandbox, tried with `sh`, the core utilities and this executable in a few [`roles`].

mod commands;
#[cfg(target_os = "linux")]
mod confinement;
#[cfg(target_os = "linux")]
mod descendants;
mod limits;
mod roles;
mod sessions;
#[cfg(target_os = "linux")]
mod toolchains;
#[cfg(target_os = "linux")]
mod world;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::time::Duration;

use funcheck_sandbox::{Finished, Limits, Sandbox};

/// A shell loop that takes far more CPU time than [`brief`] allows, but does end.
const SPIN: &str = "i=0; while [ $i -lt 20000000 ]; do i=$((i+1)); done";

fn brief() -> Limits {
    let time = Duration::from_millis(200);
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
