//! Systems other than Linux, where only the environment can be cleaned.

use std::ffi::OsString;
use std::path::Path;
use std::{env, fs, io};

use serde::{Deserialize, Serialize};

use crate::{Confinement, Gap, Limits};

pub(super) fn gaps() -> Vec<Gap> {
    let root = rustix::process::geteuid().is_root().then_some(Gap::Root);
    [Gap::Files, Gap::Network, Gap::Signals].into_iter().chain(root).collect()
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Policy {
    scratch: OsString,
}

impl Policy {
    pub(super) fn new(
        confinement: &Confinement,
        _folder: &Path,
        _inputs: &Path,
    ) -> io::Result<Self> {
        Ok(Self { scratch: fs::canonicalize(&confinement.scratch)?.into() })
    }
}

pub(crate) struct Jail {
    pub(crate) environment: Vec<(OsString, OsString)>,
}

impl Jail {
    pub(crate) fn build(policy: &Policy, _limits: &Limits) -> io::Result<Self> {
        let environment = vec![
            ("PATH".into(), env::var_os("PATH").unwrap_or_default()),
            ("HOME".into(), policy.scratch.clone()),
            ("TMPDIR".into(), policy.scratch.clone()),
            ("LANG".into(), "en_US.UTF-8".into()),
        ];
        Ok(Self { environment })
    }

    pub(crate) fn make_ready(&mut self) -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn enter(&self) -> io::Result<()> {
        Ok(())
    }
}
