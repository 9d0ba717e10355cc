//! Mistakes about `ref`, `&`, `@` and `:=`.

mistakes! { Store:
    AssignmentGivesUnit "assignment-gives-unit" {
        as_if: "`:=` gave no value, as in OCaml",
        advice: "`l := v` writes `v` and gives `v`.",
        example: "ref 0 := 1",
        right: "1", wrong: "{}",
    }

    AssignmentGivesOldValue "assignment-gives-old-value" {
        as_if: "`:=` gave the value that it replaces, like Java's `Map.put`",
        advice: "`l := v` gives `v`, the new value.",
        example: "ref 0 := 2",
        right: "2", wrong: "0",
    }

    AddressOfCopy "address-of-copy" {
        as_if: "`&x` meant `ref x`",
        advice: "`&x` is the location that `x` already has, so writing to it changes `x`. Bind \
                 names to locations, not to values.",
        example: "let x = 1 in (&x := 2; x)",
        right: "2", wrong: "1",
    }

    LetAliases "let-aliases" {
        as_if: "`let y = x` gave `y` the location of `x`",
        advice: "`let` binds each name to a new location, even when the right side is a variable.",
        example: "let x = 1 in let y = x in &x == &y",
        right: "false", wrong: "true",
    }

    CallByReference "call-by-reference" {
        as_if: "a variable were passed by reference",
        advice: "A parameter gets a new location that holds the argument's value, so writing to \
                 it leaves the caller's variable alone.",
        example: "let x = 1 in (fun y -> &x == &y) x",
        right: "false", wrong: "true",
    }

    AssignsToVariables "assigns-to-variables" {
        as_if: "`x := v` could assign to the variable `x` itself",
        advice: "The left side of `:=` is evaluated like any operand, and must give a location. \
                 To change a variable, write `&x := v`.",
        example: "let x = true in x := false",
        right: "stuck bad-operand", wrong: "false",
    }

    DerefPassesValues "deref-passes-values" {
        as_if: "`@` left alone what is not a location",
        advice: "`@` has a rule only for a location; on a boolean, a list or the like it is stuck.",
        example: "@true",
        right: "stuck bad-operand", wrong: "true",
    }

    ConditionLosesWrites "condition-loses-writes" {
        as_if: "what the condition of an `if` writes were forgotten",
        advice: "A branch starts from the store that the condition left. When passing a store \
                 along, never use an old one again.",
        example: "let x = false in if &x := true then x else 0",
        right: "true", wrong: "false",
    }

    CallLosesWrites "call-loses-writes" {
        as_if: "what a function writes were forgotten when it returns",
        advice: "There is one store. A return restores the caller's environment, and keeps every \
                 write.",
        example: "let x = 0 in ((fun y -> &x := 1) 0; x)",
        right: "1", wrong: "0",
    }
}
