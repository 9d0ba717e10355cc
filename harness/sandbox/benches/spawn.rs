//! Prints what a run costs in the sandbox, as a multiple of spawning the same command bare.
//!
//! The three ways take turns and medians are compared, so that other load falls on all alike.

use std::error::Error;
use std::path::Path;
use std::process::{self, Command};
use std::time::{Duration, Instant};
use std::{env, fs};

use funcheck_sandbox::{Confinement, End, Limits, Sandbox, probe};

const ROUNDS: usize = 1000;
const PROGRAM: &str = "1 + 2\n";

fn main() -> Result<(), Box<dyn Error>> {
    // Cargo sets this. It slows every start but the confined one, which would flatter that.
    if env::var_os("LD_LIBRARY_PATH").is_some() {
        let status = Command::new(env::current_exe()?).env_remove("LD_LIBRARY_PATH").status()?;
        process::exit(status.code().unwrap_or(1));
    }
    let scratch = tempfile::tempdir()?;
    fs::write(scratch.path().join("answer.sh"), "echo 3\n")?;
    fs::write(scratch.path().join("program.fun"), PROGRAM)?;
    for gap in probe() {
        println!("not confined: {gap}");
    }
    println!("{:<14}{:>10}{:>10}{:>10}", "command", "bare", "limited", "confined");
    for command in ["/bin/true", "/bin/cat", "sh answer.sh"] {
        let [bare, limited, confined] = measure(command, scratch.path())?;
        let ratio = |time: Duration| format!("{:.2}x", time.div_duration_f64(bare));
        let bare = format!("{} us", bare.as_micros());
        println!("{command:<14}{bare:>10}{:>10}{:>10}", ratio(limited), ratio(confined));
    }
    Ok(())
}

/// The median wall time of a bare run, a limited one and a confined one.
fn measure(command: &str, scratch: &Path) -> Result<[Duration; 3], Box<dyn Error>> {
    let confinement = Confinement { allow_gaps: true, ..Confinement::new(scratch) };
    let limited = Sandbox::new(command, scratch, Limits::default(), None)?;
    let confined = Sandbox::new(command, scratch, Limits::default(), Some(&confinement))?;
    let file = scratch.join("program.fun");
    let words: Vec<_> = command.split(' ').collect();
    let bare = || {
        let output = Command::new(words[0]).args(&words[1..]).arg(&file).output();
        output.is_ok_and(|it| it.status.success())
    };
    let run = |it: &Sandbox| it.run(&[file.as_os_str()]).is_ok_and(|it| it.end == End::Exited(0));
    let ways: [&dyn Fn() -> bool; 3] = [&bare, &|| run(&limited), &|| run(&confined)];

    env::set_current_dir(scratch)?;
    let mut times = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        for (way, times) in ways.iter().zip(&mut times) {
            let start = Instant::now();
            if !way() {
                return Err(format!("`{command}` failed").into());
            }
            times.push(start.elapsed());
        }
    }
    Ok(times.map(|mut times| *times.select_nth_unstable(ROUNDS / 2).1))
}
