//! Mistakes about `letrec` and `mu`.

mistakes! { Recursion:
    LetrecFillsAtOnce "letrec-fills-at-once" {
        as_if: "`letrec` filled each location as soon as its right side had a value",
        advice: "`letrec` evaluates all its right sides, and only then fills the locations: \
                 `letrec x = 2 and y = x in y` is stuck.",
        example: "letrec x = 2 and y = x in y",
        right: "stuck uninitialized-variable", wrong: "2",
    }

    LetrecNotMutual "letrec-not-mutual" {
        as_if: "a binding of a `letrec` could not see those after it",
        advice: "`letrec` makes all its locations first, so every right side sees every name.",
        example: "letrec f x = g and g x = 1 in f 0",
        right: "<fun>", wrong: "stuck unbound-variable",
    }

    LetrecOnlyFunctions "letrec-only-functions" {
        as_if: "`letrec` could bind only a `fun`",
        advice: "A right side of `letrec` may be any expression, so long as evaluating it reads \
                 none of the new names.",
        example: "letrec x = 1 in x",
        right: "1", wrong: "stuck bad-binding",
    }

    LetrecEvaluatesAtEachUse "letrec-evaluates-at-each-use" {
        as_if: "`letrec` evaluated a right side again at each use of its name",
        advice: "`letrec` evaluates each right side once, and stores the value. It is `mu` that \
                 evaluates again.",
        example: "letrec r = ref 0 in r == r",
        right: "true", wrong: "false",
    }

    LazyLetrec "lazy-letrec" {
        as_if: "`letrec` evaluated a right side only when its name is first used, as in Haskell",
        advice: "`letrec` evaluates all its right sides in order before its body, and reading one \
                 of its names meanwhile is stuck.",
        example: "letrec x = y and y = 1 in x",
        right: "stuck uninitialized-variable", wrong: "1",
    }

    UnfilledHasDefault "unfilled-has-default" {
        as_if: "a `letrec` name held a dummy value until it is filled",
        advice: "Reading a `letrec` location before it is filled is stuck: check for your \
                 placeholder at each read.",
        example: "letrec x = x in 1",
        right: "stuck uninitialized-variable", wrong: "1",
    }

    UnfilledMeansOuter "unfilled-means-outer" {
        as_if: "a `letrec` name meant the outer variable until it is filled",
        advice: "The names of a `letrec` hide outer ones from the start of its right sides, where \
                 reading them is stuck.",
        example: "let x = 1 in letrec x = x in x",
        right: "stuck uninitialized-variable", wrong: "1",
    }

    UnfilledIsWritable "unfilled-is-writable" {
        as_if: "a `letrec` location could be written before it is filled",
        advice: "Writing to a `letrec` location before it is filled is stuck, just as reading it \
                 is.",
        example: "letrec x = &x := 1 in x",
        right: "stuck uninitialized-variable", wrong: "1",
    }

    MuEvaluatesOnce "mu-evaluates-once" {
        as_if: "`mu x -> e` were `letrec x = e in x`",
        advice: "Each use of `x` evaluates the whole `mu` again, effects and all.",
        example: "let n = 0 in (mu f -> if (&n := n + 1) < 2 then f else n)",
        right: "2", wrong: "stuck uninitialized-variable",
    }

    MuUnrollsAtUse "mu-unrolls-at-use" {
        as_if: "a `mu` were evaluated again in the scope where its name is used",
        advice: "A use of the name evaluates the `mu` in the environment where the `mu` stands: \
                 keep that environment with it.",
        example: "let y = 1 in (mu f -> fun 0 -> y | y -> f 0) 2",
        right: "1", wrong: "2",
    }

    MuOnlyFunctions "mu-only-functions" {
        as_if: "the body of a `mu` had to be a `fun`",
        advice: "The body of `mu x -> e` may be any expression.",
        example: "mu x -> 1",
        right: "1", wrong: "stuck bad-expression",
    }

    MuHasAddress "mu-has-address" {
        as_if: "a name that `mu` binds had a location",
        advice: "A name that `mu` binds stands for an expression, not a location, so `&x` is \
                 stuck.",
        example: "mu x -> &x",
        right: "stuck bad-expression", wrong: "<ref>",
    }
}
