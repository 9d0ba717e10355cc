//! How mutants' scores are shown.

use funcheck_campaign::Catch;
use funcheck_compare::{Mistake, Program};
use funcheck_languages::FUN;
use itertools::Itertools;
use serde_json::{Value, json};

use super::Args;

/// One mutant's results.
pub(super) struct Score {
    pub(super) mistake: Mistake,
    pub(super) cases: Vec<String>,
    /// One for each seed; `None` where it survived.
    pub(super) catches: Vec<Option<Catch>>,
}

impl Score {
    pub(super) fn is_always_caught(&self) -> bool {
        self.catches.iter().all(Option::is_some)
    }

    /// For each seed, the programs that it took.
    fn programs(&self) -> impl Iterator<Item = u64> {
        self.catches.iter().map(|catch| catch.as_ref().map_or(SURVIVED, |catch| catch.programs))
    }

    pub(super) fn json(&self) -> Value {
        let catch = |catch: &Catch| {
            json!({
            "programs": catch.programs,
            "seconds": catch.time.as_secs_f64(),
            "witness": catch.witness.text,
            "nodes": nodes(catch),
            })
        };
        let catches = self.catches.iter().map(|each| each.as_ref().map(catch)).collect_vec();
        json!({"name": self.mistake.name, "symptom": self.mistake.symptom, "cases": self.cases, "catches": catches})
    }

    pub(super) fn describe(&self) -> String {
        let corpus = catching(&self.cases);
        let caught = self.catches.iter().flatten().collect_vec();
        let witness =
            caught.iter().sorted_by_key(|catch| nodes(catch)).nth(caught.len() / 2).map(|catch| {
                let time = median(caught.iter().map(|catch| catch.time.as_micros() as u64)) as f64
                    / 1000.0;
                let (text, wrong) = (&catch.witness.text, &catch.witness.mismatch);
                format!(
                    ", {time:.1} ms\n  witness: {text}\n           gives {}, not {}",
                    wrong.actual_text(),
                    wrong.expected_text()
                )
            });
        format!(
            "{}: behaves as if {}\n  corpus:  {corpus}\n  fuzzer:  by program {}{}",
            self.mistake.name,
            self.mistake.symptom,
            self.programs().map(shown).join(", "),
            witness.unwrap_or_default()
        )
    }
}

/// The cases that catch a mutant, in brief.
pub(super) fn catching(cases: &[String]) -> String {
    match cases.len() {
        0 => "SURVIVES".to_owned(),
        count @ ..=3 => format!("{count} ({})", cases.join(", ")),
        count => format!("{count} ({}, …)", cases[..3].join(", ")),
    }
}

const SURVIVED: u64 = u64::MAX;

fn shown(programs: u64) -> String {
    if programs == SURVIVED { "SURVIVES".to_owned() } else { programs.to_string() }
}

fn nodes(catch: &Catch) -> u64 {
    Program::new(FUN, &*catch.witness.text).size() as u64
}

/// The upper of the middle two, if there are two.
fn median(numbers: impl Iterator<Item = u64>) -> u64 {
    let sorted = numbers.sorted().collect_vec();
    sorted.get(sorted.len() / 2).copied().unwrap_or_default()
}

pub(super) fn summary(scores: &[Score], args: &Args) -> String {
    let total = scores.len();
    let by_corpus = scores.iter().filter(|score| !score.cases.is_empty()).count();
    let by_fuzzer = scores.iter().filter(|score| score.is_always_caught()).count();
    let programs = || scores.iter().flat_map(Score::programs);
    let sizes = || scores.iter().flat_map(|score| score.catches.iter().flatten()).map(nodes);
    format!(
        "\nthe corpus catches {by_corpus} of {total} mutants\n\
         the fuzzer catches {by_fuzzer} of {total} within {} programs, with {}\n\
         programs needed: median {}, worst {}\n\
         nodes in a shrunk witness: median {}, most {}",
        args.count,
        if args.seeds == 1 {
            "one seed".to_owned()
        } else {
            format!("each of {} seeds", args.seeds)
        },
        shown(median(programs())),
        shown(programs().max().unwrap_or_default()),
        median(sizes()),
        sizes().max().unwrap_or_default(),
    )
}
