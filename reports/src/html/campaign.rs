//! Charts of what was generated, and of the rules that fired.

use minijinja::value::Serde;
use minijinja::{Value, context};

use super::charts::{Histogram, bars, length, round_step};
use crate::record::Record;
use crate::statistics::Statistics;
use crate::{Campaign, Coverage, RuleCount};

const SIZE_BINS: f64 = 30.0;
const MOST_CAMPAIGNS: usize = 100;

/// What `campaign.html` needs; `None` if no program was generated.
pub(super) fn campaign(record: &Record) -> Option<Value> {
    let statistics = Statistics::of(record)?;
    let Statistics(all) = &statistics;
    let programs = all.programs();
    let sizes: Vec<_> = all.sizes.iter().map(|(&size, &count)| (size as f64, count)).collect();
    // A few giants must not squeeze all the others into one column.
    let end = statistics.size_at(0.99) as f64 + 1.0;
    let median = statistics.median_size();
    let latest = record.campaigns.iter().enumerate().rev().take(MOST_CAMPAIGNS);
    Some(context! {
        programs,
        median,
        largest => all.sizes.keys().next_back().copied().unwrap_or(0),
        inconclusive => statistics.inconclusive(),
        sizes => Serde(Histogram::new(&sizes, round_step(end / SIZE_BINS), end, median as f64)),
        outcomes => Serde(bars(&all.outcomes, programs)),
        compared => Serde(bars(&all.compared, programs)),
        skipped => Serde(bars(&all.skipped, programs)),
        count => record.campaigns.len(),
        latest => latest.map(|(position, each)| night(record, position, each)).collect::<Vec<_>>(),
    })
}

fn night(record: &Record, position: usize, campaign: &Campaign) -> Value {
    let found = || record.findings.iter().filter(|finding| finding.found_by.contains(&position));
    context! {
        seed => campaign.seed,
        language => campaign.language.clone(),
        settings => campaign.settings.clone(),
        started => campaign.started,
        shards => campaign.shards.first().map(|s| format!("{} of {}", campaign.shards.len(), s.of)),
        programs => campaign.programs(),
        findings => found().count(),
        first_seen => found().filter(|finding| finding.found_by.first() == Some(&position)).count(),
    }
}

/// One engine of `coverage.html`.
pub(super) fn coverage(coverage: &Coverage) -> Value {
    // Counts run from one to billions, so they are drawn to a logarithmic scale.
    let scale = |count: u64| (count as f64).ln_1p();
    let most = coverage.rules.iter().map(|rule| rule.count).max().unwrap_or(0).max(1);
    let rule = |rule: &RuleCount| {
        context! { length => length(scale(rule.count) / scale(most)), ..Value::from(Serde(rule)) }
    };
    context! {
        engine => coverage.engine.clone(),
        fired => coverage.fired(),
        rules => coverage.rules.iter().map(rule).collect::<Vec<_>>(),
    }
}
