//! Unix: each run is the child of a supervisor process. Only Linux confines it.

mod child;
#[cfg_attr(not(target_os = "linux"), path = "unconfined.rs")]
mod confine;
mod pool;
mod supervisor;
mod wire;

use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::sync::Arc;

use super::{Platform, Spec, Stdin};
use crate::{Confinement, Gap, Limits};
use child::Supervised;
use confine::Policy;
use pool::Pool;
use wire::Plan;

#[derive(Debug)]
pub(crate) struct Unix {
    spec: Spec,
    pool: Arc<Pool>,
}

impl Platform for Unix {
    type Child = Supervised;

    fn gaps() -> Vec<Gap> {
        confine::gaps()
    }

    fn describe_signal(signal: i32) -> Option<&'static str> {
        match signal {
            libc::SIGSEGV => Some("was killed by a segmentation fault"),
            libc::SIGABRT => Some("aborted"),
            _ => None,
        }
    }

    fn new(spec: Spec, confinement: Option<&Confinement>) -> io::Result<Self> {
        fs::set_permissions(&spec.inputs, Permissions::from_mode(0o711))?;
        let policy = confinement.map(|it| Policy::new(it, &spec.folder, &spec.inputs));
        Self::with_policy(spec, policy.transpose()?)
    }

    fn with_limits(&self, limits: Limits) -> io::Result<Self> {
        Self::with_policy(Spec { limits, ..self.spec.clone() }, self.pool.plan.policy.clone())
    }

    fn spec(&self) -> &Spec {
        &self.spec
    }

    fn share(&self, file: &Path) -> io::Result<()> {
        fs::set_permissions(file, Permissions::from_mode(0o644))
    }

    fn start(&self, arguments: &[&OsStr], stdin: Stdin) -> io::Result<Result<Supervised, String>> {
        Supervised::start(&self.pool, arguments, stdin).map(Ok)
    }
}

impl Unix {
    fn with_policy(spec: Spec, policy: Option<Policy>) -> io::Result<Self> {
        let Spec { command, folder, inputs, limits } = spec.clone();
        let plan = Plan { command, folder: folder.into(), inputs: inputs.into(), limits, policy };
        Ok(Self { spec, pool: Arc::new(Pool::new(plan)?) })
    }
}
