//! The constructs by which failures are grouped, each with the rule that governs it.

use std::collections::BTreeSet;
use std::iter;

use funcheck_compare::Construct;
use funcheck_syntax::ast::{Builtin, Expr, ExprKind};
use funcheck_syntax::{BinaryOp, IBig, Infix, UnaryOp};

/// Names, small numbers and application are in most programs, and tell nothing.
pub(super) fn of(root: &Expr, text: &str) -> BTreeSet<Construct> {
    root.descendants()
        .flat_map(|expr| describe(expr).into_iter().chain(general(expr)))
        .chain(has_comment(root, text).then_some(COMMENT))
        .map(|(rank, name, rule)| Construct { rank, name, rule })
        .collect()
}

type Description = (u8, &'static str, &'static str);

/// Shrinking drops comments first, so one that is left is the cause.
const COMMENT: Description = (
    90,
    "a comment",
    "`//` starts a comment to the end of the line, and `/*` one to the first `*/`.",
);

fn has_comment(root: &Expr, text: &str) -> bool {
    let strings = root.descendants().filter(|expr| matches!(expr.kind(), ExprKind::Str(_)));
    let mut start = 0;
    (strings.map(|string| string.span.range()).chain(iter::once(text.len()..text.len()))).any(
        |string| {
            let between = text.get(start..string.start).unwrap_or_default();
            start = string.end;
            between.contains("//") || between.contains("/*")
        },
    )
}

const FUN: Description = (
    21,
    "`fun`",
    "A function is called by value, and sees the names in scope where it was written.",
);
const LET: Description = (
    20,
    "`let`",
    "`let` binds a name to a new location, for a body that stops at `;`; functions keep their scope.",
);

/// A fault in the plain form shows in the one with several parts too.
fn general(expr: &Expr) -> Option<Description> {
    match expr.kind() {
        ExprKind::Fun(_) => Some(FUN),
        ExprKind::Let(..) => Some(LET),
        _ => None,
    }
}

fn describe(expr: &Expr) -> Option<Description> {
    Some(match expr.kind() {
        ExprKind::Int(n) if i16::try_from(n).is_err() => {
            (52, "a large integer", "Integers are unbounded.")
        }
        ExprKind::Int(n) if *n < IBig::ZERO => (
            8,
            "a negative integer",
            "A `-` directly before digits is part of the literal where an operand must start.",
        ),
        ExprKind::Str(text)
            if text
                .chars()
                .any(|c| !c.is_ascii_graphic() && c != ' ' || matches!(c, '"' | '\\')) =>
        {
            (
                35,
                "an escape",
                r#"Strings are Unicode text, read and printed with the escapes \" \\ \n \r \t \f \xHH \uHHHH and \UHHHHHHHH."#,
            )
        }
        ExprKind::Str(_) => (4, "a string", "A string prints in double quotes."),
        ExprKind::Int(_) | ExprKind::Var(_) | ExprKind::Apply(..) => return None,
        ExprKind::Bool(_) => {
            (2, "a boolean", "`true` and `false` are values of a kind of their own.")
        }
        ExprKind::List(items) if items.is_empty() => (3, "`[]`", "`[]` is the empty list."),
        ExprKind::List(_) => {
            (5, "a list", "A list's items are evaluated left to right, and may be of any kinds.")
        }
        ExprKind::Tuple(_) => {
            (6, "a tuple", "A tuple's items are evaluated left to right; it is never a list.")
        }
        ExprKind::Constructor(..) => (
            7,
            "a constructor",
            "A constructor is plain data, whatever its name; its arguments are evaluated left to right, and `C` and `C()` differ.",
        ),
        ExprKind::ListWithTail(..) => (
            45,
            "`[h | t]`",
            "`[h | t]` matches a list that is not empty, and is stuck as an expression.",
        ),
        ExprKind::Builtin(builtin) => of_builtin(*builtin),
        ExprKind::AddressOf(_) => (
            70,
            "`&`",
            "Each binding of a name has a new location of its own, and `&x` is that location.",
        ),
        ExprKind::Unary(UnaryOp::Deref, _) => {
            (55, "`@`", "`@l` reads a location, and takes only an atom: `@f 0` is `(@f) 0`.")
        }
        ExprKind::Unary(UnaryOp::Neg, _) => {
            (31, "prefix `-`", "Prefix `-` takes an integer, and binds as loosely as `+`.")
        }
        ExprKind::Unary(UnaryOp::Not, _) => {
            (18, "`!`", "`!` takes a boolean, and `! a < b` is `!(a < b)`.")
        }
        ExprKind::Infix(op, ..) => of_infix(*op),
        ExprKind::If(..) => {
            (32, "`if`", "`if` needs a boolean, and evaluates one branch; its last stops at `;`.")
        }
        ExprKind::Let(bindings, _) if bindings.len() > 1 => (
            47,
            "`let … and`",
            "`let` evaluates all its right sides, left to right, in the outer scope, and then binds.",
        ),
        ExprKind::Letrec(..) => (
            65,
            "`letrec`",
            "`letrec` makes its locations, evaluates all its right sides, and only then fills them.",
        ),
        ExprKind::Try(..) => (
            80,
            "`try`",
            "`try e catch (x) h` is `callcc (fun k -> (fun throw -> e) (fun x -> k h))`, so `throw` is scoped lexically.",
        ),
        ExprKind::Fun(cases) if cases.len() > 1 => (
            46,
            "several cases",
            "Application takes the first case that matches; only the first pattern of a case chooses.",
        ),
        ExprKind::Fun(_) | ExprKind::Let(..) => return None,
        ExprKind::Mu(..) => {
            (75, "`mu`", "In `mu x -> e`, each use of `x` evaluates the whole `mu` again.")
        }
        ExprKind::Datatype(..) => {
            (50, "`datatype`", "A `datatype` declaration has no effect on evaluation.")
        }
    })
}

fn of_builtin(builtin: Builtin) -> Description {
    match builtin {
        Builtin::Cons => {
            (42, "`cons`", "`cons` and `cons v` are functions; the second argument must be a list.")
        }
        Builtin::Head | Builtin::Tail => {
            (43, "`head` or `tail`", "`head` and `tail` are functions that match only `[h | t]`.")
        }
        Builtin::IsNull => (44, "`null?`", "`null?` is `fun [] -> true | [h | t] -> false`."),
        Builtin::Ref => (15, "`ref`", "`ref` is a function that gives a new location each time."),
        Builtin::Callcc => (
            85,
            "`callcc`",
            "A continuation may be called any number of times, also after `callcc` has returned, and does not restore the store.",
        ),
    }
}

fn of_infix(op: Infix) -> Description {
    use BinaryOp::{Add, Concat, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
    match op {
        Infix::Binary(Add | Sub | Mul) => (
            30,
            "arithmetic",
            "`+`, `-` and `*` evaluate both operands, left to right, and then need two integers.",
        ),
        Infix::Binary(Div) => {
            (53, "`/`", "`/` rounds toward zero, and is stuck on a divisor of 0.")
        }
        Infix::Binary(Rem) => {
            (54, "`%`", "`%` takes the sign of the dividend, and is stuck on a divisor of 0.")
        }
        Infix::Binary(Concat) => (33, "`^`", "`^` joins two strings, and binds as `+` does."),
        Infix::Binary(Lt | Le | Gt | Ge) => {
            (34, "an ordering", "`<`, `<=`, `>` and `>=` compare integers, and nothing else.")
        }
        Infix::Binary(Eq | Ne) => (
            56,
            "equality",
            "`==` and `!=` compare structure, and locations by identity; values of different kinds are unequal.",
        ),
        Infix::And | Infix::Or => (
            40,
            "`&&` or `||`",
            "`&&` and `||` check only their left operand, and evaluate the right only if needed.",
        ),
        Infix::Assign => (60, "`:=`", "`l := v` evaluates `l`, then `v`, writes, and gives `v`."),
        Infix::Seq => (
            25,
            "`;`",
            "`a; b` evaluates `a` and drops it. The body of `let` or `if` stops at `;`; that of `fun` takes it.",
        ),
    }
}
