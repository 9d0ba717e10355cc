//! Which calls are under way, followed from outside the CEK machine, which keeps no record of them.

use std::collections::BTreeMap;

use funcheck_compare::Calls;
use funcheck_reports::Label;
use funcheck_syntax::Span;
use funcheck_syntax::ast::{Expr, ExprKind};
use funcheck_syntax::observe::{Action, Lazy, Observer};
use funcheck_syntax::term::Program;

/// How many of the innermost calls are shown.
const SHOWN: usize = 6;

pub(super) fn follow(written: &Expr, program: &Program, fuel: u64) -> Calls {
    let mut first = Follower::default();
    let evaluation = funcheck_cek::evaluate_observed(program, fuel, &mut first);
    let mut calls = Calls {
        steps: evaluation.steps,
        deepest: first.deepest,
        open: first.open.len(),
        innermost: Vec::new(),
    };
    if evaluation.redex().is_some() {
        let made = first.open.iter().rev().take(SHOWN).map(|call| (call.number, None));
        // Writing out every argument would be slow, so a second run fetches the few that matter.
        let mut second = Follower { wanted: made.collect(), ..Follower::default() };
        funcheck_cek::evaluate_observed(program, fuel, &mut second);
        calls.innermost = second.wanted.into_values().rev().flatten().collect();
        // The calls that `try` stands for are none that its author wrote.
        let shown = calls.innermost.len();
        for form in written.descendants().filter(|expr| matches!(expr.kind(), ExprKind::Try(..))) {
            calls.innermost.retain(|call| call.range != form.span.range());
        }
        calls.open -= shown - calls.innermost.len();
    }
    calls
}

#[derive(Default)]
struct Follower {
    open: Vec<OpenCall>,
    /// A call that begins with the step about to be reported.
    beginning: bool,
    made: u64,
    deepest: usize,
    wanted: BTreeMap<u64, Option<Label>>,
}

struct OpenCall {
    number: u64,
    /// The frames beneath its body.
    depth: usize,
}

impl Observer for Follower {
    fn action(&mut self, action: Action, site: Span, operand: Lazy<'_>) {
        if action == Action::Call {
            (self.beginning, self.made) = (true, self.made + 1);
            if let Some(label) = self.wanted.get_mut(&self.made) {
                *label = Some(Label { range: site.range(), text: format!("on {}", operand()) });
            }
        }
    }

    fn step(&mut self, _rule: usize, depth: usize, _state: Lazy<'_>) {
        if std::mem::take(&mut self.beginning) {
            self.open.push(OpenCall { number: self.made, depth });
            self.deepest = self.deepest.max(self.open.len());
        }
    }

    fn returned(&mut self, depth: usize) {
        while self.open.pop_if(|call| call.depth >= depth).is_some() {}
    }
}
