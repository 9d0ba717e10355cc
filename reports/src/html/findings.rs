//! What a record says is wrong: its grade, diagnoses and findings.

use minijinja::value::Serde;
use minijinja::{Value, context};

use super::charts::Heat;
use super::templates::render;
use super::traces::Traces;
use super::within;
use crate::Grade;
use crate::diff::Diff;
use crate::record::{Finding, Record};
use crate::text::{excerpt, some_of};

/// The findings that get a line in the overview.
const MOST_LISTED: usize = 25;
/// About the bytes of markup in each of those lines.
const LINE_MARKUP: usize = 80;

/// How findings are shown on one page.
#[derive(Clone, Copy)]
pub(super) struct Feedback<'p> {
    pub(super) traces: &'p Traces<'p>,
    /// The most of a program, answer or note that is shown.
    pub(super) characters: usize,
    /// Whether to show programs as they were before shrinking.
    pub(super) originals: bool,
}

impl Feedback<'_> {
    /// What `feedback.html` needs, with findings of at most so many bytes.
    pub(super) fn of(&self, record: &Record, bytes: usize) -> Value {
        let that_fit = |feedback: Feedback, bytes| {
            let findings = record.findings_by_urgency().into_iter().zip(1..);
            within(
                bytes,
                findings.map(|(finding, number)| feedback.finding(number, finding, record)),
            )
        };
        let mut overview = record.overview(MOST_LISTED);
        let listed: usize = overview.bugs.iter().map(|(_, line)| line.len() + LINE_MARKUP).sum();
        let mut shown = that_fit(*self, bytes.saturating_sub(listed));
        // One more finding is worth more than the detail of another, or a list of them.
        if shown.len() < record.findings.len() {
            let brief = Feedback { characters: self.characters / 2, originals: false, ..*self };
            shown = that_fit(brief, bytes);
            overview.bugs.clear();
        }
        context! {
            grade => record.grade.as_ref().map(|grade| self.grade(record, grade)),
            overview => Serde(overview),
            diagnoses => Serde(record.loose_diagnoses().collect::<Vec<_>>()),
            count => record.findings.len(),
            new => record.findings.iter().filter(|finding| finding.new).count(),
            cut => record.findings.len() - shown.len(),
            findings => shown,
        }
    }

    fn grade(&self, record: &Record, grade: &Grade) -> Value {
        let groups = grade.scored_groups().iter().map(|group| {
            context! {
                name => group.name.clone(),
                cases => group.sentence(record),
                points => group.fraction(),
                heat => Serde(Heat::of_group(group)),
            }
        });
        context! {
            assignment => grade.assignment.clone(),
            submission => grade.submission.clone(),
            score => grade.score,
            max_score => grade.max_score,
            problem => grade.problem.as_ref().map(|log| excerpt(log, 2 * self.characters)),
            review => record.suite_review.as_ref().map(|it| excerpt(it, 4 * self.characters)),
            groups => groups.collect::<Vec<_>>(),
        }
    }

    fn finding(&self, number: usize, finding: &Finding, record: &Record) -> String {
        let cut = |text: &Option<String>| text.as_ref().map(|text| excerpt(text, self.characters));
        let trace = finding.trace.as_ref().map(|trace| {
            context! {
                position => self.traces.position(trace),
                engine => trace.engine.clone(),
                steps => trace.steps.last().map_or(0, |step| step.number),
            }
        });
        let view = context! {
            number,
            title => finding.title(),
            new => finding.new,
            circumstances => finding.circumstances(),
            nights => finding.found_by.len(),
            program => excerpt(&finding.program, self.characters),
            diff => Serde(Diff::new(&finding.expected, &finding.actual, self.characters.min(2_000))),
            diagnoses => Serde(record.diagnoses_of(finding).collect::<Vec<_>>()),
            others => finding.other_examples().collect::<Vec<_>>(),
            rule => record.rule_of(finding).map(|rule| excerpt(rule, self.characters)),
            note => cut(&finding.note),
            cases => some_of(&finding.cases, 6),
            replay => cut(&finding.replay),
            original => cut(&finding.original).filter(|_| self.originals),
            trace,
        };
        render("finding.html", view)
    }
}
