//! Right work that arrives under another name, in another wrapping or beside other copies.

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::course::{Course, assert_holds, ends_with, zip_of};

const RIGHT: &str = "cat \"$1\"\n";
const WRONG: &str = "echo true\n";

fn course(more: &str) -> Course {
    Course::of_literals(more).with_command("sh run.sh")
}

fn tar_of(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, bytes) in entries {
        // Set by hand, since the builder refuses the names that a test of refusals needs.
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_size(bytes.len() as u64);
        header.set_cksum();
        tar.append(&header, *bytes).unwrap();
    }
    tar.into_inner().unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_renamed_entry_file_is_found_and_the_student_is_told() {
    let course = course("");
    let names = ["Run.sh", "run-1.sh", "run (1).sh", "RUN - Copy.SH", "run.sh.txt", "run.sh.sh"];
    for (student, name) in names.iter().enumerate() {
        course.write(format!("class/{student}/hw/{name}"), RIGHT);
    }
    course.write("class/twice/run-1.sh", WRONG);
    course.write("class/twice/run-2.sh", RIGHT);
    course.write("class/helper/run-1.sh", ". ./lexer.sh; . ./table-2.sh");
    course.write("class/helper/lexer-1.sh", RIGHT);
    course.write("class/helper/table-2.sh", "");
    course.write("class/loose.sh", RIGHT);
    course.grade();
    for (student, name) in names.iter().enumerate() {
        course.expect_told(
            &student.to_string(),
            100.0,
            &format!("`{name}` was taken for `run.sh`"),
        );
    }
    course.expect_told("twice", 100.0, "`run-2.sh` was graded, not `run-1.sh`");
    course.expect_told("helper", 100.0, "`lexer-1.sh` was taken for `lexer.sh`");
    course.expect_told("loose", 100.0, "`loose.sh` was taken for `run.sh`");
}

#[test]
fn the_files_of_a_build_get_their_names_back_too() {
    let course =
        Course::of_literals("build: cat src/*.part > run; cat src/Main.txt >> run; chmod +x run");
    course.write("class/ada/notes.txt", "");
    course.write("class/ada/hw/SRC/a.part", "#!/bin/sh\n");
    course.write("class/ada/hw/SRC/main (2).txt", RIGHT);
    course.grade();
    course.expect_told("ada", 100.0, "`SRC/main (2).txt` was taken for `src/Main.txt`");
}

#[test]
fn a_choice_among_copies_is_named_and_so_is_the_lack_of_one() {
    let course = course("");
    let classes: [(&str, &[&str], &[&str]); 6] = [
        ("starter", &["hw1/src/run.sh"], &["starter/run.sh"]),
        ("backup", &["run.sh"], &["old/run.sh", "run (1).sh"]),
        ("again", &["hw (1)/run.sh"], &["hw/run.sh"]),
        ("same", &["a/run.sh", "b/run.sh"], &[]),
        ("tie", &["a/run.sh"], &["b/run.sh"]),
        ("cases", &["Run.sh"], &["RUN.sh"]),
    ];
    for (student, right, wrong) in classes {
        right.iter().for_each(|file| course.write(format!("class/{student}/{file}"), RIGHT));
        wrong.iter().for_each(|file| course.write(format!("class/{student}/{file}"), WRONG));
    }
    course.write("class/plain/wrapped/run.sh", RIGHT);
    course.grade();
    course.expect_told("starter", 100.0, "`hw1/src/run.sh` was graded, not `starter/run.sh`");
    course.expect_told("backup", 100.0, "not `old/run.sh`; `run.sh` was graded, not `run (1).sh`");
    course.expect_told("again", 100.0, "`hw (1)/run.sh` was graded");
    course.expect_told("same", 100.0, "`a/run.sh` was graded");
    course.expect_told("tie", 0.0, "which to grade of `a/run.sh`, `b/run.sh`");
    course.expect_told("cases", 0.0, "which of `RUN.sh`, `Run.sh` is `run.sh`");
    assert_eq!(course.grade_of("plain").problem, None);
}

#[test]
fn an_archive_is_opened_wherever_it_lies_and_whatever_it_is_called() {
    let course = course("");
    let (zip, tar) =
        (zip_of(&[("hw/run.sh", RIGHT)]), tar_of(&[("./hw/run.sh", RIGHT.as_bytes())]));
    course.write("class/Quill, Ada(aq1)/timestamp.txt", "20260101120000");
    course.write("class/Quill, Ada(aq1)/Submission attachment(s)/hw.zip", &zip);
    course.write("class/two/tests.zip", zip_of(&[("a.fun", "1")]));
    course.write("class/two/code.tgz", gzip(&tar));
    course.write("class/nested.tar.gz", gzip(&tar_of(&[("notes.txt", b""), ("a/hw.zip", &zip)])));
    course.write("class/decompressed.tar.gz", &tar);
    course.write("class/renamed.zip", gzip(&tar));
    course.write("class/both/run.sh", RIGHT);
    course.write("class/both/hw.zip", zip_of(&[("run.sh", WRONG)]));
    course.write("class/rar/notes.txt", "");
    course.write("class/rar/hw.rar", "Rar!");
    course.grade();
    for student in ["Quill, Ada(aq1)", "two", "nested", "decompressed", "renamed"] {
        course.expect(student, 100.0, "10 passed");
    }
    course.expect_told("both", 100.0, "the files beside `hw.zip` were graded");
    course.expect_told("rar", 0.0, "a `.rar` archive");
}

#[test]
fn a_tar_is_held_to_the_limits_of_a_zip() {
    let course = course("max_unpacked: 1");
    let (big, half) = (vec![0; 2 << 20], vec![0; 600 << 10]);
    let with = |name, bytes| gzip(&tar_of(&[("run.sh", RIGHT.as_bytes()), (name, bytes)]));
    course.write("class/huge.tar.gz", with("big", &big));
    course.write("class/up.tar.gz", with("../../../../escaped", b""));
    course.write("class/cut.tar.gz", &with("data", &half)[..90]);
    course.write("class/sum/a.tgz", with("data", &half));
    course.write("class/sum/b.tgz", with("data", &half));
    course.grade();
    course.expect("huge", 0.0, "more than 1 MiB");
    course.expect("sum", 0.0, "more than 1 MiB");
    course.expect("up", 0.0, "leaves its folder");
    course.expect("cut", 0.0, "was refused");
    assert!(!course.path("escaped").exists());
}

#[test]
fn a_reply_counts_whatever_else_is_on_its_line() {
    let course = course("protocol: lines");
    let noises = [
        ("evaluating...", ""),
        ("env = {x: 1} {\"a\": ", " done {"),
        ("{\"outcome\": \"thinking\"}\\r\\033[32m> ", "\\033[0m"),
    ];
    for (student, (before, after)) in noises.iter().enumerate() {
        let reply = r#"{"id": %s "outcome": %s, "stats": {"steps": 1}}"#;
        let script = format!(
            r#"while read -r _ id _ n; do printf '{before}{reply}{after}\n' $id ${{n%?}}; done"#
        );
        course.write(format!("class/{student}/run.sh"), script);
    }
    course.grade();
    assert_eq!(["0", "1", "2"].map(|student| course.score(student)), [100.0; 3]);
}

#[test]
fn merge_keys_work_in_suites_and_in_the_assignment_file() {
    let course = course(
        "x-limits: &quick {cpu: 2s, memory: 300}\nlimits: {<<: *quick, cpu: 1s}\n\
         groups:\n  - &a {name: 'It''s A', weight: 1, tags: [a]}\n  - {<<: *a, name: B, tags: []}",
    );
    let suite = "cases:\n  - &one {name: a, program: 1, expect: 1, tags: [a]}\n  \
                 - <<: [{tags: []}, *one]\n    name: b\n    program: 3 - 1\n";
    course.write("public.yaml", suite);
    ends_with(1, &mut course.funcheck("check public.yaml"));
    ends_with(0, &mut course.funcheck("check public.yaml --bless"));
    assert_eq!(course.read("public.yaml"), suite.to_owned() + "    expect: 2\n");
    course.write("class/ada/run.sh", RIGHT);
    course.grade();
    course.expect("ada", 50.0, "--timeout 1 --wall 3 --memory 300");
    assert_holds(&course.read("out/grades.csv"), "It's A,B");
}

#[test]
fn a_group_without_weight_gives_feedback_and_no_points() {
    let groups = "groups: [{name: Hidden, weight: 1, tags: [hidden]}, {name: Practice, weight: 0}]";
    let course = course(&format!("hidden: [hidden.yaml]\n{groups}"));
    course.write("hidden.yaml", "cases: [{name: truth, program: true, expect: true}]");
    course.write("class/ada/run.sh", "grep true \"$1\" || echo 5");
    course.grade();
    course.expect("ada", 100.0, "literal-0");
    course
        .write("assignment.yaml", course.read("assignment.yaml").replace("weight: 1", "weight: 0"));
    assert_holds(&ends_with(2, &mut course.grader("out")), "every weight is 0");
}
