//! From a learning system's download to its gradebook, on mocks of each.

use std::io::Read;

use crate::course::{Course, assert_holds, ends_with, zip_of};

const RIGHT: &str = "cat \"$1\"\n";
const HALF: &str = "grep '[0-4]' \"$1\" || echo true\n";
const THIRD: &str = "grep '[0-2]' \"$1\" || echo true\n";

/// Grades a download, packed and unpacked, and returns the notes and the gradebook.
fn round_trip(
    course: &Course,
    files: &[(&str, Vec<u8>)],
    export: &[u8],
    flags: &[&str],
) -> (String, Vec<u8>) {
    course.write("download.zip", zip_of(files));
    files.iter().for_each(|(name, bytes)| course.write(format!("class/{name}"), bytes));
    course.write("export.csv", export);
    let grade = |source, out| {
        let notes =
            ends_with(0, course.grader_of(source, out).arg("--gradebook=export.csv").args(flags));
        (notes, std::fs::read(course.path(out).join("gradebook.csv")).unwrap())
    };
    let packed = grade("download.zip", "out");
    assert_eq!(packed.1, grade("class", "again").1);
    assert_eq!(course.read("out/grades.csv"), course.read("again/grades.csv"));
    packed
}

fn course() -> Course {
    Course::of_literals("title: HW 3").with_command("sh run.sh")
}

#[test]
fn canvas() {
    let files = [
        ("quillada_101_9001_run.sh", ". ./my_lexer.sh".into()),
        ("quillada_101_9002_my_lexer.sh", RIGHT.into()),
        ("øberg_zoë_LATE_102_999_run.sh", THIRD.into()),
        ("øberg_zoë_LATE_102_9004_run-1.sh", HALF.into()),
        ("李明_103_9005_hw-2.zip", zip_of(&[("hw/run.sh", THIRD)])),
        ("linklee_104_link.html", "<a></a>".into()),
        ("quillada_999_9006_run.sh", RIGHT.into()),
    ];
    let export = |[ada, zoe, li]: [&str; 3]| {
        format!(
            "\u{feff}Student,ID,SIS User ID,Section,HW 30 (4710),HW 3 (4711),Final Score\r\n\
             ,,,,,Manual Posting,\r\n    Points Possible,,,,5.00,20.00,(read only)\r\n\
             \"Quill, Ada\",101,00017,\"A\",1.50,{ada},=1\r\n\"Øberg, Zoë\",102,00018,A,,{zoe},\r\n\
             李明,103,,A,,{li},\r\n\"Link, Lee\",104,,A,,,\r\n\"None, Ned\",105,999,A,,,"
        )
    };
    let course = course();
    let (notes, filled) = round_trip(&course, &files, export(["", "3", ""]).as_bytes(), &[]);
    assert_eq!(String::from_utf8(filled).unwrap(), export(["20", "10", "6"]));
    assert_holds(&notes, "`quillada_999` has no row");
    assert_holds(&notes, "`linklee_104` is not graded");
    assert_holds(&notes, "in 3 of 5 rows, scaled from 100 points to its 20; 1 of them held");
    course.expect_told(
        "øberg_zoë_102",
        50.0,
        "`run-1.sh` was graded, as it was sent after `run.sh`",
    );
    assert_holds(&course.read("out/grades.csv"), ",102,late\n");
}

#[test]
fn moodle_in_another_language_with_teams() {
    let files = [
        ("Zoë O'Ek_7_assignsubmission_file_/hw.zip", zip_of(&[("run.sh", RIGHT)])),
        ("Zoë O'Ek_7_assignsubmission_onlinetext_/onlinetext.html", "".into()),
        ("Jurgen Muller_8_assignsubmission_file_run.sh", THIRD.into()),
        ("Team Rot_9_assignsubmission_file/run.sh", HALF.into()),
        ("Team Blau_12_assignsubmission_file/run.sh", RIGHT.into()),
    ];
    let export = |[zoe, jurgen, team]: [&str; 3]| {
        let row = |n, name, group, grade| {
            format!("Teilnehmer/in{n},\"{name}\",00{n},{group},{grade},\"7,50\",-\n")
        };
        "ID,Vollständiger Name,Matrikelnummer,Gruppe,Bewertung,Bestwertung,Zuletzt geändert\n"
            .to_owned()
            + &row(7, "Zoë O'Ek", "", zoe)
            + &row(8, "Jürgen Müller", "", jurgen)
            + &row(9, "Ned None", "", "")
            + &row(10, "Ann A", "Team Rot", team)
            + &row(11, "Bo B", "Team Rot", team)
            + &row(12, "Cy C", "", "")
    };
    let (notes, filled) = round_trip(&course(), &files, export([""; 3]).as_bytes(), &[]);
    assert_eq!(String::from_utf8(filled).unwrap(), export(["\"7,5\"", "\"2,25\"", "\"3,75\""]));
    assert_holds(&notes, "`Team Blau_12_assignsubmission_file` has no row");
}

#[test]
fn moodle_tells_namesakes_apart_by_number() {
    let files = [
        ("Li Na_7_assignsubmission_file/run.sh", RIGHT.into()),
        ("Li Na_70_assignsubmission_file/run.sh", HALF.into()),
    ];
    let export = |a, b| {
        format!(
            "Identifier,\"Full name\",Grade,\"Maximum Grade\",\"Last modified (grade)\"\n\
             \"Participant 70\",\"Li Na\",{b},100.00,-\n\"Participant 7\",\"Li Na\",{a},100.00,-\n"
        )
    };
    let (_, filled) = round_trip(&course(), &files, export("", "").as_bytes(), &[]);
    assert_eq!(String::from_utf8(filled).unwrap(), export("100", "50"));
}

#[test]
fn blackboard_in_utf_16() {
    let files = [
        ("Week_3_ann_lee_attempt_2026-03-01-09-00-00.txt", "Name: Ann Lee (ann_lee)".into()),
        ("Week_3_ann_lee_attempt_2026-03-01-09-00-00_run.sh", RIGHT.into()),
        ("Week_3_ann_lee_attempt_2026-03-02-08-00-00.txt", "".into()),
        ("Week_3_ann_lee_attempt_2026-03-02-08-00-00_my_hw.zip", zip_of(&[("run.sh", HALF)])),
        ("Week_3_007_attempt_2026-03-01-10-00-00_run.sh", RIGHT.into()),
    ];
    let export = |[ann, bond]: [&str; 2]| {
        let text = format!(
            "\u{feff}\"Last Name\"\t\"Username\"\t\"Week 3 [Total Pts: 10 Score] |4711\"\r\n\
             \"Lee\"\t\"lee\"\t\"\"\r\n\"Lée\"\t\"ann_lee\"\t\"{ann}\"\r\n\
             \"七\"\t\"7\"\t\"\"\r\n\"Bønd\"\t\"007\"\t\"{bond}\"\r\n"
        );
        text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    };
    let course = course();
    let before = export(["Needs Grading", ""]);
    let (_, filled) = round_trip(&course, &files, &before, &["--column", "week 3"]);
    assert_eq!(filled, export(["5", "10"]));
    course.expect_told("ann_lee", 50.0, "the last of 2 attempts");

    let mut workbook =
        zip::ZipArchive::new(std::fs::File::open(course.path("out/grades.xlsx")).unwrap()).unwrap();
    let mut part = |name| {
        let mut xml = String::new();
        workbook.by_name(name).unwrap().read_to_string(&mut xml).unwrap();
        xml
    };
    assert_holds(&part("xl/sharedStrings.xml"), "<t>007</t>");
    assert_holds(&part("xl/worksheets/sheet1.xml"), "<v>50</v>");

    let refusal = ends_with(2, course.grader("none").arg("--gradebook=export.csv"));
    assert_holds(&refusal, "no column for `HW 3`; give --column one of `Week 3 [Total");
    assert!(!course.path("none").exists());
}

#[test]
fn numbered_zips_are_not_taken_for_one_students_files() {
    let course = course();
    course.submit_zip("hw_2026_1_ada.zip", &[("run.sh", RIGHT)]);
    course.submit_zip("hw_2026_2_bob.zip", &[("run.sh", HALF)]);
    course.grade();
    assert_eq!(["hw_2026_1_ada", "hw_2026_2_bob"].map(|name| course.score(name)), [100.0, 50.0]);
}

#[test]
fn a_zip_of_plain_folders_finds_its_rows_by_login() {
    let course = course();
    let files =
        [("all/Quill, Ada(aq1)/run.sh", RIGHT), ("all/bo/run.sh", HALF), ("all/102/run.sh", RIGHT)];
    course.write("download.zip", zip_of(&files));
    let export = |ada| format!("Student;ID;SIS Login ID;HW 3 (1)\nA;101;aq1;{ada}\nB;102;bo;\n");
    course.write("export.csv", export(""));
    let notes = ends_with(0, course.grader_of("download.zip", "out").arg("--gradebook=export.csv"));
    assert_eq!(course.read("out/gradebook.csv"), export("100"));
    assert_holds(&notes, "`102`, `bo` all belong to the row of `102`");
}

#[test]
fn a_worksheet_that_has_been_through_a_spreadsheet_is_still_scaled() {
    let files = [("Li Na_7_assignsubmission_file/run.sh", HALF.into())];
    let export = |grade, total| {
        format!(
            "Identifier;Full name;Grade;Maximum Grade;Last modified\n\
             Participant 7;Li Na;{grade};5,00;Monday, 2 March 2026, 9:00\n\
             Participant 8;Bo B;;5,00;Monday, 2 March 2026, 9:00\n{total}"
        )
    };
    for total in ["", "Total;;;10,00;\n"] {
        let (_, filled) = round_trip(&course(), &files, export("", total).as_bytes(), &[]);
        assert_eq!(String::from_utf8(filled).unwrap(), export("2,5", total));
    }
}

#[test]
fn a_column_without_points_is_noted() {
    let files = [("lina_101_9001_run.sh", HALF.into())];
    let export = |grade| format!("Student,ID,HW 3 (1)\nPoints Possible,,n/a\nLi,101.0,{grade}\n");
    let (notes, filled) = round_trip(&course(), &files, export("").as_bytes(), &[]);
    assert_eq!(String::from_utf8(filled).unwrap(), export("50"));
    assert_holds(&notes, "out of 100 points, as the export does not give the column's own");
}
