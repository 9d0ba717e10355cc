//! Mistakes about which binding a name means.

mistakes! { Scope:
    Dynamic "dynamic-scope" {
        as_if: "scope were dynamic",
        advice: "A function's body runs in the environment where its `fun` was evaluated, not the \
                 caller's: keep that environment in the closure.",
        example: "let x = 1 in let f y = x in let x = 2 in f 0",
        right: "1", wrong: "2",
    }

    CallerHidesClosure "caller-hides-closure" {
        as_if: "the caller's variables were laid over the closure's",
        advice: "A body sees its parameters and the closure's environment, and nothing of the \
                 caller's.",
        example: "let x = 1 in (fun x y -> x) 2 3",
        right: "2", wrong: "1",
    }

    ClosureHidesParameter "closure-hides-parameter" {
        as_if: "a captured variable hid a parameter of the same name",
        advice: "Parameters are bound last, on top of the closure's environment, so they hide \
                 outer names.",
        example: "let x = 1 in (fun x -> x) 2",
        right: "2", wrong: "1",
    }

    OutermostWins "outermost-binding-wins" {
        as_if: "a name meant its outermost binding",
        advice: "A name means its innermost binding: search the environment from the newest entry.",
        example: "let x = 1 in let x = 2 in x",
        right: "2", wrong: "1",
    }

    LetIsSequential "let-is-sequential" {
        as_if: "each binding of a `let` saw those before it",
        advice: "`let` evaluates all its right sides in the outer scope, and binds the names only \
                 then.",
        example: "let x = 1 in let x = 2 and y = x in y",
        right: "1", wrong: "2",
    }

    LetIsRecursive "let-is-recursive" {
        as_if: "`let` were `letrec`",
        advice: "The right sides of a `let` do not see its names: in `let x = x + 1`, the second \
                 `x` is the outer one.",
        example: "let x = 1 in let x = x in x",
        right: "1", wrong: "stuck uninitialized-variable",
    }

    LetOverwrites "let-overwrites" {
        as_if: "`let` assigned to an outer variable of the same name",
        advice: "`let` makes a new location for each name, and the outer one is unchanged. Extend \
                 the environment; do not update it.",
        example: "let x = 1 in (let x = 2 in x) + x",
        right: "3", wrong: "4",
    }

    CallsShareParameters "calls-share-parameters" {
        as_if: "all calls of one function shared the same parameter variables",
        advice: "Each call binds its parameters to new locations. Do not write them into the \
                 closure's own environment.",
        example: "let f x y = x in f 1 (f 2)",
        right: "1", wrong: "2",
    }

    ClosureCopiesValues "closure-copies-values" {
        as_if: "a closure copied the values of its variables",
        advice: "A closure keeps locations, not values, so it sees later writes through `&x`, and \
                 its own writes are seen outside.",
        example: "let x = 1 in (fun y -> x) (&x := 2)",
        right: "2", wrong: "1",
    }
}
