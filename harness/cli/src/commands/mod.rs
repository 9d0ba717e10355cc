//! The subcommands, a file each.

mod autograder;
mod check;
mod diff;
mod fuzz;
mod generate;
mod grade;
mod imitate;
mod init;
mod mutants;
mod preview;
mod report;
mod run;
mod shrink;
mod verify;

use anyhow::Result;
use clap::CommandFactory;

use crate::{Cli, Exit, console};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Check every engine on the corpus, then fuzz them against each other
    Verify(verify::Args),
    /// Run a program and print its outcome
    Run(run::RunArgs),
    /// Print a program's type
    Type(run::TypeArgs),
    /// Show all engines side by side on one program
    Diff(diff::Args),
    /// Run a corpus on every engine, or on your implementation
    Check(check::Args),
    /// Generate programs, compare the answers, and shrink what differs
    Fuzz(fuzz::Args),
    /// Print a smallest program that still fails the same way
    Shrink(shrink::Args),
    /// Judge one program as `fuzz` would
    Replay(shrink::ReplayArgs),
    /// Print generated programs and their outcomes, as JSON lines
    Gen(generate::Args),
    /// Score the corpus and the fuzzer against the catalogue of wrong implementations
    Mutants(mutants::Args),
    /// Answer as a catalogued wrong implementation would
    Imitate(imitate::Args),
    /// Write an assignment file, and a starter for students
    Init(init::Args),
    /// Show what each catalogued mistake would earn on an assignment
    Preview(preview::Args),
    /// Grade a class of submissions
    Grade(grade::Args),
    /// Build the autograder zip for Gradescope
    Autograder(autograder::Args),
    /// Merge records and render them
    Report(report::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  funcheck completions bash > ~/.local/share/bash-completion/completions/funcheck"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) fn run(self) -> Result<Exit> {
        match self {
            Command::Verify(args) => verify::run(&args),
            Command::Run(args) => run::evaluate(&args),
            Command::Type(args) => run::infer(&args),
            Command::Diff(args) => diff::run(&args),
            Command::Check(args) => check::run(args),
            Command::Fuzz(args) => fuzz::run(args),
            Command::Shrink(args) => shrink::shrink(&args),
            Command::Replay(args) => shrink::replay(&args),
            Command::Gen(args) => generate::run(&args),
            Command::Mutants(args) => mutants::run(&args),
            Command::Imitate(args) => imitate::run(&args),
            Command::Init(args) => init::run(&args),
            Command::Preview(args) => preview::run(&args),
            Command::Grade(args) => grade::run(&args),
            Command::Autograder(args) => autograder::run(&args),
            Command::Report(args) => report::run(&args),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "funcheck", &mut script);
                console::print(&String::from_utf8_lossy(&script)).map(|_| Exit::Well)
            }
        }
    }
}
