//! Findings as things to act on: a command that replays each, and a suite ready to add.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use anyhow::Result;
use funcheck_compare::{Language, Program, Question, Standard};
use funcheck_corpus::Case;
use funcheck_reports::Finding;

use crate::session::command_line;

/// Gives each finding a command that shows it again, under these judging flags.
pub(crate) fn add_replays(findings: &mut [Finding], flags: &[String]) {
    for finding in findings {
        let language = (finding.language != funcheck_languages::FUN.name())
            .then(|| format!("--language={}", finding.language));
        let words = ["replay".to_owned(), "-e".to_owned(), finding.program.clone()];
        finding.replay =
            Some(command_line(words.into_iter().chain(language).chain(flags.iter().cloned())));
    }
}

/// Writes `findings.yaml`, or removes an earlier run's if there are no findings.
pub(crate) fn save_suite(
    findings: &[Finding],
    language: &'static dyn Language,
    question: Question,
    out: &Path,
) -> Result<()> {
    let path = out.join("findings.yaml");
    let mut cases: Vec<Case> =
        findings.iter().map(|finding| case(finding, language, question)).collect::<Result<_>>()?;
    cases.sort_by(|a, b| a.name.cmp(&b.name));
    cases.dedup_by(|a, b| a.name == b.name);
    if cases.is_empty() {
        if funcheck_files::read_text(&path).is_ok_and(|text| text.starts_with(HEADER)) {
            std::fs::remove_file(path)?;
        }
        return Ok(());
    }
    Ok(funcheck_files::write_atomically(
        &path,
        (HEADER.to_owned() + &funcheck_corpus::render_suite(&cases)).as_bytes(),
    )?)
}

const HEADER: &str =
    "# Found by fuzzing. Work out each expectation before you add its case to a corpus.\n";

fn case(finding: &Finding, language: &'static dyn Language, question: Question) -> Result<Case> {
    let words =
        finding.cause.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    // The digest keeps the names of several nights' findings apart.
    let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(&finding.program) as u16;
    let name = format!("{}-{digest:04x}", words.take(8).collect::<Vec<_>>().join("-"));
    let mut case = Case {
        about: finding.rule.clone(),
        language: finding.language.clone(),
        ..Case::new(name, &*finding.program)
    };
    let standard = Program::new(language, &*finding.program)
        .run(language.engine(question, None)?, Standard::FUEL);
    *match question {
        Question::Outcome => &mut case.expect,
        Question::Type => &mut case.poly_type,
        Question::MonoType => &mut case.mono_type,
    } = Some(standard.answer.to_string());
    Ok(case)
}
