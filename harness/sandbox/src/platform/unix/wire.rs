//! What the caller and a supervisor say to each other: length-prefixed JSON on a socket.

use std::ffi::OsString;
use std::io::{self, IoSlice, IoSliceMut, Read};
use std::mem::MaybeUninit;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use rustix::io::retry_on_intr;
use rustix::net::{
    RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags, recvmsg, sendmsg,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::confine::Policy;
use crate::Limits;
use crate::platform::Exit;

#[cfg(target_os = "linux")]
const FLAGS: (SendFlags, RecvFlags) = (SendFlags::NOSIGNAL, RecvFlags::CMSG_CLOEXEC);
#[cfg(not(target_os = "linux"))]
const FLAGS: (SendFlags, RecvFlags) = (SendFlags::empty(), RecvFlags::empty());

/// Room for the three standard streams.
const STREAMS_SPACE: usize = rustix::cmsg_space!(ScmRights(3));

/// The first message: all that stays the same from run to run. The supervisor answers with a
/// `Result<(), String>`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub(crate) command: String,
    pub(crate) folder: OsString,
    /// The caller's temporary folder, for a supervisor to remove if the caller dies.
    pub(crate) inputs: OsString,
    pub(crate) limits: Limits,
    pub(crate) policy: Option<Policy>,
}

/// From the caller. Orders about a run are ignored when they arrive after its end.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Order {
    /// Run the command with these added arguments. Its three streams come with the message.
    Start(Vec<OsString>),
    /// A request begins: count time afresh.
    BeginRequest,
    /// This request, or this run, has no more than so much time.
    Shorten(Duration),
    /// The request is answered: waiting is now what the command should do.
    EndRequest,
    /// End the run.
    Stop,
    /// End the run and leave. A socket that closes without this means that the caller has died.
    Quit,
}

/// From the supervisor: exactly one for each `Start`. An error is a failure of the sandbox.
pub(crate) type Report = Result<Exit, String>;

pub(crate) fn send(
    socket: &UnixStream,
    message: &impl Serialize,
    mut streams: &[BorrowedFd<'_>],
) -> io::Result<()> {
    let body = serde_json::to_vec(message)?;
    let frame = [&body.len().to_ne_bytes()[..], &body].concat();
    let mut unsent = &frame[..];
    while !unsent.is_empty() {
        let mut space = [MaybeUninit::uninit(); STREAMS_SPACE];
        let mut control = SendAncillaryBuffer::new(&mut space);
        if !streams.is_empty() {
            control.push(SendAncillaryMessage::ScmRights(std::mem::take(&mut streams)));
        }
        let sent =
            retry_on_intr(|| sendmsg(socket, &[IoSlice::new(unsent)], &mut control, FLAGS.0))?;
        unsent = &unsent[sent..];
    }
    Ok(())
}

pub(crate) fn receive<T: DeserializeOwned>(
    mut socket: &UnixStream,
) -> io::Result<(T, Vec<OwnedFd>)> {
    let mut length = [0; size_of::<usize>()];
    let mut space = [MaybeUninit::uninit(); STREAMS_SPACE];
    let mut control = RecvAncillaryBuffer::new(&mut space);
    let received = retry_on_intr(|| {
        recvmsg(socket, &mut [IoSliceMut::new(&mut length)], &mut control, FLAGS.1)
    })?;
    let streams = match control.drain().next() {
        Some(RecvAncillaryMessage::ScmRights(streams)) => streams.collect(),
        _ => Vec::new(),
    };
    socket.read_exact(&mut length[received.bytes..])?;
    let mut body = vec![0; usize::from_ne_bytes(length)];
    socket.read_exact(&mut body)?;
    Ok((serde_json::from_slice(&body)?, streams))
}
