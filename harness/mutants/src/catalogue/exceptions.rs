//! Mistakes about `try` and `throw`.

mistakes! { Exceptions:
    DynamicThrow "dynamic-throw" {
        as_if: "`throw` went to the innermost running `try`, as in Java or Python",
        advice: "`throw` is an ordinary name that each `try` binds in its own body. It goes to \
                 the `try` that bound it, past any that started later.",
        example: "try let t = throw in (try t 1 catch (x) 2) catch (x) 3",
        right: "3", wrong: "2",
    }

    ThrowEndsWithTry "throw-ends-with-try" {
        as_if: "a `throw` worked only until its `try` returns",
        advice: "`throw` holds a continuation: called after its `try` has returned, it runs the \
                 handler and returns from the `try` again.",
        example: "(try throw catch (x) head) [1]",
        right: "1", wrong: "stuck",
    }

    HandlerInsideOwnTry "handler-inside-own-try" {
        as_if: "a handler's own `throw` came back to the same handler",
        advice: "A `try` binds `throw` in its body only. In the handler, `throw` is that of the \
                 enclosing `try`.",
        example: "try (try throw true catch (x) x && throw false) catch (x) 1",
        right: "1", wrong: "false",
    }

    HandlerResumes "handler-resumes" {
        as_if: "`throw` returned the handler's value to the place that threw",
        advice: "The handler's value is that of the whole `try`, and the rest of the body is \
                 dropped.",
        example: "try 1 + throw 2 catch (x) x",
        right: "2", wrong: "3",
    }

    HandlerInThrowersScope "handler-in-throwers-scope" {
        as_if: "a handler ran in the scope of the `throw`",
        advice: "A handler sees its own name and the variables around the `try`: restore that \
                 environment before running it.",
        example: "let y = 1 in (try let y = 2 in throw 0 catch (x) y)",
        right: "1", wrong: "2",
    }

    CatchOverwrites "catch-overwrites" {
        as_if: "`catch (x)` assigned to an outer `x`",
        advice: "`catch (x)` binds a new `x`, in the handler only.",
        example: "let x = 1 in (try throw 2 catch (x) x) + x",
        right: "3", wrong: "4",
    }

    ThrowRestoresStore "throw-restores-store" {
        as_if: "`throw` undid the writes since its `try`",
        advice: "A handler sees the store as the `throw` left it.",
        example: "let x = 0 in (try throw (&x := 1) catch (e) x)",
        right: "1", wrong: "0",
    }

    TryCatchesErrors "try-catches-errors" {
        as_if: "`try` also caught a stuck program",
        advice: "`try` catches only a call of its `throw`. Division by zero, a failed match and \
                 the like stop the whole program.",
        example: "try 1 / 0 catch (x) 2",
        right: "stuck division-by-zero", wrong: "2",
    }

    ThrowIsKeyword "throw-is-keyword" {
        as_if: "only `try` could bind `throw`",
        advice: "`throw` is an ordinary name, which `let` and patterns may bind and hide.",
        example: "let throw = 1 in throw",
        right: "1", wrong: "stuck unbound-variable",
    }

    CapturesK "try-captures-k" {
        as_if: "`try` bound the name `k` to its continuation",
        advice: "The `k` in the expansion of `try` must be fresh: choose a name that no program \
                 can write.",
        example: "let k = 1 in (try k catch (x) 0)",
        right: "1", wrong: "<fun>",
    }
}
