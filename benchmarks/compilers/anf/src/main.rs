//! Answers one JSON request a line.

use anf_compiler::bugs::{BUGS, Bug};
use anf_compiler::{STACK_SIZE, outcome};
use serde_json::Value;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let args: Vec<_> = std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    let done = match &args[..] {
        [] => serve_on_large_stack(None),
        [flag] if flag == "--list" => list(),
        [flag, name] if flag == "--bug" => match BUGS.iter().find(|entry| entry.name() == *name) {
            Some(entry) => serve_on_large_stack(Some(entry.bug)),
            None => Err(io::Error::other(format!("no bug is named {name}; see --list"))),
        },
        _ => Err(io::Error::other("usage: anf-compiler [--bug NAME | --list]")),
    };
    if let Err(error) = &done {
        eprintln!("{error}");
    }
    ExitCode::from(if done.is_ok() { 0 } else { 2 })
}

fn list() -> io::Result<()> {
    let mut out = io::stdout().lock();
    BUGS.iter().try_for_each(|e| writeln!(out, "{}\t{}\t{}\t{}", e.name(), e.pass, e.description, e.witness))
}

fn serve_on_large_stack(bug: Option<Bug>) -> io::Result<()> {
    // A panic is reported in the answer.
    std::panic::set_hook(Box::new(|_| {}));
    let server = std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || serve(bug))?;
    server.join().map_err(|_| io::Error::other("the server thread panicked"))?
}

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
            None => "bad request: expected a JSON object with a \"program\" string".into(),
        };
        writeln!(out, "{{\"id\": {}, \"outcome\": {}}}", request["id"], Value::from(answer))?;
        out.flush()?;
    }
    Ok(())
}
