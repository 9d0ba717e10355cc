//! Confinement on Linux. The caller settles a [`Policy`] once for a sandbox, each supervisor
//! builds a [`Jail`] from it once, and each run only enters that jail.

mod environment;
mod grants;
mod mounts;
mod ruleset;
mod seccomp;
mod syscalls;
mod toolchains;
mod user;

use std::ffi::{CString, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rustix::fs::Mode;
use serde::{Deserialize, Serialize};

use crate::finished::context;
use crate::{Confinement, Gap, Limits};
use grants::Grants;
use ruleset::Ruleset;
use seccomp::Filter;
use toolchains::Toolchains;
use user::User;

/// The versions of Landlock that first stop truncation and signals.
const TRUNCATION_ABI: u32 = 3;
const SIGNALS_ABI: u32 = 6;

pub(super) fn gaps() -> Vec<Gap> {
    let abi = syscalls::landlock_abi();
    let seccomp = seccomp::available();
    let own_user = user::can_change();
    let checks = [
        (Gap::Files, abi > 0),
        (Gap::Truncation, abi == 0 || abi >= TRUNCATION_ABI || own_user),
        (Gap::Network, seccomp),
        (Gap::Signals, abi >= SIGNALS_ABI || own_user || seccomp),
        (Gap::Root, own_user || !rustix::process::geteuid().is_root()),
    ];
    checks.into_iter().filter(|(_, closed)| !closed).map(|(gap, _)| gap).collect()
}

/// A [`Confinement`] with its paths resolved and its user chosen.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Policy {
    scratch: PathBuf,
    /// The paths that the caller named, which the command must be able to reach.
    needed: Vec<PathBuf>,
    toolchains: Toolchains,
    grants: Grants,
    user: Option<User>,
}

impl Policy {
    pub(super) fn new(confinement: &Confinement, folder: &Path, inputs: &Path) -> io::Result<Self> {
        let resolve = |path: &Path| {
            fs::canonicalize(path).map_err(context(format_args!("cannot use {}", path.display())))
        };
        let scratch = resolve(&confinement.scratch)?;
        let readable = confinement.readable.iter().map(PathBuf::as_path).chain([inputs]);
        let mut readable = readable.map(resolve).collect::<io::Result<Vec<_>>>()?;
        // A path in the scratch folder needs no grant, and the command could make it lead anywhere.
        readable.retain(|path| !path.starts_with(&scratch));
        let mut hidden = confinement
            .hidden
            .iter()
            .map(|it| grants::resolve(it))
            .collect::<Result<Vec<_>, _>>()?;
        if let Some(path) = hidden.iter().find(|path| path.starts_with(&scratch)) {
            let path = path.display();
            return Err(io::Error::other(format!("cannot hide {path} in the scratch folder")));
        }
        let mut closed = hidden.clone();
        closed.extend((!grants::is_within(&scratch, &hidden)).then(|| scratch.clone()));
        let toolchains = Toolchains::find(&closed);
        hidden.extend_from_slice(toolchains::own_executables());
        let grants = Grants::new(&readable, &toolchains.parts, &hidden);
        let user = User::take_over(&scratch)?;
        let mut needed = [readable, vec![scratch.clone()]].concat();
        needed.extend((!folder.starts_with(&scratch)).then(|| folder.to_owned()));
        Ok(Self { scratch, needed, toolchains, grants, user })
    }
}

/// All that a child needs to confine itself with a few system calls.
pub(crate) struct Jail {
    pub(crate) environment: Vec<(OsString, OsString)>,
    temporary: CString,
    user: Option<User>,
    ruleset: Option<Ruleset>,
    /// Only where nothing else keeps a command from signalling the caller.
    signal_filter: Option<Filter>,
}

impl Jail {
    /// Also changes the supervisor itself, in the ways that cost much and do not hinder it.
    pub(crate) fn build(policy: &Policy, limits: &Limits) -> io::Result<Self> {
        rustix::process::umask(Mode::from_raw_mode(0o022));
        if policy.user.is_some() {
            let Toolchains { parts, links, .. } = &policy.toolchains;
            // A tool may have been removed since it was found.
            let parts = parts.iter().filter(|it| it.exists());
            mounts::make_reachable(policy.needed.iter().chain(parts), links)?;
            policy.needed.iter().try_for_each(|path| mounts::check_reachable(path))?;
        } else {
            mounts::make_read_only_except(&policy.scratch)?;
        }
        let abi = syscalls::landlock_abi();
        let ruleset =
            (abi > 0).then(|| Ruleset::new(&policy.scratch, &policy.grants)).transpose()?;
        rustix::thread::set_no_new_privs(true)?;
        let seccomp = seccomp::available();
        if seccomp {
            Filter::for_every_run().install().map_err(context("cannot filter system calls"))?;
        }
        let exposed = policy.user.is_none() && abi < SIGNALS_ABI;
        let reachable = |it: &Path| policy.user.is_none() || mounts::check_reachable(it).is_ok();
        let temporary = policy.scratch.join(environment::TEMPORARY_FOLDER);
        Ok(Self {
            environment: environment::variables(
                &policy.scratch,
                &policy.toolchains,
                limits,
                reachable,
            )?,
            temporary: CString::new(temporary.as_os_str().as_bytes())?,
            user: policy.user,
            ruleset,
            signal_filter: (seccomp && exposed).then(Filter::against_signals),
        })
    }

    /// To be called in the supervisor before each run.
    pub(crate) fn make_ready(&mut self) -> io::Result<()> {
        self.ruleset.as_mut().map_or(Ok(()), Ruleset::count_run)
    }

    /// Confines the calling process, for good.
    pub(crate) fn enter(&self) -> io::Result<()> {
        self.user.map_or(Ok(()), User::assume)?;
        user::drop_capabilities()?;
        self.ruleset.as_ref().map_or(Ok(()), Ruleset::enforce)?;
        // Made only now, with the command's own rights, as an earlier run may have removed it or
        // left a link in its place.
        let _ = rustix::fs::mkdir(&*self.temporary, Mode::RWXU);
        self.signal_filter.as_ref().map_or(Ok(()), Filter::install)
    }
}
