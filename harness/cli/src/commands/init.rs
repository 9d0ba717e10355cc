//! `init`: an assignment to start from.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use funcheck_campaign::command_line;
use funcheck_grade::{Assignment, Starter};
use funcheck_languages::FUN;
use funcheck_options::{Caps, Judging};
use funcheck_outside::Answers;
use itertools::Itertools;

use crate::{Exit, console};

const EXAMPLES: &str = "\
Examples:
  funcheck init homework
  funcheck init week1 --starter racket --input sexp --only arithmetic,let
  funcheck init homework --refresh
  funcheck init types --starter ocaml --kind type --without callcc,references
  funcheck init week4 --kind tests --only arithmetic,let,functions

No file is ever overwritten, but for those of --refresh.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The folder to write to, made if need be
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// The language that students write in
    #[arg(long, value_name = "LANGUAGE", value_parser = starter(), default_value = Starter::DEFAULT.name)]
    starter: &'static Starter,
    /// Only rewrite starter/funcheck.yaml and its public cases, after a change to assignment.yaml
    #[arg(long, conflicts_with_all = ["starter", "Judging", "Caps"])]
    refresh: bool,
    #[command(flatten)]
    judging: Judging,
    #[command(flatten)]
    caps: Caps,
}

fn starter() -> impl TypedValueParser<Value = &'static Starter> {
    PossibleValuesParser::new(Starter::ALL.iter().map(|starter| starter.name))
        .try_map(|name| Starter::ALL.iter().find(|it| it.name == name).ok_or("no such starter"))
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    if args.refresh {
        return refresh(&args.folder);
    }
    ensure!(
        args.judging.answers != Some(Answers::Krun),
        "no starter is a K definition; write `answers: krun` into an assignment file of your own"
    );
    ensure!(
        args.judging.wants_tests() || args.caps == Caps::default(),
        "`--max-cases` and `--max-size` need `--kind tests`"
    );
    ensure!(
        !(args.judging.wants_tests() && args.judging.follows_solution()),
        "leave out `--standard solution`, and then add `standard`, `solution` and its `command` to the assignment file"
    );
    let standard = args.judging.standard_before_solution(FUN)?;
    let files =
        funcheck_grade::init_with(&args.folder, args.starter, &args.judging, args.caps, standard)?;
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

fn refresh(folder: &Path) -> Result<Exit> {
    let assignment = Assignment::load(&folder.join("assignment.yaml"), funcheck_languages::ALL)?;
    let files = assignment.publish()?;
    let written = files.iter().map(|file| format!("wrote {}", file.display())).join("\n");
    console::print(&console::plain_lines(&written))?;
    if assignment.lends_files() {
        console::note("students need what is `readable` too; copy it into the starter");
    }
    Ok(Exit::Well)
}
