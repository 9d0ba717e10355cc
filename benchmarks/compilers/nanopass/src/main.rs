//! The command line: one JSON request a line in, one answer a line out.

use nanopass_compiler::bugs::{BUGS, Bug};
use nanopass_compiler::{STACK_BYTES, outcome};
use serde_json::{Value, json};
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

fn serve(bug: Option<Bug>) -> io::Result<()> {
    let mut out = io::stdout().lock();
    for line in io::stdin().lock().split(b'\n') {
        let line = line?;
        if line.trim_ascii().is_empty() {
            continue;
        }
        let request: Value = serde_json::from_slice(&line).unwrap_or_default();
        let answer = match request["program"].as_str() {
            Some(source) => outcome(source, bug),
            None => "bad-request: expected a JSON object with a program".into(),
        };
        writeln!(out, "{{\"id\": {}, \"outcome\": {}}}", request["id"], json!(answer))?;
        out.flush()?;
    }
    Ok(())
}

fn start(bug: Option<Bug>) -> io::Result<()> {
    // A panic's message goes into the answer instead.
    std::panic::set_hook(Box::new(|_| {}));
    let server = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || serve(bug))?;
    server.join().unwrap_or_else(|_| Err(io::Error::other("the compiler's thread panicked")))
}

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args_os().skip(1).map(|arg| arg.to_string_lossy().into()).collect();
    let done = match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => start(None),
        ["--bug", name] => match BUGS.iter().find(|entry| entry.name == name) {
            Some(entry) => start(Some(entry.bug)),
            None => Err(io::Error::other(format!("no bug is named {name}; see --list"))),
        },
        ["--list"] => BUGS
            .iter()
            .try_for_each(|b| writeln!(io::stdout(), "{}\t{}\t{}\t{}", b.name, b.pass, b.description, b.witness)),
        _ => Err(io::Error::other("usage: nanopass-compiler [--bug NAME | --list]")),
    };
    done.inspect_err(|error| eprintln!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
