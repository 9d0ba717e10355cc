//! The template engine, set up so that no text reaches a page unescaped.

use std::sync::LazyLock;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use itertools::Itertools;
use minijinja::{Environment, UndefinedBehavior, Value, context, escape_formatter};
use sha2::{Digest, Sha256};

use crate::text;

macro_rules! files {
    ($folder:literal: $($name:literal),*) => {
        [$(($name, include_str!(concat!("../../page/", $folder, "/", $name)))),*]
    };
}

const TEMPLATES: &[(&str, &str)] = &files!("templates":
    "answers.html", "campaign.html", "case.html", "cases.html", "charts.html", "class.html",
    "coverage.html", "diagnosis.html", "feedback.html", "finding.html", "layout.html", "parts.html", "prose.html",
    "record.html", "student.html"
);
const STYLES: &[(&str, &str)] = &files!("styles": "base.css", "tables.css", "findings.css");
const SCRIPTS: &[(&str, &str)] = &files!("scripts": "theme.js", "filter.js", "sort.js", "highlight.js", "stepper.js", "pages.js");

static ENVIRONMENT: LazyLock<Environment> = LazyLock::new(environment);

/// Fills a template. They are part of the program, so a failure is a bug and not bad input.
pub(super) fn render(name: &str, context: Value) -> String {
    let html = ENVIRONMENT.get_template(name).and_then(|template| template.render(context));
    html.unwrap_or_else(|error| panic!("template {name} is broken: {error:#}"))
}

fn environment() -> Environment<'static> {
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_formatter(|out, state, value| match value.as_str() {
        Some(raw) if !value.is_safe() => escape_formatter(out, state, &text::plain(raw).into()),
        _ => escape_formatter(out, state, value),
    });
    environment.add_filter("grouped", text::grouped);
    environment.add_filter("counted", |count: u64, noun: &str| text::counted(count, noun));
    environment.add_filter("points", text::points);
    environment.add_filter("percent", text::percent);
    environment.add_filter("date", text::date);
    environment.add_filter("line", text::one_line);
    environment.add_filter("excerpt", text::excerpt);
    environment.add_filter("prose", prose);
    for (name, source) in TEMPLATES {
        let added = environment.add_template_owned(*name, without_layout(source));
        added.unwrap_or_else(|error| panic!("template {name} is broken: {error:#}"));
    }
    add_assets(&mut environment);
    environment
}

/// A sentence whose `code` is set as code.
fn prose(sentence: &str) -> Value {
    let spans = text::code_spans(sentence).into_iter().map(Value::from).collect_vec();
    Value::from_safe_string(render("prose.html", context! { spans }))
}

/// A template's indentation is for its reader, and would be a third of a large page.
fn without_layout(source: &str) -> String {
    let lines = source.lines().map(str::trim);
    lines.flat_map(|line| [line, if line.ends_with("%}") { "" } else { "\n" }]).collect()
}

/// The styles and scripts, and a policy under which the browser runs these and fetches nothing.
fn add_assets(environment: &mut Environment) {
    // A checkout may have CRLF line ends, which a browser would drop before it checks the digest.
    let joined =
        |files: &[(&str, &str)]| files.iter().flat_map(|(_, text)| text.lines()).join("\n");
    let digest = |text: &str| BASE64_STANDARD.encode(Sha256::digest(text));
    let (style, script) = (joined(STYLES), joined(SCRIPTS));
    let policy = format!(
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; \
         style-src 'sha256-{}'; script-src 'sha256-{}'",
        digest(&style),
        digest(&script),
    );
    for (name, text) in [("style", style), ("script", script), ("policy", policy)] {
        environment.add_global(name, Value::from_safe_string(text));
    }
}
