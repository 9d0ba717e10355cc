//! What wrong implementations would earn, worked out before anyone is graded.

use std::sync::atomic::AtomicBool;

use funcheck_campaign::{HangRule, Imitation, Programs, Runner, TestSet, hunt};
use funcheck_compare::{Answer, HarnessError, Mistake, Program, Subject, SubjectCheck};
use itertools::Itertools;
use rayon::prelude::*;

use crate::score::score;
use crate::verdicts::Verdicts;
use crate::{Assignment, Error};

/// A mistake that costs nothing is in scope if its example is, or if it shows within so many programs.
const SEARCHED: u64 = 3_000;
/// Only the commonest answers could be the best constant.
const CONSTANTS_TRIED: usize = 6;

/// What one catalogued mistake comes to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cost {
    /// The mistake.
    pub mistake: Mistake,
    /// The score of a submission that makes it, and no other.
    pub score: f64,
    /// The cases that it fails.
    pub failed: usize,
}

impl Assignment {
    /// The cost of each catalogued mistake in scope, the cheapest first.
    pub fn preview(&self) -> Result<Vec<Cost>, Error> {
        let (standard, invalid) = (self.standard(), |why: String| Error::invalid(&self.file, why));
        if standard.mistakes().is_empty() {
            return Ok(Vec::new());
        }
        let cost = |mistake: Mistake| {
            let (score, failed) =
                self.simulate(&Imitation { standard, mistakes: vec![&mistake] })?;
            Ok(Cost { mistake, score, failed })
        };
        let costs: Result<Vec<_>, HarnessError> =
            standard.mistakes().into_par_iter().map(cost).collect();
        let costs = costs.map_err(|why| invalid(why.to_string()))?;
        let (mut shown, unseen): (Vec<_>, Vec<_>) = costs.into_iter().partition(|cost| {
            cost.failed > 0 || self.diagnoser.shows(&cost.mistake, cost.mistake.example)
        });
        let programs = Programs::new(standard.language, &standard.recipe());
        let programs = programs.map_err(|why| invalid(why.0))?;
        let mistakes = unseen.iter().map(|cost| cost.mistake.clone()).collect_vec();
        let catches = hunt(&standard.model(), &mistakes, &programs, 1, SEARCHED);
        let caught = unseen.into_iter().zip(catches.map_err(|why| invalid(why.to_string()))?);
        shown.extend(caught.filter_map(|(cost, catch)| catch.map(|_| cost)));
        shown.sort_by(|a, b| b.score.total_cmp(&a.score).then(a.mistake.name.cmp(b.mistake.name)));
        Ok(shown)
    }

    /// The one answer that earns most if it is given to every program, and its score.
    pub fn best_constant(&self) -> Option<(String, f64)> {
        let tests = self.public.tests().iter().chain(self.private.tests());
        let answers =
            tests.filter_map(|test| test.answers().first()).into_group_map_by(|it| it.to_string());
        let commonest =
            answers.into_iter().sorted_by_key(|(line, all)| (usize::MAX - all.len(), line.clone()));
        let scores = commonest
            .take(CONSTANTS_TRIED)
            .filter_map(|(line, all)| Some((line, self.simulate(&Constant(all[0])).ok()?.0)));
        scores.min_by(|a, b| b.1.total_cmp(&a.1))
    }

    /// The score of a subject that needs no process, and the number of its failures.
    fn simulate(&self, subject: &dyn Subject) -> Result<(f64, usize), HarnessError> {
        let (check, never) =
            (SubjectCheck { standard: self.standard(), subject }, AtomicBool::new(false));
        let run = |set| {
            let verdicts = Runner::new(HangRule::NEVER, &never, None).run_set(check, set, false)?;
            Ok::<_, HarnessError>(Verdicts { verdicts, ..Verdicts::none(set) })
        };
        let sets: [&TestSet; 2] = [&self.public, &self.private];
        let (public, private) = (run(sets[0])?, run(sets[1])?);
        Ok((score(&self.groups, &public, &private).points, public.failures() + private.failures()))
    }
}

struct Constant<'a>(&'a Answer);

impl Subject for Constant<'_> {
    fn name(&self) -> &str {
        "a constant"
    }

    fn answer(&self, _program: &Program) -> Result<Answer, HarnessError> {
        Ok(self.0.clone())
    }
}
