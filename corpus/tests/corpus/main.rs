//! Tests of the loader through its public interface. The harness runs the cases themselves.

mod blessing;
mod folders;
mod k_layout;
mod suites;

use std::fs;

use tempfile::TempDir;

/// A folder with these files and their content.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(result: Result<T, funcheck_corpus::Error>, parts: &[&str]) {
    let message = result.unwrap_err().to_string();
    for part in parts {
        assert!(message.contains(part), "`{part}` is not in: {message}");
    }
}
