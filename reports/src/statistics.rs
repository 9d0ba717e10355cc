//! The figures and sentences that several renderers show.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use crate::merge::missing_shards;
use crate::record::{Finding, Record};
use crate::text::{counted, date, grouped, one_line, percent};
use crate::{Campaign, Coverage, Summary};

/// All the campaigns of a record together.
pub(crate) struct Statistics(pub(crate) Campaign);

impl Statistics {
    /// `None` if no program was generated.
    pub(crate) fn of(record: &Record) -> Option<Statistics> {
        let mut all = Statistics(Campaign::default());
        record.campaigns.iter().for_each(|campaign| all.0.add_counts(campaign));
        (all.0.programs() > 0).then_some(all)
    }

    /// The number of nodes that half of the programs do not exceed.
    pub(crate) fn median_size(&self) -> u64 {
        self.size_at(0.5)
    }

    /// The number of nodes that this share of the programs do not exceed.
    pub(crate) fn size_at(&self, share: f64) -> u64 {
        let mut left = total(self.0.sizes.values().copied()) as f64 * share;
        let reached = self.0.sizes.iter().find(|&(_, &count)| {
            left -= count as f64;
            left <= 0.0
        });
        reached.map_or(0, |(&size, _)| size)
    }

    pub(crate) fn inconclusive(&self) -> u64 {
        let reasons = self.0.skipped.iter().filter(|(why, _)| why.starts_with("inconclusive"));
        total(reasons.map(|(_, &count)| count))
    }

    /// "1,000 programs, median size 52 nodes: 71% value, 26% stuck, …; 30 inconclusive".
    pub(crate) fn sentence(&self) -> String {
        let mut kinds = BTreeMap::new();
        for (outcome, &count) in &self.0.outcomes {
            add(&mut kinds, outcome.split(' ').next().unwrap_or_default(), count);
        }
        let programs = self.0.programs();
        let shares = commonest_first(kinds).into_iter().take(6).map(|(kind, count)| {
            format!("{} {}", percent(share(count, programs)), one_line(kind, 30))
        });
        format!(
            "{}, median size {}: {}; {} inconclusive",
            counted(programs, "program"),
            counted(self.median_size(), "node"),
            shares.format(", "),
            grouped(self.inconclusive()),
        )
    }
}

impl Campaign {
    pub(crate) fn programs(&self) -> u64 {
        total(self.outcomes.values().copied())
    }

    pub(crate) fn add_counts(&mut self, more: &Campaign) {
        more.sizes.iter().for_each(|(&size, &count)| add(&mut self.sizes, size, count));
        for (own, more) in [
            (&mut self.outcomes, &more.outcomes),
            (&mut self.compared, &more.compared),
            (&mut self.skipped, &more.skipped),
        ] {
            more.iter().for_each(|(key, &count)| add(own, key.clone(), count));
        }
    }
}

impl Record {
    /// The reasons why the record is not the whole story, a sentence each.
    pub(crate) fn gaps(&self) -> Vec<String> {
        let mut gaps = missing_shards(self);
        match self.runs.iter().filter(|run| run.interrupted).count() {
            0 => {}
            _ if self.runs.len() == 1 => gaps.push("the run was interrupted".to_owned()),
            some => gaps.push(format!("{some} of {} runs ended early", self.runs.len())),
        }
        gaps
    }

    /// How each subject fared on the cases, in order of first appearance.
    pub(crate) fn subjects(&self) -> Vec<(&str, Summary)> {
        let checks = self.cases.iter().flat_map(|case| &case.checks);
        let mut summaries = BTreeMap::<&str, Summary>::new();
        checks.clone().for_each(|c| summaries.entry(&c.subject).or_default().count(c.status));
        checks.filter_map(|check| summaries.remove_entry(check.subject.as_str())).collect()
    }
}

impl Summary {
    /// The line that scripts look for.
    pub(crate) fn line(&self) -> String {
        format!("{} passed, {} failed, {} skipped", self.passed, self.failed, self.skipped)
    }
}

impl Coverage {
    pub(crate) fn fired(&self) -> usize {
        self.rules.iter().filter(|rule| rule.count > 0).count()
    }
}

impl Finding {
    /// The cause, or for want of one, what happened.
    pub(crate) fn title(&self) -> String {
        if self.cause.is_empty() { "wrong answer".to_owned() } else { one_line(&self.cause, 200) }
    }

    /// Who failed, how often, and since when.
    pub(crate) fn circumstances(&self) -> Vec<String> {
        let facts = [
            (!self.subject.is_empty()).then(|| one_line(&self.subject, 100)),
            (self.count > 1).then(|| counted(self.count, "failure")),
            self.origin.map(|origin| format!("program {} of seed {}", origin.index, origin.seed)),
            self.first_seen.map(|time| format!("first seen {}", date(time))),
        ];
        facts.into_iter().flatten().collect()
    }
}

/// Counts come from files, so their sums saturate rather than overflow.
pub(crate) fn total(counts: impl IntoIterator<Item = u64>) -> u64 {
    counts.into_iter().fold(0, u64::saturating_add)
}

pub(crate) fn add<K: Ord>(counts: &mut BTreeMap<K, u64>, key: K, more: u64) {
    let count = counts.entry(key).or_default();
    *count = count.saturating_add(more);
}

pub(crate) fn share(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}

pub(crate) fn commonest_first<K>(counts: BTreeMap<K, u64>) -> Vec<(K, u64)> {
    counts.into_iter().sorted_by_key(|&(_, count)| Reverse(count)).collect()
}
