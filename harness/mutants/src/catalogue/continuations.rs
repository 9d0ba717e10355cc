//! Mistakes about `callcc`.

mistakes! { Continuations:
    EscapeOnly "escape-only-continuations" {
        as_if: "a continuation worked only until its `callcc` returns",
        advice: "A continuation may be called after its `callcc` has returned, so the host's \
                 exceptions are not enough: make the stack a value.",
        example: "callcc (fun k -> k) (fun x -> 1)",
        right: "1", wrong: "stuck",
    }

    OneShot "one-shot-continuations" {
        as_if: "a continuation could be called only once",
        advice: "A continuation may be called any number of times: resuming it must not use it up.",
        example: "let k = callcc (fun k -> k) in k (fun x -> k (fun y -> 1))",
        right: "1", wrong: "stuck",
    }

    InnermostCallccCatches "innermost-callcc-catches" {
        as_if: "every continuation returned from the innermost running `callcc`",
        advice: "A continuation returns from the `callcc` that made it, past any that started \
                 later.",
        example: "callcc (fun a -> 1 + callcc (fun b -> a 1))",
        right: "1", wrong: "2",
    }

    DoNotJump "continuation-does-not-jump" {
        as_if: "calling a continuation just gave its argument",
        advice: "Calling a continuation drops whatever was waiting, and returns from its `callcc` \
                 instead.",
        example: "callcc (fun k -> 1 + k 2)",
        right: "2", wrong: "3",
    }

    ReturnToCaller "continuation-returns-to-caller" {
        as_if: "a continuation ran the rest of the program and then came back to its caller",
        advice: "Calling a continuation never returns: it replaces the current continuation, and \
                 is not added to it.",
        example: "1 + callcc (fun k -> k 2)",
        right: "3", wrong: "4",
    }

    RestoreStore "continuation-restores-store" {
        as_if: "calling a continuation undid the writes since its `callcc`",
        advice: "A continuation holds what is left to do, and not the store: writes stay.",
        example: "let x = 0 in (callcc (fun k -> k (&x := 1)); x)",
        right: "1", wrong: "0",
    }

    ReentrySharesItems "reentry-shares-items" {
        as_if: "re-entering a list, tuple or constructor added to the items of the earlier pass",
        advice: "A continuation may resume one frame many times, so a frame must not change: copy \
                 the values so far before adding one.",
        example: "(fun [0] -> 1 | [k] -> k 0) [callcc (fun k -> k)]",
        right: "1", wrong: "stuck no-match",
    }

    ReentryReusesLocations "reentry-reuses-locations" {
        as_if: "re-entering a `let` overwrote the variables of the earlier pass",
        advice: "`let` makes new locations after its right sides have values, and so each time \
                 that a continuation returns there.",
        example: "let x = callcc (fun k -> k) in (fun [l] -> l == &x | k -> k [&x]) x",
        right: "false", wrong: "true",
    }

    CallccNeedsClosure "callcc-needs-closure" {
        as_if: "`callcc` could take only a function written with `fun`",
        advice: "`callcc f` is an ordinary application of `f`, which may also be a built-in or a \
                 continuation.",
        example: "callcc ref",
        right: "<ref>", wrong: "stuck not-a-function",
    }
}
