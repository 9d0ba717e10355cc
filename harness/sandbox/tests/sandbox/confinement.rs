//! What a confined command can and cannot touch. Every target is made by the test, and open to
//! all users, so that only the confinement stands in the way.

use std::net::{TcpListener, UdpSocket};
use std::os::unix::fs::symlink;
use std::os::unix::net::{UnixDatagram, UnixListener};
use std::{env, fs};

use funcheck_sandbox::{End, Error, Limits, Reply};

use crate::world::World;
use crate::{roles, write};

#[test]
fn the_scratch_folder_is_usable_from_one_sandbox_to_the_next() {
    let Some(world) = World::new() else { return };
    write(&world.path("scratch/src/given"), "echo built\n", 0o600);
    assert!(world.allows("mv src/given run && chmod 700 run && mktemp && touch ~/note"));
    assert_eq!(world.run("./run").stdout, "built\n");
}

#[test]
fn the_temporary_folder_is_out_of_a_builds_way_and_comes_back() {
    let Some(world) = World::new() else { return };
    assert!(world.allows(r#"[ "$TMPDIR" != "$PWD" ] && mktemp && [ -z "$(ls)" ]"#));
    assert!(world.allows(r#"rm -r "$TMPDIR""#));
    assert!(world.allows(r#"mktemp && rm -r "$TMPDIR" && ln -s ../planted "$TMPDIR""#));
    assert!(!world.allows("mktemp") && !world.path("planted").exists());
}

#[test]
fn a_jvms_echo_of_its_options_is_left_out() {
    let Some(world) = World::new() else { return };
    let echo = r#"echo "Picked up JAVA_TOOL_OPTIONS: $JAVA_TOOL_OPTIONS""#;
    let finished = world.run(&format!("{echo}; {echo} >&2; echo out; echo err >&2"));
    assert_eq!((&*finished.stdout, &*finished.stderr), ("out\n", "err\n"));
}

#[test]
fn nothing_outside_can_be_read_or_written() {
    let Some(world) = World::new() else { return };
    world.file("secret", "42");
    symlink("../secret", world.path("scratch/link")).unwrap();
    for command in
        ["cat ../secret", "cat link", "ls ..", "echo > ../secret", "touch ../new", "ln ../secret x"]
    {
        assert!(!world.allows(command), "{command}");
    }
    assert_eq!(fs::read_to_string(world.path("secret")).unwrap(), "42");
}

#[test]
fn modes_outside_cannot_be_changed() {
    let Some(world) = World::new() else { return };
    let namespaces =
        crate::run("unshare --map-root-user --mount true || exit 1", Limits::default());
    if !rustix::process::geteuid().is_root() && namespaces.end != End::Exited(0) {
        return eprintln!("skipped: this needs root or user namespaces");
    }
    world.file("grades", "");
    assert!(!world.allows("chmod 600 ../grades"));
}

#[test]
fn every_run_can_read_its_own_entry_in_proc() {
    let Some(world) = World::new() else { return };
    let sandbox = world.sandbox("cat /proc/self/comm").unwrap();
    // Enough runs to outlast one Landlock ruleset.
    for _ in 0..300 {
        assert_eq!(sandbox.run(&[]).unwrap().stdout, "cat\n");
    }
}

#[test]
fn hidden_paths_stay_hidden_inside_a_readable_folder() {
    let Some(mut world) = World::new() else { return };
    for name in ["open", "deep/open", "deep/key", "cases/one", "cases/public/two"] {
        world.file(&format!("course/{name}"), "text");
    }
    symlink("cases", world.path("course/shortcut")).unwrap();
    world.confinement.readable = ["course", "course/cases/public"].map(|it| world.path(it)).into();
    world.confinement.hidden =
        ["course/cases", "course/deep/key", "course/results"].map(|it| world.path(it)).into();
    let later = world.sandbox("cat ../course/results/grades").unwrap();
    world.file("course/results/grades", "text");
    assert_eq!(later.run(&[]).unwrap().end, End::Exited(1));
    assert!(world.allows("cd ../course && cat open deep/open cases/public/two && ls deep"));
    for command in ["cat deep/key", "cat cases/one", "cat shortcut/one", "ls cases", "echo > open"]
    {
        assert!(!world.allows(&format!("cd ../course && {command}")), "{command}");
    }
}

#[test]
fn the_scratch_folder_may_lie_in_a_hidden_one_but_not_hold_one() {
    let Some(mut world) = World::new() else { return };
    world.confinement.hidden = vec![world.path("")];
    assert!(world.allows("touch file"));
    world.confinement.hidden = vec![world.path("scratch/file")];
    assert!(matches!(world.sandbox("true"), Err(Error::Harness(_))));
}

#[test]
fn input_files_and_the_standard_streams_can_be_opened_by_name() {
    let Some(world) = World::new() else { return };
    assert_eq!(world.sandbox("cat").unwrap().run_on_text("1", ".fun").unwrap().stdout, "1");
    let mut session = world.sandbox("cat /dev/stdin > /dev/stdout").unwrap().session();
    assert_eq!(session.ask("2", |line| line.parse().ok()).unwrap(), Reply::Answered(2));
}

#[test]
fn root_is_given_up_for_a_user_to_each_scratch_folder() {
    let (Some(one), Some(other)) = (World::new(), World::new()) else { return };
    let ids = [one.run("id -u").stdout, other.run("id -u").stdout];
    let own = rustix::process::geteuid();
    if own.is_root() {
        assert!(ids[0] != ids[1] && !ids.contains(&"0\n".into()), "{ids:?}");
        assert_eq!(one.run("id -G").stdout, ids[0]);
    } else {
        assert_eq!(ids[0].trim(), own.as_raw().to_string());
    }
}

#[test]
fn the_caller_and_the_supervisor_can_be_neither_signalled_nor_inspected() {
    let Some(world) = World::new() else { return };
    for pid in [&std::process::id().to_string(), "$PPID"] {
        assert!(!world.allows(&format!("exec sh -c \"kill -0 {pid}\"")));
        for look in ["cat /proc/PID/environ", "cat /proc/PID/cmdline", "ls /proc/PID/fd"] {
            assert!(!world.allows(&look.replace("PID", pid)), "{look}");
        }
    }
}

#[test]
fn no_variable_or_open_file_is_inherited() {
    let Some(world) = World::new() else { return };
    world.file("secret", "from a file");
    let setup = "export SECRET=token; exec 7< ../secret";
    assert_eq!(world.through_caller(setup, "echo $LANG $SECRET; cat <&7"), "C.UTF-8\n");
}

#[test]
fn the_callers_executable_is_hidden_under_any_name_on_the_path() {
    let Some(world) = World::new() else { return };
    world.file("bin/tool", "");
    let own = env::current_exe().unwrap();
    fs::copy(&own, world.path("bin/renamed")).unwrap();
    let setup = format!("PATH={}:$PATH", world.path("bin").display());
    let command = format!(
        "for f in ../bin/tool ../bin/renamed \"{}\"; do head -c1 \"$f\" >&2 && echo $f; done",
        own.display()
    );
    assert_eq!(world.through_caller(&setup, &command), "../bin/tool\n");
}

#[test]
fn no_socket_can_be_reached() {
    let Some(world) = World::new() else { return };
    let player = world.path("scratch/player");
    fs::copy(env::current_exe().unwrap(), &player).unwrap();
    let tcp = TcpListener::bind("127.0.0.1:0").unwrap();
    let udp = UdpSocket::bind("127.0.0.1:0").unwrap();
    let _stream = UnixListener::bind(world.path("scratch/stream")).unwrap();
    let _datagram = UnixDatagram::bind(world.path("scratch/datagram")).unwrap();
    for (role, address) in [
        ("tcp", tcp.local_addr().unwrap().to_string()),
        ("udp", udp.local_addr().unwrap().to_string()),
        ("stream", world.path("scratch/stream").display().to_string()),
        ("datagram", world.path("scratch/datagram").display().to_string()),
    ] {
        let unconfined = crate::run(&roles::command(role, &address), Limits::default());
        assert_eq!(unconfined.end, End::Exited(0), "{role}");
        let confined = world.run(&roles::command_at(&player, role, &address));
        assert_eq!(confined.end, End::Exited(13), "{role}");
    }
}
