//! The typing rules of patterns.

use funcheck_syntax::Span;
use funcheck_syntax::observe::Observer;
use funcheck_syntax::term::{Pattern, PatternKind};

use super::Inference;
use super::store::{BOOL, INT, STRING};
use super::terms::NODE_COST;
use crate::error::Rejection;
use crate::mismatch::{Equation, Reason, Role};
use crate::survey::Place;
use crate::tree::{Head, TypeId};

impl<O: Observer + ?Sized> Inference<'_, '_, O> {
    /// Checks that a pattern of the `fun` at `function` matches values of type `parameter`, and
    /// binds its names, each to one type.
    pub(super) fn bind_pattern(
        &mut self,
        whole: &Pattern,
        parameter: TypeId,
        function: Span,
    ) -> Result<(), Rejection> {
        let (mut first, mut pending) = (Some((whole, parameter)), Vec::new());
        while let Some((pattern, expected)) = first.take().or_else(|| pending.pop()) {
            self.store.fuel.spend(NODE_COST)?;
            let found = match pattern.kind() {
                PatternKind::Var(name) => {
                    self.environment.bind(*name, expected);
                    continue;
                }
                PatternKind::Int(_) => INT,
                PatternKind::Bool(_) => BOOL,
                PatternKind::Str(_) => STRING,
                PatternKind::List(items) => {
                    let item_type = self.store.variable()?;
                    pending.extend(items.iter().rev().map(|item| (item, item_type)));
                    self.store.compound(Head::List, &[item_type])?
                }
                PatternKind::Cons(head, tail) => {
                    let item_type = self.store.variable()?;
                    let list = self.store.compound(Head::List, &[item_type])?;
                    pending.extend([(tail, list), (head, item_type)]);
                    list
                }
                PatternKind::Tuple(items) => {
                    let types = self.store.variables(items.len())?;
                    let typed = items.iter().zip(&types);
                    pending.extend(typed.rev().map(|(item, &ty)| (item, ty)));
                    self.store.compound(Head::Tuple, &types)?
                }
                PatternKind::Constructor(_, items) => {
                    let signature = self.survey.signature(Place::of(pattern));
                    let (fields, result) = self.store.instance(signature)?;
                    let typed = items.as_deref().unwrap_or_default().iter().zip(fields);
                    pending.extend(typed.rev());
                    result
                }
                PatternKind::Other(_) => unreachable!("the survey refuses this form"),
            };
            let reason = Reason(Role::Pattern, function);
            self.require(Equation { at: pattern.span, found, expected, reason })?;
        }
        Ok(())
    }
}
