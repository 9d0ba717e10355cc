//! What a suite's author is told. It shows no program but their own, and names no mistake.

use funcheck_corpus::Case;
use funcheck_syntax::abbreviate;
use itertools::Itertools;

use crate::review::{COPIED, UNFINISHED};
use crate::{Review, Validity};

const MOST_NAMED: usize = 10;
const NAME_CHARACTERS: usize = 80;
const TEXT_CHARACTERS: usize = 600;

impl Review<'_> {
    /// A paragraph on each thing that could not be read, each wrong case, and each reason why cases do not count.
    pub fn faults(&self) -> Vec<String> {
        let indented = |text: &str| abbreviate(text.trim(), TEXT_CHARACTERS).lines().join("\n    ");
        let unread = self.unread.faults.iter().map(|it| format!("not read: {}", indented(it)));
        let mut paragraphs = unread.collect_vec();
        let more = self.unread.fault_count - paragraphs.len();
        paragraphs.extend((more > 0).then(|| format!("not read: {more} more cases or files")));
        paragraphs.extend(self.unread.stopped_in.iter().map(|file| {
            format!("not read: there is too much, so reading stopped in {}", file.display())
        }));
        for (case, validity) in &self.cases {
            let Validity::Wrong { written, right, hint } = validity else { continue };
            let hint = hint.iter().map(|hint| format!("\n  {hint}")).join("");
            paragraphs.push(format!(
                "wrong expectation, so it catches nothing: {}\n    {}\n  \
                 it expects `{written}`, but the right answer is `{right}`{hint}",
                label(case),
                indented(&case.program),
            ));
        }
        let uncounted = self.uncounted().into_group_map();
        for reason in self.uncounted().map(|(reason, _)| reason).unique() {
            let cases = &uncounted[reason];
            let named = cases.iter().take(MOST_NAMED).map(|case| label(case));
            let more = cases.len().saturating_sub(MOST_NAMED);
            let lines = named.chain((more > 0).then(|| format!("and {more} more"))).join("\n    ");
            paragraphs.push(format!("not counted: {reason}\n    {lines}"));
        }
        paragraphs
    }

    /// The topics of the mistakes that are missed, if any are.
    pub fn missed_topics(&self) -> Option<String> {
        let missed = self.topics().into_iter().filter(|(_, caught, all)| caught < all);
        let mut lines = missed.map(|(first, caught, all)| {
            format!("\n  {} ({}): {} of {all}", first.topic, first.about, all - caught)
        });
        Some(lines.join("")).filter(|it| !it.is_empty()).map(|it| format!("missed, by topic:{it}"))
    }

    /// How many cases count, and under what caps.
    pub fn counts(&self) -> String {
        let valid = self.cases.iter().filter(|(_, it)| matches!(it, Validity::Valid(_))).count();
        let caps = [
            self.caps.max_cases.map(|most| format!("the first {most} cases")),
            self.caps.max_size.map(|most| format!("programs of up to {most} characters")),
        ];
        let caps = Some(caps.iter().flatten().join(", and ")).filter(|it| !it.is_empty());
        let caps = caps.map(|caps| format!("; scored are {caps}")).unwrap_or_default();
        format!("valid cases: {valid} of {}{caps}", self.cases.len())
    }

    /// What an instructor should know, in a line.
    pub fn problem(&self) -> Option<String> {
        let wrong = self.cases.iter().filter(|(_, it)| matches!(it, Validity::Wrong { .. }));
        let with = |reason| self.uncounted().filter(|(own, _)| *own == reason).count();
        let (copied, late) = (with(COPIED), with(UNFINISHED));
        let counts = [
            ("cases copied from funcheck's built-in corpus", copied),
            ("cases not run, as the time for grading ran out", late),
            ("files or cases that cannot be read", self.unread.fault_count),
            ("cases with a wrong expectation", wrong.count()),
            ("other cases that do not count", self.uncounted().count() - copied - late),
        ];
        let counts = counts.iter().filter(|(_, count)| *count > 0);
        let line = counts.map(|(what, count)| format!("{what}: {count}")).join("; ");
        Some(line).filter(|it| !it.is_empty())
    }

    fn uncounted(&self) -> impl Iterator<Item = (&str, &Case)> {
        self.cases.iter().filter_map(|(case, validity)| match validity {
            Validity::Uncounted(reason) => Some((reason.as_str(), case)),
            _ => None,
        })
    }
}

fn label(case: &Case) -> String {
    format!("`{}` at {}", abbreviate(&case.name, NAME_CHARACTERS), case.origin)
}
