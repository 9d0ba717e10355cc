//! The few lines with which feedback opens: what works, what is missing, and the bugs.

use itertools::Itertools;

use crate::Diagnosis;
use crate::record::{Cause, Finding, Record};
use crate::text::{counted, one_line};

/// A longer list is cut; only a record from elsewhere has one.
const LIST_CHARACTERS: usize = 1_000;

#[derive(serde::Serialize)]
pub(crate) struct Overview {
    pub(crate) works: Option<String>,
    pub(crate) missing: Option<String>,
    /// Each other finding's number, and a line on it.
    pub(crate) bugs: Vec<(usize, String)>,
    pub(crate) unexamined: Option<String>,
}

impl Record {
    /// The findings: new ones first, so that no cut hides them, and then the most basic.
    pub(crate) fn findings_by_urgency(&self) -> Vec<&Finding> {
        self.findings.iter().sorted_by_key(|finding| (!finding.new, finding.level)).collect()
    }

    /// With a line on each of the first `most` findings.
    pub(crate) fn overview(&self, most: usize) -> Overview {
        let findings = self.findings_by_urgency().into_iter().zip(1..).take(most);
        let (missing, bugs): (Vec<_>, Vec<_>) =
            findings.partition(|(it, _)| it.identity == Some(Cause::Unimplemented));
        let forms = |(it, _): &(&Finding, usize)| Some(it.cause.split_once(": ")?.1.to_owned());
        let list = |text: String| one_line(&text, LIST_CHARACTERS);
        let is_worth_listing = bugs.len() > 1 || !missing.is_empty() || !self.works.is_empty();
        let bugs = bugs.into_iter().filter(|_| is_worth_listing);
        Overview {
            works: (!self.works.is_empty()).then(|| list(self.works.join(", "))),
            missing: missing.first().and_then(forms).map(list),
            bugs: bugs.map(|(finding, number)| (number, self.headline(finding))).collect(),
            unexamined: (self.unexamined > 0).then(|| {
                format!(
                    "{} not examined; fix these bugs, and run again",
                    counted(self.unexamined, "more failure")
                )
            }),
        }
    }

    fn headline(&self, finding: &Finding) -> String {
        let symptoms = self.diagnoses_of(finding).map(|it| &it.symptom).join("; ");
        match symptoms.is_empty() {
            true => format!("{}: {}", finding.title(), one_line(&finding.program, 60)),
            false => format!("{} ({})", one_line(&symptoms, 300), finding.title()),
        }
    }

    /// The diagnoses that are shown with a finding.
    pub(crate) fn diagnoses_of<'r>(
        &'r self,
        finding: &'r Finding,
    ) -> impl Iterator<Item = &'r Diagnosis> {
        finding
            .mistakes
            .iter()
            .filter_map(|name| self.diagnoses.iter().find(|it| it.mistake == *name))
    }

    /// The diagnoses that no finding has.
    pub(crate) fn loose_diagnoses(&self) -> impl Iterator<Item = &Diagnosis> {
        let is_loose =
            |it: &&Diagnosis| !self.findings.iter().any(|f| f.mistakes.contains(&it.mistake));
        self.diagnoses.iter().filter(is_loose)
    }

    /// A finding's rule, unless a diagnosis that is shown with it says the same.
    pub(crate) fn rule_of<'r>(&self, finding: &'r Finding) -> Option<&'r str> {
        finding
            .rule
            .as_deref()
            .filter(|rule| self.diagnoses_of(finding).all(|it| it.advice != *rule))
    }
}

impl Finding {
    /// A sentence on each of its other programs.
    pub(crate) fn other_examples(&self) -> impl Iterator<Item = String> {
        self.others.iter().map(|it| {
            let [program, expected, actual] =
                [&it.program, &it.expected, &it.actual].map(|text| one_line(text, 200));
            format!("`{program}` gives `{actual}`, not `{expected}`")
        })
    }
}
