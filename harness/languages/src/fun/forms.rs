//! FUN's forms, in the order in which an implementer would add them.

use std::collections::BTreeSet;

use funcheck_compare::Form;
use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, IBig, Infix, UnaryOp};

/// Lists the forms, each with the kinds of node that are written with it.
macro_rules! forms {
    ($($topic:literal { $($name:literal $example:literal $kind:pat $(if $guard:expr)?,)+ })+) => {
        pub(super) const ALL: &[Form] =
            &[$($(Form { name: $name, topic: $topic, example: $example },)+)+];

        pub(super) fn of(root: &Expr) -> BTreeSet<&'static str> {
            use {BinaryOp::*, ExprKind::*};
            let mut names = BTreeSet::new();
            for kind in root.descendants().map(Expr::kind) {
                $($(if matches!(kind, $kind $(if $guard)?) {
                    names.insert($name);
                })+)+
            }
            names
        }
    };
}

forms! {
    "integers" {
        "integers" "7" Int(_),
    }
    "arithmetic" {
        "`+`" "1 + 2" Infix(self::Infix::Binary(Add), ..),
        "`*`" "2 * 3" Infix(self::Infix::Binary(Mul), ..),
        "`-`" "3 - 1" Infix(self::Infix::Binary(Sub), ..),
        "`/`" "6 / 2" Infix(self::Infix::Binary(Div), ..),
        "`%`" "7 % 2" Infix(self::Infix::Binary(Rem), ..),
        "negative literals" "-1" Int(n) if *n < IBig::ZERO,
        "prefix `-`" "-(1 + 2)" Unary(UnaryOp::Neg, _),
    }
    "booleans" {
        "`true` and `false`" "true" Bool(_),
        "comparisons" "1 < 2" Infix(self::Infix::Binary(Lt | Le | Gt | Ge), ..),
        "`==`" "1 == 1" Infix(self::Infix::Binary(Eq), ..),
        "`!=`" "1 != 2" Infix(self::Infix::Binary(Ne), ..),
        "`if`" "if true then 1 else 2" If(..),
        "`!`" "!true" Unary(UnaryOp::Not, _),
        "`&&`" "true && false" Infix(self::Infix::And, ..),
        "`||`" "false || true" Infix(self::Infix::Or, ..),
    }
    "`let`" {
        "`let`" "let x = 1 in x" Let(..),
        "`let … and`" "let x = 1 and y = 2 in y" Let(bindings, _) if bindings.len() > 1,
    }
    "functions" {
        "`fun`" "(fun x -> x) 1" Fun(_) | Apply(..),
        "`let f x = …`" "let f x = x in f 1"
            Let(all, _) | Letrec(all, _) if all.iter().any(|it| is_call(&it.left)),
        "`fun x y -> …`" "(fun x y -> y) 1 2" Fun(all) if all.iter().any(|it| is_call(&it.pattern)),
    }
    "`letrec`" {
        "`letrec`" "letrec f = fun x -> x in f 1" Letrec(..),
    }
    "`;`" {
        "`;`" "1; 2" Infix(self::Infix::Seq, ..),
    }
    "strings" {
        "string literals" "\"a\"" Str(_),
        "`^`" "\"a\" ^ \"b\"" Infix(self::Infix::Binary(Concat), ..),
    }
    "lists" {
        "`[a, b]`" "[1, 2]" List(_),
        "`cons`" "cons 1 [2]" Builtin(self::Builtin::Cons),
        "`head`" "head [1, 2]" Builtin(self::Builtin::Head),
        "`tail`" "tail [1, 2]" Builtin(self::Builtin::Tail),
        "`null?`" "null? []" Builtin(self::Builtin::IsNull),
    }
    "tuples" {
        "tuples" "{1, 2}" Tuple(_),
    }
    "constructors" {
        "constructors" "A(1)" Constructor(..),
        "`datatype`" "datatype t = A | B 1" Datatype(..),
    }
    "patterns" {
        "several cases" "(fun x -> 1 | y -> 1) 0" Fun(all) if all.len() > 1,
        "literal patterns" "(fun 1 -> 2) 1" it if matches_on(it, |p| matches!(p, Int(_) | Bool(_) | Str(_))),
        "list patterns" "(fun [x, y] -> y) [1, 2]" it if matches_on(it, |p| matches!(p, List(_))),
        "`[h | t]`" "(fun [h | t] -> h) [1, 2]" ListWithTail(..),
        "tuple patterns" "(fun {x, y} -> y) {1, 2}" it if matches_on(it, |p| matches!(p, Tuple(_))),
        "constructor patterns" "(fun A(x) -> x) A(1)" it if matches_on(it, |p| matches!(p, Constructor(..))),
    }
    "references" {
        "`ref`" "ref 1" Builtin(self::Builtin::Ref),
        "`@`" "@(ref 1)" Unary(UnaryOp::Deref, _),
        "`:=`" "let r = ref 1 in (r := 2; @r)" Infix(self::Infix::Assign, ..),
        "`&`" "let x = 1 in @ &x" AddressOf(_),
    }
    "`mu`" {
        "`mu`" "(mu f -> fun x -> x) 1" Mu(..),
    }
    "`try`" {
        "`try`" "try throw 1 catch (x) x" Try(..),
    }
    "`callcc`" {
        "`callcc`" "callcc (fun k -> k 1)" Builtin(self::Builtin::Callcc),
    }
}

fn is_call(expr: &Expr) -> bool {
    matches!(expr.kind(), ExprKind::Apply(..))
}

/// Whether the node has a pattern with such a part.
fn matches_on(kind: &ExprKind, is_wanted: impl Fn(&ExprKind) -> bool) -> bool {
    let has = |pattern: &Expr| pattern.descendants().any(|part| is_wanted(part.kind()));
    match kind {
        ExprKind::Fun(cases) => cases.iter().any(|case| has(&case.pattern)),
        ExprKind::Let(all, _) | ExprKind::Letrec(all, _) => all.iter().any(|it| has(&it.left)),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use funcheck_syntax::{Dialect, parse};

    use super::*;

    /// Otherwise a form would seem to be missing because a later one is.
    #[test]
    fn each_example_has_its_form_and_no_later_one() {
        for form in ALL {
            let used = of(&parse(form.example, Dialect::Fun).unwrap());
            assert_eq!(ALL.iter().rfind(|it| used.contains(it.name)).unwrap().name, form.name);
        }
    }
}
