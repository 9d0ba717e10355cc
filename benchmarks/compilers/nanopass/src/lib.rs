//! An optimizing compiler for FUN, in many small passes, and the machine that runs its code.

mod algebra;
mod allocate;
mod assign;
pub mod bugs;
mod closure;
mod cp0;
mod cse;
mod dead;
mod effects;
mod escape;
mod expand;
mod flatten;
mod float;
mod fold;
mod forward;
mod heap;
mod ir;
mod letrec;
mod lexer;
mod liveness;
mod loops;
mod machine;
mod matching;
mod moves;
mod parser;
mod peephole;
mod runtime;
mod select;
mod types;
mod unbox;
mod uncurry;
mod vm;

use ir::{Expr, Names};
use machine::{Ins, Place, Program};

/// The stack that `outcome` needs for the deepest tree that the parser accepts.
pub const STACK_BYTES: usize = 2 << 30;

/// Compiles and runs a program, and gives its outcome line.
pub fn outcome(source: &str, bug: Option<bugs::Bug>) -> String {
    bugs::switch_to(bug);
    let run = || match parser::parse(source) {
        Ok(ast) => {
            let mut names = Names::default();
            let tree = optimize(expand::run(&ast, &mut names), &mut names);
            vm::run(&generate(tree, names))
        }
        Err(why) => {
            eprintln!("syntax error: {why}");
            "syntax-error".into()
        }
    };
    std::panic::catch_unwind(run).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        format!("crashed: {}", message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("panic"))
    })
}

fn optimize(mut e: Expr, names: &mut Names) -> Expr {
    matching::run(&mut e);
    letrec::run(&mut e, names);
    assign::run(&mut e, names);
    uncurry::run(&mut e, names);
    // The second round inlines what the first freed from a `Fix` or a `callcc`.
    for _ in 0..2 {
        e = cp0::run(&e, names);
        dead::run(&mut e, names);
        escape::run(&mut e);
    }
    flatten::run(&mut e, names);
    types::run(&mut e);
    forward::run(&mut e);
    cse::run(&mut e);
    dead::run(&mut e, names);
    float::run(&mut e);
    loops::run(&mut e, names);
    unbox::run(&mut e);
    e
}

fn generate(tree: Expr, mut names: Names) -> Program {
    let (mut code, mut addresses, mut pool) = (Vec::new(), Vec::new(), Vec::new());
    let (mut entry, mut slots) = (0, 0);
    for function in closure::run(tree, &mut names) {
        let (mut body, temps) = select::run(&function, &mut names, &mut pool);
        let intervals = liveness::run(&mut body, temps);
        allocate::run(&mut body, &intervals);
        entry = function.label;
        addresses.resize(names.count, usize::MAX);
        addresses[entry] = code.len();
        for mut ins in peephole::run(moves::run(body)) {
            ins.places(|place, _| slots = slots.max(if let Place::Slot(i) = place { *i + 1 } else { 0 }));
            if let Ins::Call(_, Some(frame)) = ins {
                slots = slots.max(frame);
            }
            match ins {
                Ins::Label(label) => addresses[label] = code.len(),
                ins => code.push(ins),
            }
        }
    }
    Program { code, addresses, entry, pool, symbols: names.symbols, slots }
}
