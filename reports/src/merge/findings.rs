//! One finding for each cause, and which nights found it.

use std::collections::HashMap;

use itertools::Itertools;

use super::is_same_campaign;
use crate::Campaign;
use crate::record::{Cause, Finding, Record};

/// The findings of all the records, whose merged `campaigns` are given, oldest first.
pub(super) fn merge(records: &[Record], campaigns: &[Campaign]) -> Vec<Finding> {
    let mut merged: Vec<Finding> = Vec::new();
    let mut positions = HashMap::new();
    let all = records.iter().flat_map(|record| &record.findings);
    let causes = all.filter_map(|it| Some((it.cause.as_str(), known_cause(it)?))).collect();
    for record in records {
        let earlier = merged.len();
        for finding in &record.findings {
            let found_by = finders(finding, record)
                .filter_map(|own| campaigns.iter().position(|c| is_same_campaign(c, own)))
                .collect();
            let renumbered = Finding { found_by, ..finding.clone() };
            // A bug may be described otherwise on another night, and still shrink to one program.
            let witness =
                (&*finding.language, &*finding.subject, Identity::Program(&finding.program));
            let is_same = |known: &Finding| {
                known.actual == finding.actual
                    && known_cause(known).or(known_cause(finding)).is_some()
            };
            let by_witness = (positions.get(&witness).copied())
                .filter(|&it| it < earlier && finding.origin.is_some() && is_same(&merged[it]));
            let position = *positions
                .entry(identity(finding, &causes))
                .or_insert(by_witness.unwrap_or(merged.len()));
            positions.entry(witness).or_insert(position);
            match merged.get_mut(position) {
                Some(known) => absorb(known, renumbered),
                None => merged.push(renumbered),
            }
        }
    }
    merged.sort_by_key(rank);
    merged.iter_mut().for_each(|finding| set_history(finding, campaigns));
    merged
}

#[derive(PartialEq, Eq, Hash)]
enum Identity<'r> {
    Cause(&'r Cause),
    Words(&'r str),
    Program(&'r str),
}

/// A finding whose cause is only in words has that of another which reads the same.
fn identity<'r>(
    finding: &'r Finding,
    causes: &HashMap<&str, &'r Cause>,
) -> (&'r str, &'r str, Identity<'r>) {
    let identity = match known_cause(finding).or(causes.get(finding.cause.as_str()).copied()) {
        Some(cause) => Identity::Cause(cause),
        None if finding.cause.is_empty() => Identity::Program(&finding.program),
        None => Identity::Words(&finding.cause),
    };
    (&finding.language, &finding.subject, identity)
}

fn known_cause(finding: &Finding) -> Option<&Cause> {
    finding.identity.as_ref().filter(|cause| **cause != Cause::Unknown)
}

/// The campaigns of its own record that found it.
fn finders<'r>(finding: &'r Finding, record: &'r Record) -> impl Iterator<Item = &'r Campaign> {
    let positions = match record.campaigns.len() {
        1 if finding.origin.is_some() => &[0],
        _ => finding.found_by.as_slice(),
    };
    positions.iter().filter_map(|&position| record.campaigns.get(position))
}

/// The order in which an undivided run would have come upon them; those from no campaign are last.
fn rank(finding: &Finding) -> (u64, u64) {
    finding.origin.map_or((u64::MAX, u64::MAX), |origin| (origin.index, origin.seed))
}

fn absorb(known: &mut Finding, other: Finding) {
    let count = known.count.saturating_add(other.count);
    let cases = known.cases.iter().chain(&other.cases).unique().cloned().collect();
    let found_by = [&known.found_by[..], &other.found_by].concat();
    let identity = known_cause(known).or(other.identity.as_ref()).cloned();
    if rank(&other) < rank(known) {
        *known = other;
    }
    known.identity = identity;
    (known.count, known.cases, known.found_by) = (count, cases, found_by);
}

fn set_history(finding: &mut Finding, campaigns: &[Campaign]) {
    if campaigns.len() < 2 {
        finding.found_by.clear();
    }
    finding.found_by.sort_unstable();
    finding.found_by.dedup();
    finding.first_seen = finding.found_by.iter().find_map(|&night| campaigns[night].started);
    // A night may fuzz several languages, and only a campaign in this one could have found it.
    finding.new = match finding.found_by[..] {
        [night] => {
            let is_rival = |other: &Campaign| other.language == campaigns[night].language;
            campaigns[..night].iter().any(is_rival) && !campaigns[night + 1..].iter().any(is_rival)
        }
        _ => false,
    };
}
