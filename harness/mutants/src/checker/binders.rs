//! `let` and `letrec`, and which of their bindings are generalized.

use super::types::{Scheme, Type};
use super::{Checked, Checker, require};
use crate::catalogue::Typing;
use crate::term::{Binder, Purpose, Symbol, Term, Tree};

impl<'a> Checker<'a> {
    pub(super) fn let_in(&mut self, binder: &Binder<'a>, values: &[Tree<'a>]) -> Checked<Type<'a>> {
        let mut schemes = Vec::new();
        for (name, value) in binder.names.iter().zip(values) {
            let general = self.may_generalize(name, value) && !self.has(Typing::MonomorphicLet);
            let inferred = self.right_side(general, |this| this.infer(value))?;
            schemes.push(self.scheme(general, inferred)?);
        }
        self.body(binder, schemes)
    }

    pub(super) fn letrec_in(
        &mut self,
        binder: &Binder<'a>,
        values: &[Tree<'a>],
    ) -> Checked<Type<'a>> {
        let bindings = binder.names.iter().zip(values);
        let mut general: Vec<_> =
            bindings.map(|(name, value)| self.may_generalize(name, value)).collect();
        let all_or_none = general.contains(&false) && !self.has(Typing::LetrecGeneralizesEach);
        if all_or_none || self.has(Typing::MonomorphicLetrec) {
            general.fill(false);
        }
        let types = self.right_side(general.contains(&true), |this| {
            let types: Vec<_> = values.iter().map(|_| this.fresh()).collect();
            for (&name, &own) in binder.names.iter().zip(&types) {
                this.bind(name, this.unless(Typing::RecursiveUsesUnchecked, own));
            }
            values
                .iter()
                .zip(types)
                .map(|(value, own)| this.expect(value, own))
                .collect::<Checked<Vec<_>>>()
        })?;
        let schemes =
            general.into_iter().zip(types).map(|(general, own)| self.scheme(general, own));
        let schemes = schemes.collect::<Checked<_>>()?;
        self.body(binder, schemes)
    }

    fn may_generalize(&self, name: &Symbol, value: Tree<'a>) -> bool {
        let is_value = if self.has(Typing::OnlyFunctionsGeneralized) {
            matches!(value, Term::Fun(_))
        } else {
            self.has(Typing::NoValueRestriction) || self.is_value(value)
        };
        let addressed = self.addressed.contains(name) && !self.has(Typing::AddressedIsGeneralized);
        is_value && !addressed && !self.mono
    }

    fn is_value(&self, term: Tree<'a>) -> bool {
        let mut pending = vec![term];
        while let Some(next) = pending.pop() {
            match next {
                Term::Row(Purpose::List | Purpose::Tuple | Purpose::Constructor(_), items) => {
                    if !self.has(Typing::AnyDataIsAValue) {
                        pending.extend(*items);
                    }
                }
                Term::Fun(_)
                | Term::Literal(_)
                | Term::Var(_)
                | Term::Builtin(_)
                | Term::Constant(_) => {}
                _ => return false,
            }
        }
        true
    }

    /// Infers right sides: a level further in, if what they alone constrain will be generalized.
    fn right_side<T>(
        &mut self,
        general: bool,
        infer: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let outer = self.level;
        self.level += u32::from(general || self.has(Typing::AliasIsGeneralized));
        let inferred = infer(self);
        self.level = outer;
        inferred
    }

    fn scheme(&mut self, general: bool, inferred: Type<'a>) -> Checked<Scheme<'a>> {
        if general { self.generalize(inferred) } else { Ok(inferred.into()) }
    }

    fn body(&mut self, binder: &Binder<'a>, schemes: Vec<Scheme<'a>>) -> Checked<Type<'a>> {
        require(!binder.repeats_a_name || self.has(Typing::RepeatedNamesAllowed))?;
        for (&name, scheme) in binder.names.iter().zip(schemes) {
            self.bind(name, scheme);
        }
        self.infer(binder.body)
    }
}
