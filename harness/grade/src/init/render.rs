//! Fills in the templates.

use std::hash::{BuildHasher, RandomState};

use funcheck_compare::Question;
use funcheck_corpus::{PUBLIC_SETTINGS, render_suite};
use funcheck_outside::Input;
use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value, context};

use super::excerpt::excerpt;
use super::plan::Plan;
use super::starters::{Template, template};
use crate::Error;
use crate::assignment::{Settings, first_settings};

const ASSIGNMENT: Template = template!("assignment.yaml.jinja");
const README: Template = template!("starter/README.md.jinja");
const TREES: Template = template!("starter/trees.md.jinja");
/// A copy of `docs/language.md`, as a package cannot hold a file from outside its folder.
const LANGUAGE: Template = template!("starter/language.md");

const AFTER_VARIANTS: &str = "\n## Where the definitions differ";

const HIDDEN_HEAD: &str = "\
# Cases that students never see. These few come with funcheck, so replace them with your own.
";
const BLESS_HINT: &str = "# `funcheck check hidden.yaml --bless` fills in a missing `expect`.\n";
const NO_EXPECT_HINT: &str = "# A case needs no `expect`: the standard gives its answer.\n";

/// Each file's path in the assignment's folder, and its text.
pub(super) fn files(plan: &Plan) -> Result<Vec<(String, String)>, Error> {
    let samples = plan.samples()?;
    let sources = plan.starter.sources(plan.judging.question(), plan.input());
    let names = sources.iter().map(|(name, _)| *name).collect();
    let values = values(plan, names, !samples.is_empty());
    let fill = |template| filled(plan, template, &values);

    let assignment = fill(ASSIGNMENT);
    let public = first_settings(&Settings::parse(&assignment, "assignment.yaml".as_ref())?);
    let mut files = vec![("assignment.yaml".to_owned(), assignment)];
    if !samples.is_empty() {
        let hint = if plan.is_plain() { BLESS_HINT } else { NO_EXPECT_HINT };
        files.push((
            "hidden.yaml".to_owned(),
            [HIDDEN_HEAD, hint, &render_suite(&samples)].concat(),
        ));
    }
    let page = language_page(plan);
    let sources = sources.into_iter().map(|(name, template)| (name, fill(template)));
    let starter = [("README.md", fill(README)), ("language.md", page), (PUBLIC_SETTINGS, public)]
        .into_iter()
        .chain(sources);
    files.extend(starter.map(|(name, text)| (format!("starter/{name}"), text)));
    Ok(files)
}

pub(super) fn filled(plan: &Plan, Template { path, text }: Template, values: &Value) -> String {
    if !path.ends_with(".jinja") {
        return text.to_owned();
    }
    // Templates are part of the program, so a failure is a bug and not bad input.
    let filled = environment(plan).render_named_str(path, text, values.clone());
    filled.unwrap_or_else(|error| panic!("template {path} is broken: {error:#}"))
}

pub(super) fn language_page(plan: &Plan) -> String {
    let words = plan.words();
    excerpt(
        &LANGUAGE.text.replacen(AFTER_VARIANTS, &(plan.other_changes() + AFTER_VARIANTS), 1),
        &|word| words.holds(word),
    )
}

fn environment(plan: &Plan) -> Environment<'static> {
    let mut environment = Environment::new();
    let syntax =
        environment.syntax().to_builder().trim_blocks(true).keep_trailing_newline(true).build();
    environment.set_syntax(syntax.expect("the delimiters are the default ones"));
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|_| AutoEscape::None);
    environment.add_template("trees.md", TREES.text).expect("the template of trees is sound");
    let (words, input) = (plan.words(), plan.input());
    environment.add_function("has", move |word: &str| words.holds(word));
    environment.add_filter("written", move |form: &str| match input {
        Input::Json => as_json(form),
        _ => form.to_owned(),
    });
    environment
}

fn values(plan: &Plan, sources: Vec<&str>, has_hidden: bool) -> Value {
    let Plan { starter, judging, .. } = plan;
    let is_evaluator = judging.question() == Question::Outcome;
    context! {
        title => if is_evaluator { "An interpreter for FUN" } else { "A type checker for FUN" },
        judging => Serde(judging),
        kind => Serde(judging.kind.unwrap_or_default()),
        input => Serde(plan.input()),
        starter => starter.name,
        build => starter.build,
        command => starter.command,
        packages => starter.packages,
        signals => Serde(&starter.signals),
        entry => starter.entry.0,
        syntax => starter.syntax(plan.input()).0,
        protocol => starter.protocol.0,
        sources => Serde(sources),
        has_hidden,
        generated => plan.generated(),
        // The standard library keys its hashers from the system's secure source, on every platform.
        seed => RandomState::new().hash_one(()),
    }
}

/// Respells a form such as `(let ((x a) …) b)`. Placeholders for trees get no quotes.
fn as_json(form: &str) -> String {
    const BARE: [&str; 8] = ["a", "b", "c", "p", "t", "…", "true", "false"];
    let item = |item: &str| {
        let word = item.trim_matches(['(', ')']);
        let is_bare = BARE.contains(&word) || word.starts_with('"');
        let item =
            if is_bare { item.to_owned() } else { item.replace(word, &format!("\"{word}\"")) };
        item.replace('(', "[").replace(')', "]")
    };
    form.split(' ').map(item).join(", ")
}
