//! Grades in a spreadsheet, for Gradescope, and on the terminal.

use funcheck_reports::{Record, grades_csv, gradescope_json, terminal};
use serde_json::{Value, json};

use crate::samples::*;

fn class() -> [Record; 3] {
    let flawed =
        Record { diagnoses: vec![diagnosis("floor-division")], ..graded("b, \"two\"", 62.5) };
    [graded("a", 100.0), flawed, ungraded("c")]
}

#[test]
fn the_spreadsheet_has_a_column_for_each_group_and_no_score_for_a_harness_failure() {
    assert_eq!(
        grades_csv(&class()),
        "submission,score,max_score,core,control,mistakes,problem\n\
         a,100,100,50,50,,\n\
         \"b, \"\"two\"\"\",62.5,100,50,12.5,floor-division,\n\
         c,,100,,,,the disk is full\n"
    );
}

#[test]
fn formulas_stay_text_in_every_cell() {
    for formula in ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", " =1"] {
        let mut record = Record { diagnoses: vec![diagnosis(formula)], ..graded(formula, 70.0) };
        let grade = record.grade.as_mut().unwrap();
        (grade.groups[0].name, grade.problem) = (formula.into(), Some(formula.into()));
        let text = grades_csv(&[record]);
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
        for cell in [&rows[0][3], &rows[1][0], &rows[1][5], &rows[1][6]] {
            assert!(cell.starts_with('\'') && cell.ends_with(formula.trim()), "{cell:?}");
        }
    }
}

#[test]
fn a_group_cannot_take_the_name_of_the_score() {
    let mut record = graded("a", 70.0);
    record.grade.as_mut().unwrap().groups[0].name = "score".into();
    assert!(grades_csv(&[record]).starts_with("submission,score,max_score,score (group),control,"));
}

#[test]
fn gradescope_gets_text_and_a_test_for_each_group() {
    let record = Record { findings: vec![finding("<fun>")], ..graded("a", 62.5) };
    let results: Value = serde_json::from_str(&gradescope_json(&record)).unwrap();
    assert_eq!((&results["score"], &results["output_format"]), (&json!(62.5), &json!("text")));
    assert_eq!(results["output"], terminal::record(&record, PLAIN));
    assert_eq!(results["tests"][0]["status"], "passed");
    assert_eq!(
        results["tests"][1],
        json!({
            "name": "control", "name_format": "text", "number": "2", "score": 12.5, "max_score": 50.0,
            "status": "failed", "output": "25 of 100 cases passed", "output_format": "text",
            "visibility": "visible",
        })
    );
}

#[test]
fn gradescope_gets_no_score_of_any_kind_when_the_harness_fails() {
    let results: Value = serde_json::from_str(&gradescope_json(&ungraded("c"))).unwrap();
    assert_eq!((results.get("score"), &results["tests"]), (None, &json!([])));
    assert!(results["output"].as_str().unwrap().contains("the disk is full"));
}

#[test]
fn the_class_figures_leave_out_those_with_no_score() {
    assert_eq!(
        terminal::class(&class(), PLAIN),
        "\
submission       score
a            100 / 100
b, \"two\"    62.5 / 100  floor-division
c           not graded  the disk is full

commonest mistakes  made by
floor-division            1  behaves as if division rounded down

2 submissions graded, out of 100: median 81.25, mean 81.25, from 62.5 to 100; \
1 not graded, as the harness failed
"
    );
}

#[test]
fn a_class_with_no_scores_still_has_its_reports() {
    assert!(rendered_class(&[]).markdown.contains("0 submissions graded."));
    assert!(rendered_class(&[ungraded("c")]).html.contains("The harness failed on 1 submission"));
}
