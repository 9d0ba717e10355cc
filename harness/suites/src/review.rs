//! Takes a suite from its cases to the mistakes that they catch.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use funcheck_compare::{HarnessError, Mistake, Program, Solution, Standard};
use funcheck_corpus::{Case, Salvage};
use funcheck_options::Caps;
use itertools::Itertools;

use crate::catching::caught;
use crate::copies::Originals;
use crate::scope::{Target, targets};
use crate::validity::{Validity, check};

/// Read beyond the cap, as repeated and copied cases take no place under it.
const SPARE_CASES: usize = 5_000;
pub(crate) const COPIED: &str = "the program is copied from funcheck's built-in corpus";
pub(crate) const UNFINISHED: &str = "the time for grading ran out";

/// Scores suites under one standard. It is worked out once, and serves a whole class.
pub struct Reviewer {
    /// Whether cases copied from the built-in corpus count. Default: yes.
    pub counts_copies: bool,
    /// Whether to find every case that catches a mistake, which takes longer. Default: only the first.
    pub finds_all: bool,
    caps: Caps,
    standard: Standard,
    targets: Vec<Target>,
    originals: Originals,
}

/// What came of a suite.
#[non_exhaustive]
pub struct Review<'r> {
    /// Its cases, in order.
    pub cases: Vec<(Case, Validity)>,
    /// Each mistake in scope.
    pub mistakes: Vec<Tried<'r>>,
    /// What could not be read, without the cases.
    pub(crate) unread: Salvage,
    pub(crate) caps: Caps,
}

/// A mistake in scope, and what catches it.
#[non_exhaustive]
pub struct Tried<'r> {
    /// The mistake.
    pub target: &'r Target,
    /// The positions of the cases that catch it.
    pub caught_by: Vec<usize>,
}

impl Reviewer {
    /// A reviewer for those of the standard's mistakes that are chosen and in scope.
    pub fn new(
        standard: Standard,
        caps: Caps,
        is_chosen: impl Fn(&Mistake) -> bool,
    ) -> Result<Reviewer, HarnessError> {
        let builtin = funcheck_corpus::builtin();
        let builtin = builtin.map_err(|why| HarnessError::Broken(why.to_string()))?;
        let mistakes = standard.mistakes().into_iter().filter(is_chosen).collect();
        let targets = targets(&standard, mistakes, caps, &builtin)?;
        let originals = Originals::new(&builtin);
        Ok(Reviewer { counts_copies: true, finds_all: false, caps, standard, targets, originals })
    }

    /// The mistakes in scope, in the catalogue's order.
    pub fn targets(&self) -> &[Target] {
        &self.targets
    }

    /// How much of a suite is scored.
    pub fn caps(&self) -> Caps {
        self.caps
    }

    /// Reads what can be read of the suites at `paths`, and names their files from `base`.
    pub fn read(&self, base: &Path, paths: &[PathBuf]) -> Result<Salvage, funcheck_corpus::Error> {
        Salvage::read(base, paths, self.caps.cases().saturating_add(SPARE_CASES))
    }

    /// Reviews a suite. Once `is_late` holds, the cases that remain do not count.
    pub fn review(
        &self,
        mut suite: Salvage,
        is_late: impl Fn() -> bool,
    ) -> Result<Review<'_>, HarnessError> {
        let Reviewer { standard, caps, .. } = self;
        let cases = std::mem::take(&mut suite.cases);
        let untried = |target| Tried { target, caught_by: Vec::new() };
        let mut mistakes = self.targets.iter().map(untried).collect_vec();
        let mut validities = Vec::new();
        for (position, (case, reason)) in cases.iter().zip(self.set_aside(&cases)).enumerate() {
            let reason = reason.or_else(|| is_late().then(|| UNFINISHED.to_owned()));
            let validity = reason.map_or_else(|| check(standard, *caps, case), Validity::Uncounted);
            if let Validity::Valid(allowed) = &validity {
                let open = mistakes.iter().enumerate();
                let open = open.filter(|(_, it)| self.finds_all || it.caught_by.is_empty());
                let open = open.map(|(number, it)| (number, &it.target.mistake));
                let program = Program::new(standard.language, &*case.program);
                for number in caught(standard, &program, allowed, open)? {
                    mistakes[number].caught_by.push(position);
                }
            }
            validities.push(validity);
        }
        // A solution that has broken down leaves every case without an answer.
        standard.solution().map_or(Ok(()), Solution::check)?;
        let cases = cases.into_iter().zip(validities).collect();
        Ok(Review { cases, mistakes, unread: suite, caps: *caps })
    }

    /// For each case, why it is not even run.
    fn set_aside(&self, cases: &[Case]) -> Vec<Option<String>> {
        let (mut seen, most) = (HashSet::new(), self.caps.cases());
        let reason = |(case, is_copy): (&Case, bool)| {
            let Case { language, program, expect, outcomes, poly_type, mono_type, .. } = case;
            let content = (language, program.trim(), expect, outcomes, poly_type, mono_type);
            if is_copy && !self.counts_copies {
                Some(COPIED.to_owned())
            } else if !seen.insert(format!("{content:?}")) {
                Some("an earlier case has the same program and expectation".to_owned())
            } else {
                (seen.len() > most).then(|| format!("only the first {most} cases are scored"))
            }
        };
        cases.iter().zip(self.originals.copies(cases)).map(reason).collect()
    }
}

impl<'r> Review<'r> {
    /// How many of the mistakes in scope are caught.
    pub fn caught(&self) -> usize {
        self.mistakes.iter().filter(|it| !it.caught_by.is_empty()).count()
    }

    /// For each topic, one of its mistakes, how many of them are caught, and how many there are.
    pub fn topics(&self) -> Vec<(&'r Target, usize, usize)> {
        let firsts = self.mistakes.iter().map(|it| it.target).unique_by(|it| &it.topic);
        let count = |first: &'r Target| {
            let own = self.mistakes.iter().filter(|it| it.target.topic == first.topic);
            (first, own.clone().filter(|it| !it.caught_by.is_empty()).count(), own.count())
        };
        firsts.map(count).collect()
    }
}
