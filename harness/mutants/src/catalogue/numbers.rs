//! Mistakes about integers and their operators.

mistakes! { Numbers:
    FloorDivision "floor-division" {
        as_if: "`/` rounded down, like Python's `//`",
        advice: "`/` rounds toward zero: `-7 / 2` is `-3`.",
        example: "-7 / 2",
        right: "-3", wrong: "-4",
    }

    ExactQuotientAdjusted "exact-quotient-adjusted" {
        as_if: "1 were added to every negative quotient, even an exact one",
        advice: "To turn floor division into division toward zero, add 1 only if the signs differ \
                 and there is a remainder.",
        example: "-4 / 2",
        right: "-2", wrong: "-1",
    }

    TwoNegativesStayNegative "two-negatives-stay-negative" {
        as_if: "a quotient were negative whenever either operand is",
        advice: "A quotient is negative only if exactly one operand is: `-4 / -2` is `2`.",
        example: "-4 / -2",
        right: "2", wrong: "-2",
    }

    DivisionThroughDoubles "division-through-doubles" {
        as_if: "`/` went through floating point, like Python's `int(a / b)`",
        advice: "Integers are unbounded, and a double keeps only 53 bits: divide the integers \
                 themselves.",
        example: "9007199254740993 / 1",
        right: "9007199254740993", wrong: "9007199254740992",
    }

    RemainderFollowsDivisor "remainder-follows-divisor" {
        as_if: "`%` took the divisor's sign, as in Python",
        advice: "`%` takes the dividend's sign: `-7 % 2` is `-1`, and `7 % -2` is `1`.",
        example: "7 % -2",
        right: "1", wrong: "-1",
    }

    RemainderNeverNegative "remainder-never-negative" {
        as_if: "`%` were never negative",
        advice: "`%` takes the dividend's sign, like `BigInteger.remainder` and unlike `mod`: `-7 \
                 % 2` is `-1`.",
        example: "-7 % 2",
        right: "-1", wrong: "1",
    }

    QuotientByZeroIsZero "quotient-by-zero-is-zero" {
        as_if: "`n / 0` were `0`",
        advice: "`/` has no rule for a divisor of 0, so the program is stuck.",
        example: "1 / 0",
        right: "stuck division-by-zero", wrong: "0",
    }

    RemainderByZeroIsDividend "remainder-by-zero-is-dividend" {
        as_if: "`n % 0` were `n`",
        advice: "Like `/`, `%` has no rule for a divisor of 0, so the program is stuck.",
        example: "1 % 0",
        right: "stuck division-by-zero", wrong: "1",
    }

    Wrap32 "wrap-at-32-bits" {
        as_if: "integers wrapped around at 32 bits, like Java's `int`",
        advice: "Integers are unbounded: use a big-integer type.",
        example: "2147483647 + 1",
        right: "2147483648", wrong: "-2147483648",
    }

    Wrap63 "wrap-at-63-bits" {
        as_if: "integers wrapped around at 63 bits, like OCaml's `int`",
        advice: "Integers are unbounded: use a big-integer library, such as Zarith.",
        example: "4611686018427387903 + 1",
        right: "4611686018427387904", wrong: "-4611686018427387904",
    }

    Wrap64 "wrap-at-64-bits" {
        as_if: "integers wrapped around at 64 bits, like Java's `long`",
        advice: "Integers are unbounded, and 64 bits are not enough: use a big-integer type.",
        example: "9223372036854775807 + 1",
        right: "9223372036854775808", wrong: "-9223372036854775808",
    }

    OverflowIsAnError "overflow-is-an-error" {
        as_if: "a result past 64 bits were an error",
        advice: "Integers are unbounded, so no operation overflows: use a big-integer type.",
        example: "4294967296 * 4294967296",
        right: "18446744073709551616", wrong: "stuck",
    }

    Doubles "integers-are-doubles" {
        as_if: "integers were doubles, like JavaScript's numbers",
        advice: "Integers are exact at any size, and a double only up to 2^53: use `BigInt` or \
                 its like.",
        example: "9007199254740993",
        right: "9007199254740993", wrong: "9007199254740992",
    }

    GreaterIsNotLess "greater-is-not-less" {
        as_if: "`a > b` meant `!(a < b)`",
        advice: "`>` is false of equal integers. The negation of `<` is `>=`.",
        example: "1 > 1",
        right: "false", wrong: "true",
    }

    AtLeastIsStrict "at-least-is-strict" {
        as_if: "`>=` meant `>`",
        advice: "`>=` is true of equal integers.",
        example: "1 >= 1",
        right: "true", wrong: "false",
    }
}
