//! Reports stay small however large the run. `--nocapture` shows the sizes.

use funcheck_reports::*;

use crate::samples::*;

const MOST_HTML: usize = 10_000_000;
const MOST_MARKDOWN: usize = 1 << 20;

fn assert_small(what: &str, files: &Files) {
    println!("{what}: {} bytes of HTML, {} of Markdown", files.html.len(), files.markdown.len());
    assert!(files.html.len() < MOST_HTML && files.markdown.len() < MOST_MARKDOWN);
}

/// A finding like no other, with every part, and a trace of 60 steps.
fn full_finding(id: usize) -> Finding {
    let state =
        |step| format!("({id}, [x = <fun>, y = \"{step}\"], {})", "AppArg(_, E) :: ".repeat(7));
    let steps =
        (1..=60).map(|number| TraceStep { number, rule: "CEK-7".into(), state: state(number) });
    Finding {
        program: format!("let x = {id} in let f = fun y -> x in let x = 2 in f 0"),
        original: Some(format!("let x = {id} in\n").repeat(20)),
        rule: Some("A function sees the bindings in force where it was made.".into()),
        cases: (0..10).map(|case| format!("closure-keeps-its-scope-{case}")).collect(),
        replay: Some(format!("funcheck shrink --impl 'python3 fun.py' -e 'let x = {id} in x'")),
        trace: Some(Trace { engine: "cek".into(), steps: steps.collect(), ..Trace::default() }),
        ..finding(&format!("wrong answer with let, fun, {id}"))
    }
}

fn student(number: usize, findings: usize) -> Record {
    let status = |index: usize| if index < 10 * findings { Status::Failed } else { Status::Passed };
    Record {
        summary: summary(600 - 10 * findings as u64, 10 * findings as u64, 0),
        cases: (0..600)
            .map(|i| case(&format!("suite-{}", i % 30), &format!("case-{i}"), status(i)))
            .collect(),
        findings: (0..findings).map(|index| full_finding(100 * number + index)).collect(),
        diagnoses: vec![diagnosis(&format!("mistake-{}", number % 20))],
        ..graded(&format!("student-{number}"), 100.0 - 2.0 * findings as f64)
    }
}

#[test]
fn a_class_of_300_with_24_different_findings_each() {
    let files = rendered_class(&(0..300).map(|number| student(number, 24)).collect::<Vec<_>>());
    assert_small("class of 300", &files);
    let pages: Vec<&str> = files.html.split("class=\"student\"").skip(1).collect();
    assert_eq!(pages.len(), 300);
    let shown = |page: &&str| page.matches("class=\"card finding\"").count();
    let fewest = pages.iter().map(shown).min().unwrap();
    println!("each page has at least {fewest} findings");
    assert!(fewest >= 12);
    for page in pages {
        assert!(page.contains(&format!("leaves out {} more findings", 24 - shown(&page))));
    }
}

#[test]
fn a_student_with_many_findings_gets_the_room_that_others_spare() {
    let mut class: Vec<_> = (0..300).map(|number| graded(&number.to_string(), 100.0)).collect();
    class[0] = student(0, 24);
    let html = rendered_class(&class).html;
    assert_eq!(html.matches("<details data-trace=").count(), 24);
}

#[test]
fn a_campaign_of_ten_million_programs_with_1000_findings() {
    let mut record = campaign(7, None);
    record.summary = summary(9_000_000, 1_000_000, 0);
    record.campaigns[0].outcomes = [("value".into(), 10_000_000)].into();
    record.campaigns[0].sizes = (1..=10_000).map(|size| (size, 1_000)).collect();
    record.findings = (0..1_000).map(full_finding).collect();
    let files = rendered(&record);
    assert_small("ten million programs", &files);
    assert_eq!(files.html.matches("class=\"card finding\"").count(), 1_000);
}

#[test]
fn floods_of_text_that_swells_when_escaped() {
    let flood = || "<\0|".repeat(5_000);
    let finding = Finding {
        program: flood(),
        actual: flood(),
        expected: flood(),
        note: Some(flood()),
        replay: Some(flood()),
        ..finding(&flood())
    };
    let files = rendered(&Record { findings: vec![finding; 100], ..Record::default() });
    assert_small("floods", &files);
    assert!(files.html.contains("it leaves out"));
    assert!(files.markdown.ends_with("The rest is cut; see `report.html`.\n"));
}
