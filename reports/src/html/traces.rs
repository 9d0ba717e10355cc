//! The traces that a page's stepper can show. Each is stored once, as many students fail on one program.

use std::collections::{BTreeMap, HashMap};

use minijinja::Value;
use serde_json::json;

use crate::text::{excerpt, one_line};
use crate::{Coverage, Trace};

const MOST_BYTES: usize = 2_500_000;
const STATE_CHARACTERS: usize = 4_000;

pub(super) struct Traces<'r> {
    positions: HashMap<&'r Trace, usize>,
    stored: Vec<String>,
}

impl<'r> Traces<'r> {
    /// Keeps as many as fit, the first by preference.
    pub(super) fn new(wanted: impl Iterator<Item = &'r Trace>) -> Traces<'r> {
        let mut traces = Traces { positions: HashMap::new(), stored: Vec::new() };
        let mut room = MOST_BYTES;
        for trace in wanted {
            if traces.positions.contains_key(trace) {
                continue;
            }
            let json = for_script(&as_json(trace));
            let Some(left) = room.checked_sub(json.len()) else { break };
            room = left;
            traces.positions.insert(trace, traces.stored.len());
            traces.stored.push(json);
        }
        traces
    }

    pub(super) fn position(&self, trace: &Trace) -> Option<usize> {
        self.positions.get(trace).copied()
    }

    /// The JSON that `stepper.js` reads: the traces, and what each rule does.
    pub(super) fn data(&self, coverage: &[Coverage]) -> Value {
        let rules = coverage.iter().flat_map(|Coverage { engine, rules }| {
            let key = |rule: &str| format!("{} {}", name(engine), name(rule));
            rules.iter().map(move |rule| (key(&rule.name), one_line(&rule.summary, 300)))
        });
        let rules = for_script(&json!(rules.collect::<BTreeMap<_, _>>()));
        Value::from_safe_string(format!(
            r#"{{"rules":{rules},"traces":[{}]}}"#,
            self.stored.join(",")
        ))
    }
}

fn as_json(trace: &Trace) -> serde_json::Value {
    let state = |state: &str| excerpt(state, STATE_CHARACTERS);
    let steps = trace.steps.iter().map(|s| json!([s.number, name(&s.rule), state(&s.state)]));
    json!({
        "engine": name(&trace.engine),
        "start": state(&trace.start),
        "steps": steps.collect::<Vec<_>>(),
        "outcome": state(&trace.outcome),
    })
}

fn name(name: &str) -> String {
    one_line(name, 60)
}

/// Only `<` can end a script element or begin a comment in it.
fn for_script(json: &serde_json::Value) -> String {
    json.to_string().replace('<', "\\u003c")
}
