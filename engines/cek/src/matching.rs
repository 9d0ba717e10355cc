//! Choosing the case of a `fun` that matches an argument.

use funcheck_syntax::outcome::{Halt, StuckKind, UnspecifiedKind};
use funcheck_syntax::{Fuel, OutOfFuel};

use crate::code::{Expr, Test};
use crate::equality::{Likeness, compare};
use crate::heap::{Env, Heap};
use crate::machine::Machine;
use crate::value::{Kind, Value};

enum Match {
    /// With the pattern's names bound.
    Yes(Env),
    No,
    Undecided(UnspecifiedKind),
}

impl Machine<'_> {
    /// The body of the first case of `fun` that matches `v`, and the environment for it.
    pub(crate) fn choose_case(
        &mut self,
        fun: Expr,
        env: Env,
        v: Value,
        site: Expr,
    ) -> Result<(Expr, Env), Halt> {
        for case in self.code.cases(fun) {
            let tests = &self.code.tests[case.tests.clone()];
            match matches(tests, v, env, &mut self.heap, &mut self.unmatched, &mut self.fuel)? {
                Match::Yes(_) if case.repeats_name => {
                    return Err(self.stuck(StuckKind::BadBinding, site, &[v]));
                }
                Match::Yes(env) => return Ok((case.body, env)),
                Match::No => {}
                Match::Undecided(kind) => return Err(self.unspecified(kind, site, &[v])),
            }
        }
        Err(self.stuck(StuckKind::NoMatch, site, &[v]))
    }
}

/// Runs a pattern's tests. Each looks at `part`; the parts to its right wait in `unmatched`.
#[inline(always)]
fn matches(
    tests: &[Test],
    mut part: Value,
    mut env: Env,
    heap: &mut Heap,
    unmatched: &mut Vec<Value>,
    fuel: &mut Fuel,
) -> Result<Match, OutOfFuel> {
    let mut undecided = None;
    unmatched.clear();
    fuel.spend(1)?;
    for &test in tests {
        fuel.spend(1)?;
        match test {
            Test::Bind => env = heap.link(part, env),
            Test::Word(word) if word == part => {}
            Test::Literal(literal) if literal == part => {}
            Test::Literal(_) if matches!(part.kind(), Kind::Small(_)) => return Ok(Match::No),
            Test::Literal(literal) => match compare(literal, part, heap, fuel)? {
                Likeness::Same => {}
                Likeness::Undecided(kind) => undecided = Some(kind),
                Likeness::Different | Likeness::Items(..) => return Ok(Match::No),
            },
            Test::Cons => {
                let Some((head, tail)) = split(part, heap) else { return Ok(Match::No) };
                unmatched.push(tail);
                part = head;
                continue;
            }
            Test::ConsBind => {
                let Some((head, tail)) = split(part, heap) else { return Ok(Match::No) };
                (env, part) = (heap.link(head, env), tail);
                continue;
            }
            Test::Tuple => {
                let Kind::Tuple(items) = part.kind() else { return Ok(Match::No) };
                part = Kind::List(items).into();
                continue;
            }
            Test::Constructed(expected) => {
                match part.kind() {
                    Kind::Constructed(name, items) if name == expected => {
                        part = Kind::List(items).into()
                    }
                    _ => return Ok(Match::No),
                }
                continue;
            }
            Test::Word(_) | Test::Never => return Ok(Match::No),
        }
        part = unmatched.pop().unwrap_or(part);
    }
    Ok(undecided.map_or(Match::Yes(env), Match::Undecided))
}

/// The head and the tail of a list that is not empty.
#[inline(always)]
fn split(list: Value, heap: &Heap) -> Option<(Value, Value)> {
    let Kind::List(items) = list.kind() else { return None };
    heap.cells.get(items).map(|first| (first.value, Kind::List(first.next).into()))
}
