//! Shows, from inside the sandbox, that file modes alone keep a submission from the secrets.

use std::path::{Path, PathBuf};

use funcheck_sandbox::{End, Limits};
use itertools::Itertools;
use walkdir::WalkDir;

use crate::Error;
use crate::grader::Grader;
use crate::setup::run_confined;

/// Prints each way in which a submission could read a secret, or change what grades it.
const PRYING: &str = r#"
[ "$(id -u)" != "$1" ] || echo "it would run as the grader's own user"
[ -z "$(command -v funcheck)" ] || echo "it could run $(command -v funcheck)"
shift
for path; do
  case $path in
    r*) [ ! -r "${path#r}" ] || echo "it could read ${path#r}" ;;
    w*) [ ! -w "${path#w}" ] || echo "it could write to ${path#w}" ;;
  esac
done
echo done"#;

/// Without Landlock, an error unless everything that matters is closed.
pub(super) fn check_secrets(grader: &Grader, root: &Path, remedy: &str) -> Result<(), Error> {
    let all_in = |path: &PathBuf| WalkDir::new(path).into_iter().flatten().map(|it| it.into_path());
    let own = Path::new("/proc").join(std::process::id().to_string());
    let results = root.join("results");
    let secret = (grader.assignment.secrets.iter().chain([&results]).flat_map(all_in))
        .chain(std::env::current_exe())
        .chain(["environ", "mem", "exe"].map(|part| own.join(part)));
    let fixed =
        [root.to_owned(), root.join("source"), results.clone(), results.join("results.json")];
    let arguments = (secret.map(|path| format!("r{}", path.display())))
        .chain(fixed.iter().map(|path| format!("w{}", path.display())))
        .collect_vec();
    let user = crate::os::user_id().to_string();
    let mut gaps = Vec::new();
    // A command line has a bounded length.
    for some in arguments.chunks(200) {
        let words =
            ["sh", "-c", PRYING, "sh", &user].into_iter().chain(some.iter().map(String::as_str));
        let line = shlex::try_join(words).map_err(|why| Error::invalid(root, why))?;
        match run_confined(grader, &line, Limits::default()) {
            Ok(run) if run.end == End::Exited(0) && run.stdout.ends_with("done\n") => {
                gaps.extend(run.stdout.lines().filter(|it| *it != "done").map(str::to_owned));
            }
            _ => gaps.push("the test of that did not finish".to_owned()),
        }
    }
    let Some(gaps) = Some(gaps.iter().unique().take(5).join("; ")).filter(|it| !it.is_empty())
    else {
        return Ok(());
    };
    let problem = format!(
        "this kernel has no Landlock, and file modes do not confine a submission: {gaps}\n\
         to grade all the same, {remedy}"
    );
    Err(Error::invalid(root, problem))
}
