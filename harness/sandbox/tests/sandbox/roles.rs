//! What a shell cannot do, this executable does when it is run again with `ROLE` set.

use std::net::{TcpStream, UdpSocket};
use std::os::unix::net::{UnixDatagram, UnixStream};
use std::path::Path;
use std::time::Duration;
use std::{env, hint, io, process, thread};

use funcheck_sandbox::{Confinement, Limits, Sandbox};

/// The arguments that run [`play`] alone.
pub(crate) const ARGUMENTS: &str = "--exact roles::play --ignored --nocapture";

/// The command line on which this executable plays `role`.
pub(crate) fn command(role: &str, detail: &str) -> String {
    command_at(&env::current_exe().unwrap(), role, detail)
}

pub(crate) fn command_at(executable: &Path, role: &str, detail: &str) -> String {
    format!("ROLE={role} DETAIL='{detail}' '{}' {ARGUMENTS}", executable.display())
}

#[test]
#[ignore = "not a test: other tests run it as their command"]
fn play() {
    let (Ok(role), Ok(detail)) = (env::var("ROLE"), env::var("DETAIL")) else { return };
    let linger = || thread::sleep(Duration::from_secs(20));
    let megabytes = || detail.parse::<usize>().unwrap() << 20;
    match role.as_str() {
        "hold" => {
            let _held = hint::black_box(vec![1_u8; megabytes()]);
            linger();
        }
        "leave-session" => {
            rustix::process::setsid().unwrap();
            linger();
        }
        "touch" => drop(hint::black_box(vec![1_u8; megabytes()])),
        "reserve" => {
            let _reserved = hint::black_box(Vec::<u8>::with_capacity(megabytes()));
            thread::sleep(Duration::from_millis(50));
        }
        "tcp" => report(TcpStream::connect(&detail)),
        "udp" => report(UdpSocket::bind("127.0.0.1:0").and_then(|it| it.send_to(b"x", &detail))),
        "stream" => report(UnixStream::connect(&detail)),
        "datagram" => report(UnixDatagram::pair().and_then(|(it, _)| it.send_to(b"x", &detail))),
        "caller" => call(&detail, None),
        "confining-caller" => {
            let hidden = env::var_os("HIDDEN").into_iter().map(Into::into).collect();
            call(&detail, Some(&Confinement { hidden, ..Confinement::new(".") }));
        }
        _ => panic!("no such role: {role}"),
    }
}

fn report<T>(result: io::Result<T>) {
    process::exit(if result.is_ok() { 0 } else { 13 });
}

fn call(command: &str, confinement: Option<&Confinement>) {
    let limits = Limits { wall: Duration::from_secs(60), ..Limits::default() };
    let finished = Sandbox::new(command, ".", limits, confinement).unwrap().run(&[]).unwrap();
    eprint!("{}", finished.stdout);
}
