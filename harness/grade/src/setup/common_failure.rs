//! Tells when submissions fail to build or start for a reason that is not their own.

use std::sync::LazyLock;

use funcheck_reports::record::{Record, StartupFailure};
use itertools::Itertools;
use regex_lite::Regex;

use crate::digest::Digest;

/// Fewer could be chance, or one student's doing.
const FEWEST: usize = 3;

/// Places in files, process numbers, addresses and the names of scratch folders.
static PARTICULARS: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\S*funcheck-\S+|(line |:)\d+|0x[0-9a-f]+|\d{4,}|\d+(\.\d+)? ?m?s\b")
        .expect("valid")
});
/// How `sh`, `bash`, `env` and `make` say that a program is not on `PATH`.
static MISSING_TOOL: LazyLock<Regex> = LazyLock::new(|| {
    let tool = r"([A-Za-z][\w+-]*(?:\.\d+)?)";
    let by_shell = format!(r"(?:\d: |exec: ){tool}: (?:command )?not found");
    let by_starter = format!(r"(?:env|make(?:\[\d\])?): ['‘]?{tool}['’]?: No such file");
    Regex::new(&format!("{by_shell}|{by_starter}")).expect("valid")
});

/// Describes a failure by the lines that tell it from others.
pub(crate) fn startup_failure<'a>(
    telling: impl IntoIterator<Item = &'a str>,
    log: &str,
) -> StartupFailure {
    let mut digest = Digest::default();
    for line in telling {
        digest.add(&*PARTICULARS.replace_all(line.trim(), ""));
    }
    let tool = MISSING_TOOL.captures(log).and_then(|found| found.get(1).or(found.get(2)));
    let mut failure = StartupFailure::default();
    (failure.digest, failure.missing_tool) = (digest.text(), tool.map(|it| it.as_str().to_owned()));
    failure
}

/// Several submissions that fail in one way.
pub(crate) struct CommonFailure {
    /// A sentence, and the log of one of them.
    pub(crate) description: String,
    /// The submissions whose scores it casts doubt on.
    pub(crate) names: Vec<String>,
}

/// While no submission works, any failure that several share. Otherwise, only a tool that they lack.
pub(crate) fn common_failure(records: &[&Record]) -> Option<CommonFailure> {
    let graded = records.iter().filter_map(|record| Some((record, record.grade.as_ref()?)));
    let some_work = graded.clone().any(|(record, _)| record.summary.passed > 0);
    let failed =
        graded.clone().filter_map(|(it, grade)| Some((it.startup_failure.as_ref()?, grade)));
    let alike = failed.into_group_map_by(|(failure, _)| match &failure.missing_tool {
        Some(tool) => Some(tool),
        None => (!some_work).then_some(&failure.digest),
    });
    let common = alike.into_iter().filter(|(way, all)| way.is_some() && all.len() >= FEWEST);
    let common = common.sorted_by_key(|(way, all)| (usize::MAX - all.len(), *way)).collect_vec();
    let (_, largest) = common.first()?;
    let (failure, example) = largest[0];
    let way = failure
        .missing_tool
        .as_ref()
        .map_or("in the same way".to_owned(), |tool| format!("for want of `{tool}`"));
    let description = format!(
        "{} submissions fail to build or start {way}, which is likely a fault of the set-up. \
         For `{}`, {}",
        largest.len(),
        example.submission,
        example.problem.as_deref().unwrap_or_default(),
    );
    let names = match some_work {
        true => common.iter().flat_map(|(_, all)| all).map(|it| it.1.submission.clone()).collect(),
        false => graded.map(|(_, grade)| grade.submission.clone()).collect(),
    };
    Some(CommonFailure { description, names })
}

#[cfg(test)]
mod tests {
    use super::startup_failure;

    #[test]
    fn places_and_scratch_folders_do_not_tell_failures_apart() {
        let digest = |line| startup_failure([line], line).digest;
        let first = digest("/tmp/funcheck-grade-a1/x/submission/a.hs:3:1: no package db, pid 4711");
        assert_eq!(
            first,
            digest("/tmp/funcheck-grade-a1/y/submission/a.hs:9:2: no package db, pid 5001")
        );
        assert_ne!(digest("error 1"), digest("error 2"));
    }

    #[test]
    fn a_missing_tool_is_told_from_a_missing_file() {
        let tool = |log| startup_failure([], log).missing_tool;
        for log in [
            "./run: 2: exec: dune: not found",
            "./run: line 4: dune: command not found",
            "/usr/bin/env: ‘dune’: No such file or directory",
            "make: dune: No such file or directory",
        ] {
            assert_eq!(tool(log).as_deref(), Some("dune"), "{log}");
        }
        for log in ["sh: 1: ./fun: not found", "sh: 1: fun.sh: not found", "cc1: a.c: No such file"]
        {
            assert_eq!(tool(log), None, "{log}");
        }
    }
}
