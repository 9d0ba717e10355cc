//! Mistakes that give a value where the program should be stuck.

mistakes! { Leniency:
    TruthyIf "truthy-if" {
        as_if: "`if` took any value, with `0` and empty values as false",
        advice: "`if` has rules only for `true` and `false`; on anything else it is stuck.",
        example: "if 1 then 2 else 3",
        right: "stuck bad-condition", wrong: "2",
    }

    ElseTakesTheRest "else-takes-the-rest" {
        as_if: "`if` took the `else` branch for anything but `true`",
        advice: "`if` takes the `else` branch only for `false`; on what is not a boolean it is \
                 stuck.",
        example: "if 0 then 2 else 3",
        right: "stuck bad-condition", wrong: "3",
    }

    TruthyLogic "truthy-logic" {
        as_if: "`&&` and `||` took any left operand, as in Python",
        advice: "The left operand of `&&` and `||` must be a boolean.",
        example: "1 && true",
        right: "stuck bad-condition", wrong: "true",
    }

    TruthyNot "truthy-not" {
        as_if: "`!` took any value, as in C",
        advice: "`!` takes only a boolean.",
        example: "!0",
        right: "stuck bad-operand", wrong: "true",
    }

    BooleansAreNumbers "booleans-are-numbers" {
        as_if: "booleans were the integers 1 and 0 in arithmetic",
        advice: "Arithmetic and order take only integers. In Python, beware that \
                 `isinstance(True, int)` holds.",
        example: "true + 1",
        right: "stuck bad-operand", wrong: "2",
    }

    PlusJoinsStrings "plus-joins-strings" {
        as_if: "`+` also joined strings",
        advice: "`+` takes only integers; strings are joined by `^`.",
        example: r#""a" + "b""#,
        right: "stuck bad-operand", wrong: r#""ab""#,
    }

    StringsAreOrdered "strings-are-ordered" {
        as_if: "`<` and its like also compared strings",
        advice: "`<`, `<=`, `>` and `>=` take only integers.",
        example: r#""a" < "b""#,
        right: "stuck bad-operand", wrong: "true",
    }

    ConcatConvertsIntegers "concat-converts-integers" {
        as_if: "`^` turned an integer into its digits, like Java's `+`",
        advice: "`^` takes two strings, and converts nothing.",
        example: r#""a" ^ 1"#,
        right: "stuck bad-operand", wrong: r#""a1""#,
    }

    ConcatAppendsLists "concat-appends-lists" {
        as_if: "`^` also appended lists",
        advice: "`^` takes only strings.",
        example: "[1] ^ [2]",
        right: "stuck bad-operand", wrong: "[1, 2]",
    }

    ConsTakesAnything "cons-takes-anything" {
        as_if: "the second argument of `cons` could be any value",
        advice: "The second argument of `cons` must be a list.",
        example: "cons 1 2",
        right: "stuck bad-operand", wrong: "[1, 2]",
    }

    BarBuildsLists "bar-builds-lists" {
        as_if: "`[h|t]` were also an expression",
        advice: "`[h|t]` is only a pattern, and is stuck as an expression. Lists are built with \
                 `cons`.",
        example: "[1 | []]",
        right: "stuck bad-expression", wrong: "[1]",
    }

    ConstructorsApply "constructors-apply" {
        as_if: "a constructor were a function, as in Haskell",
        advice: "A constructor takes arguments only as `C(es)`. The value `C` cannot be applied.",
        example: "(A) 1",
        right: "stuck not-a-function", wrong: "A(1)",
    }

    LetTakesPatterns "let-takes-patterns" {
        as_if: "the left side of a `let` could be a pattern, as in OCaml",
        advice: "`let` binds only names, with or without parameters. Any other left side is stuck.",
        example: "let {x} = {1} in x",
        right: "stuck bad-binding", wrong: "1",
    }

    BinderRepeatsNames "binder-repeats-names" {
        as_if: "one `let` or `letrec` could bind a name twice",
        advice: "A `let` or `letrec` that binds a name twice is stuck, once its right sides have \
                 values.",
        example: "let x = 1 and x = 2 in 3",
        right: "stuck bad-binding", wrong: "3",
    }
}
