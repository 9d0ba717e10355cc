//! A fuzzing campaign: generate, judge, study the failures.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use funcheck_compare::{HarnessError, Oracle, Skip, Subject, Tally, Verdict};
use funcheck_reports::{Campaign, Origin, Record, Shard, Summary};
use rayon::prelude::*;

use crate::doctor::Doctor;
use crate::triage::{Source, Triage};
use crate::{Clinic, Failing, Programs};

/// Batches start small, so that a first failure is seen at once, and grow, so that no job waits long.
const FIRST_BATCH: usize = 8;
const LARGEST_BATCH: usize = 8_192;
/// After so many timeouts, no further batch is begun.
const TIMEOUTS: u64 = 12;
/// Programs before this number are kept, if they pass, as evidence against a diagnosis.
const EVIDENCE: u64 = 400;

/// Which programs a campaign tries, and when it ends.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The seed.
    pub seed: u64,
    /// The programs are those numbered below this, in all shards together.
    pub count: u64,
    /// No program is started after so long.
    pub time: Option<Duration>,
    /// The share of the programs to try; all, if `None`.
    pub shard: Option<Shard>,
    /// The campaign ends once it has so many findings.
    pub max_findings: usize,
}

/// Follows a campaign as it runs.
pub trait Watcher: Sync {
    /// One more program has been judged.
    fn judged(&self) {}

    /// The findings have changed; this is the record so far.
    fn found(&self, _record: &Record) {}
}

/// Runs a campaign, until its plan is done or `stop` is set.
///
/// With a `patient`, the subject behind the oracle and a clinic for it, mistakes are diagnosed.
pub fn fuzz(
    oracle: &dyn Oracle,
    patient: Option<(&Clinic, &dyn Subject)>,
    programs: &Programs,
    plan: &Plan,
    watcher: &dyn Watcher,
    stop: &AtomicBool,
) -> Result<Record, HarnessError> {
    let deadline = plan.time.and_then(|time| Instant::now().checked_add(time));
    let is_over = || {
        stop.load(Ordering::Relaxed) || deadline.is_some_and(|deadline| Instant::now() >= deadline)
    };
    let doctor = patient.map(|(clinic, subject)| Doctor::new(clinic, subject));
    let mut triage = Triage::new(oracle, doctor, usize::MAX, stop);
    let mut total = Batch::default();
    let (first, stride) = plan.shard.map_or((0, 1), |shard| (shard.index % shard.of, shard.of));
    let mut indices = (u64::from(first)..plan.count).step_by(stride as usize).peekable();
    let mut size = FIRST_BATCH;
    while indices.peek().is_some()
        && !is_over()
        && !triage.findings_reach(plan.max_findings)
        && !total.hangs_too_often(plan)
    {
        let numbers: Vec<u64> = indices.by_ref().take(size).collect();
        size = (size + size / 2).min(LARGEST_BATCH);
        let mut batch = (numbers.into_par_iter().with_max_len(32))
            .try_fold(Batch::default, |mut batch, index| {
                if !is_over() {
                    batch.judge(oracle, programs, Origin { seed: plan.seed, index }, stop)?;
                    watcher.judged();
                }
                Ok(batch)
            })
            .try_reduce(Batch::default, |a, b| Ok(a.merged(b)))?;
        let (passes, failures) =
            (std::mem::take(&mut batch.passes), std::mem::take(&mut batch.failures));
        total = total.merged(batch);
        triage
            .doctor
            .iter_mut()
            .for_each(|doctor| passes.iter().for_each(|text| doctor.note_pass(text)));
        for (origin, failing) in failures {
            if triage.findings_reach(plan.max_findings) {
                break;
            }
            // Even when the time is up, a campaign that failed shows one shrunk program.
            if is_over() && triage.findings_reach(1) {
                triage.stop_shrinking();
            }
            if triage.add(failing, Source::Generated(origin))? {
                watcher
                    .found(&Record { findings: triage.findings(), ..total.record(oracle, plan) });
            }
        }
    }
    let (findings, diagnoses) = triage.conclude();
    Ok(Record { findings, diagnoses, ..total.record(oracle, plan) })
}

/// What some programs came to, in their order.
#[derive(Default)]
struct Batch {
    summary: Summary,
    tally: Tally,
    timeouts: u64,
    passes: Vec<String>,
    failures: Vec<(Origin, Failing)>,
}

impl Batch {
    fn judge(
        &mut self,
        oracle: &dyn Oracle,
        programs: &Programs,
        origin: Origin,
        stop: &AtomicBool,
    ) -> Result<(), HarnessError> {
        let program = programs.get(origin.seed, origin.index);
        let verdict = match oracle.examine(&program, &mut self.tally)? {
            // The signal that stops the run may be what ended the subject.
            Verdict::Fail(_) if stop.load(Ordering::Relaxed) => Verdict::Skip(Skip::Interrupted),
            verdict => verdict,
        };
        self.summary.count(verdict.status());
        self.timeouts += u64::from(verdict.is_timeout());
        match verdict {
            Verdict::Pass if origin.index < EVIDENCE => self.passes.push(program.text().to_owned()),
            Verdict::Fail(mismatch) => {
                self.failures.push((
                    origin,
                    Failing { text: program.text().to_owned(), mismatch: *mismatch },
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn merged(mut self, later: Batch) -> Batch {
        self.summary += later.summary;
        self.timeouts += later.timeouts;
        self.passes.extend(later.passes);
        self.failures.extend(later.failures);
        Batch { tally: self.tally.merged(later.tally), ..self }
    }

    /// Each timeout is slow and tells no more than the last, unless the user has set the time to spend.
    fn hangs_too_often(&self, plan: &Plan) -> bool {
        let most = if self.summary.passed == 0 { FIRST_BATCH as u64 / 2 } else { TIMEOUTS };
        plan.time.is_none() && self.timeouts >= most
    }

    fn record(&self, oracle: &dyn Oracle, plan: &Plan) -> Record {
        let campaign = Campaign {
            seed: plan.seed,
            language: oracle.language().name().to_owned(),
            shards: plan.shard.into_iter().collect(),
            ..self.tally.clone().into_campaign()
        };
        Record {
            summary: self.summary,
            campaigns: vec![campaign],
            coverage: self.tally.coverage(),
            ..Record::default()
        }
    }
}
