//! The constructs by which failures are grouped, each with the rule that governs it.

use std::collections::BTreeSet;

use funcheck_algebraic::{Level, Sexp, SexpKind};
use funcheck_compare::Construct;
use itertools::Itertools;

use super::tree::AlgebraicTree;

/// Names, small numbers and application are in most programs, and tell nothing.
pub(super) fn of(tree: &AlgebraicTree) -> BTreeSet<Construct> {
    (tree.nodes().filter_map(|sexp| describe(sexp, tree.source.level)))
        .map(|(rank, name, rule)| Construct { rank, name, rule })
        .collect()
}

pub(super) fn features(tree: &AlgebraicTree) -> Vec<&'static str> {
    let level = tree.source.level;
    let levels = Level::ALL[1..].iter().filter(|own| **own <= level).map(|own| own.name());
    let written = of(tree).into_iter().filter_map(|construct| match construct.name {
        "a macro" => Some("macros"),
        "a guard" => Some("guards"),
        "a string" | "++" | "//" => Some("strings"),
        "a fraction" | "/" => Some("fractions"),
        _ => None,
    });
    levels.chain(written).unique().collect()
}

type Description = (u8, &'static str, &'static str);

fn describe(sexp: &Sexp, level: Level) -> Option<Description> {
    match sexp.kind() {
        SexpKind::Atom(word) => (core_word(word))
            .or_else(|| ext_word(word).filter(|_| level >= Level::Ext))
            .or_else(|| host_word(word).filter(|_| level == Level::Host)),
        SexpKind::Str(_) => Some((
            6,
            "a string",
            r#"A string is read and printed in double quotes, with the escapes \" \\ \n \t and \r."#,
        )),
        SexpKind::List(_) => None,
    }
}

fn core_word(word: &str) -> Option<Description> {
    Some(match word {
        "◊" | "<>" => {
            (4, "◊", "`◊` is a value that matches only itself; applied, it is no value.")
        }
        "$" => (
            8,
            "a sequence",
            "A sequence is evaluated left to right. It may be passed and matched, but is a value only \
             after a constructor, or if it is all φ or all μ clauses.",
        ),
        "φ" | "phi" => FUNCTION,
        "μ" | "mu" => MACRO,
        _ => return None,
    })
}

const FUNCTION: Description = (
    10,
    "a function",
    "A function's argument is stepped until it is normal, value or not. The first clause that matches \
     it is taken, and its variables hide outer ones of the same name.",
);
const MACRO: Description = (
    40,
    "a macro",
    "A macro matches its argument unevaluated and without sugar. What it binds is evaluated wherever, \
     and as often as, it lands.",
);

fn ext_word(word: &str) -> Option<Description> {
    Some(match word {
        "fun" => FUNCTION,
        "mac" => MACRO,
        "let" => (
            12,
            "let",
            "`let` binds in sequence: each binding is a φ clause around the rest, applied to its term.",
        ),
        "letrec" | "fix" => (
            45,
            "recursion",
            "`letrec` binds each name, in sequence, to `fix` of its definition. Inside that, the name \
             is a function, so the arguments of recursive calls are evaluated.",
        ),
        _ => return None,
    })
}

fn host_word(word: &str) -> Option<Description> {
    Some(match word {
        "if" => (
            50,
            "a guard",
            "A guard runs once its own pattern matches, even if another part has failed. `#f` fails \
             the match, any other value passes it, and a non-value leaves the program stuck.",
        ),
        "+" | "-" | "*" => (
            20,
            "arithmetic",
            "`+`, `-` and `*` fold one or more numbers from the left, exactly; `-` negates a single one.",
        ),
        "/" => (
            26,
            "/",
            "`/` folds from the left, exactly, and gives a single number's reciprocal. A divisor of 0 \
             leaves the program stuck.",
        ),
        "=" | "<" | ">" => (
            28,
            "a comparison",
            "`=`, `<` and `>` take one or more numbers, and tell whether every adjacent pair is so related.",
        ),
        "==" => (30, "==", "`==` takes two literals, and tells whether kind and content agree."),
        "not" => (30, "not", "`not` takes one literal, and gives `#t` only for `#f`."),
        "and" | "or" => (
            32,
            "and/or",
            "All the arguments of `and` and `or` are evaluated. `and` gives `#f` if any is `#f`, else \
             the last; `or` gives the first that is not `#f`.",
        ),
        "++" => (24, "++", "`++` joins one or more strings."),
        "//" => (
            55,
            "//",
            "`(// s)` lists the words of `s`. `(// s sep)` drops one leading and one trailing `sep`, \
             and cuts at each of the others, keeping empty pieces.",
        ),
        _ if !word.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit()) => {
            return None;
        }
        _ if word.contains('/') => {
            (34, "a fraction", "A fraction is exact, and is reduced as it is read: `4/2` is `2`.")
        }
        _ if word.parse::<i16>().is_err() => (36, "a large integer", "Integers are unbounded."),
        _ => return None,
    })
}
