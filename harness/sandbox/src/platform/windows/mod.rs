//! Windows: each run is a job object, metered by the thread that waits for it. Nothing is confined.

mod child;
mod code_page;
mod job;
mod launch;
mod program;

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io;
use std::path::Path;

use windows_sys::Win32::Foundation::{
    STATUS_ACCESS_VIOLATION, STATUS_DLL_NOT_FOUND, STATUS_STACK_BUFFER_OVERRUN,
    STATUS_STACK_OVERFLOW,
};

use super::{Platform, Spec, Stdin};
use crate::{Confinement, Gap, Limits};
use child::InJob;
use launch::Launcher;

#[derive(Debug)]
pub(crate) struct Windows {
    spec: Spec,
    /// The error says why the command cannot start.
    launcher: Result<Launcher, String>,
}

impl Platform for Windows {
    type Child = InJob;

    fn gaps() -> Vec<Gap> {
        vec![Gap::Files, Gap::Network, Gap::Signals]
    }

    fn describe_signal(signal: i32) -> Option<&'static str> {
        match signal {
            STATUS_ACCESS_VIOLATION => Some("was killed by an access violation"),
            STATUS_STACK_OVERFLOW => Some("overflowed its stack"),
            STATUS_STACK_BUFFER_OVERRUN => Some("aborted"),
            STATUS_DLL_NOT_FOUND => Some("needs a DLL that is not on PATH"),
            _ => None,
        }
    }

    fn decode(bytes: &[u8]) -> Cow<'_, str> {
        code_page::decode(bytes)
    }

    fn code_page_read() -> Option<u32> {
        code_page::used()
    }

    fn new(spec: Spec, _confinement: Option<&Confinement>) -> io::Result<Self> {
        Ok(Self { launcher: Launcher::new(&spec.command, &spec.folder), spec })
    }

    fn with_limits(&self, limits: Limits) -> io::Result<Self> {
        Self::new(Spec { limits, ..self.spec.clone() }, None)
    }

    fn spec(&self) -> &Spec {
        &self.spec
    }

    fn share(&self, _file: &Path) -> io::Result<()> {
        Ok(())
    }

    fn start(&self, arguments: &[&OsStr], stdin: Stdin) -> io::Result<Result<InJob, String>> {
        match &self.launcher {
            Ok(launcher) => InJob::start(launcher.command(arguments), stdin, self.spec.limits),
            Err(reason) => Ok(Err(reason.clone())),
        }
    }
}
