//! What must work on a student's system, with no tool but this executable, which also plays the
//! implementations. `make windows` runs it under Wine.

mod roles;
#[cfg(windows)]
mod windows;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output};
use std::time::Duration;
use std::{env, fs, thread};

use libtest_mimic::{Arguments, Trial};
use serde_json::Value;
use tempfile::TempDir;

/// A few cases on `/`, which `floor-division` gets wrong.
const SUITE: &str = "cases:
  - {name: positive, program: 7 / 2, expect: 3}
  - {name: negative, program: -7 / 2, expect: -3}
";

macro_rules! trials {
    ($($test:path),* $(,)?) => {
        vec![$(Trial::test(stringify!($test), || {
            $test();
            Ok(())
        })),*]
    };
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if arguments.first().is_some_and(|first| first == "play") {
        roles::play(&arguments[1], &arguments[2..]);
        return ExitCode::SUCCESS;
    }
    let everywhere = trials![
        a_mistake_is_diagnosed_under_both_protocols,
        a_hang_fails_one_case_and_its_child_is_ended,
        killing_funcheck_ends_the_whole_tree,
        memory_and_output_are_limited,
        a_server_that_dies_is_started_again,
        a_replay_command_survives_the_shell,
        a_starters_settings_build_and_judge,
        a_missing_program_is_an_error,
    ];
    #[cfg(windows)]
    let own = trials![
        windows::a_command_is_taken_as_people_type_it,
        windows::python3_is_whichever_python_there_is,
        windows::a_script_is_not_opened_by_its_ending,
        windows::output_in_the_code_page_is_read_and_remarked_on,
        windows::a_crash_is_named,
        windows::grading_says_what_it_lacks,
    ];
    #[cfg(not(windows))]
    let own = Vec::new();
    libtest_mimic::run(&Arguments::from_args(), everywhere.into_iter().chain(own).collect())
        .exit_code()
}

fn funcheck() -> PathBuf {
    std::path::absolute(env!("CARGO_BIN_EXE_funcheck")).unwrap()
}

fn quoted(path: &Path) -> String {
    format!("\"{}\"", path.display())
}

fn role(words: &str) -> String {
    format!("{} play {words}", quoted(&env::current_exe().unwrap()))
}

/// A folder with a space in its name, which holds [`SUITE`] and the temporary files.
struct Desk(TempDir);

impl Desk {
    fn new() -> Desk {
        let desk = Desk(tempfile::Builder::new().prefix("my homework ").tempdir().unwrap());
        desk.write("suite.yaml", SUITE);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// With funcheck on its `PATH`.
    fn command(&self, program: impl AsRef<Path>) -> Command {
        let path = env::var_os("PATH").unwrap_or_default();
        let own = [funcheck().parent().unwrap().to_owned(), self.path("bin")];
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.0).envs(["TMPDIR", "TMP"].map(|name| (name, self.0.path())));
        command
            .env("PATH", env::join_paths(own.into_iter().chain(env::split_paths(&path))).unwrap());
        command
    }

    #[track_caller]
    fn run(&self, status: i32, words: &str, implementation: &str) -> String {
        let mut command = self.command(funcheck());
        command.args(words.split(' '));
        if !implementation.is_empty() {
            command.args(["--impl", implementation]);
        }
        ends_with(status, &mut command)
    }

    fn record(&self) -> Value {
        serde_json::from_slice(&fs::read(self.path("out/record.json")).unwrap()).unwrap()
    }

    /// Whether a process in the role `beat` is alive.
    fn is_beating(&self) -> bool {
        let size = || fs::metadata(self.path("beats")).unwrap().len();
        let before = size();
        thread::sleep(Duration::from_millis(500));
        size() > before
    }
}

/// All that the command printed.
#[track_caller]
fn ends_with(status: i32, command: &mut Command) -> String {
    let Output { status: actual, stdout, stderr } = command.output().unwrap();
    let text = String::from_utf8([stdout, stderr].concat()).unwrap();
    assert_eq!(actual.code(), Some(status), "{command:?}\n{text}");
    text
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..120).any(|_| {
        thread::sleep(Duration::from_millis(250));
        condition()
    })
}

fn a_mistake_is_diagnosed_under_both_protocols() {
    let desk = Desk::new();
    let wrong = format!("{} imitate --mistake floor-division", quoted(&funcheck()));
    for protocol in ["file", "lines"] {
        for command in ["check suite.yaml", "fuzz --count 40 --max-findings 1"] {
            let words = format!("{command} --only arithmetic --timeout 60s --protocol {protocol}");
            assert_holds(&desk.run(1, &words, &wrong), "(floor-division, confirmed on");
        }
    }
}

fn a_hang_fails_one_case_and_its_child_is_ended() {
    for (hang, protocol) in [("spin", "file"), ("sleep", "lines")] {
        let desk = Desk::new();
        let words = format!("replay -e 1 --timeout 3s --protocol {protocol}");
        assert_holds(&desk.run(1, &words, &role(&format!("parent {hang}"))), "actual:   timeout");
        assert!(!desk.is_beating());
    }
}

fn killing_funcheck_ends_the_whole_tree() {
    let desk = Desk::new();
    let mut command = desk.command(funcheck());
    command.args(["replay", "-e", "1", "--timeout", "60s", "--impl", &role("parent sleep")]);
    let mut running = command.spawn().unwrap();
    let was_beating = eventually(|| desk.path("beats").exists() && desk.is_beating());
    running.kill().unwrap();
    running.wait().unwrap();
    assert!(was_beating && eventually(|| !desk.is_beating()));
}

fn memory_and_output_are_limited() {
    let (desk, words) = (Desk::new(), "replay -e 1 --timeout 30s --memory 100 --max-output 1");
    assert_holds(&desk.run(1, words, &role("parent hold")), "used too much memory");
    assert_holds(&desk.run(1, words, &role("flood")), "printed too much");
    assert_holds(&desk.run(0, words, &role("say 1")), "passed");
}

fn a_server_that_dies_is_started_again() {
    let desk = Desk::new();
    let cases = (0..6).map(|n| format!("  - {{name: n{n}, program: {n}, expect: {n}}}\n"));
    desk.write("suite.yaml", &format!("cases:\n{}", cases.collect::<String>()));
    let words = "check suite.yaml --protocol lines --timeout 60s --jobs 1";
    assert_holds(&desk.run(0, words, &role("answer-once")), "6 passed");
}

fn a_replay_command_survives_the_shell() {
    let desk = Desk::new();
    let program = "\"é€ %PATH% !x! $y `z` ^&|<> 'q' \\\\\" // ~\n";
    let case = serde_json::json!({"name": "odd", "program": program, "expect": "1"});
    desk.write("suite.yaml", &format!("cases: [{case}]"));
    // It is right on every program but that one, which therefore is not shrunk.
    desk.write("odd.fun", program);
    let odd = role("wrong-on odd.fun");
    desk.run(1, "check suite.yaml --timeout 60s --out out", &odd);
    let replay = desk.record()["findings"][0]["replay"].as_str().unwrap().to_owned();
    #[cfg(unix)]
    let shells = [desk.command("sh")].map(|mut sh| {
        sh.args(["-c", &replay]);
        sh
    });
    #[cfg(windows)]
    let shells = windows::shells(&desk, &replay);
    for mut shell in shells {
        assert_holds(&ends_with(1, &mut shell), "actual:   4711");
    }
}

fn a_starters_settings_build_and_judge() {
    let desk = Desk::new();
    let [build, command] = [role("write built"), role("say 3")].map(Value::from);
    let rest = "builtin: false\r\nsuites: [suite.yaml]\r\nlimits: {cpu: 60s}";
    desk.write("funcheck.yaml", &format!("build: {build}\r\ncommand: {command}\r\n{rest}"));
    assert_holds(&desk.run(0, "check --name positive", ""), "using funcheck.yaml");
    assert!(desk.path("built").exists());
}

fn a_missing_program_is_an_error() {
    assert_holds(&Desk::new().run(2, "replay -e 1", "no-such-tool fun.py"), "not found");
}
