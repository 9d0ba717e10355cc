//! Writes cases as a suite.

use crate::Case;
use crate::case::DEFAULT_LANGUAGE;
use crate::suite::VERSION;
use crate::yaml::{block_value, flow_list, flow_scalar, scalar};

/// A suite that loads back as `cases`, but for their origins.
pub fn render_suite(cases: &[Case]) -> String {
    let mut lines = vec![format!("version: {VERSION}"), "cases:".into()];
    for case in cases {
        lines.push(format!("  - name: {}", scalar(&case.name)));
        lines.extend(fields(case).map(|(key, value)| format!("    {key}: {value}")));
    }
    lines.join("\n") + "\n"
}

fn fields(case: &Case) -> impl Iterator<Item = (&'static str, String)> {
    let text = |text: &String| block_value(text, "      ");
    let list = |items: &[String]| (!items.is_empty()).then(|| flow_list(items));
    let fields = [
        ("about", case.about.as_ref().map(text)),
        ("language", (case.language != DEFAULT_LANGUAGE).then(|| scalar(&case.language))),
        ("tags", list(&case.tags)),
        ("program", Some(text(&case.program))),
        ("expect", case.expect.as_ref().map(text)),
        ("outcomes", list(&case.outcomes)),
        ("type", case.poly_type.as_ref().map(text)),
        ("mono", case.mono_type.as_ref().map(text)),
        ("engines", (!case.engines.is_empty()).then(|| engine_map(case))),
    ];
    fields.into_iter().filter_map(|(key, value)| Some((key, value?)))
}

pub(crate) fn engine_map(case: &Case) -> String {
    let entry = |(engine, outcome): (&String, &String)| {
        format!("{}: {}", flow_scalar(engine), flow_scalar(outcome))
    };
    format!("{{{}}}", case.engines.iter().map(entry).collect::<Vec<_>>().join(", "))
}
