//! The supervisor: a single-threaded process that runs one command at a time for the caller.
//!
//! On Linux it adopts every orphan below it, so a run is exactly its descendants, however they detach
//! themselves. It lives until the caller's socket closes, which the caller's death also brings
//! about, and it ends the run before it goes.

mod entry;
mod launch;
mod meter;
#[cfg_attr(all(target_os = "linux", not(feature = "portable-supervisor")), path = "procfs.rs")]
#[cfg_attr(
    any(not(target_os = "linux"), feature = "portable-supervisor"),
    path = "process_list.rs"
)]
mod processes;
mod spawn;
mod tree;

use std::env;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, PipeReader, Read};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, retry_on_intr};

use super::wire::{self, Order, Plan, Report};
use crate::platform::Exit;
use crate::{End, Limits};
pub(crate) use entry::command;
use launch::Launcher;
use meter::Meter;
use tree::Tree;

/// Whether it works as on Linux. Tests can have it work as elsewhere.
const LINUX: bool = cfg!(all(target_os = "linux", not(feature = "portable-supervisor")));

struct Supervisor {
    socket: UnixStream,
    /// Becomes readable when a child ends.
    child_exits: PipeReader,
    launcher: Launcher,
    limits: Limits,
    quit: bool,
}

fn serve(socket: UnixStream, child_exits: PipeReader) -> io::Result<()> {
    let (plan, _) = wire::receive::<Plan>(&socket)?;
    // Opened now, as confinement may make the folder read-only for the supervisor too.
    let inputs = File::open(&plan.inputs)?;
    let launcher = processes::become_supervisor().and_then(|()| Launcher::new(&plan));
    wire::send(&socket, &launcher.as_ref().map(drop).map_err(io::Error::to_string), &[])?;
    let supervisor =
        Supervisor { socket, child_exits, launcher: launcher?, limits: plan.limits, quit: false };
    // The socket fails when the caller has died, with no chance to tidy up.
    supervisor.serve_orders().or_else(|_| remove_folder(&inputs, plan.inputs.as_ref()))
}

fn remove_folder(folder: &File, path: &Path) -> io::Result<()> {
    rustix::process::fchdir(folder)?;
    env::set_current_dir("..")?;
    path.file_name().map_or(Ok(()), fs::remove_dir_all)
}

impl Supervisor {
    fn serve_orders(mut self) -> io::Result<()> {
        while !self.quit {
            // A blocked read would be woken for nothing each time the caller takes a report.
            retry_on_intr(|| poll(&mut [PollFd::new(&self.socket, PollFlags::IN)], None))?;
            if let (Order::Start(arguments), streams) = self.next_order()? {
                // The streams close only after the report, so that the caller is woken just once.
                let report = self.run(&arguments, &streams);
                let report: Report = report.map_err(|error| error.to_string());
                if !self.quit {
                    wire::send(&self.socket, &report, &[])?;
                }
            }
        }
        Ok(())
    }

    fn next_order(&mut self) -> io::Result<(Order, Vec<OwnedFd>)> {
        wire::receive(&self.socket).inspect(|(order, _)| self.quit = matches!(order, Order::Quit))
    }

    fn run(&mut self, arguments: &[OsString], streams: &[OwnedFd]) -> io::Result<Exit> {
        let streams = <&[OwnedFd; 3]>::try_from(streams)
            .map_err(|_| io::Error::other("the command's streams did not arrive"))?;
        let mut tree = match self.launcher.launch(arguments, streams)? {
            Ok(root) => Tree::new(root),
            Err(reason) => return Ok(Exit::CannotStart(reason)),
        };
        let mut meter = Meter::new(self.limits);
        let end = self.watch(&mut tree, &mut meter);
        tree.kill();
        let end = match end? {
            end @ (End::Exited(_) | End::Signalled(_)) => meter.final_check(&tree).unwrap_or(end),
            limit => limit,
        };
        Ok(Exit::Ended { end, cpu: meter.total_cpu(&tree) })
    }

    fn watch(&mut self, tree: &mut Tree, meter: &mut Meter) -> io::Result<End> {
        loop {
            let [order, child_exit] = self.wait(meter.clock.until_due())?;
            if child_exit {
                let _ = self.child_exits.read(&mut [0; 256])?;
                tree.reap();
            }
            if let Some(end) = tree.end() {
                return Ok(end);
            }
            if order {
                match self.next_order()?.0 {
                    Order::BeginRequest => meter.clock.begin_request(),
                    Order::Shorten(time) => meter.clock.shorten(time),
                    Order::EndRequest => meter.clock.end_request(),
                    Order::Stop | Order::Quit | Order::Start(_) => {
                        return Ok(End::Signalled(libc::SIGKILL));
                    }
                }
            }
            if let Some(limit) = meter.check(tree) {
                return Ok(limit);
            }
        }
    }

    /// Whether an order has come, and whether a child has ended.
    fn wait(&self, timeout: Duration) -> io::Result<[bool; 2]> {
        let mut watched = [
            PollFd::new(&self.socket, PollFlags::IN),
            PollFd::new(&self.child_exits, PollFlags::IN),
        ];
        let timeout = Timespec::try_from(timeout).map_err(io::Error::other)?;
        match poll(&mut watched, Some(&timeout)) {
            Ok(_) | Err(Errno::INTR) => Ok(watched.map(|fd| !fd.revents().is_empty())),
            Err(error) => Err(error.into()),
        }
    }
}
