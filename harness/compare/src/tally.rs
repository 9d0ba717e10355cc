//! Counts kept while judging. They add up in any order, so jobs and shards do not show in them.

use std::collections::BTreeMap;

use funcheck_reports::{Campaign, Coverage, RuleCount};
use funcheck_syntax::observe::{Lazy, Observer, RuleInfo};

use crate::{Answer, Engine, Program, Question, Run, Skip};

/// Outcomes, sizes and rule coverage.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    rules: BTreeMap<&'static str, RuleCounter>,
    outcomes: BTreeMap<String, u64>,
    sizes: BTreeMap<u64, u64>,
    compared: BTreeMap<String, u64>,
    skipped: BTreeMap<String, u64>,
}

#[derive(Clone, Debug)]
struct RuleCounter {
    rules: &'static [RuleInfo],
    counts: Vec<u64>,
}

impl Observer for RuleCounter {
    fn step(&mut self, rule: usize, _depth: usize, _state: Lazy<'_>) {
        self.counts[rule] += 1;
    }

    fn congruence(&mut self, rule: usize) {
        self.counts[rule] += 1;
    }
}

impl Tally {
    /// Runs an engine, counting the rules that fire.
    pub(crate) fn run(&mut self, program: &Program, engine: &Engine, fuel: u64) -> Run {
        if engine.rules.is_empty() {
            return program.run(engine, fuel);
        }
        program.run_observed(engine, fuel, self.counter(engine.name, engine.rules))
    }

    fn counter(&mut self, engine: &'static str, rules: &'static [RuleInfo]) -> &mut RuleCounter {
        self.rules
            .entry(engine)
            .or_insert_with(|| RuleCounter { rules, counts: vec![0; rules.len()] })
    }

    pub(crate) fn program(&mut self, program: &Program, standard: &Engine, outcome: &Answer) {
        *self.sizes.entry(program.size() as u64).or_default() += 1;
        match outcome {
            Answer::Value(_) if standard.question != Question::Outcome => {
                add(&mut self.outcomes, "well-typed", 1)
            }
            Answer::Value(_) => add(&mut self.outcomes, outcome.class().name(), 1),
            _ => add(&mut self.outcomes, &outcome.to_string(), 1),
        }
    }

    pub(crate) fn compared(&mut self, subject: &str) {
        add(&mut self.compared, subject, 1);
    }

    pub(crate) fn skipped(&mut self, reason: &Skip) {
        add(&mut self.skipped, &reason.to_string(), 1);
    }

    /// Both tallies together.
    #[must_use]
    pub fn merged(mut self, other: Tally) -> Tally {
        for (engine, more) in other.rules {
            let counts = &mut self.counter(engine, more.rules).counts;
            counts.iter_mut().zip(more.counts).for_each(|(count, more)| *count += more);
        }
        for (size, count) in other.sizes {
            *self.sizes.entry(size).or_default() += count;
        }
        let maps = [
            (&mut self.outcomes, other.outcomes),
            (&mut self.compared, other.compared),
            (&mut self.skipped, other.skipped),
        ];
        for (own, more) in maps {
            more.iter().for_each(|(key, count)| add(own, key, *count));
        }
        self
    }

    /// How often each rule fired, for the engines that ran.
    pub fn coverage(&self) -> Vec<Coverage> {
        let counted = |(rule, &count): (&RuleInfo, &u64)| RuleCount {
            name: rule.name.to_owned(),
            summary: rule.summary.to_owned(),
            count,
        };
        (self.rules.iter())
            .map(|(&engine, counter)| Coverage {
                engine: engine.to_owned(),
                rules: counter.rules.iter().zip(&counter.counts).map(counted).collect(),
            })
            .collect()
    }

    /// A campaign that has only these counts.
    pub fn into_campaign(self) -> Campaign {
        let Tally { outcomes, sizes, compared, skipped, .. } = self;
        Campaign { outcomes, sizes, compared, skipped, ..Campaign::default() }
    }
}

fn add(counts: &mut BTreeMap<String, u64>, key: &str, more: u64) {
    match counts.get_mut(key) {
        Some(count) => *count += more,
        None => drop(counts.insert(key.to_owned(), more)),
    }
}
