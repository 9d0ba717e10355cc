//! Mistakes in currying, and in the built-ins that stand for functions on lists.

mistakes! { Sugar:
    AllParametersChoose "all-parameters-choose" {
        as_if: "all the patterns of a case chose among cases, as in Haskell",
        advice: "`fun p q -> e` is `fun p -> fun q -> e`: once `p` matches, the case is chosen, \
                 and a mismatch of `q` is stuck.",
        example: "(fun x 0 -> 1 | x y -> 2) 0 1",
        right: "stuck no-match", wrong: "2",
    }

    MatchWaitsForAllArguments "match-waits-for-all-arguments" {
        as_if: "a curried function matched nothing until it had all its arguments",
        advice: "`fun p q -> e` is `fun p -> fun q -> e`, so the first argument is matched as \
                 soon as it is given.",
        example: "(fun 0 y -> 1) 1",
        right: "stuck no-match", wrong: "<fun>",
    }

    ParametersReversed "parameters-reversed" {
        as_if: "`let f x y = e` took `y` first",
        advice: "`let f x y = e` is `let f = fun x -> fun y -> e`: wrap the body in the last \
                 parameter first.",
        example: "let f x y = x in f 1 2",
        right: "1", wrong: "2",
    }

    GroupedParametersStayGrouped "grouped-parameters-stay-grouped" {
        as_if: "`(q r)` among a function's parameters were one pattern",
        advice: "Parentheses do not stop currying: `fun p (q r) -> e` takes three arguments.",
        example: "(fun x (y z) -> z) 1 2 3",
        right: "3", wrong: "stuck no-match",
    }

    LetFunctionIsRecursive "let-function-is-recursive" {
        as_if: "`let f x = e` could call itself, like Python's `def`",
        advice: "`let f x = e` is `let f = fun x -> e`, so an `f` in `e` is the outer one. Only \
                 `letrec` is recursive.",
        example: "let f = 1 in let f x = f in f 0",
        right: "1", wrong: "<fun>",
    }

    HeadsReversed "pattern-heads-reversed" {
        as_if: "`[a, b | t]` meant `[b | [a | t]]`",
        advice: "`[a, b | t]` is `[a | [b | t]]`: fold the items onto the tail from the right.",
        example: "(fun [a, b | t] -> a) [1, 2]",
        right: "1", wrong: "2",
    }

    ConsNotCurried "cons-not-curried" {
        as_if: "`cons` always needed both its arguments at once",
        advice: "`cons` and `cons v` are function values, which may be passed around and applied \
                 later.",
        example: "cons 1",
        right: "<fun>", wrong: "stuck bad-expression",
    }

    HeadOfEmptyIsUnit "head-of-empty-gives-unit" {
        as_if: "`head []` gave a dummy value, like JavaScript's `undefined`",
        advice: "`head` is `fun [h|t] -> h`, so `head []` is stuck.",
        example: "head []",
        right: "stuck no-match", wrong: "{}",
    }

    TailOfEmptyIsEmpty "tail-of-empty-is-empty" {
        as_if: "`tail []` were `[]`, like a Python slice",
        advice: "`tail` is `fun [h|t] -> t`, so `tail []` is stuck.",
        example: "tail []",
        right: "stuck no-match", wrong: "[]",
    }

    NullTakesAnything "null-takes-anything" {
        as_if: "`null?` gave `false` for what is not a list",
        advice: "`null?` has a case for `[]` and one for `[h|t]`; on any other value it is stuck.",
        example: "null? 5",
        right: "stuck no-match", wrong: "false",
    }
}
