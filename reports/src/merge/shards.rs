//! Which shards of a campaign are here, and which are not.

use itertools::Itertools;

use super::is_same_campaign;
use crate::record::Record;
use crate::text::one_line;
use crate::{Campaign, Error, Shard};

/// A longer run of missing shards gets one sentence for all.
const LONGEST_LISTED: u64 = 8;

/// Adds the shards of `more` to those of `known`, unless some program could be in both.
pub(super) fn join(known: &mut Campaign, more: &Campaign) -> Result<(), Error> {
    let seed = known.seed;
    let twice = |shard| Error::Duplicate(format!("shard {shard} of seed {seed}"));
    match (known.shards.first(), more.shards.first()) {
        (None, None) => return Err(Error::Duplicate(format!("the campaign of seed {seed}"))),
        (None, Some(&shard)) | (Some(&shard), None) => return Err(twice(shard)),
        (Some(&first), Some(&second)) if first.of != second.of => {
            return Err(Error::MixedShards { seed, first, second });
        }
        _ => {}
    }
    known.shards.extend(&more.shards);
    known.shards.iter().map(numbered_from_one).duplicates().next().map_or(Ok(()), |s| Err(twice(s)))
}

/// Sorts the shards, and forgets the division once all are here.
pub(super) fn tidy(campaign: &mut Campaign) {
    campaign.shards = campaign.shards.iter().map(numbered_from_one).sorted().dedup().collect();
    if campaign.shards.first().is_some_and(|shard| shard.of as usize == campaign.shards.len()) {
        campaign.shards.clear();
    }
}

/// Sentences such as "shard 3/4 of seed 7 is missing".
pub(crate) fn missing_shards(record: &Record) -> Vec<String> {
    let mut sentences = Vec::new();
    for campaign in &record.campaigns {
        let Some(&Shard { of, .. }) = campaign.shards.first() else { continue };
        let name = name(campaign, record);
        let present = campaign.shards.iter().map(|shard| numbered_from_one(shard).index.into());
        let bounds = [0, u64::from(of) + 1].into_iter().chain(present).sorted().dedup();
        for (before, after) in bounds.tuple_windows() {
            let (first, last) = (before + 1, after - 1);
            if after - first > LONGEST_LISTED {
                sentences.push(format!("shards {first}/{of} to {last}/{of} of {name} are missing"));
                continue;
            }
            sentences.extend((first..=last).map(|index| {
                let alias = format!(" (the last shard may also be written 0/{of})");
                let alias = if index == u64::from(of) { alias.as_str() } else { "" };
                format!("shard {index}/{of} of {name} is missing{alias}")
            }));
        }
    }
    sentences
}

/// The seed, and more where that is not enough to tell the campaign from another.
fn name(campaign: &Campaign, record: &Record) -> String {
    let is_namesake =
        |other: &Campaign| other.seed == campaign.seed && !is_same_campaign(other, campaign);
    if !record.campaigns.iter().any(is_namesake) {
        return format!("seed {}", campaign.seed);
    }
    let details = format!("{} {}", campaign.language, campaign.settings);
    format!("seed {} ({})", campaign.seed, one_line(details.trim(), 200))
}

fn numbered_from_one(shard: &Shard) -> Shard {
    Shard { index: if shard.index == 0 { shard.of } else { shard.index }, of: shard.of }
}
