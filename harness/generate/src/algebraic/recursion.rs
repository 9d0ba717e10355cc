//! Recursion that ends, because each call is on a part of the argument or on a smaller number.

use super::generator::Generator;
use super::patterns::Binder;
use super::term::{Sort, Term, app, call, clause, cons, guarded, phi, seq, word};
use super::ty::Ty;

/// No pattern binds it, so nothing comes between a definition and its recursive call.
const NAME: &str = "go";

/// How a definition tells its two cases apart.
struct Cases {
    base: Term,
    step: Term,
    binder: Binder,
    smaller: Term,
    start: Term,
}

impl Generator<'_, '_> {
    /// A recursive definition, applied at once. Nesting them would multiply the steps.
    pub(super) fn recursion(&mut self, ty: &Ty, size: usize) -> Option<Term> {
        if self.recursions > 0 || size < 3 {
            return None;
        }
        self.recursions += 1;
        let Cases { base, step, binder, smaller, start } = self.cases();
        let base = clause(Sort::Function, base, self.term(ty, size / 4));
        let again = app(word(NAME), smaller);
        let body = self.under(&binder.bound, |g| g.around(again, ty, size / 2));
        let mut definition = seq(base, clause(Sort::Function, step, body));
        if self.sort(10) == Sort::Macro {
            definition = clause(Sort::Macro, word("arg"), app(definition, word("arg")));
        }
        self.recursions -= 1;
        let fixed = app(Term::Fix, phi(NAME, definition));
        Some(if self.chance(70) {
            app(phi(NAME, app(word(NAME), start)), fixed)
        } else {
            app(fixed, start)
        })
    }

    fn cases(&mut self) -> Cases {
        let mut binder = Binder::new(Sort::Function);
        match self.below(4) {
            0..2 if self.is_host() => {
                let n = self.bind(&Ty::Number, &mut binder);
                let base = if self.wants_guard(40) {
                    guarded(n.clone(), call("<", [n.clone(), word("1")]))
                } else {
                    word("0")
                };
                let smaller = call("-", [n.clone(), word("1")]);
                let start = word(self.pick(&["2", "3", "4", "1"]));
                Cases { base, step: n, binder, smaller, start }
            }
            0 | 2 => {
                let n = self.bind(&Ty::Nat, &mut binder);
                let start = app(word("S"), self.normal(&Ty::Nat, 3));
                Cases {
                    base: word("Z"),
                    step: app(word("S"), n.clone()),
                    binder,
                    smaller: n,
                    start,
                }
            }
            _ => {
                let item = self.value_type();
                let list = Ty::List(item.clone().into());
                let (head, tail) = (self.bind(&item, &mut binder), self.bind(&list, &mut binder));
                let start = cons(self.term(&item, 1), self.normal(&list, 3));
                let step = cons(head, tail.clone());
                Cases { base: word("Nil"), step, binder, smaller: tail, start }
            }
        }
    }

    /// A term of the same type as `inner` that runs it once, under no further binder.
    fn around(&mut self, inner: Term, ty: &Ty, size: usize) -> Term {
        match (ty, self.below(3)) {
            (Ty::Number, 1..) => call(self.pick(&["+", "*", "-"]), [self.term(ty, size), inner]),
            (Ty::Str, 1..) => call("++", [inner, self.term(ty, size)]),
            (Ty::List(item), 1..) => cons(self.term(item, size), inner),
            (Ty::Data, 1..) => app(self.constructor(), seq(self.term(ty, size), inner)),
            (Ty::Nat, 1) => app(word("S"), inner),
            _ => app(self.total_clause(Sort::Function, ty, ty, size), inner),
        }
    }
}
