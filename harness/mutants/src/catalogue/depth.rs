//! Mistakes that only a deep recursion or a long loop shows.

mistakes! { Depth:
    SmallStack "small-stack" {
        as_if: "the stack held only about 1,000 frames, though tail calls take none",
        advice: "A recursion may go thousands of calls deep: keep the stack as data, or give the \
                 host a larger one.",
        example: "letrec f = fun 0 -> 0 | n -> 1 + f (n - 1) in f 2000",
        right: "2000", wrong: "stuck",
    }

    RecursionLimit "recursion-limit" {
        as_if: "calls, tail calls too, could nest only about 1,000 deep, as in Python",
        advice: "A loop of tail calls must run in constant space, and other recursion may be \
                 deep: evaluate with a loop and a stack of your own.",
        example: "letrec f = fun 0 -> 0 | n -> f (n - 1) in f 2000",
        right: "0", wrong: "stuck",
    }
}
