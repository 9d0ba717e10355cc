//! Writes a group of failures out as a finding.

use funcheck_compare::{Program, Standard, Subject, trace};
use funcheck_reports::record::Finding;

use crate::Pipeline;
use crate::triage::{Group, Source};

const TRACE_STEPS: usize = 60;

/// `funcheck` and these arguments, each quoted so that a shell takes it as one word of text.
#[doc(hidden)]
pub fn command_line(arguments: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoter = shlex::Quoter::new().allow_nul(true);
    let quote = |word: &str| quoter.quote(word).unwrap_or(word.into()).into_owned();
    arguments.into_iter().fold("funcheck".to_owned(), |line, it| line + " " + &quote(it.as_ref()))
}

impl Pipeline<'_> {
    /// All but its counts.
    pub(crate) fn finding(&self, group: &Group) -> Finding {
        let (program, mismatch) = (self.program(&group.witness), &group.witness.mismatch);
        let standard = self.oracle().standard();
        let mut finding = Finding::new(group.cause());
        finding.program = program.text().to_owned();
        (finding.expected, finding.actual) = (mismatch.expected_text(), mismatch.actual_text());
        finding.subject.clone_from(&mismatch.subject);
        finding.language = program.language().name().to_owned();
        finding.original = Some(group.original.text.clone()).filter(|it| it != program.text());
        finding.mistakes = group.mistakes.iter().map(|&name| name.to_owned()).collect();
        if let Source::Generated(origin) = group.source {
            finding.origin = Some(origin);
        }
        if group.is_shrunk {
            finding.rule = self
                .about(group, &program)
                .or_else(|| self.oracle().reference().deciding_rule(&program));
        }
        finding.note = self.doubt(group, &program).or_else(|| mismatch.note.clone());
        finding.replay = self.replay.map(|flags| {
            let flags = flags.iter().map(String::as_str);
            command_line(["replay", "-e", program.text()].into_iter().chain(flags))
        });
        let usual = (program.language().default_engine(standard.question).ok())
            .filter(|it| !it.rules.is_empty() && program.differences(standard).is_empty());
        finding.trace = (program.tree())
            .map(|_| trace(&program, usual.unwrap_or(standard), Standard::FUEL, TRACE_STEPS));
        finding
    }

    /// A case's own sentence, which may no longer fit once most of its program is gone.
    fn about(&self, group: &Group, witness: &Program) -> Option<String> {
        let Source::Case { about: Some(about), .. } = &group.source else { return None };
        let is_general = !about.contains(|c: char| c.is_ascii_digit());
        let is_alike = witness.constructs() == self.program(&group.original).constructs();
        (witness.text() == group.original.text || is_alike && is_general).then(|| about.clone())
    }

    /// A word of warning, if the subject fails a case only by agreeing with the reference.
    fn doubt(&self, group: &Group, witness: &Program) -> Option<String> {
        let Source::Case { .. } = group.source else { return None };
        let (reference, mismatch) = (self.oracle().reference(), &group.witness.mismatch);
        let own = reference.run(witness).answer;
        let is_expected = mismatch.expected.iter().any(|expected| expected.agrees_with(&own));
        (!is_expected && own.agrees_with(&mismatch.actual)).then(|| {
            let name = reference.name();
            format!("{name} gives this answer too, so the case's expectation may be wrong")
        })
    }
}
