//! Mistakes in reading names, literals and escapes.

mistakes! { Tokens:
    KeywordSplitsName "keyword-splits-name" {
        as_if: "a name could not start with a keyword",
        advice: "A word runs as far as it can: `index` is one name, not `in` and `dex`. Read the \
                 whole word, then ask whether it is a keyword.",
        example: "fun index -> 0",
        right: "<fun>", wrong: "syntax-error",
    }

    NoNegativeLiterals "no-negative-literals" {
        as_if: "`-1` were always prefix `-` applied to `1`",
        advice: "Where an operand must start, a `-` directly before digits belongs to the \
                 literal, so `-1` is also a pattern.",
        example: "(fun -1 -> 0) (-1)",
        right: "0", wrong: "stuck no-match",
    }

    LiteralsFit64Bits "literals-fit-64-bits" {
        as_if: "an integer literal had to fit in 64 bits",
        advice: "Literals may be of any size: convert the digits straight to a big integer.",
        example: "9223372036854775808",
        right: "9223372036854775808", wrong: "syntax-error",
    }

    EscapesKept "escapes-kept" {
        as_if: "a backslash in a string stood for itself",
        advice: "An escape such as `\\n` stands for one character. Decode escapes when you read a \
                 literal, and write them again when you print.",
        example: r#""\n""#,
        right: r#""\n""#, wrong: r#""\\n""#,
    }

    EscapesReplacedInTurn "escapes-replaced-in-turn" {
        as_if: r"escapes were decoded by one replacement after another, `\\` first",
        advice: "Decode a literal in one pass from left to right: `\"\\\\n\"` is a backslash and \
                 an `n`, not a line break.",
        example: r#""\\n""#,
        right: r#""\\n""#, wrong: r#""\n""#,
    }

    NoFormFeed "no-form-feed-escape" {
        as_if: r"`\f` stood for the letter `f`",
        advice: "The one-letter escapes are `\\\"`, `\\\\`, `\\n`, `\\r`, `\\t` and `\\f`, the \
                 last being a form feed.",
        example: r#""\f""#,
        right: r#""\f""#, wrong: r#""f""#,
    }

    NoNumericEscapes "no-numeric-escapes" {
        as_if: r"strings had no `\x`, `\u` or `\U` escapes",
        advice: r"`\xHH`, `\uHHHH` and `\UHHHHHHHH` each name one Unicode character.",
        example: r#""\x01""#,
        right: r#""\x01""#, wrong: "syntax-error",
    }

    HexEscapeIsGreedy "greedy-hex-escape" {
        as_if: r"`\x` took every hexadecimal digit after it, as in C",
        advice: r"`\x` takes exactly two digits; whatever follows is ordinary text.",
        example: r#""\x01a""#,
        right: r#""\x01a""#, wrong: r#""\x1a""#,
    }

    SixteenBitCharacters "sixteen-bit-characters" {
        as_if: "a character had only 16 bits",
        advice: "`\\UHHHHHHHH` may name a character past U+FFFF, which does not fit Java's `char` \
                 or JavaScript's `fromCharCode`.",
        example: r#""\U00010041" == "A""#,
        right: "false", wrong: "true",
    }

    AnyQuoteEndsString "escaped-quote-ends-string" {
        as_if: "a string ended at the next quote, escaped or not",
        advice: "`\\\"` is a quote inside the string. While looking for the end, skip the \
                 character after each backslash.",
        example: r#""\"""#,
        right: r#""\"""#, wrong: "syntax-error",
    }

    BackslashAlwaysHidesQuote "backslash-hides-closing-quote" {
        as_if: "no quote after a backslash could end a string",
        advice: "In `\"\\\\\"` the second backslash is itself escaped, so the quote ends the \
                 string. Skip escapes in pairs; do not look behind.",
        example: r#""\\""#,
        right: r#""\\""#, wrong: "syntax-error",
    }
}
