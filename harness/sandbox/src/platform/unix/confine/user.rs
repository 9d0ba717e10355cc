//! Giving up root for a user that owns the scratch folder and nothing else.

use std::ops::Range;
use std::os::unix::fs::{MetadataExt, lchown};
use std::path::Path;
use std::{fs, io};

use rustix::process::{Gid, Uid, geteuid};
use rustix::thread::{self, CapabilitySet, CapabilitySets};
use serde::{Deserialize, Serialize};

use crate::finished::context;

/// Ids that accounts are not given. The second range is for containers that map only 65,536.
const SPARE_IDS: [Range<u32>; 2] = [0x7000_0000..0x7ffe_0000, 61_184..65_520];

/// A user id, which is also its group's. No account needs to exist for it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct User(u32);

impl User {
    /// Hands `scratch` to its user, unless that is already done or we cannot change user.
    ///
    /// The id comes from the folder's inode, so that a build and the runs after it are one user,
    /// and two submissions are two, with nothing to remember.
    pub(super) fn take_over(scratch: &Path) -> io::Result<Option<Self>> {
        let Some(ids) = spare_ids() else { return Ok(None) };
        let folder = fs::metadata(scratch)?;
        let user = Self(ids.start + (folder.ino() % u64::from(ids.end - ids.start)) as u32);
        // Never twice: by then a running command could swap a folder for a link under us.
        if folder.uid() != user.0 {
            user.own(scratch)
                .map_err(context(format_args!("cannot hand over {}", scratch.display())))?;
        }
        Ok(Some(user))
    }

    /// Changes only the calling thread, which is all that a child has.
    pub(super) fn assume(self) -> io::Result<()> {
        let (uid, gid) = (Uid::from_raw(self.0), Gid::from_raw(self.0));
        thread::set_thread_groups(&[])?;
        thread::set_thread_res_gid(gid, gid, gid)?;
        Ok(thread::set_thread_res_uid(uid, uid, uid)?)
    }

    /// Follows no links, and changes the top folder last.
    fn own(self, path: &Path) -> io::Result<()> {
        if fs::symlink_metadata(path)?.is_dir() {
            let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
            for entry in entries.collect::<io::Result<Vec<_>>>()? {
                self.own(&entry)?;
            }
        }
        lchown(path, Some(self.0), Some(self.0))
    }
}

pub(super) fn can_change() -> bool {
    spare_ids().is_some()
}

pub(super) fn drop_capabilities() -> io::Result<()> {
    let none = CapabilitySet::empty();
    let sets = CapabilitySets { effective: none, permitted: none, inheritable: none };
    Ok(thread::set_capabilities(None, sets)?)
}

/// The ids that we can become, and afterwards kill and clean up after.
fn spare_ids() -> Option<Range<u32>> {
    let needed = CapabilitySet::SETUID
        | CapabilitySet::SETGID
        | CapabilitySet::CHOWN
        | CapabilitySet::DAC_OVERRIDE
        | CapabilitySet::KILL;
    let able = geteuid().is_root() && thread::capabilities(None).ok()?.effective.contains(needed);
    SPARE_IDS.into_iter().find(|ids| {
        able && is_mapped(ids, "/proc/self/uid_map") && is_mapped(ids, "/proc/self/gid_map")
    })
}

fn is_mapped(ids: &Range<u32>, map: &str) -> bool {
    // A kernel without user namespaces has no map, and every id.
    let Ok(map) = fs::read_to_string(map) else { return true };
    map.lines().any(|line| {
        let numbers: Vec<u64> = line.split_whitespace().filter_map(|it| it.parse().ok()).collect();
        matches!(numbers[..], [first, _, count]
            if first <= ids.start.into() && first + count >= ids.end.into())
    })
}
