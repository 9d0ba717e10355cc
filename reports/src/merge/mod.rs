//! Makes one record of shards, nights and checks.
//!
//! A merged record keeps all that a later merge needs, so records may be merged in any grouping.

mod findings;
mod shards;

use itertools::Itertools;

pub(crate) use shards::missing_shards;

use crate::record::Record;
use crate::text::{date, one_line};
use crate::{Campaign, Coverage, Diagnosis, Error};

/// Several records as one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// The record.
    pub record: Record,
    /// A sentence for each shard that is missing, or for each long run of them.
    pub missing: Vec<String>,
}

/// Adds records up. All the shards of a campaign give the record of the undivided run, but for `runs`.
pub fn merge(records: Vec<Record>) -> Result<Merged, Error> {
    refuse_unmergeable(&records)?;
    let mut merged = Record { campaigns: campaigns(&records)?, ..Record::default() };
    refuse_repeats(&records)?;
    merged.findings = findings::merge(&records, &merged.campaigns);
    if let [only] = &mut merged.campaigns[..] {
        only.started = None;
    }
    if let [only] = &records[..] {
        merged.works.clone_from(&only.works);
    }
    for record in records {
        merged.summary += record.summary;
        merged.unexamined = merged.unexamined.saturating_add(record.unexamined);
        merged.runs.extend(record.runs);
        merged.cases.extend(record.cases);
        (merged.grade, merged.suite_review) = (record.grade, record.suite_review);
        record.coverage.into_iter().for_each(|more| add_coverage(&mut merged.coverage, more));
        record.diagnoses.into_iter().for_each(|more| add_diagnosis(&mut merged.diagnoses, more));
    }
    merged.runs.sort_by_key(|run| run.started);
    merged.coverage.sort_by(|a, b| a.engine.cmp(&b.engine));
    merged.diagnoses.sort_by(|a, b| a.mistake.cmp(&b.mistake));
    Ok(Merged { missing: missing_shards(&merged), record: merged })
}

fn refuse_unmergeable(records: &[Record]) -> Result<(), Error> {
    match records.iter().find_map(|record| record.grade.as_ref()) {
        Some(grade) if records.len() > 1 => Err(Error::Graded(one_line(&grade.submission, 100))),
        None if records.is_empty() => Err(Error::NothingToMerge),
        _ => Ok(()),
    }
}

/// Campaigns are known by their seeds. Any other record is known by its runs, or else its content.
fn refuse_repeats(records: &[Record]) -> Result<(), Error> {
    for (a, b) in records.iter().tuple_combinations() {
        let may_repeat = |record: &Record| record.campaigns.is_empty() || !record.cases.is_empty();
        if !may_repeat(a) || !may_repeat(b) {
            continue;
        }
        if let Some(run) = a.runs.iter().find(|run| b.runs.contains(run)) {
            let (command, started) = (one_line(&run.command, 200), date(run.started));
            return Err(Error::Duplicate(format!("the run of `{command}` at {started}")));
        }
        if a == b {
            return Err(Error::Duplicate("the same record".to_owned()));
        }
    }
    Ok(())
}

/// The campaigns, oldest first. Those that began in the same second stay in the order given.
fn campaigns(records: &[Record]) -> Result<Vec<Campaign>, Error> {
    let mut all: Vec<Campaign> = Vec::new();
    for record in records {
        let first_run = record.runs.iter().map(|run| run.started).min();
        for campaign in &record.campaigns {
            let started = campaign.started.or(first_run);
            match all.iter_mut().find(|known| is_same_campaign(known, campaign)) {
                Some(known) => {
                    shards::join(known, campaign)?;
                    known.add_counts(campaign);
                    known.started = known.started.into_iter().chain(started).min();
                }
                None => all.push(Campaign { started, ..campaign.clone() }),
            }
        }
    }
    all.iter_mut().for_each(shards::tidy);
    all.sort_by_key(|campaign| campaign.started);
    Ok(all)
}

fn is_same_campaign(a: &Campaign, b: &Campaign) -> bool {
    (a.seed, &a.language, &a.settings) == (b.seed, &b.language, &b.settings)
}

fn add_coverage(all: &mut Vec<Coverage>, more: Coverage) {
    let Some(known) = all.iter_mut().find(|known| known.engine == more.engine) else {
        return all.push(more);
    };
    // Rules are matched by name, as another release may have more of them.
    for rule in more.rules {
        match known.rules.iter_mut().find(|own| own.name == rule.name) {
            Some(own) => own.count = own.count.saturating_add(rule.count),
            None => known.rules.push(rule),
        }
    }
}

fn add_diagnosis(all: &mut Vec<Diagnosis>, more: Diagnosis) {
    match all.iter_mut().find(|known| known.mistake == more.mistake) {
        // Each run confirms a mistake on the same programs, so a sum would count them twice.
        Some(known) => known.confirmations = known.confirmations.max(more.confirmations),
        None => all.push(more),
    }
}
