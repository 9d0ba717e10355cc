//! Puts the tasks to one submission, one at a time, for a bounded cost.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use funcheck_compare::{Answer, Exam, Verdict};
use funcheck_outside::Outside;
use itertools::Itertools;

use crate::Assignment;
use crate::assignment::{Part, Task};
use crate::error::Setback;

/// A submission that goes over a limit on so many of the shortest programs is asked nothing else.
pub(crate) const SHORTEST: usize = 5;

/// A submission that is built, and ready to be asked.
pub(crate) struct Sitting<'a> {
    pub(crate) assignment: &'a Assignment,
    pub(crate) subject: Outside,
    pub(crate) stop: &'a AtomicBool,
}

/// The verdicts on a part, in its tasks' order; `None` for a task that was not asked.
pub(crate) struct Marks<'a> {
    pub(crate) part: &'a Part,
    pub(crate) verdicts: Vec<Option<Verdict>>,
    pub(crate) ran_out_of_time: bool,
}

impl<'a> Sitting<'a> {
    /// The shortest programs with their verdicts, if the submission goes over a limit on them all.
    ///
    /// They may be shown, so this is also where a command is found not to start.
    pub(crate) fn hopeless(&self) -> Result<Option<Vec<(&'a Task, Verdict)>>, Setback> {
        let Assignment { public, practice, .. } = self.assignment;
        let shortest = (public.tasks.iter().map(|(task, _)| task).chain(practice))
            .filter(|task| task.wants_value())
            .k_smallest_by_key(SHORTEST, |task| {
                (task.golden.case.program.len(), &task.golden.case.name)
            });
        let mut failures = Vec::new();
        for task in shortest {
            match self.ask(task)? {
                (verdict, true) => failures.push((task, verdict)),
                (_, false) => return Ok(None),
            }
        }
        Ok((failures.len() == SHORTEST).then_some(failures))
    }

    /// Asks each task, except in a group that has used up its overruns, and none after `until`.
    pub(crate) fn mark(
        &self,
        part: &'a Part,
        until: Option<Instant>,
    ) -> Result<Marks<'a>, Setback> {
        let mut marks = Marks::blank(part);
        let mut overruns = HashMap::new();
        for &index in &part.order {
            let (task, group) = &part.tasks[index];
            let overruns = overruns.entry(group).or_insert(0);
            if *overruns == self.assignment.settings.max_overruns() {
                continue;
            }
            if until.is_some_and(|until| Instant::now() >= until) {
                marks.ran_out_of_time = true;
                break;
            }
            let (verdict, overran) = self.ask(task)?;
            *overruns += usize::from(overran);
            marks.verdicts[index] = Some(verdict);
        }
        Ok(marks)
    }

    /// The verdict, and whether the submission went over a limit.
    pub(crate) fn ask(&self, task: &Task) -> Result<(Verdict, bool), Setback> {
        let exam = Exam { standard: self.assignment.standard(), subject: &self.subject };
        let before = self.subject.overruns();
        let verdict = exam.ask(&task.golden.program(), &task.expectation);
        // The signal that stops the run may be what ended the subject.
        if self.stop.load(Ordering::Relaxed) {
            return Err(Setback::Interrupted);
        }
        Ok((verdict?, self.subject.overruns() > before))
    }
}

impl<'a> Marks<'a> {
    pub(crate) fn blank(part: &'a Part) -> Marks<'a> {
        Marks { part, verdicts: vec![None; part.tasks.len()], ran_out_of_time: false }
    }

    /// The tasks that were asked, each with its group and its verdict.
    pub(crate) fn asked(&self) -> impl Iterator<Item = (&'a Task, usize, &Verdict)> {
        let all = self.part.tasks.iter().zip(&self.verdicts);
        all.filter_map(|((task, group), verdict)| Some((task, *group, verdict.as_ref()?)))
    }

    pub(crate) fn unasked(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.is_none()).count()
    }

    /// Why there was no answer to one task, if there was none to any.
    pub(crate) fn never_answers(&self) -> Option<&str> {
        let reasons = self.asked().map(|(.., verdict)| match verdict {
            Verdict::Fail(wrong) if matches!(wrong.actual, Answer::Failed(..)) => {
                wrong.note.as_deref()
            }
            _ => None,
        });
        reasons.collect::<Option<Vec<_>>>()?.first().copied()
    }

    pub(crate) fn has_failures(&self) -> bool {
        self.asked().any(|(.., verdict)| *verdict != Verdict::Pass)
    }
}
