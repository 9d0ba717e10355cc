//! The Landlock rules: files, TCP, abstract sockets and signals, as far as the kernel knows them.

use std::io;
use std::os::fd::OwnedFd;
use std::path::Path;

use landlock::{
    ABI, Access, AccessFs, AccessNet, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError,
    Scope, path_beneath_rules,
};

use super::grants::Grants;
use super::syscalls;

const NEWEST: ABI = ABI::V6;
const WRITABLE_DEVICES: [&str; 3] = ["/dev/null", "/dev/zero", "/dev/full"];

/// `None` only if the kernel has no Landlock.
pub(super) fn build(scratch: &Path, grants: &Grants) -> io::Result<Option<OwnedFd>> {
    if syscalls::landlock_abi() == 0 {
        return Ok(None);
    }
    match rules(scratch, grants) {
        Ok(Some(ruleset)) => Ok(Some(ruleset)),
        Ok(None) => Err(io::Error::other("the kernel made no Landlock ruleset")),
        Err(error) => Err(io::Error::other(format!("cannot make the Landlock rules: {error}"))),
    }
}

fn rules(scratch: &Path, grants: &Grants) -> Result<Option<OwnedFd>, RulesetError> {
    let ruleset = Ruleset::default()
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
