//! The supervisors of one sandbox: as many as it has had runs at once.

use std::io;
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::supervisor;
use super::wire::{self, Order, Plan};
use crate::finished::context;

#[derive(Debug)]
pub(crate) struct Pool {
    pub(crate) plan: Plan,
    idle: Mutex<Vec<Supervisor>>,
}

impl Pool {
    /// Starts one supervisor at once, so that a plan that cannot work fails here.
    pub(crate) fn new(plan: Plan) -> io::Result<Self> {
        let idle = Mutex::new(vec![Supervisor::start(&plan)?]);
        Ok(Self { plan, idle })
    }

    pub(crate) fn take(&self) -> io::Result<Supervisor> {
        let idle = self.idle().pop();
        idle.map_or_else(|| Supervisor::start(&self.plan), Ok)
    }

    pub(crate) fn put_back(&self, supervisor: Supervisor) {
        self.idle().push(supervisor);
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Supervisor>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The caller's end of a supervisor. Dropping it ends the supervisor and whatever it runs.
#[derive(Debug)]
pub(crate) struct Supervisor {
    pub(crate) socket: UnixStream,
    process: Child,
}

impl Supervisor {
    fn start(plan: &Plan) -> io::Result<Self> {
        let (socket, theirs) = UnixStream::pair()?;
        let process = supervisor::command()?
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .map_err(context("cannot start the supervising process"))?;
        let supervisor = Self { socket, process };
        wire::send(&supervisor.socket, plan, &[]).map_err(lost)?;
        let (ready, _) = wire::receive::<Result<(), String>>(&supervisor.socket).map_err(lost)?;
        ready.map_err(io::Error::other)?;
        Ok(supervisor)
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        // These fail only if the supervisor is already gone.
        let _ = wire::send(&self.socket, &Order::Quit, &[]);
        let _ = self.socket.shutdown(Shutdown::Both);
        let _ = self.process.wait();
    }
}

/// Names the cause of an error on a supervisor's socket.
pub(crate) fn lost(error: io::Error) -> io::Error {
    context("lost the supervising process")(error)
}
