//! `preview`: what mistakes would cost, before an assignment goes out.

use std::path::PathBuf;

use anyhow::Result;
use funcheck_suites::Reviewer;
use itertools::Itertools;
use serde_json::json;

use super::grade::load;
use crate::session::JobsArgs;
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  funcheck preview --config assignment.yaml")]
pub(crate) struct Args {
    /// The assignment file
    #[arg(long, value_name = "FILE")]
    config: PathBuf,
    /// Print one JSON object instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    jobs: JobsArgs,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    args.jobs.apply()?;
    let assignment = load(&args.config)?;
    if let Some(reviewer) = assignment.reviewer() {
        let text = targets(reviewer, assignment.max_score(), args.json);
        return console::print(&console::plain_lines(&text)).map(|_| Exit::Well);
    }
    let (costs, constant) = (assignment.preview()?, assignment.best_constant());
    let max_score = assignment.max_score();
    let text = if args.json {
        let mistakes = costs.iter().map(
            |cost| json!({"name": cost.mistake.name, "score": cost.score, "failed": cost.failed}),
        );
        let constant = constant.map(|(answer, score)| json!({"answer": answer, "score": score}));
        json!({"max_score": max_score, "mistakes": mistakes.collect_vec(), "constant": constant})
            .to_string()
    } else {
        let width = costs.iter().map(|cost| cost.mistake.name.len()).max().unwrap_or(0).max(7);
        let rows = costs.iter().map(|cost| {
            let (mistake, score) = (&cost.mistake, cost.score);
            format!("{:width$}  {score:>6.2}  {}", mistake.name, mistake.symptom)
        });
        let heading = format!("{:width$}  {:>6}  behaves as if", "mistake", "score");
        let constant = constant.map(|(answer, score)| {
            format!("\nthe best constant answer, `{answer}`, earns {score:.2} of {max_score}")
        });
        (!costs.is_empty()).then_some(heading).into_iter().chain(rows).chain(constant).join("\n")
    };
    console::print(&console::plain_lines(&text))?;
    let free = costs.iter().filter(|cost| cost.score >= max_score).map(|cost| cost.mistake.name);
    if let Some(names) = Some(free.collect_vec()).filter(|names| !names.is_empty()) {
        console::explain(&format!(
            "warning: these mistakes cost nothing: {}\nadd a case for each that matters, or raise \
             the `count` of generated ones; `funcheck mutants --name NAME` shows a program",
            names.join(", ")
        ));
    }
    Ok(Exit::Well)
}

/// The mistakes that students' suites are to catch, and what each earns.
fn targets(reviewer: &Reviewer, max_score: f64, is_json: bool) -> String {
    let (targets, caps) = (reviewer.targets(), reviewer.caps());
    let (score, max_cases, max_size) =
        (max_score / targets.len() as f64, caps.cases(), caps.size());
    if is_json {
        let mistakes = targets.iter().map(|it| {
            json!({"name": it.mistake.name, "score": score, "topic": it.topic, "witness": it.witness})
        });
        let mistakes = mistakes.collect_vec();
        return json!({"max_score": max_score, "max_cases": max_cases, "max_size": max_size, "mistakes": mistakes})
            .to_string();
    }
    let width = targets.iter().map(|it| it.mistake.name.len()).max().unwrap_or(0).max(7);
    let heading = format!("{:width$}  {:>6}  {:13}  behaves as if", "mistake", "earns", "topic");
    let rows = targets.iter().map(|it| {
        format!("{:width$}  {score:>6.2}  {:13}  {}", it.mistake.name, it.topic, it.mistake.symptom)
    });
    let caps = format!(
        "\nscored are the first {max_cases} cases, and programs of up to {max_size} characters"
    );
    [heading].into_iter().chain(rows).chain([caps]).join("\n")
}
