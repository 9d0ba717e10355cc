//! `let` and `letrec`, where types are generalized.
//!
//! A right side that may not be generalized is typed at the level of its `let`. Its variables then
//! belong to the environment, and no later binding can generalize them either.

use std::slice;

use funcheck_syntax::Span;
use funcheck_syntax::observe::Observer;
use funcheck_syntax::term::Binding;

use super::Inference;
use super::restriction::Restricted;
use crate::error::Rejection;
use crate::mismatch::{Reason, Role};
use crate::tree::TypeId;

impl<'p, O: Observer + ?Sized> Inference<'_, 'p, O> {
    pub(super) fn bind_let(&mut self, bindings: &'p [Binding]) -> Result<(), Rejection> {
        let mut schemes = Vec::with_capacity(bindings.len());
        for binding in bindings {
            let generalizes =
                self.may_generalize(Restricted::among(slice::from_ref(binding), self.survey));
            if generalizes {
                self.store.enter_level();
            }
            let ty = self.term(&binding.value)?;
            if generalizes {
                self.store.leave_level(&[ty])?;
            }
            schemes.push(ty);
        }
        self.bind_all(bindings, &schemes);
        Ok(())
    }

    pub(super) fn bind_letrec(
        &mut self,
        bindings: &'p [Binding],
        whole: Span,
    ) -> Result<(), Rejection> {
        let generalizes = self.may_generalize(Restricted::among(bindings, self.survey));
        if generalizes {
            self.store.enter_level();
        }
        let types = self.store.variables(bindings.len())?;
        self.bind_all(bindings, &types);
        for (binding, &ty) in bindings.iter().zip(&types) {
            self.check(&binding.value, ty, Reason(Role::Definition, whole))?;
        }
        if generalizes {
            self.store.leave_level(&types)?;
        }
        Ok(())
    }

    fn may_generalize(&mut self, obstacle: Option<Restricted>) -> bool {
        self.restricted.extend(obstacle);
        obstacle.is_none() || self.restricted.len() <= self.waived
    }

    fn bind_all(&mut self, bindings: &[Binding], types: &[TypeId]) {
        for (binding, &ty) in bindings.iter().zip(types) {
            self.environment.bind(binding.name, ty);
        }
    }
}
