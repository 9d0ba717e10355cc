//! Text from programs and submissions stays text, whichever field it arrives in.

use funcheck_reports::*;
use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::Value;

use crate::samples::*;

const HOSTILE: &str = "</script><img src=x>]]>\"'&lt;\u{1b}[2J\0\r\u{9b}\u{202e}\u{ffff}\u{fffd}\n```\n|*a*`[b](c)\\|";
const SHOWN: &str =
    "</script><img src=x>]]>\"'&lt;\\u{1b}[2J\\u{0}\\u{d}\\u{9b}\\u{202e}\\u{ffff}\u{fffd}";

/// A record with every optional part, and `text` in place of every string.
fn everywhere(text: &str) -> Record {
    let some = || Some(String::new());
    let steps = vec![TraceStep { number: 1, rule: String::new(), state: String::new() }];
    let mut failed = case("", "", Status::Failed);
    (failed.tags, failed.checks[0].note) = (vec![String::new()], some());
    let record = Record {
        findings: vec![Finding {
            original: some(),
            cases: vec![String::new()],
            rule: some(),
            note: some(),
            replay: some(),
            trace: Some(Trace { steps, ..Trace::default() }),
            ..finding("")
        }],
        diagnoses: vec![diagnosis("")],
        cases: vec![failed],
        grade: ungraded("").grade.map(|grade| Grade { score: Some(60.0), ..grade }),
        ..merge(vec![campaign(7, Some((1, 2))), campaign(8, None)]).unwrap().record
    };
    let mut json = serde_json::to_value(record).unwrap();
    replace_strings(&mut json, text);
    let mut record: Record = serde_json::from_value(json).unwrap();
    let Campaign { outcomes, compared, skipped, .. } = &mut record.campaigns[0];
    [outcomes, compared, skipped].into_iter().for_each(|counts| counts.extend([(text.into(), 50)]));
    record
}

fn replace_strings(json: &mut Value, text: &str) {
    match json {
        Value::String(string) => *string = text.to_owned(),
        Value::Array(items) => items.iter_mut().for_each(|item| replace_strings(item, text)),
        Value::Object(fields) => (fields.iter_mut().filter(|(name, _)| *name != "status"))
            .for_each(|(_, field)| replace_strings(field, text)),
        _ => {}
    }
}

/// The files of a graded record, of one with no grade, and of a class.
fn all_files(text: &str) -> [Files; 3] {
    let record = everywhere(text);
    [
        rendered(&record),
        rendered(&Record { grade: None, ..record.clone() }),
        rendered_class(&[record]),
    ]
}

/// Each file that holds hostile text, with its twin that holds harmless text.
fn twins() -> impl Iterator<Item = (Files, Files)> {
    all_files(HOSTILE).into_iter().zip(all_files("harmless"))
}

fn assert_no_controls(text: &str) {
    let found = text.find(['\u{1b}', '\0', '\r', '\u{9b}', '\u{202e}', '\u{ffff}']);
    assert_eq!(found.map(|at| text[at..].lines().next()), None);
}

#[test]
fn html_gains_no_tag_and_no_attribute() {
    for (hostile, harmless) in twins() {
        assert_no_controls(&hostile.html);
        let markup = |html: &str| {
            let (before_data, _) = html.split_once("<script id=").unwrap();
            (html.matches('<').count(), before_data.matches('"').count())
        };
        assert_eq!(markup(&hostile.html), markup(&harmless.html));
        assert!(hostile.html.contains("&lt;img src=x&gt;]]&gt;&quot;&#x27;&amp;lt;\\u{1b}[2J"));
    }
}

#[test]
fn xml_parses_and_gives_the_text_back() {
    for (hostile, harmless) in twins() {
        assert_no_controls(&hostile.junit);
        let [hostile, harmless] =
            [&hostile, &harmless].map(|files| roxmltree::Document::parse(&files.junit).unwrap());
        assert_eq!(hostile.descendants().count(), harmless.descendants().count());
        assert!(hostile.descendants().any(|node| node.text().is_some_and(|t| t.contains(SHOWN))));
    }
}

#[test]
fn markdown_keeps_its_structure_and_gives_the_text_back() {
    let structure = |markdown: &str| -> Vec<String> {
        let events = Parser::new_ext(markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION);
        events.filter(|e| !matches!(e, Event::Text(_))).map(|e| format!("{e:?}")).collect()
    };
    for (hostile, harmless) in twins() {
        assert_no_controls(&hostile.markdown);
        assert_eq!(structure(&hostile.markdown), structure(&harmless.markdown));
        let from_first_row = (Parser::new_ext(&hostile.markdown, Options::ENABLE_TABLES))
            .skip_while(|event| !matches!(event, Event::Start(Tag::TableRow)))
            .filter_map(
                |event| if let Event::Text(text) = event { Some(text.to_string()) } else { None },
            );
        assert!(
            from_first_row.collect::<String>().contains(&format!("{SHOWN}\\n```\\n|*a*`[b](c)\\|"))
        );
    }
}

#[test]
fn the_terminal_is_sent_no_control_character() {
    let record = everywhere(HOSTILE);
    let label = Label { range: 3..HOSTILE.len(), text: HOSTILE.into() };
    let explanation = Explanation {
        message: HOSTILE.into(),
        labels: vec![label.clone()],
        calls: vec![label.clone()],
        earlier_calls: 0,
        help: Some(HOSTILE.into()),
    };
    let comparison = Comparison {
        results: vec![EngineResult { engine: HOSTILE.into(), outcome: HOSTILE.into(), steps: 1 }],
        partings: vec![Parting {
            standard: HOSTILE.into(),
            engine: HOSTILE.into(),
            difference: Some(HOSTILE.into()),
            shared_actions: Some(0),
            standard_action: Some(label),
            engine_action: None,
        }],
    };
    for shown in [
        terminal::plain(HOSTILE),
        terminal::record(&record, PLAIN),
        terminal::class(std::slice::from_ref(&record), PLAIN),
        terminal::trace(record.findings[0].trace.as_ref().unwrap(), PLAIN),
        terminal::explanation(HOSTILE, HOSTILE, &explanation, PLAIN),
        terminal::comparison(HOSTILE, HOSTILE, &comparison, PLAIN),
        grades_csv(&[record]).replace("\"\"", "\""),
    ] {
        assert_no_controls(&shown);
        assert!(shown.contains(SHOWN), "{shown}");
    }
}

#[test]
fn invalid_utf8_in_a_record_is_replaced() {
    let dir = tempfile::tempdir().unwrap();
    let json = serde_json::to_vec(&Record { findings: vec![finding("~")], ..Record::default() });
    let bytes: Vec<u8> =
        json.unwrap().into_iter().map(|b| if b == b'~' { 0xff } else { b }).collect();
    std::fs::write(dir.path().join("record.json"), bytes).unwrap();
    assert_eq!(Record::load(dir.path()).unwrap().findings[0].cause, "\u{fffd}");
}

#[test]
fn absurd_numbers_do_not_overflow() {
    let extreme = |seed| {
        let mut record = campaign(seed, None);
        record.summary = Summary { total: u64::MAX, passed: u64::MAX, failed: 1, skipped: 0 };
        (record.runs[0].started, record.runs[0].seconds) = (u64::MAX, -1.0);
        record.campaigns[0].sizes.extend([(0, u64::MAX), (u64::MAX, u64::MAX)]);
        record.campaigns[0].outcomes.insert("value".into(), u64::MAX);
        record.coverage[0].rules[0].count = u64::MAX;
        record
    };
    let record = merge(vec![extreme(1), extreme(2)]).unwrap().record;
    assert!(rendered(&record).html.contains("18,446,744,073,709,551,615 programs"));
}

#[test]
fn code_in_a_sentence_is_set_as_code_and_still_escaped() {
    let finding = Finding { rule: Some("`<b>` is not *bold*".into()), ..finding("x") };
    let files = rendered(&Record { findings: vec![finding], ..Record::default() });
    assert!(files.html.contains("<code class=\"inline\">&lt;b&gt;</code> is not *bold*"));
    assert!(files.markdown.contains("**Rule:** `<b>` is not \\*bold\\*\n"));
}
