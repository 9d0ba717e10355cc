//! The implementations that this executable plays.

use std::fs::{self, File};
use std::io::{self, Write};
use std::process::{self, Command};
use std::time::{Duration, Instant};
use std::{env, hint, thread};

use serde_json::{Value, json};

/// No role outlasts a failed test by more than this.
const LIFE: Duration = Duration::from_secs(90);

pub(crate) fn play(role: &str, details: &[String]) {
    let began = Instant::now();
    let is_young = || began.elapsed() < LIFE;
    match role {
        "say" => print!("{}\r\n", details[0]),
        "write" => fs::write(&details[0], "").unwrap(),
        "spin" => while is_young() {},
        "sleep" => thread::sleep(LIFE),
        "flood" => while is_young() && writeln!(io::stdout(), "{:4000}", "x").is_ok() {},
        "hold" => {
            let _held = hint::black_box(vec![1_u8; 200 << 20]);
            thread::sleep(LIFE);
        }
        "beat" => {
            let mut beats = File::options().create(true).append(true).open("beats").unwrap();
            while is_young() && beats.write_all(b".").is_ok() {
                thread::sleep(Duration::from_millis(20));
            }
        }
        // One child beats, and another plays the role that is named.
        "parent" => {
            let child =
                |role| Command::new(env::current_exe().unwrap()).args(["play", role]).spawn();
            let children = ["beat", &details[0]].map(|role| child(role).unwrap());
            children.into_iter().for_each(|mut child| drop(child.wait()));
        }
        "answer-once" => {
            let line = io::stdin().lines().next().unwrap().unwrap();
            let request: Value = serde_json::from_str(&line).unwrap();
            println!("{}", json!({"id": request["id"], "outcome": request["program"]}));
        }
        "wrong-on" => {
            let [odd, given] = [0, 1].map(|at| fs::read_to_string(&details[at]).unwrap());
            if odd.trim() == given.trim() {
                return println!("4711");
            }
            let status = Command::new("funcheck").args(["imitate", &details[1]]).status().unwrap();
            process::exit(status.code().unwrap());
        }
        "say-in-1252" => io::stdout().write_all(b"\"caf\xE9\"\r\n").unwrap(),
        "exit" => process::exit(u32::from_str_radix(&details[0], 16).unwrap() as i32),
        _ => panic!("no such role: {role}"),
    }
}
