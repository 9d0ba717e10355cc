//! No process outlives its run.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use funcheck_sandbox::{End, Limits, Reply};

use crate::{LINUX, brief, roles, run, sandbox};

/// Leaves an orphan that holds standard error, and prints its id. On Linux it has a session of its own.
const DETACH: &str = match LINUX {
    true => "echo $(setsid sh -c 'echo $$; exec sleep 30 >&2' &)",
    false => "echo $(sh -c 'echo $$; exec sleep 30 >&2' &)",
};

fn is_alive(pid: &str) -> bool {
    let pid = pid.trim().parse::<u32>().unwrap().to_string();
    if LINUX {
        return Path::new("/proc").join(pid).exists();
    }
    // An orphan that was killed is a zombie until the system gets round to it.
    let state = Command::new("ps").args(["-o", "stat=", "-p", &pid]).output().unwrap().stdout;
    !matches!(state.trim_ascii(), [] | [b'Z', ..])
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..2000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        condition()
    })
}

#[test]
fn a_detached_child_ends_with_its_run() {
    for (then, end) in [("true", End::Exited(0)), ("sleep 20", End::WallLimit)] {
        let finished = run(&format!("{DETACH}; {then}"), brief());
        assert_eq!(finished.end, end);
        assert!(!is_alive(&finished.stdout));
    }
}

#[test]
fn a_child_in_a_session_of_its_own_ends_with_a_loop() {
    let child = roles::command("leave-session", "");
    let finished = run(&format!("{child} >/dev/null & echo $!; while :; do :; done"), brief());
    assert_eq!(finished.end, End::CpuLimit);
    assert!(!is_alive(&finished.stdout));
}

#[test]
fn a_session_keeps_its_children_through_other_runs_and_ends_them_on_drop() {
    let sandbox = sandbox(&format!("{DETACH}; cat"), Limits::default());
    let mut session = sandbox.session();
    let Reply::Answered(pid) = session.ask("", |line| Some(line.to_owned())).unwrap() else {
        panic!("the session ended")
    };
    assert!(!is_alive(&sandbox.run(&[]).unwrap().stdout));
    assert!(is_alive(&pid));
    drop(session);
    assert!(!is_alive(&pid));
}

#[test]
fn killing_the_caller_ends_its_runs() {
    let folder = tempfile::tempdir().unwrap();
    let mut caller = Command::new(env::current_exe().unwrap())
        .args(roles::ARGUMENTS.split(' '))
        .env("ROLE", "caller")
        .env("DETAIL", format!("{DETACH} > new; mv new pid; sleep 30"))
        .env("TMPDIR", folder.path())
        .current_dir(&folder)
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let file = folder.path().join("pid");
    let was_alive = eventually(|| fs::read_to_string(&file).is_ok_and(|pid| is_alive(&pid)));
    caller.kill().unwrap();
    caller.wait().unwrap();
    assert!(was_alive);
    let pid = fs::read_to_string(&file).unwrap();
    assert!(eventually(|| !is_alive(&pid)));
    assert!(eventually(|| fs::read_dir(&folder).unwrap().count() == 1), "a folder was left");
}
