//! `imitate`: a catalogued wrong implementation, as an outside one.

use std::path::PathBuf;

use anyhow::{Context, Result};
use funcheck_campaign::Imitation;
use funcheck_compare::{Answer, Program, Standard, Subject, UsageError};
use funcheck_options::Kind;
use serde_json::{Value, json};

use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcheck imitate --mistake dynamic-scope program.fun
  funcheck check --impl 'funcheck imitate --mistake dynamic-scope' --protocol lines")]
pub(crate) struct Args {
    /// The program; without one, speak the lines protocol
    file: Option<PathBuf>,
    /// The mistakes to make, as `funcheck mutants --list` names them [default: none]
    #[arg(long = "mistake", value_name = "NAME", value_delimiter = ',')]
    mistakes: Vec<String>,
    /// What it answers
    #[arg(long, value_enum, default_value_t)]
    kind: Kind,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let standard = Standard::new(funcheck_languages::FUN, args.kind.question(), None)?;
    let catalogue = standard.language.mistakes(args.kind.question());
    let find = |name: &String| {
        let found = catalogue.iter().find(|mistake| mistake.name == name);
        found.ok_or_else(|| {
            UsageError(format!(
                "there is no mistake `{name}` of this --kind; see `funcheck mutants --list`"
            ))
        })
    };
    let imitation = Imitation {
        standard: &standard,
        mistakes: args.mistakes.iter().map(find).collect::<Result<_, _>>()?,
    };
    let answer = |text: &str| imitation.answer(&Program::new(standard.language, text));
    if let Some(file) = &args.file {
        let answer = answer(&funcheck_files::read_text(file)?)?;
        console::print(&answer.to_string())?;
        return Ok(if answer == Answer::SyntaxError {
            Exit::BadInput
        } else {
            Exit::well_if(matches!(answer, Answer::Value(_)))
        });
    }
    for line in std::io::stdin().lines() {
        let request: Value = serde_json::from_str(&line?).context("a request is not JSON")?;
        let program = request["program"].as_str().context("a request has no `program` text")?;
        if !console::print(
            &json!({"id": request["id"], "outcome": answer(program)?.to_string()}).to_string(),
        )? {
            break;
        }
    }
    Ok(Exit::Well)
}
