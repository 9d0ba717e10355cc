//! A fuzzing campaign: generate, judge, study the failures.

use std::time::{Duration, Instant};

use funcheck_compare::{HarnessError, Mismatch, Oracle, SubjectCheck, Verdict};
use funcheck_reports::record::Record;
use funcheck_reports::{Campaign, Origin, Shard, Status, Summary};

use crate::asker::Asker;
use crate::runner::Asked;
use crate::triage::{Source, Triage};
use crate::{Failing, HangRule, Pipeline, Programs, Runner};

/// Batches start small, so that a first failure is seen at once, and grow, so that no job waits long.
const FIRST_BATCH: usize = 8;
const LARGEST_BATCH: usize = 8_192;
const PROGRAMS_PER_JOB: usize = 32;
/// Unless the user has set the time to spend.
const HANGS: HangRule = HangRule { from_start: FIRST_BATCH / 2, per_group: 12, any_limit: false };
/// What a hang counts for under that rule if it is cut short: one in so many.
const SHORT_HANGS: u64 = 10;
/// Of the engines' passes, those before this number are kept, to tell what is unusual in a failure.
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

    /// A case has failed. Its failure is yet to be studied.
    fn failed(&self, _case: &str, _wrong: &Mismatch) {}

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
        let asker = self.diagnosis.map(|(_, subject)| Asker::new(subject, !self.full_waits));
        let check = (self.diagnosis.zip(asker.as_ref())).map(|((diagnoser, _), subject)| {
            SubjectCheck { standard: diagnoser.standard(), subject }
        });
        let oracle = check.as_ref().map_or(self.oracle(), |check| check as &dyn Oracle);
        let mut triage = Triage::new(self, asker.as_ref(), usize::MAX);
        let (mut summary, mut found) = (Summary::default(), Vec::new());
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
                let verdict = oracle.examine(&program, tally)?;
                progress.judged();
                let is_kept =
                    index < EVIDENCE || check.is_some() || matches!(verdict, Verdict::Fail(_));
                let item = (index, is_kept.then(|| program.text().to_owned()));
                let is_cheap = || asker.as_ref().is_some_and(|it| it.was_cut_short(program.text()));
                let hung = verdict.is_timeout() && (index % SHORT_HANGS == 0 || !is_cheap());
                Ok(Asked { item, group: 0, hung, verdict })
            })?;
            let failed = summary.failed;
            for Asked { item: (index, text), verdict, .. } in results {
                summary.count(verdict.status());
                match (verdict, text) {
                    (Verdict::Pass, Some(text)) => triage.note_pass(text),
                    (Verdict::Fail(wrong), Some(text)) => triage.note_failure(
                        Failing { text, mismatch: *wrong },
                        Source::Generated(Origin { seed: plan.seed, index }),
                    ),
                    _ => {}
                }
            }
            if summary.failed > failed {
                // Even when the time is up, a campaign that failed shows one shrunk program.
                triage.examine(&|triage| {
                    triage.findings_reach(if runner.is_over() { 1 } else { plan.max_findings })
                })?;
                let shown = triage.shown_programs();
                if std::mem::replace(&mut found, shown) != found {
                    progress.found(self.record(plan, summary, &runner, &triage));
                }
            }
        }
        triage.conclude()?;
        Ok(self.record(plan, summary, &runner, &triage))
    }

    fn record(
        &self,
        plan: &Plan,
        mut summary: Summary,
        runner: &Runner,
        triage: &Triage,
    ) -> Record {
        for (_, verdict) in triage.revised() {
            (summary.total, summary.failed) = (summary.total - 1, summary.failed - 1);
            summary.count(verdict.map_or(Status::Skipped, |it| it.status()));
        }
        let mut record = Record::default();
        triage.report(&mut record, plan.max_findings);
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
