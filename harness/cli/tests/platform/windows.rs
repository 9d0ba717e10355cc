//! What is different on Windows.

use std::os::windows::process::CommandExt;
use std::process::Command;
use std::{env, fs};

use crate::{Desk, assert_holds, role};

const ONE: &str = "replay -e 1 --timeout 60s";

/// The line, as if pasted into `cmd` and into each PowerShell that is there.
pub(crate) fn shells(desk: &Desk, line: &str) -> Vec<Command> {
    let mut cmd = desk.command("cmd");
    cmd.raw_arg(format!("/d /s /c \"{line}\""));
    desk.write("replay.ps1", &format!("{line}\r\nexit $LASTEXITCODE\r\n"));
    let powershell = |name: &str| {
        let mut shell = desk.command(name);
        shell.args(["-NoProfile", "-ExecutionPolicy", "Bypass", "-File", "replay.ps1"]);
        shell
    };
    // Wine's PowerShell does nothing, and says that it went well.
    let is_real = |name: &&str| {
        let output = Command::new(name).args(["-NoProfile", "-Command", "exit 7"]).output();
        output.is_ok_and(|output| output.status.code() == Some(7))
    };
    [cmd]
        .into_iter()
        .chain(["powershell", "pwsh"].into_iter().filter(is_real).map(powershell))
        .collect()
}

fn copy_player(desk: &Desk, name: &str) {
    desk.write(name, "");
    fs::copy(env::current_exe().unwrap(), desk.path(name)).unwrap();
}

pub(crate) fn a_command_is_taken_as_people_type_it() {
    let desk = Desk::new();
    copy_player(&desk, "my build/fun.exe");
    copy_player(&desk, "bin/tool.exe");
    desk.write("run.bat", "@echo off\r\nif exist %1 tool play say 1\r\n");
    let whole = desk.path("my build").join("fun.exe");
    for line in [
        r#""my build\fun.exe" play say 1"#,
        r"& '.\my build\fun.exe' play say 1",
        r"my build/fun play say 1",
        &format!("{} play say 1", whole.display()),
        r"./bin/tool play say 1",
        r"TOOL play say 1",
        r"run.bat",
        r".\run",
        r"cd bin && tool.exe play say 1",
        r"./bin/tool play say 2 && tool play say 1",
    ] {
        assert_holds(&desk.run(0, ONE, line), "passed");
    }
    desk.write("serve.cmd", "@funcheck imitate\r\n");
    desk.run(0, "check suite.yaml --protocol lines --timeout 60s", "serve");
}

pub(crate) fn python3_is_whichever_python_there_is() {
    let desk = Desk::new();
    copy_player(&desk, "bin/py.exe");
    desk.write("WindowsApps/python3.exe", "");
    let mut command = desk.command(crate::funcheck());
    command.env("PATH", env::join_paths([desk.path("WindowsApps"), desk.path("bin")]).unwrap());
    crate::ends_with(0, command.args(ONE.split(' ')).args(["--impl", "python3 play say 1"]));
}

pub(crate) fn a_script_is_not_opened_by_its_ending() {
    let desk = Desk::new();
    desk.write("fun.py", "");
    assert_holds(&desk.run(2, ONE, "fun.py"), "as in `py fun.py`");
}

pub(crate) fn output_in_the_code_page_is_read_and_remarked_on() {
    let desk = Desk::new();
    let mut command = desk.command(crate::funcheck());
    command.args(["replay", "-e", "\"café\"", "--timeout", "60s", "--impl", &role("say-in-1252")]);
    let output = command.output().unwrap();
    let remark = String::from_utf8_lossy(&output.stderr);
    assert_holds(&remark, "was not UTF-8, so it was read in code page");
    assert!(output.status.success() || !remark.contains("page 1252"), "{output:?}");
}

pub(crate) fn a_crash_is_named() {
    assert_holds(&Desk::new().run(1, ONE, &role("exit C00000FD")), "overflowed its stack");
}

pub(crate) fn grading_says_what_it_lacks() {
    let desk = Desk::new();
    desk.run(0, "init . --only arithmetic", "");
    desk.run(0, "preview --config assignment.yaml", "");
    for words in ["grade submissions --out results", "autograder"] {
        let said = desk.run(2, &format!("{words} --config assignment.yaml"), "");
        assert!(said.lines().count() == 1 && said.contains("on Linux"), "{said}");
    }
}
