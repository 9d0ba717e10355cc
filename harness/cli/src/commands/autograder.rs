//! `autograder`: Gradescope's zip, and the run inside it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use funcheck_grade::{Assignment, build_autograder, grade_for_gradescope};

use super::grade::{ClassProgress, load};
use crate::session::stop_on_signal;
use crate::{Exit, console};

#[derive(clap::Args)]
#[command(after_help = "Example:
  funcheck autograder --config assignment.yaml --out autograder.zip")]
pub(crate) struct Args {
    /// The assignment file
    #[arg(long, value_name = "FILE")]
    config: PathBuf,
    /// The zip to write
    #[arg(long, value_name = "FILE", default_value = "autograder.zip")]
    out: PathBuf,
    /// The funcheck to pack, which must start on Ubuntu 22.04 [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Grade ROOT/submission into ROOT/results, as the zip's run_autograder does
    #[arg(long, value_name = "ROOT", hide = true, conflicts_with_all = ["out", "binary"])]
    run: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<Exit> {
    ensure!(
        cfg!(unix),
        "the zip needs Linux's file modes and a funcheck for Linux; run `funcheck autograder` on \
         Linux, as under WSL 2"
    );
    if let Some(root) = &args.run {
        return grade(&args.config, root);
    }
    let assignment = load(&args.config)?;
    let binary = args.binary.clone().map_or_else(std::env::current_exe, Ok);
    build_autograder(&assignment, &binary.context("cannot find funcheck itself")?, &args.out)?;
    console::note(&format!("wrote {}, which holds the hidden cases", args.out.display()));
    Ok(Exit::Well)
}

/// Gradescope shows what is printed here to the course's staff alone.
fn grade(config: &Path, root: &Path) -> Result<Exit> {
    // There is half a core, however many the machine shows.
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().context("cannot start")?;
    let assignment = Assignment::load(config, funcheck_languages::ALL)?;
    let stop = stop_on_signal()?;
    let graded = grade_for_gradescope(&assignment, root, &ClassProgress::new(), &stop)?;
    let Some((record, private_failures)) = graded else { return Ok(Exit::Interrupted) };
    console::print(&private_failures)?;
    let is_scored = record.grade.is_some_and(|grade| grade.score.is_some());
    Ok(if is_scored { Exit::Well } else { Exit::BadInput })
}
