//! Mistakes in showing the final value, of those that still give an outcome line.

mistakes! { Printing:
    CapitalBooleans "capital-booleans" {
        as_if: "booleans printed as `True` and `False`",
        advice: "Booleans print as `true` and `false`. With a capital, they read as constructors.",
        example: "true",
        right: "true", wrong: "True",
    }

    TuplesAsLists "tuples-print-as-lists" {
        as_if: "tuples printed in square brackets",
        advice: "A tuple prints in braces, as `{1, true}`.",
        example: "{1, 2}",
        right: "{1, 2}", wrong: "[1, 2]",
    }

    ConstantsWithParentheses "constants-print-parentheses" {
        as_if: "a constructor without arguments printed as `C()`",
        advice: "`C` prints without parentheses; `C()` is another value.",
        example: "A",
        right: "A", wrong: "A()",
    }

    LocationsAsContents "locations-print-contents" {
        as_if: "a location printed as what it holds",
        advice: "Every location prints as `<ref>`.",
        example: "ref 1",
        right: "<ref>", wrong: "1",
    }

    BytesAsCharacters "bytes-print-as-characters" {
        as_if: "each byte of a string's UTF-8 were printed as a character",
        advice: "`\\xHH` names a character, not a byte: print `é` as itself or as `\\xe9`, never \
                 as `\\xc3\\xa9`.",
        example: r#""\xe9""#,
        right: r#""\xe9""#, wrong: r#""\xc3\xa9""#,
    }
}
