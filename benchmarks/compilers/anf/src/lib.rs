//! An optimizing compiler for FUN, and the register machine that runs its output.

mod algebra;
mod allocate;
mod assign;
pub mod bugs;
mod closure;
mod common;
mod dead;
mod effects;
mod escape;
mod facts;
mod float;
mod fold;
mod forward;
mod ir;
mod lexer;
mod liveness;
mod loops;
mod machine;
mod matching;
mod moves;
mod normalize;
mod number;
mod parser;
mod peephole;
mod rename;
mod select;
mod simplify;
mod unbox;
mod uncurry;
mod value;
mod vm;

use bugs::Bug;
use ir::{Block, Names};
use value::{Steps, Stop};

/// The passes recurse over the program, so call `outcome` on a thread with this much stack.
pub const STACK_SIZE: usize = 1 << 30;
/// Applies only with a bug on, which can make a program endless.
const MAX_STEPS: u64 = 50_000_000;
const ROUNDS: usize = 2;

/// Compiles and runs a program, and gives its outcome as one line.
pub fn outcome(source: &str, bug: Option<Bug>) -> String {
    bugs::switch_to(bug);
    let steps = Steps(bug.map(|_| MAX_STEPS));
    std::panic::catch_unwind(|| run(source, steps)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        format!("crashed: {}", text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("panic"))
    })
}

fn run(source: &str, mut steps: Steps) -> String {
    let syntax = match parser::parse(source) {
        Ok(syntax) => syntax,
        Err(message) => {
            // The outcome has no room for the reason.
            eprintln!("syntax error: {message}");
            return "syntax-error".into();
        }
    };
    let names = &mut Names::default();
    let (mut term, shapes) = rename::run(syntax, names);
    assign::run(&mut term, names);
    let program = optimize(normalize::run(term, names), names);
    let procedures = closure::run(program)
        .into_iter()
        .map(|procedure| peephole::run(allocate::run(select::run(&procedure, names), &procedure.params)));
    let program = machine::link(procedures.collect());
    match vm::run(&program, &mut steps).and_then(|value| value.show(&shapes, &mut steps)) {
        Ok(text) => text,
        Err(Stop::Stuck(kind)) => format!("stuck {kind}"),
        Err(Stop::OutOfSteps) => "crashed: out of steps".into(),
    }
}

fn optimize(mut program: Block, names: &mut Names) -> Block {
    program = simplify::run(program, names);
    dead::run(&mut program);
    uncurry::run(&mut program, names);
    for _ in 0..ROUNDS {
        program = simplify::run(program, names);
        dead::run(&mut program);
        escape::run(&mut program);
        // Sharing only removes effects, so one analysis is safe for both passes.
        let effects = effects::analyze(&program);
        common::run(&mut program, &effects);
        forward::run(&mut program, &effects);
    }
    program = simplify::run(program, names);
    dead::run(&mut program);
    float::run(&mut program);
    unbox::run(&mut program);
    loops::run(&mut program);
    program
}
