//! Mistakes in `==` and `!=`.

mistakes! { Equality:
    ByIdentity "equality-by-identity" {
        as_if: "lists, tuples and constructors were equal only to themselves",
        advice: "`==` compares structure, part by part. Only locations are compared by identity.",
        example: "[1] == [1]",
        right: "true", wrong: "false",
    }

    InequalityByIdentity "inequality-by-identity" {
        as_if: "`!=` compared identity, as it does in OCaml",
        advice: "`a != b` is exactly `!(a == b)`, and so compares structure.",
        example: "[1] != [1]",
        right: "false", wrong: "true",
    }

    Shallow "shallow-equality" {
        as_if: "`==` looked only one level into a structure",
        advice: "`==` compares structure at every depth: compare the parts with `==` again.",
        example: "[[1]] == [[1]]",
        right: "true", wrong: "false",
    }

    StringsByIdentity "strings-by-identity" {
        as_if: "strings were compared by identity, like Java's `==`",
        advice: "Two strings are equal if they have the same characters, however they were made.",
        example: r#""a" ^ "b" == "ab""#,
        right: "true", wrong: "false",
    }

    LocationsByContents "locations-by-contents" {
        as_if: "locations were equal if their contents are, like OCaml's `=`",
        advice: "A location equals only itself: `ref 1 == ref 1` is `false`.",
        example: "ref 1 == ref 1",
        right: "false", wrong: "true",
    }

    AllLocationsEqual "all-locations-equal" {
        as_if: "any two locations were equal, because they print alike",
        advice: "Compare values, not their printed forms: every location prints as `<ref>`, but \
                 equals only itself.",
        example: "ref 1 == ref 2",
        right: "false", wrong: "true",
    }

    TrueIsOne "true-equals-one" {
        as_if: "`true` equalled `1` and `false` equalled `0`, as in Python",
        advice: "Values of different kinds are unequal: compare the kinds before you use the \
                 host's `==`.",
        example: "true == 1",
        right: "false", wrong: "true",
    }

    TuplesEqualLists "tuples-equal-lists" {
        as_if: "a tuple equalled the list of the same items",
        advice: "Tuples and lists are different kinds of value, and so are unequal: give each its \
                 own representation.",
        example: "[1] == {1}",
        right: "false", wrong: "true",
    }

    KindsMustAgree "equality-needs-one-kind" {
        as_if: "comparing values of different kinds were an error",
        advice: "`==` takes any two values; those of different kinds are just unequal.",
        example: r#"1 == "a""#,
        right: "false", wrong: "stuck bad-operand",
    }

    IgnoresLength "equality-ignores-length" {
        as_if: "`==` stopped at the end of the shorter list or tuple",
        advice: "Rows of different lengths are unequal. `zip` drops the extra items, so compare \
                 the lengths too.",
        example: "[1] == [1, 2]",
        right: "false", wrong: "true",
    }

    IgnoresConstructorName "equality-ignores-constructor-name" {
        as_if: "`==` compared only the arguments of two constructors",
        advice: "`C(vs) == D(ws)` needs the same name as well as equal arguments.",
        example: "A(1) == B(1)",
        right: "false", wrong: "true",
    }

    IgnoresConstructorArguments "equality-ignores-constructor-arguments" {
        as_if: "`==` compared only the names of two constructors",
        advice: "`C(vs) == C(ws)` needs equal arguments as well as the same name.",
        example: "A(1) == A(2)",
        right: "false", wrong: "true",
    }

    FunctionsAreAnError "comparing-functions-fails-at-once" {
        as_if: "`==` failed on meeting two functions, as in OCaml",
        advice: "A definite difference anywhere gives `false`, even after a pair of functions: go \
                 on past them.",
        example: "{head, 1} == {head, 2}",
        right: "false", wrong: "stuck",
    }
}
