//! Mistakes in precedence, associativity and brackets.

mistakes! { Grammar:
    SumGroupsRight "sum-groups-right" {
        as_if: "`+` and `-` grouped to the right",
        advice: "`a - b - c` is `(a - b) - c`. Parse a sum with a loop, not by recursion on the \
                 right.",
        example: "1 - 2 - 3",
        right: "-4", wrong: "2",
    }

    ProductGroupsRight "product-groups-right" {
        as_if: "`*`, `/` and `%` grouped to the right",
        advice: "`a / b / c` is `(a / b) / c`. Parse a product with a loop, not by recursion on \
                 the right.",
        example: "8 / 4 / 2",
        right: "1", wrong: "4",
    }

    ApplicationGroupsRight "application-groups-right" {
        as_if: "`f a b` meant `f (a b)`",
        advice: "Application groups to the left: `f a b` is `(f a) b`, and each argument is one \
                 atom.",
        example: "cons 1 []",
        right: "[1]", wrong: "stuck not-a-function",
    }

    FlatArithmetic "flat-arithmetic" {
        as_if: "`*` bound no tighter than `+`",
        advice: "`*`, `/` and `%` bind tighter than `+`, `-` and `^`.",
        example: "1 + 2 * 3",
        right: "7", wrong: "9",
    }

    RemainderAmongSums "remainder-among-sums" {
        as_if: "`%` bound as loosely as `+`",
        advice: "`%` is on the level of `*` and `/`: `a + b % c` is `a + (b % c)`.",
        example: "1 + 5 % 3",
        right: "3", wrong: "0",
    }

    ConcatBelowComparison "concat-below-comparison" {
        as_if: "`^` bound more loosely than `==`, as in C",
        advice: "`^` is on the level of `+`: `a ^ b == c` is `(a ^ b) == c`.",
        example: r#""a" ^ "b" == "ab""#,
        right: "true", wrong: "stuck bad-operand",
    }

    FlatLogic "flat-logic" {
        as_if: "`&&` bound no tighter than `||`",
        advice: "`a || b && c` is `a || (b && c)`.",
        example: "true || true && false",
        right: "true", wrong: "false",
    }

    NotBindsTightly "not-binds-tightly" {
        as_if: "`!` bound tighter than the comparisons, as in C",
        advice: "`!` takes a whole comparison: `! a < b` is `!(a < b)`.",
        example: "!1 < 2",
        right: "false", wrong: "stuck bad-operand",
    }

    MinusTakesAtom "minus-takes-an-atom" {
        as_if: "prefix `-` bound tighter than application",
        advice: "Prefix `-` takes a whole product: `-f x` is `-(f x)`.",
        example: "-head [1]",
        right: "-1", wrong: "stuck bad-operand",
    }

    MinusTakesSum "minus-takes-a-sum" {
        as_if: "prefix `-` negated the whole sum after it",
        advice: "Prefix `-` takes only a product: `- a + b` is `(-a) + b`.",
        example: "- 1 + 2",
        right: "1", wrong: "-3",
    }

    DerefTakesApplication "deref-takes-an-application" {
        as_if: "`@f 0` meant `@(f 0)`",
        advice: "`@` takes one atom and makes an atom: `@f 0` is `(@f) 0`.",
        example: "@(ref head) [1]",
        right: "1", wrong: "stuck not-a-function",
    }

    AssignmentAboveComparison "assignment-binds-tightly" {
        as_if: "`:=` bound tighter than the comparisons",
        advice: "`:=` is looser than `||`, `&&` and the comparisons: `r := a < b` stores a \
                 boolean.",
        example: "let x = 0 in (&x := 1 < 2; x)",
        right: "true", wrong: "1",
    }

    LetTakesSemicolon "let-takes-semicolon" {
        as_if: "the body of a `let` went on past `;`, as in OCaml",
        advice: "The body of `let` and `letrec` stops at `;`: `let x = 1 in a; b` is `(let x = 1 \
                 in a); b`.",
        example: "let x = 1 in (let x = 2 in 0; x)",
        right: "1", wrong: "2",
    }

    ElseTakesSemicolon "else-takes-semicolon" {
        as_if: "an `else` branch went on past `;`",
        advice: "An `else` branch stops at `;`: `if a then b else c; d` runs `d` after either \
                 branch.",
        example: "if true then 1 else 2; 3",
        right: "3", wrong: "1",
    }

    ElseStopsAtAssignment "else-stops-at-assignment" {
        as_if: "`if` bound tighter than `:=`, as in OCaml",
        advice: "An `else` branch takes an assignment: in `if a then b else r := 1`, only the \
                 second branch writes.",
        example: "if true then [] else ref 0 := 2",
        right: "[]", wrong: "stuck bad-operand",
    }

    ThenStopsAtSemicolon "then-stops-at-semicolon" {
        as_if: "a `then` branch could not hold a `;`, as in OCaml",
        advice: "A position that a keyword closes takes any expression, so `if a then b; c else \
                 d` needs no parentheses.",
        example: "if true then 1; 2 else 3",
        right: "2", wrong: "syntax-error",
    }

    FunStopsAtSemicolon "fun-stops-at-semicolon" {
        as_if: "the body of a `fun` stopped at `;`",
        advice: "Unlike that of a `let`, the body of a `fun` takes `;`: `fun x -> a; b` is `fun x \
                 -> (a; b)`.",
        example: "fun x -> 1; 2",
        right: "<fun>", wrong: "2",
    }

    BarJoinsOutermostFun "bar-joins-outermost-fun" {
        as_if: "a `|` belonged to the outermost `fun`",
        advice: "A `|` belongs to the innermost `fun`: in `fun a -> fun b -> c | d -> e`, the \
                 inner function has two cases.",
        example: "(fun 0 -> fun 1 -> 2 | x -> 3) 1",
        right: "stuck no-match", wrong: "3",
    }

    SemicolonSeparatesItems "semicolon-separates-items" {
        as_if: "`;` separated the items of a list, as in OCaml",
        advice: "Only commas separate items: `[a; b]` is a list of one item, the sequence `a; b`.",
        example: "[1; 2]",
        right: "[2]", wrong: "[1, 2]",
    }

    BracesGroup "braces-only-group" {
        as_if: "`{a}` were just `a`",
        advice: "`{a}` is a tuple of one, and differs from `a`.",
        example: "{1}",
        right: "{1}", wrong: "1",
    }

    NoEmptyTuple "no-empty-tuple" {
        as_if: "a tuple needed at least one item",
        advice: "A row of expressions may be empty: `{}` is the tuple of none.",
        example: "{}",
        right: "{}", wrong: "syntax-error",
    }

    EmptyArgumentsVanish "empty-arguments-vanish" {
        as_if: "`C()` were the same as `C`",
        advice: "`C` and `C()` are different values and different patterns: record whether there \
                 were parentheses.",
        example: "A()",
        right: "A()", wrong: "A",
    }

    ParenthesisAlwaysOpensFields "parenthesis-always-opens-fields" {
        as_if: "a `(` after a declaration's last constructor always opened its fields",
        advice: "After `C` in a `datatype`, a `(` opens its fields only if types follow; \
                 otherwise it starts the expression.",
        example: "datatype t = A (1 + 2) * 3",
        right: "9", wrong: "syntax-error",
    }
}
