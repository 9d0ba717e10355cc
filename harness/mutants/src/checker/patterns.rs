//! The types of functions and their patterns.

use super::types::{Head, Type};
use super::{Checked, Checker, Failure, require};
use crate::catalogue::Typing;
use crate::term::{Case, Pattern};

impl<'a> Checker<'a> {
    pub(super) fn function(&mut self, cases: &'a [Case<'a>]) -> Checked<Type<'a>> {
        let (from, to) = (self.fresh(), self.fresh());
        let (mut argument, mut result) = (from, to);
        for case in cases {
            require(!case.repeats_a_name || self.has(Typing::RepeatedNamesAllowed))?;
            self.scoped(|this| {
                this.expect_pattern(&case.pattern, argument)?;
                this.expect(case.body, result)
            })?;
            argument = self.unless(Typing::PatternsMayDiffer, from);
            result = self.unless(Typing::CasesMayDiffer, to);
        }
        Ok(self.arrow(from, to))
    }

    fn expect_pattern(&mut self, pattern: &Pattern<'a>, expected: Type<'a>) -> Checked<()> {
        let inferred = self.pattern(pattern)?;
        self.unify(expected, inferred)
    }

    /// The type of what `pattern` matches. Its names come into scope.
    fn pattern(&mut self, pattern: &Pattern<'a>) -> Checked<Type<'a>> {
        self.visit(|this| match *pattern {
            Pattern::Var(name) => {
                let own = this.fresh();
                this.bind(name, own);
                Ok(own)
            }
            Pattern::Literal(literal) => Ok(this.literal(literal)),
            Pattern::List(items, tail) => {
                let element = this.fresh();
                let list = this.built_in("list", &[element]);
                items.iter().try_for_each(|item| this.expect_pattern(item, element))?;
                if let Some(tail) = tail {
                    this.expect_pattern(tail, this.unless(Typing::TailUnchecked, list))?;
                }
                Ok(list)
            }
            Pattern::Tuple(items) => {
                this.patterns(items).map(|parts| this.build(Head::Tuple, &parts))
            }
            Pattern::Constructor(name, items) => {
                let arguments = items.map(|items| this.patterns(items)).transpose()?;
                this.constructed(name, arguments.as_deref())
            }
            Pattern::Other => Err(Failure::IllTyped),
        })
    }

    fn patterns(&mut self, items: &[Pattern<'a>]) -> Checked<Vec<Type<'a>>> {
        items.iter().map(|item| self.pattern(item)).collect()
    }
}
