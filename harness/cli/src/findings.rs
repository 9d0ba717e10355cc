//! Findings as a suite, ready to add to a corpus.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use anyhow::Result;
use funcheck_compare::Standard;
use funcheck_corpus::Case;
use funcheck_reports::record::Finding;

/// Writes `findings.yaml`, or removes an earlier run's if there are no findings.
pub(crate) fn save_suite(findings: &[Finding], standard: &Standard, out: &Path) -> Result<()> {
    let path = out.join("findings.yaml");
    let mut cases: Vec<Case> =
        findings.iter().map(|finding| standard.answered(case(finding))).collect();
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

fn case(finding: &Finding) -> Case {
    let words =
        finding.cause.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    // The digest keeps the names of several nights' findings apart.
    let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(&finding.program) as u16;
    let name = format!("{}-{digest:04x}", words.take(8).collect::<Vec<_>>().join("-"));
    Case { about: finding.rule.clone(), ..Case::new(name, &*finding.program) }
}
