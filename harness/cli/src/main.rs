//! The `funcheck` command.

mod allocator;
mod commands;
mod console;
mod findings;
mod judging;
mod progress;
mod public_settings;
mod reference;
mod session;
mod source;

use std::process::ExitCode;

use anyhow::{Error, Result};
use clap::Parser;

use crate::commands::Command;

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

/// A conformance harness and differential fuzzer for FUN, the K framework's teaching language.
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  funcheck verify                          check the engines on the corpus, then fuzz them
  funcheck run -e 'let x = 6 in x * 7'     run a program
  funcheck check --impl 'python3 fun.py'   check your interpreter on the corpus
  funcheck fuzz --impl 'python3 fun.py'    and on generated programs

Exit status: 0 when all is well, 1 for any other verdict, 2 for bad usage or unreadable input.";

/// How a command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Well = 0,
    Verdict = 1,
    BadInput = 2,
    Interrupted = 130,
}

impl Exit {
    fn well_if(is_well: bool) -> Exit {
        if is_well { Exit::Well } else { Exit::Verdict }
    }
}

fn main() -> ExitCode {
    let exit = on_a_large_stack(run).unwrap_or_else(|error| {
        console::error(&format!("{error:#}"));
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn run() -> Result<Exit> {
    allocator::keep_freed_blocks();
    let arguments = funcheck_campaign::unescaped(std::env::args_os().collect());
    let exit = Cli::parse_from(arguments.map_err(Error::msg)?).command.run();
    if let Some(page) = funcheck_sandbox::code_page_read() {
        console::note(&format!(
            "some output was not UTF-8, so it was read in code page {page}; a grader reads only UTF-8"
        ));
    }
    exit
}

/// Windows gives the first thread an eighth of the stack that other systems do.
fn on_a_large_stack(task: fn() -> Result<Exit>) -> Result<Exit> {
    if !cfg!(windows) {
        return task();
    }
    let thread = std::thread::Builder::new().stack_size(8 << 20).spawn(task)?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
