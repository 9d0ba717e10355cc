//! Gradescope's `results.json`.

use serde_json::{Value, json};

use crate::GroupScore;
use crate::record::Record;
use crate::terminal::Style;
use crate::terminal::record::text;
use crate::text::one_line;

/// A graded record as `results.json`: the feedback, and a test for each group.
///
/// If the harness failed there is no score, and there are no tests, whose scores Gradescope would add up.
pub fn gradescope_json(record: &Record) -> String {
    let groups = record.grade.iter().flat_map(|grade| grade.scored_groups());
    let mut results = json!({
        "output": text(record, Style { color: false }),
        // The default is HTML, in which `<fun>` would vanish.
        "output_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "tests": groups.enumerate().map(|it| test(record, it)).collect::<Value>(),
    });
    if let Some(score) = record.grade.as_ref().and_then(|grade| grade.score) {
        results["score"] = score.into();
    }
    if !record.runs.is_empty() {
        let seconds: f64 = record.runs.iter().map(|run| run.seconds).sum();
        results["execution_time"] = (seconds.ceil() as u64).into();
    }
    format!("{results:#}\n")
}

fn test(record: &Record, (index, group): (usize, &GroupScore)) -> Value {
    json!({
        "name": one_line(&group.name, 200),
        "name_format": "text",
        "number": (index + 1).to_string(),
        "score": group.score,
        "max_score": group.max_score,
        "status": if group.is_perfect() { "passed" } else { "failed" },
        "output": group.sentence(record),
        "output_format": "text",
        "visibility": "visible",
    })
}
