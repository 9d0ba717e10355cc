//! `init`: an assignment to start from.

use std::path::PathBuf;

use anyhow::Result;
use funcheck_campaign::command_line;
use itertools::Itertools;

use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  funcheck init homework\n\nNo file is ever overwritten.")]
pub(crate) struct Args {
    /// The folder to write to, made if need be
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    let files = funcheck_grade::init(&args.folder)?;
    let path = |name: &str| args.folder.join(name).display().to_string();
    let [starter, submissions, config, out] =
        ["starter", "submissions", "assignment.yaml", "results"].map(path);
    let words = ["grade", &submissions, "--config", &config, "--out", &out];
    console::print(&console::plain_lines(&format!(
        "{}\n\nGive students {starter}. Put a folder or a zip for each in {submissions}, then run\n  {}",
        files.iter().map(|file| format!("wrote {}", file.display())).join("\n"),
        command_line(words),
    )))?;
    Ok(Exit::Well)
}
