//! Mistakes about patterns and cases.

mistakes! { Matching:
    LastCaseWins "last-case-wins" {
        as_if: "the last case that matches were taken",
        advice: "The first case that matches is taken: try them in the order written, and stop \
                 there.",
        example: "(fun 0 -> 1 | x -> 2) 0",
        right: "1", wrong: "2",
    }

    NamesTriedLast "name-case-is-default" {
        as_if: "a case that is just a name were tried last, like a `default`",
        advice: "Cases are tried in the order written, and a name matches anything, so the cases \
                 after it are never reached.",
        example: "(fun x -> 1 | 0 -> 2) 0",
        right: "1", wrong: "2",
    }

    FailedCaseLeavesBindings "failed-case-leaves-bindings" {
        as_if: "a case that fails part-way kept what it had bound",
        advice: "A pattern binds nothing unless all of it matches: start each case from the \
                 closure's own environment.",
        example: "let x = 0 in (fun {x, 0} -> 3 | y -> x) {1, 2}",
        right: "0", wrong: "1",
    }

    FailureInBodyTriesNextCase "failure-in-body-tries-next-case" {
        as_if: "a failed match inside a case's body moved on to the next case",
        advice: "Once a pattern matches, the choice is final. If a mismatch is an exception, \
                 catch it around the pattern alone.",
        example: "(fun x -> head x | y -> 0) []",
        right: "stuck no-match", wrong: "0",
    }

    NoMatchGivesUnit "no-match-gives-unit" {
        as_if: "a call that no case matches gave a dummy value",
        advice: "If no case matches, the program is stuck: report that after the loop over cases.",
        example: "(fun 0 -> 1) 2",
        right: "stuck no-match", wrong: "{}",
    }

    WrongKindIsAnError "pattern-of-wrong-kind-fails" {
        as_if: "a pattern against a value of another kind were an error",
        advice: "A value of another kind is an ordinary mismatch, and the next case is tried.",
        example: "(fun 0 -> 1 | x -> 2) []",
        right: "2", wrong: "stuck",
    }

    OddPatternIsAnError "odd-pattern-fails" {
        as_if: "an expression that is not a pattern were an error in a case",
        advice: "Any expression may stand as a pattern. One such as `1 + 1` matches nothing, and \
                 the next case is tried.",
        example: "(fun 1 + 1 -> 0 | x -> 1) 2",
        right: "1", wrong: "stuck",
    }

    ListLengthIgnored "list-pattern-matches-prefix" {
        as_if: "the pattern `[a]` also matched longer lists",
        advice: "A list pattern without `|` matches only lists of the same length.",
        example: "(fun [x] -> x) [1, 2]",
        right: "stuck no-match", wrong: "1",
    }

    TailMustHaveItems "tail-must-have-items" {
        as_if: "`[h|t]` needed at least two items",
        advice: "`[h|t]` matches any list that is not empty; `t` may be `[]`.",
        example: "(fun [h | t] -> h) [1]",
        right: "1", wrong: "stuck no-match",
    }

    TupleLengthIgnored "tuple-pattern-ignores-length" {
        as_if: "a tuple pattern matched tuples of any length",
        advice: "A tuple pattern matches only tuples of the same length. `zip` drops the extra \
                 items, so compare the lengths.",
        example: "(fun {x} -> x) {1, 2}",
        right: "stuck no-match", wrong: "1",
    }

    ListsMatchTuples "lists-match-tuples" {
        as_if: "list and tuple patterns matched each other's values",
        advice: "A list pattern matches only a list, and a tuple pattern only a tuple.",
        example: "(fun [x] -> x) {1}",
        right: "stuck no-match", wrong: "1",
    }

    ConstructorNameIgnored "pattern-ignores-constructor-name" {
        as_if: "the pattern `C(p)` matched any constructor with as many arguments",
        advice: "A constructor pattern needs the same name, as well as arguments that match.",
        example: "(fun A(x) -> x) B(1)",
        right: "stuck no-match", wrong: "1",
    }

    ConstructorArityIgnored "pattern-ignores-constructor-arity" {
        as_if: "a constructor pattern matched any number of arguments",
        advice: "A constructor pattern needs the same number of arguments; no `datatype` ensures \
                 that when a program runs.",
        example: "(fun A(x) -> x) A(1, 2)",
        right: "stuck no-match", wrong: "1",
    }

    BareConstructorMatchesAll "bare-constructor-matches-all" {
        as_if: "the pattern `C` also matched `C(vs)`",
        advice: "The pattern `C` matches only the value `C`, which has no parentheses.",
        example: "(fun A -> 1) A(0)",
        right: "stuck no-match", wrong: "1",
    }

    TrueMatchesOne "true-matches-one" {
        as_if: "the pattern `1` matched `true`, and `0` matched `false`, as in Python",
        advice: "A literal matches only a value of its own kind: compare the kinds before you use \
                 the host's `==`.",
        example: "(fun 1 -> 2) true",
        right: "stuck no-match", wrong: "2",
    }

    RepeatedNameTakesLast "repeated-name-takes-last" {
        as_if: "a pattern could bind a name twice, the later value winning",
        advice: "A pattern that matches and binds a name twice is stuck.",
        example: "(fun [x, x] -> x) [1, 2]",
        right: "stuck bad-binding", wrong: "2",
    }

    RepeatedNameMeansEqual "repeated-name-means-equal" {
        as_if: "a name repeated in a pattern asked for equal values, as in Prolog",
        advice: "A repeated name compares nothing. If the rest of the pattern matches, the \
                 program is stuck.",
        example: "(fun [x, x] -> x | y -> 0) [1, 2]",
        right: "stuck bad-binding", wrong: "0",
    }

    RepeatedNameCheckedFirst "repeated-name-checked-first" {
        as_if: "a pattern that repeats a name were an error even when it does not match",
        advice: "A repeated name is stuck only in a pattern that matches; after a mismatch the \
                 next case is tried.",
        example: "(fun [x, x] -> 1 | y -> 2) []",
        right: "2", wrong: "stuck bad-binding",
    }
}
