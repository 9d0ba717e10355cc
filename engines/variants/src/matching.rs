//! Patterns against values.

use funcheck_syntax::outcome::{StuckKind, UnspecifiedKind};
use funcheck_syntax::term::{Case, Pattern, PatternKind, Symbol, Term};

use crate::heap::List;
use crate::machine::{Halt, Machine};
use crate::value::Value;

/// The parts of a value that a pattern's names stand for. A name may be repeated.
type Named<'p> = Vec<(Symbol, Value<'p>)>;

impl<'p> Machine<'p> {
    /// What the first case that matches names, and its body.
    pub(crate) fn choose(
        &mut self,
        cases: &'p [Case],
        value: &Value<'p>,
    ) -> Result<(Named<'p>, &'p Term), Halt> {
        for case in cases {
            if let Some(named) = self.matches(&case.pattern, value)? {
                return Ok((named, &case.body));
            }
        }
        Err(Halt::Stuck(StuckKind::NoMatch))
    }

    fn matches(
        &mut self,
        pattern: &'p Pattern,
        value: &Value<'p>,
    ) -> Result<Option<Named<'p>>, Halt> {
        let (mut named, mut undecided) = (Vec::new(), false);
        let mut pending = vec![(pattern, value.clone())];
        while let Some((pattern, value)) = pending.pop() {
            self.fuel.pay_for_visit()?;
            let fits = match (pattern.kind(), value) {
                (PatternKind::Var(name), value) => {
                    named.push((*name, value));
                    true
                }
                (PatternKind::Int(a), Value::Int(b)) => {
                    self.fuel.pay_for_sum(a, a)?;
                    *a == *b
                }
                // Go on, since a definite mismatch elsewhere still decides.
                (PatternKind::Int(_), Value::Location(_)) => {
                    undecided = true;
                    true
                }
                (PatternKind::Bool(a), Value::Bool(b)) => *a == b,
                (PatternKind::Str(a), Value::Str(b)) => {
                    self.fuel.pay_for_string(a.len())?;
                    **a == *b
                }
                (PatternKind::Cons(first, rest), Value::List(list)) => {
                    self.heap.split(list).is_some_and(|(item, items)| {
                        pending.extend([(first, item.clone()), (rest, Value::List(*items))]);
                        true
                    })
                }
                (PatternKind::List(patterns), Value::List(items))
                | (PatternKind::Tuple(patterns), Value::Tuple(items)) => {
                    self.pair_up(patterns, items, &mut pending)?
                }
                (PatternKind::Constructor(a, None), Value::Constructor(b, None)) => *a == b,
                (
                    PatternKind::Constructor(a, Some(patterns)),
                    Value::Constructor(b, Some(items)),
                ) => *a == b && self.pair_up(patterns, items, &mut pending)?,
                _ => false,
            };
            if !fits {
                return Ok(None);
            }
        }
        if undecided {
            return Err(Halt::Unspecified(UnspecifiedKind::LocationAsInteger));
        }
        Ok(Some(named))
    }

    /// Puts each pattern with its item on `pending`, and says whether there are as many of both.
    fn pair_up(
        &mut self,
        patterns: &'p [Pattern],
        items: List,
        pending: &mut Vec<(&'p Pattern, Value<'p>)>,
    ) -> Result<bool, Halt> {
        self.fuel.spend(patterns.len() as u64)?;
        pending.extend(patterns.iter().zip(self.heap.items(items).cloned()));
        Ok(self.heap.items(items).take(patterns.len() + 1).count() == patterns.len())
    }
}

/// The parameter and body of a `fun` whose first pattern is a name, so that no other case counts.
pub(crate) fn takes_a_name(cases: &[Case]) -> Option<(Symbol, &Term)> {
    let Case { pattern, body } = cases.first()?;
    let PatternKind::Var(name) = pattern.kind() else { return None };
    Some((*name, body))
}
