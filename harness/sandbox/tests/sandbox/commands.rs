//! Command lines, their ends, and commands that cannot start.

use std::path::Path;
use std::thread;

use funcheck_sandbox::{End, Error, Limits, Sandbox};

use crate::{run, sandbox, write};

#[test]
fn a_run_gives_its_status_and_both_streams() {
    let finished = run(r"printf 'out\377'; echo err >&2; exit 3", Limits::default());
    assert_eq!(finished.end, End::Exited(3));
    assert_eq!((&*finished.stdout, &*finished.stderr), ("out\u{fffd}", "err\n"));
}

#[test]
fn a_signal_is_told_from_an_exit() {
    assert_eq!(run("kill -TERM $$", Limits::default()).end, End::Signalled(libc::SIGTERM));
    assert_eq!(run("kill -PIPE $$", Limits::default()).end, End::Signalled(libc::SIGPIPE));
}

#[test]
fn an_added_argument_stays_one_literal_argument() {
    let argument = "a  b'\"; echo $HOME `true` *";
    for command in ["printf %s,", "cd / && printf '%s,'\n", "X=1 printf %s,", "exec printf %s,"] {
        let finished = sandbox(command, Limits::default()).run(&[argument.as_ref()]).unwrap();
        assert_eq!(finished.stdout, format!("{argument},"), "{command}");
    }
}

#[test]
fn text_is_handed_over_as_a_file_that_is_gone_afterwards() {
    let sandbox = sandbox(r#"f() { cat "$1"; printf %s "$1" >&2; }; f"#, Limits::default());
    let finished = sandbox.run_on_text("1 + 2", ".fun").unwrap();
    assert_eq!(finished.stdout, "1 + 2");
    assert!(finished.stderr.ends_with(".fun") && !Path::new(&finished.stderr).exists());
}

#[test]
fn a_script_without_an_interpreter_line_runs_in_the_working_folder() {
    let folder = tempfile::tempdir().unwrap();
    write(&folder.path().join("run"), "ls\n", 0o755);
    let sandbox = Sandbox::new("./run", &folder, Limits::default(), None).unwrap();
    assert_eq!(sandbox.run(&[]).unwrap().stdout, "run\n");
}

#[test]
fn a_command_that_cannot_start_says_why() {
    let folder = tempfile::tempdir().unwrap();
    write(&folder.path().join("no-bit"), "#!/bin/sh\n", 0o644);
    write(&folder.path().join("bad"), "#!/no/such/python\n", 0o755);
    write(&folder.path().join("crlf"), "#!/bin/sh\r\n", 0o755);
    write(&folder.path().join("by-env"), "#!/usr/bin/env no-such-python\n", 0o755);
    for (command, expected) in [
        ("no-such-command x", "no-such-command"),
        ("./missing", "./missing was not found"),
        ("./no-bit", "not executable"),
        ("./bad", "/no/such/python was not found"),
        ("./crlf", "Windows line ending"),
        ("./by-env", "no-such-python"),
        ("cd . && ./missing", "./missing"),
        ("cd . && ./no-bit", "./no-bit"),
        (" ", "empty"),
    ] {
        match Sandbox::new(command, &folder, Limits::default(), None).and_then(|it| it.run(&[])) {
            Err(Error::CannotStart { reason, .. }) => {
                assert!(reason.contains(expected), "{reason}")
            }
            other => panic!("`{command}` gave {other:?}"),
        }
    }
}

#[test]
fn a_program_may_exit_with_127_of_its_own_accord() {
    assert_eq!(run("echo oops >&2; exit 127", Limits::default()).end, End::Exited(127));
}

#[test]
fn a_missing_working_folder_is_the_harness_failing() {
    let result = Sandbox::new("true", "/no/such/folder", Limits::default(), None);
    assert!(matches!(result, Err(Error::Harness(_))), "{result:?}");
}

#[test]
fn a_command_that_removes_its_own_folder_is_to_blame_for_the_next_run() {
    let folder = tempfile::tempdir().unwrap();
    let sandbox = Sandbox::new(r#"rmdir "$PWD""#, &folder, Limits::default(), None).unwrap();
    assert_eq!(sandbox.run(&[]).unwrap().end, End::Exited(0));
    assert!(matches!(sandbox.run(&[]), Err(Error::CannotStart { .. })));
}

#[test]
fn parallel_runs_each_get_their_own_output() {
    let sandbox = sandbox("cat", Limits::default());
    thread::scope(|scope| {
        for thread in 0..6 {
            let sandbox = &sandbox;
            scope.spawn(move || {
                for text in (0..20).map(|run| format!("{thread} {run}")) {
                    assert_eq!(sandbox.run_on_text(&text, "").unwrap().stdout, text);
                }
            });
        }
    });
}
