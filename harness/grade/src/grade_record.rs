//! Puts a submission's score, and all that bears on it, in its record.

use funcheck_compare::Verdict;
use funcheck_reports::record::Record;
use funcheck_reports::{Grade, Status, Summary};
use itertools::Itertools;

use crate::Assignment;
use crate::score::score;
use crate::verdicts::Verdicts;

impl Assignment {
    pub(crate) fn scored(
        &self,
        mut record: Record,
        public: &Verdicts,
        private: &Verdicts,
    ) -> Record {
        let score = score(&self.groups, public, private);
        record.summary = Summary::default();
        for verdict in public.verdicts.iter().chain(&private.verdicts) {
            record.summary.count(verdict.as_ref().map_or(Status::Skipped, Verdict::status));
        }
        let remarks = [
            (public.never_answers())
                .map(|why| format!("it gave no readable answer to any program\n{why}")),
            self.on_sampling(public, private),
            score.is_discounted.then(|| {
                "it gives one answer to most of the programs that have another, so the times that \
                 it is right by that answer count as guesses and earn less"
                    .to_owned()
            }),
        ];
        let problem = Some(remarks.iter().flatten().join("\n")).filter(|it| !it.is_empty());
        let (groups, score) = (score.groups, Some(score.points));
        record.grade = Some(Grade { score, groups, problem, ..self.blank_grade() });
        record
    }

    fn on_sampling(&self, public: &Verdicts, private: &Verdicts) -> Option<String> {
        let unasked = Some(public.unasked() + private.unasked()).filter(|&count| count > 0)?;
        let cause = if public.ran_out_of_time || private.ran_out_of_time {
            "the time for grading ran out".to_owned()
        } else {
            format!("it went over a limit on {} cases of a group", self.settings.max_overruns())
        };
        Some(format!(
            "{cause}, so {unasked} cases were not run; each group is scored on those that were"
        ))
    }

    /// The record of a submission that fails every case without being asked.
    pub(crate) fn zero(&self, record: Record, problem: String) -> Record {
        let [public, private] = [&self.public, &self.private].map(Verdicts::none);
        let mut record = self.scored(record, &public, &private);
        record.summary = Summary { failed: record.summary.total, skipped: 0, ..record.summary };
        record.grade = record.grade.map(|grade| Grade { problem: Some(problem), ..grade });
        record
    }

    /// The record of a submission that has no score.
    pub(crate) fn ungraded(&self, why: String) -> Record {
        let mut record = Record::default();
        record.grade = Some(Grade { problem: Some(why), ..self.blank_grade() });
        record
    }

    pub(crate) fn blank_grade(&self) -> Grade {
        let assignment = self.settings.title.clone();
        Grade { assignment, max_score: self.max_score(), ..Grade::default() }
    }
}
