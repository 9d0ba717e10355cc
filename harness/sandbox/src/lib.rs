//! Runs untrusted commands under limits and confinement.
//!
//! A [`Sandbox`] is made once from a command line. It is then [run](Sandbox::run) any number of
//! times from any number of threads, or kept alive as a [`Session`] that answers lines.
//!
//! ```
//! use funcheck_sandbox::{End, Limits, Sandbox};
//!
//! let sandbox = Sandbox::new("echo hello", ".", Limits::default(), None)?;
//! let finished = sandbox.run(&["world".as_ref()])?;
//! assert_eq!(finished.end, End::Exited(0));
//! assert_eq!(finished.stdout.replace('"', "").trim_end(), "hello world");
//! # Ok::<(), funcheck_sandbox::Error>(())
//! ```
//!
//! On Windows each run is a job object. Elsewhere it is the child of a *supervisor*: a small
//! process, kept from run to run, that starts the command,
//! meters its whole tree and ends what it leaves behind, even if the caller is killed.
//! A supervisor is the caller's own executable, diverted before `main`, so the caller has nothing
//! to install or to call. `docs/sandbox.md` says what is and is not prevented.

mod confinement;
mod finished;
mod limits;
mod platform;
mod process;
mod sandbox;
mod session;

pub use confinement::{Confinement, Gap, probe};
pub use finished::{End, Error, Finished, code_page_read};
pub use limits::Limits;
pub use sandbox::Sandbox;
pub use session::{Reply, Session};
