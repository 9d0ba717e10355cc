//! Long-lived commands.

use funcheck_sandbox::{End, Error, Limits, Reply, Session};

use crate::{SPIN, brief, sandbox};

/// A server that runs each request as a line of shell.
fn shell(limits: Limits) -> Session {
    sandbox(r#"while read -r line; do eval "$line"; done"#, limits).session()
}

/// The first line that starts with `=`, or how the command ended.
fn ask(session: &mut Session, line: &str) -> Result<String, End> {
    match session.ask(line, |line| line.strip_prefix('=').map(str::to_owned)).unwrap() {
        Reply::Answered(answer) => Ok(answer),
        Reply::Ended(finished) => Err(finished.end),
    }
}

#[test]
fn one_process_answers_many_requests_among_debug_lines() {
    let mut session = shell(Limits::default());
    assert_eq!(ask(&mut session, r"x=7; printf 'debug\n=one\r\n'"), Ok("one".into()));
    assert_eq!(ask(&mut session, "printf =; sleep 0.02; echo $x"), Ok("7".into()));
}

#[test]
fn a_death_a_hang_or_a_flood_fails_one_request() {
    let mut session = shell(Limits { output: 1000, ..brief() });
    for (request, end) in [
        ("sleep 20 & exit 4", End::Exited(4)),
        ("sleep 20", End::WallLimit),
        ("head -c 5000 /dev/zero", End::OutputLimit),
        (SPIN, End::CpuLimit),
    ] {
        assert_eq!(ask(&mut session, request), Err(end));
        assert_eq!(ask(&mut session, "echo =back"), Ok("back".into()));
    }
}

#[test]
fn each_request_has_the_limits_to_itself() {
    let mut session = shell(Limits { output: 1000, ..brief() });
    let first = ask(&mut session, "echo =$$");
    for _ in 0..if crate::LINUX { 8 } else { 24 } {
        assert_eq!(ask(&mut session, "sleep 0.05; printf '%600s\\n=%s\\n' x $$"), first);
    }
    std::thread::sleep(2 * brief().wall);
    assert_eq!(ask(&mut session, "echo =$$"), first);
}

#[test]
fn a_request_is_not_blamed_for_a_death_before_it_was_read() {
    let mut session = shell(Limits::default());
    for _ in 0..10 {
        assert_eq!(ask(&mut session, "echo =bye; exit 1"), Ok("bye".into()));
    }
}

#[test]
fn a_long_request_blocks_neither_on_a_deaf_command_nor_on_a_talkative_one() {
    let long = "x".repeat(1 << 20);
    assert_eq!(ask(&mut sandbox("sleep 20", brief()).session(), &long), Err(End::WallLimit));
    assert_eq!(ask(&mut sandbox("true", brief()).session(), &long), Err(End::Exited(0)));
    let mut echo = sandbox("cat", Limits::default()).session();
    assert!(ask(&mut echo, &format!("={long}")) == Ok(long));
}

#[test]
fn a_last_answer_needs_no_newline() {
    assert_eq!(ask(&mut shell(Limits::default()), "printf =last; exit"), Ok("last".into()));
}

#[test]
fn a_server_that_cannot_start_is_an_error() {
    let reply = sandbox("no-such-server", Limits::default()).session().ask("hello", |_| Some(()));
    assert!(matches!(reply, Err(Error::CannotStart { .. })), "{reply:?}");
}
