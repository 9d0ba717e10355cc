//! A fuzzing campaign: generate, judge, study the failures.

use std::time::{Duration, Instant};

use funcheck_compare::{HarnessError, Verdict};
use funcheck_reports::record::Record;
use funcheck_reports::{Campaign, Origin, Shard, Summary};

use crate::runner::Asked;
use crate::triage::{Source, Triage};
use crate::{Failing, HangRule, Pipeline, Programs, Runner};

/// Batches start small, so that a first failure is seen at once, and grow, so that no job waits long.
const FIRST_BATCH: usize = 8;
const LARGEST_BATCH: usize = 8_192;
const PROGRAMS_PER_JOB: usize = 32;
/// Unless the user has set the time to spend.
const HANGS: HangRule = HangRule { from_start: FIRST_BATCH / 2, per_group: 12, any_limit: false };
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
pub trait Progress: Sync {
    /// One more program has been judged.
    fn judged(&self) {}

    /// The findings have changed; this is the record so far.
    fn found(&self, _record: Record) {}
}

impl Pipeline<'_> {
    /// Runs a campaign, until its plan is done or it is stopped.
    pub fn fuzz(
        &self,
        programs: &Programs,
        plan: &Plan,
        progress: &dyn Progress,
    ) -> Result<Record, HarnessError> {
        let deadline = plan.time.and_then(|time| Instant::now().checked_add(time));
        let rule = if plan.time.is_some() { HangRule::NEVER } else { HANGS };
        let mut runner = Runner::new(rule, self.stop, deadline);
        let (mut triage, mut summary) = (Triage::new(self, usize::MAX), Summary::default());
        let (first, stride) = plan.shard.map_or((0, 1), |shard| (shard.index % shard.of, shard.of));
        let mut indices = (u64::from(first)..plan.count).step_by(stride as usize).peekable();
        let mut size = FIRST_BATCH;
        while indices.peek().is_some()
            && !runner.is_over()
            && !runner.has_given_up(0)
            && !triage.findings_reach(plan.max_findings)
        {
            let batch = indices.by_ref().take(size).collect();
            size = (size + size / 2).min(LARGEST_BATCH);
            let results = runner.run_batch(batch, PROGRAMS_PER_JOB, |index, tally| {
                let program = programs.get(plan.seed, index);
                let verdict = self.oracle().examine(&program, tally)?;
                progress.judged();
                let is_kept = index < EVIDENCE || matches!(verdict, Verdict::Fail(_));
                let item = (index, is_kept.then(|| program.text().to_owned()));
                Ok(Asked { item, group: 0, hung: verdict.is_timeout(), verdict })
            })?;
            let mut failures = Vec::new();
            for Asked { item: (index, text), verdict, .. } in results {
                summary.count(verdict.status());
                match (verdict, text) {
                    (Verdict::Pass, Some(text)) => triage.note_pass(text),
                    (Verdict::Fail(wrong), Some(text)) => {
                        failures.push((index, Failing { text, mismatch: *wrong }));
                    }
                    _ => {}
                }
            }
            for (index, failing) in failures {
                if triage.findings_reach(plan.max_findings) {
                    break;
                }
                // Even when the time is up, a campaign that failed shows one shrunk program.
                if runner.is_over() && triage.findings_reach(1) {
                    triage.stop_shrinking();
                }
                if triage.add(failing, Source::Generated(Origin { seed: plan.seed, index }))? {
                    let mut record = self.counts(plan, summary, &runner);
                    record.findings = triage.findings();
                    progress.found(record);
                }
            }
        }
        let mut record = self.counts(plan, summary, &runner);
        (record.findings, record.diagnoses) = triage.conclude();
        Ok(record)
    }

    fn counts(&self, plan: &Plan, summary: Summary, runner: &Runner) -> Record {
        let mut record = Record::default();
        (record.summary, record.coverage) = (summary, runner.tally.coverage());
        record.campaigns = vec![Campaign {
            seed: plan.seed,
            language: self.oracle().language().name().to_owned(),
            shards: plan.shard.into_iter().collect(),
            ..runner.tally.clone().into_campaign()
        }];
        record
    }
}
