//! The Landlock rules: files, TCP, abstract sockets and signals, as far as the kernel knows them.

use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::path::{Path, PathBuf};

use landlock::{
    ABI, Access, AccessFs, AccessNet, RulesetAttr, RulesetCreatedAttr, RulesetError, Scope,
    make_bitflags, path_beneath_rules,
};
use rustix::fs::{Mode, OFlags};

use super::grants::Grants;
use super::syscalls;

const NEWEST: ABI = ABI::V6;
const WRITABLE_DEVICES: [&str; 3] = ["/dev/null", "/dev/zero", "/dev/full"];

/// Each run adds a rule that is dead once it ends, so the rules are made afresh now and then.
const RUNS_PER_RULESET: u32 = 256;

pub(super) struct Ruleset {
    scratch: PathBuf,
    grants: Grants,
    fd: OwnedFd,
    runs: u32,
}

impl Ruleset {
    pub(super) fn new(scratch: &Path, grants: &Grants) -> io::Result<Self> {
        let fd = rules(scratch, grants)
            .map_err(|error| io::Error::other(format!("cannot make the Landlock rules: {error}")))?
            .ok_or_else(|| io::Error::other("the kernel made no Landlock ruleset"))?;
        Ok(Self { scratch: scratch.to_owned(), grants: grants.clone(), fd, runs: 0 })
    }

    pub(super) fn count_run(&mut self) -> io::Result<()> {
        if self.runs == RUNS_PER_RULESET {
            *self = Self::new(&self.scratch, &self.grants)?;
        }
        self.runs += 1;
        Ok(())
    }

    /// Binds the calling process, which may still read its own folder in `/proc`: runtimes look
    /// there for the bounds of their stack and the size of their heap.
    pub(super) fn enforce(&self) -> io::Result<()> {
        let own = rustix::fs::open(c"/proc/self", OFlags::PATH | OFlags::CLOEXEC, Mode::empty())?;
        let read = make_bitflags!(AccessFs::{ReadFile | ReadDir}).bits();
        syscalls::landlock_allow(self.fd.as_fd(), own.as_fd(), read)?;
        syscalls::landlock_restrict_self(self.fd.as_fd())
    }
}

fn rules(scratch: &Path, grants: &Grants) -> Result<Option<OwnedFd>, RulesetError> {
    let ruleset = landlock::Ruleset::default()
        .handle_access(AccessFs::from_all(NEWEST))?
        .handle_access(AccessNet::from_all(NEWEST))?
        .scope(Scope::from_all(NEWEST))?
        .create()?
        .add_rules(path_beneath_rules([scratch], AccessFs::from_all(NEWEST)))?
        .add_rules(path_beneath_rules(WRITABLE_DEVICES, AccessFs::from_file(NEWEST)))?
        .add_rules(path_beneath_rules(&grants.read, AccessFs::from_read(NEWEST)))?
        .add_rules(path_beneath_rules(&grants.list, AccessFs::ReadDir))?;
    Ok(ruleset.into())
}
