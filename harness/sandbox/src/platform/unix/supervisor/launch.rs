//! From a command line to a started process.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::fd::OwnedFd;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, thread};

use rustix::process::{Pid, Resource, Rlimit, getrlimit, setrlimit};
use rustix::stdio::{dup2_stderr, dup2_stdin, dup2_stdout};

use super::entry::MARKER_VARIABLE;
use super::spawn::{Failure, Spawner};
use super::{processes, tree};
use crate::Limits;
use crate::finished::context;
use crate::platform::unix::confine::Jail;
use crate::platform::unix::wire::Plan;

const SHELL: &str = "/bin/sh";

pub(super) struct Launcher {
    line: String,
    /// The program and its words, if the line needs no shell.
    direct: Option<(PathBuf, Vec<OsString>)>,
    folder: PathBuf,
    jail: Option<Jail>,
    spawner: Spawner,
}

impl Launcher {
    pub(super) fn new(plan: &Plan) -> io::Result<Self> {
        let jail = plan.policy.as_ref().map(|it| Jail::build(it, &plan.limits)).transpose()?;
        set_inherited_limits(&plan.limits)?;
        let mut environment = match &jail {
            Some(jail) => jail.environment.clone(),
            None => env::vars_os()
                .filter(|(name, _)| name != MARKER_VARIABLE && name != "PWD")
                .collect(),
        };
        environment.push(("PWD".into(), plan.folder.clone()));
        let path = environment.iter().find(|(name, _)| name == "PATH");
        let folder = PathBuf::from(&plan.folder);
        let line = plan.command.trim().to_owned();
        Ok(Self {
            direct: path.and_then(|(_, path)| without_shell(&line, path, &folder)),
            line,
            folder,
            jail,
            spawner: Spawner::new(&environment)?,
        })
    }

    /// Starts the command. The inner error is the command's fault, and the outer one ours.
    pub(super) fn launch(
        &mut self,
        arguments: &[OsString],
        streams: &[OwnedFd; 3],
    ) -> io::Result<Result<Pid, String>> {
        // The folder was sound when the sandbox was made, so a failure is an earlier run's doing.
        if let Err(error) = env::set_current_dir(&self.folder) {
            return Ok(Err(format!("its folder cannot be entered: {error}")));
        }
        self.jail.as_mut().map_or(Ok(()), Jail::make_ready)?;
        if let Some((program, words)) = self.direct.clone() {
            match self.spawn(&program, &[&words, arguments].concat(), streams)? {
                // A shell can run a script that has no `#!` line.
                Err(error) if error.raw_os_error() == Some(libc::ENOEXEC) => {}
                result => return Ok(result.map_err(|error| explain(&program, &error))),
            }
        }
        let script = format!("{}{}", self.line, if arguments.is_empty() { "" } else { " \"$@\"" });
        let words = ["sh", "-c", &script, "sh"].map(OsString::from);
        let shell = self.spawn(SHELL.as_ref(), &[&words, arguments].concat(), streams)?;
        shell.map(Ok).map_err(context(format_args!("cannot run {SHELL}")))
    }

    /// The inner error is one that `exec` found with the program.
    fn spawn(
        &mut self,
        program: &Path,
        words: &[OsString],
        [stdin, stdout, stderr]: &[OwnedFd; 3],
    ) -> io::Result<io::Result<Pid>> {
        let prepare = || {
            rustix::process::setpgid(None, None)?;
            dup2_stdin(stdin)?;
            dup2_stdout(stdout)?;
            dup2_stderr(stderr)?;
            self.jail.as_ref().map_or(Ok(()), Jail::enter)?;
            tree::die_with_parent()
        };
        let mut retries = 0..100;
        loop {
            match self.spawner.spawn(program, words, &prepare) {
                Ok(child) => return Ok(Ok(child)),
                Err(Failure::Setup(error)) => return Err(context("cannot start a process")(error)),
                Err(Failure::Exec(error)) => match error.raw_os_error() {
                    // A file just written stays busy while any thread of its writer is forking.
                    Some(libc::ETXTBSY) if retries.next().is_some() => {
                        thread::sleep(Duration::from_millis(10));
                    }
                    Some(libc::EAGAIN | libc::ENOMEM | libc::EMFILE | libc::ENFILE | libc::EIO) => {
                        return Err(context("cannot start a process")(error));
                    }
                    _ => return Ok(Err(error)),
                },
            }
        }
    }
}

/// Splits a line of plain words whose first names a program. Any other line is for the shell.
fn without_shell(line: &str, path: &OsStr, folder: &Path) -> Option<(PathBuf, Vec<OsString>)> {
    let plain = |c: char| c.is_alphanumeric() || " _-+./,:@%=".contains(c);
    let words: Vec<_> = line.split(' ').filter(|word| !word.is_empty()).collect();
    let name = *words.first().filter(|name| line.chars().all(plain) && !name.contains('='))?;
    let executable = |file: &PathBuf| {
        fs::metadata(file).is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
    };
    let program = if name.contains('/') {
        name.into()
    } else {
        env::split_paths(path).map(|entry| folder.join(entry).join(name)).find(executable)?
    };
    Some((program, words.into_iter().map(OsString::from).collect()))
}

/// Says why `exec` refused `program`. It reports a missing interpreter as a missing program.
fn explain(program: &Path, error: &io::Error) -> String {
    let name = program.display();
    match error.kind() {
        io::ErrorKind::NotFound if !program.exists() => format!("{name} was not found"),
        io::ErrorKind::NotFound => match interpreter(program) {
            Some(it) if it.ends_with('\r') => {
                format!("{name} has a bad interpreter: its #! line has a Windows line ending")
            }
            Some(it) => format!("{name} has a bad interpreter: {it} was not found"),
            None => format!("{name} needs a loader that this system lacks"),
        },
        io::ErrorKind::PermissionDenied => format!("{name} is not executable (permission denied)"),
        _ => format!("{name}: {error}"),
    }
}

fn interpreter(script: &Path) -> Option<String> {
    let mut head = Vec::new();
    File::open(script).ok()?.take(256).read_to_end(&mut head).ok()?;
    let line = head.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    Some(String::from_utf8_lossy(line).trim_start().to_owned())
}

/// Puts on the supervisor the limits that the kernel enforces, for every run to inherit.
fn set_inherited_limits(limits: &Limits) -> io::Result<()> {
    lower(Resource::Core, 0)?;
    lower(Resource::Fsize, limits.file_size)?;
    // The kernel counts by user, not by run, so this is only a brake on a fork bomb. It lies far
    // enough out that the meter ends the bomb before another run is refused a process.
    if let Some(threads) = processes::threads_on_system() {
        let headroom = limits.processes.saturating_mul(16).max(4096);
        lower(Resource::Nproc, threads.saturating_add(headroom))?;
    }
    Ok(())
}

fn lower(resource: Resource, limit: u64) -> io::Result<()> {
    let limit = Some(getrlimit(resource).maximum.map_or(limit, |maximum| maximum.min(limit)));
    setrlimit(resource, Rlimit { current: limit, maximum: limit })
        .map_err(context("cannot set a resource limit"))
}
