use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use itertools::Itertools;
use zip::write::SimpleFileOptions;

use super::{Scratch, Submission};
use crate::assignment::Settings;
use crate::error::SubmissionError;

/// The names at the top of the scratch copy of a folder whose files all hold `bytes`.
fn top_of(settings: &str, files: &[&str], bytes: &[u8]) -> Result<String, SubmissionError> {
    let temp = tempfile::tempdir().unwrap();
    let work = temp.path().canonicalize().unwrap();
    let submission = Submission::new(String::new(), work.join("ada"));
    for file in files.iter().map(|file| submission.path.join(file)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, bytes).unwrap();
    }
    let settings = Settings::parse(settings, Path::new("assignment.yaml")).unwrap();
    let scratch = Scratch::new(&submission, &settings, &work, &mut Vec::new())?;
    let names = scratch.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    Ok(names.map(|name| name.into_string().unwrap()).sorted().join(" "))
}

#[track_caller]
fn assert_top(settings: &str, files: &[&str], top: &str) {
    assert_eq!(top_of(settings, files, b"").unwrap(), top);
}

fn zip_of(entry: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(entry, SimpleFileOptions::default()).unwrap();
    zip.write_all(b"echo 1").unwrap();
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_package_that_a_dotted_word_names_is_no_wrapping() {
    let python = "command: python3 -m funlang.main";
    assert_top(python, &["funlang/main.py"], "funlang");
    assert_top(python, &["funlang/funlang/main.py"], "funlang");
    assert_top(python, &["partners.txt", "hw/funlang/main.py"], "funlang");
    assert_top("command: java edu.fun.Main", &["hw/edu/fun/Main.class"], "edu");
    let java = "build: javac -d out src/fun/*.java\ncommand: java -cp out fun.Main";
    assert_top(java, &["src/fun/Main.java"], "src");
    assert_top("build: cc *.c -o fun.exe\ncommand: wine fun.exe", &["fun/a.c"], "a.c");
}

#[test]
fn a_project_beside_a_stray_file_is_found_by_what_its_build_needs() {
    let with = |build| format!("build: {build}\ncommand: ./fun");
    assert_top(&with("make"), &["partners.txt", "proj/Makefile"], "Makefile");
    assert_top(&with("cargo build"), &["partners.txt", "a/b/Cargo.toml"], "Cargo.toml");
    assert_top(&with("sh build.sh"), &["partners.txt", "proj/build.sh"], "build.sh");
}

#[test]
fn neither_a_stale_product_nor_a_part_of_the_project_is_taken_for_its_top() {
    let with = |build| format!("build: {build}\ncommand: ./fun");
    assert_top(&with("make"), &["Makefile", "lib/Makefile"], "Makefile lib");
    assert_top(&with("make -C src"), &["partners.txt", "src/Makefile"], "partners.txt src");
    assert_top(&with("cc -o fun *.c"), &["a.c", "old/fun", "old/Makefile"], "a.c old");
}

#[test]
fn a_lone_zip_in_a_folder_is_unpacked_unless_the_commands_expect_one() {
    let top = |settings, files| top_of(settings, files, &zip_of("hw/run")).unwrap();
    assert_eq!(top("command: ./run", &["hw.zip"]), "run");
    assert_eq!(top("command: ./run", &["files/hw.ZIP", "report.pdf", "Thumbs.db"]), "run");
    assert_eq!(top("command: ./run", &["data.zip", "run"]), "data.zip run");
    assert_eq!(top("command: python3 fun.zip", &["fun.zip"]), "fun.zip");
}

#[test]
fn a_lone_archive_that_cannot_be_unpacked_is_refused_with_the_reason() {
    for (file, bytes, reason) in
        [("hw.zip", zip_of("../run"), "leaves its folder"), ("hw.rar", vec![], "a `.rar` archive")]
    {
        let result = top_of("command: ./run", &[file], &bytes);
        assert!(
            matches!(&result, Err(SubmissionError::Own(why)) if why.contains(reason)),
            "{result:?}"
        );
    }
}
