//! Shards, nights and checks, merged.

use funcheck_reports::{Finding, Origin, Record, Status, merge, terminal};
use itertools::Itertools;

use crate::samples::*;

fn merged(records: &[&Record]) -> Record {
    merge(records.iter().copied().cloned().collect()).unwrap().record
}

fn refusal(records: &[&Record]) -> String {
    merge(records.iter().copied().cloned().collect()).unwrap_err().to_string()
}

fn shard(index: u32, of: u32) -> Record {
    campaign(7, Some((index, of)))
}

/// A campaign that began at 1,000 times its seed, and found these causes besides the usual three.
fn night(seed: u64, shard: Option<(u32, u32)>, causes: &[&str]) -> Record {
    let mut record = campaign(seed, shard);
    causes.iter().for_each(|cause| add_failure(&mut record, cause, Origin { seed, index: 99 }));
    record
}

fn check(started: u64) -> Record {
    Record {
        summary: summary(0, 1, 0),
        findings: vec![Finding { cases: vec![format!("case-{started}")], ..finding("a") }],
        cases: vec![case("arithmetic", &format!("case-{started}"), Status::Failed)],
        runs: vec![run(started)],
        ..Record::default()
    }
}

fn new_causes(record: &Record) -> Vec<&str> {
    record.findings.iter().filter(|finding| finding.new).map(|f| f.cause.as_str()).collect()
}

#[test]
fn four_shards_in_any_order_equal_the_undivided_run() {
    for order in [1, 2, 3, 0].into_iter().permutations(4) {
        let all = merge(order.iter().map(|&index| shard(index, 4)).collect()).unwrap();
        assert_eq!((all.missing.len(), all.record.runs.len()), (0, 4));
        let whole = campaign(7, None);
        assert_eq!(Record { runs: whole.runs.clone(), ..all.record }, whole);
    }
}

#[test]
fn one_record_merges_to_itself() {
    for record in [campaign(7, None), shard(2, 4), check(5), graded("a", 70.0)] {
        assert_eq!(merged(&[&record]), record);
    }
}

#[test]
fn missing_shards_are_named_in_every_report() {
    let partial = merge(vec![shard(2, 4), shard(1, 4)]).unwrap();
    let third = "shard 3/4 of seed 7 is missing";
    let last = "shard 4/4 of seed 7 is missing (the last shard may also be written 0/4)";
    assert_eq!(partial.missing, [third, last]);
    let (files, shown) = (rendered(&partial.record), terminal::record(&partial.record, PLAIN));
    for text in [files.html.replace("&#x2f;", "/"), files.junit, files.markdown, shown] {
        assert!(text.contains(third) && text.contains(last), "{text}");
    }
}

#[test]
fn a_long_run_of_missing_shards_is_one_sentence() {
    assert_eq!(
        merge(vec![shard(2, u32::MAX)]).unwrap().missing,
        [
            "shard 1/4294967295 of seed 7 is missing",
            "shards 3/4294967295 to 4294967295/4294967295 of seed 7 are missing"
        ]
    );
}

#[test]
fn shards_with_other_settings_are_of_another_campaign() {
    let mut other = shard(2, 2);
    other.campaigns[0].settings = "--without callcc".into();
    let missing = merge(vec![shard(1, 2), other]).unwrap().missing;
    assert_eq!(missing[1], "shard 1/2 of seed 7 (fun --without callcc) is missing");
}

#[test]
fn nothing_is_counted_twice() {
    let (whole, half) = (campaign(7, None), merged(&[&shard(1, 4), &shard(2, 4)]));
    let (checks, bare) = (merged(&[&check(5), &check(6)]), Record::default());
    for (a, b, what) in [
        (&shard(1, 4), &shard(1, 4), "shard 1/4 of seed 7 is given twice"),
        (&shard(0, 4), &shard(4, 4), "shard 4/4 of seed 7 is given twice"),
        (&half, &shard(2, 4), "shard 2/4 of seed 7 is given twice"),
        (&whole, &shard(3, 4), "shard 3/4 of seed 7 is given twice"),
        (&whole, &whole, "the campaign of seed 7 is given twice"),
        (&shard(1, 2), &shard(3, 4), "divide the campaign in different ways"),
        (&checks, &check(6), "the run of `funcheck` at 1970-01-01 00:00 UTC is given twice"),
        (&bare, &bare, "the same record is given twice"),
    ] {
        assert!(refusal(&[a, b]).contains(what), "{}", refusal(&[a, b]));
    }
}

#[test]
fn grades_and_nothing_are_not_merged() {
    assert!(refusal(&[&check(5), &graded("a", 70.0)]).contains("submission `a` holds a grade"));
    assert_eq!(refusal(&[]), "there are no records to merge");
}

#[test]
fn only_what_the_latest_night_alone_found_is_new() {
    let nights =
        [night(3, None, &["back", "fresh"]), night(1, None, &["back"]), night(2, None, &["gone"])];
    let all = merged(&nights.each_ref());
    assert_eq!(new_causes(&all), ["fresh"]);
    let first_seen = |cause| all.findings.iter().find(|f| f.cause == cause).unwrap().first_seen;
    assert_eq!(["back", "gone", "fresh"].map(first_seen), [1_000, 2_000, 3_000].map(Some));
    assert!(terminal::record(&all, PLAIN).contains("\nfinding 1: fresh (new)\n"));

    let later = merged(&[&all, &night(4, None, &["fresh", "fresher"])]);
    assert_eq!(new_causes(&later), ["fresher"]);
}

#[test]
fn a_later_campaign_in_another_language_does_not_make_a_finding_old() {
    let mut lambda = night(3, None, &[]);
    lambda.campaigns[0].language = "lambda".into();
    lambda.findings.iter_mut().for_each(|finding| finding.language = "lambda".into());
    let all = merged(&[&night(1, None, &[]), &night(2, None, &["fresh"]), &lambda]);
    assert_eq!(new_causes(&all), ["fresh"]);
}

#[test]
fn the_grouping_of_merges_does_not_matter() {
    let mut late_shard = night(2, Some((2, 2)), &["x", "z"]);
    late_shard.runs[0].started += 5_000;
    let parts = [night(1, None, &["x"]), night(2, Some((1, 2)), &["y"]), late_shard, check(9_000)];
    for order in parts.iter().permutations(4) {
        let at_once = merged(&order);
        assert_eq!(new_causes(&at_once).into_iter().sorted().collect_vec(), ["y", "z"]);
        for split in 1..4 {
            let (left, right) = order.split_at(split);
            assert_eq!(merged(&[&merged(left), &merged(right)]), at_once);
        }
    }
}

#[test]
fn findings_without_a_cause_are_told_apart_by_program() {
    let record = |programs: [&str; 2]| {
        let findings = programs.map(|program| Finding { program: program.into(), ..finding("") });
        Record { findings: findings.into(), ..Record::default() }
    };
    let all = merged(&[&record(["1", "2"]), &record(["2", "3"])]);
    let counts = all.findings.iter().map(|f| (f.program.as_str(), f.count)).collect_vec();
    assert_eq!(counts, [("1", 1), ("2", 2), ("3", 1)]);
}
