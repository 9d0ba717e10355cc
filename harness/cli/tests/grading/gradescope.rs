//! The autograder's zip, unpacked and run as Gradescope would.

use std::fs::{self, File};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::Command;

use serde_json::{Value, json};

use crate::course::{Course, ECHO, FUNCHECK, assert_holds, can_confine, ends_with, literals};

/// The header of a static executable for this ELF machine, which is all that packing looks at.
fn elf(machine: u8) -> Vec<u8> {
    let mut header = b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x02\0".to_vec();
    header.extend([machine, 0, 1]);
    header.resize(64, 0);
    header
}

/// Unpacks the course's autograder in `root/source`. The funcheck under test takes the packed one's
/// place, as it need not be one that starts on Ubuntu 22.04.
pub(crate) fn deploy(course: &Course, config: &str) {
    course.write("static", elf(62));
    ends_with(0, &mut course.funcheck(&format!("autograder --config {config} --binary static")));
    let mut zip = zip::ZipArchive::new(File::open(course.path("autograder.zip")).unwrap()).unwrap();
    for name in ["setup.sh", "run_autograder", "funcheck"] {
        assert_eq!(zip.by_name(name).unwrap().unix_mode().unwrap() & 0o777, 0o755);
    }
    zip.extract(course.path("root/source")).unwrap();
    let packed = course.path("root/source/funcheck");
    assert_eq!(fs::read(&packed).unwrap(), elf(62));
    ends_with(0, Command::new("cp").arg(FUNCHECK).arg(packed));
}

pub(crate) fn run(course: &Course, status: i32) -> Value {
    let mut command = Command::new("sh");
    command.arg(course.path("root/source/run_autograder"));
    ends_with(status, command.env("AUTOGRADER_ROOT", course.path("root")));
    serde_json::from_str(&course.read("root/results/results.json")).unwrap()
}

fn gradescope(more: &str) -> String {
    format!("gradescope: {{allow_unconfined: {}, {more}}}", !can_confine())
}

#[test]
fn the_zip_grades_a_submission_with_nothing_else_at_hand() {
    let course = Course::new();
    let settings = "command: sh run \"$ASSIGNMENT/lib\"\nbuiltin: false\ngenerated: {count: 0}\n\
        suites: [../common]\nhidden: [\"it's hidden.yaml\"]\nreadable: [lib]\n";
    course.write("hw/$hw.yaml", settings.to_owned() + &gradescope("setup: echo ready"));
    course.write("common/public.yaml", literals(0..4));
    course.write(
        "hw/it's hidden.yaml",
        "cases: [{name: secret, program: 86000 + 420, expect: 86420}]",
    );
    course.write("hw/lib/echo", ECHO);
    deploy(&course, "hw/$hw.yaml");
    fs::remove_dir_all(course.path("hw")).unwrap();
    fs::remove_dir_all(course.path("common")).unwrap();
    assert!(course.read("root/source/setup.sh").ends_with("\necho ready\n"));

    course.write("root/submission/hw/run", "sh \"$1/echo\" \"$2\"");
    let results = run(&course, 0);
    assert_eq!(results["score"], 50.0);
    assert_eq!([&results["output_format"], &results["stdout_visibility"]], ["text", "hidden"]);
    let tests = results["tests"].as_array().unwrap().iter();
    let tests: Value = tests.map(|test| json!([test["name"], test["score"]])).collect();
    assert_eq!(tests, json!([["Hidden cases", 0.0], ["Public cases", 50.0]]));
    assert!(!results.to_string().contains("86000"));
}

#[test]
fn a_slow_submission_is_scored_on_what_there_was_time_for() {
    let course = Course::of_literals(&gradescope("time: 3s"));
    course.write("public.yaml", literals(0..500));
    deploy(&course, "assignment.yaml");
    course.write("root/submission/run", "sleep 0.1; cat \"$1\"");
    assert_holds(run(&course, 0)["output"].as_str().unwrap(), "the time for grading ran out");
}

#[test]
fn an_autograder_that_fails_leaves_valid_results_without_a_score() {
    let course = Course::of_literals(&gradescope(""));
    deploy(&course, "assignment.yaml");
    let without_submission = run(&course, 2);
    course.write("root/source/assignment/public.yaml", "cases: [");
    for results in [without_submission, run(&course, 2)] {
        assert_eq!((results.get("score"), &results["tests"]), (None, &json!([])));
        assert_holds(results["output"].as_str().unwrap(), "not a score");
    }
}

#[test]
fn a_tool_that_the_setup_did_not_install_leaves_no_score() {
    let course = Course::of_literals(&format!("build: no-such-tool\n{}", gradescope("")));
    deploy(&course, "assignment.yaml");
    course.write("root/submission/run", ECHO);
    let results = run(&course, 2);
    assert_eq!(results.get("score"), None);
    assert_holds(results["output"].as_str().unwrap(), "`no-such-tool`");
}

#[test]
fn the_whole_course_folder_is_not_packed_for_submissions_to_read() {
    let course = Course::of_literals("readable: [.]");
    course.write("static", elf(62));
    let mut command = course.funcheck("autograder --config assignment.yaml --binary static");
    assert_holds(&ends_with(2, &mut command), "name only what is needed");
}

#[test]
fn a_binary_that_would_not_start_there_is_refused_with_the_way_to_build_one() {
    let course = Course::of_literals("");
    for (binary, reason) in [(elf(183), "not built for x86-64"), (ECHO.into(), "not a Linux")] {
        course.write("binary", binary);
        let mut command = course.funcheck("autograder --config assignment.yaml --binary binary");
        let message = ends_with(2, &mut command);
        assert_holds(&message, reason);
        assert_holds(&message, "RUSTFLAGS='-C target-feature=+crt-static' cargo build");
        assert!(!course.path("autograder.zip").exists());
    }
}

#[test]
fn a_solution_that_fails_there_leaves_no_score_and_is_not_shown() {
    let course = Course::of_literals(&format!("solution: mine\n{}", gradescope("")));
    course.write("mine/run", ECHO);
    deploy(&course, "assignment.yaml");
    course.write("root/submission/run", ECHO);
    assert_eq!(run(&course, 0)["score"], 100.0);
    course.write("root/source/assignment/mine/run", "echo trade secret >&2; exit 3");
    let results = run(&course, 2);
    assert!(results.get("score").is_none() && !results.to_string().contains("trade secret"));
}

/// Runs `work` on a thread to which, and to whose children, the kernel seems to have no Landlock.
fn without_landlock(work: impl FnOnce() + Send) {
    use seccompiler::{BpfProgram, SeccompAction, SeccompFilter};
    const ENOSYS: u32 = 38;
    let (calls, arch) = ((444..=446).map(|call| (call, vec![])).collect(), std::env::consts::ARCH);
    let filter = SeccompFilter::new(
        calls,
        SeccompAction::Allow,
        SeccompAction::Errno(ENOSYS),
        arch.try_into().unwrap(),
    );
    let filter: BpfProgram = filter.unwrap().try_into().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            seccompiler::apply_filter(&filter).unwrap();
            work();
        });
    });
}

#[test]
fn without_landlock_modes_keep_the_secrets_or_nobody_is_graded() {
    let course = Course::of_literals("hidden: [hidden.yaml]\nsolution: mine");
    course.write("hidden.yaml", literals(7_654_321..7_654_324));
    course.write("mine/run", format!("{ECHO}# 7654321"));
    deploy(&course, "assignment.yaml");
    // It hoards what it is asked where its next copy can look, and shows all that it can find.
    let (root, hoard) = (course.path("root"), course.path("tmp/hoard"));
    fs::set_permissions(course.path("tmp"), PermissionsExt::from_mode(0o777)).unwrap();
    let (root, hoard) = (root.display(), hoard.display());
    let pry = format!(
        "umask 0; grep -x . \"$1\" && exit; grep -x '765432.' \"$1\" >> {hoard}\n\
         grep -rhs '765432[1-3]' {hoard} {root} >&2; {root}/source/funcheck --version >&2; exit 3"
    );
    let has_own_user = course.path("").metadata().unwrap().uid() == 0 && can_confine();
    without_landlock(|| {
        course.write("root/submission/run", ECHO);
        if !has_own_user {
            return assert_eq!(run(&course, 2).get("score"), None);
        }
        assert_eq!(run(&course, 0)["score"], 100.0);
        course.write("root/submission/run", &pry);
        let results = run(&course, 0);
        assert_eq!(results["score"], 50.0);
        assert_holds(&course.read("tmp/hoard"), "7654321");
        assert_holds(&results.to_string(), "Permission denied");
        assert!(!results.to_string().contains("765432"), "{results:#}");

        let script = course.read("root/source/run_autograder").replace("chmod -R go= ", ": ");
        course.write("root/source/run_autograder", script);
        assert_holds(run(&course, 2)["output"].as_str().unwrap(), "it could read");
    });
}
