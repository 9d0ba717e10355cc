# Choosing a case, and what each form of pattern matches.
version: 1
tags: [patterns]
cases:
  - name: first-matching-case-wins
    about: Cases are tried in order, not by how specific they are.
    program: (fun x -> "first" | 1 -> "second") 1
    expect: '"first"'

  - name: cases-are-tried-in-turn
    about: Every call starts again from the first case.
    program: let f = fun 0 -> "a" | 1 -> "b" | 2 -> "c" | n -> "d" in [f 2, f 0, f 9, f 1]
    expect: '["c", "a", "d", "b"]'
    type: string list

  - name: argument-is-evaluated-once-for-all-cases
    tags: [references]
    program: let c = ref 0 in (fun 5 -> 0 | 6 -> 0 | n -> @c) (c := @c + 1)
    expect: 1

  - name: negative-literal-pattern
    about: After `fun`, `-1` is a literal.
    program: let f = fun -1 -> "minus" | 1 -> "plus" in [f (-1), f 1]
    expect: '["minus", "plus"]'

  - name: negative-literal-pattern-after-a-bar
    about: After `|`, `-2` is a literal.
    program: (fun 0 -> 0 | -2 -> 1 | [-3] -> 2) (0 - 2)
    expect: 1

  - name: large-literal-pattern
    about: A literal matches by value.
    program: (fun 100000000000000000000 -> 1 | n -> 0) (10000000000 * 10000000000)
    expect: 1

  - name: boolean-patterns
    about: '`true` and `false` are literals, not names.'
    program: let f = fun true -> 1 | false -> 0 in [f false, f true]
    expect: '[0, 1]'
    type: int list

  - name: string-patterns
    about: A string literal matches by content.
    program: let f = fun "" -> 0 | "ab" -> 1 | s -> 2 in [f "", f ("a" ^ "b"), f "a"]
    expect: '[0, 1, 2]'

  - name: integer-pattern-rejects-a-boolean
    about: A literal matches only its own kind.
    program: let f = fun 1 -> "one" | 0 -> "zero" | x -> "other" in [f true, f false]
    expect: '["other", "other"]'

  - name: boolean-pattern-rejects-an-integer
    about: A literal matches only its own kind.
    program: let f = fun true -> "t" | false -> "f" | x -> "other" in [f 1, f 0]
    expect: '["other", "other"]'

  - name: pattern-of-another-kind-is-passed-over
    about: A pattern of the wrong kind fails to match; it is not stuck.
    program: (fun 1 -> 1 | "a" -> 2 | [] -> 3 | {x} -> 4 | A(x) -> 5 | true -> 6) true
    expect: 6

  - name: location-matches-no-other-literal
    about: Only an integer pattern is undecided against a location.
    tags: [references]
    program: (fun true -> 1 | "" -> 2 | [x] -> 3 | r -> 4) (ref true)
    expect: 4

  - name: difference-decides-a-pattern-against-a-location
    about: As with `==`, a definite difference anywhere wins over an integer against a location.
    tags: [references]
    program: (fun {0, 1} -> "a" | x -> "b") {ref 0, 2}
    expect: '"b"'

  - name: empty-list-pattern
    program: let f = fun [] -> 1 | x -> 0 in [f [], f [[]], f "", f {}]
    expect: '[1, 0, 0, 0]'

  - name: list-pattern-needs-the-same-length
    about: A list pattern without `|` matches a list of its own length.
    program: let f = fun [a, b] -> a + b | x -> 0 in [f [1], f [1, 2], f [1, 2, 3]]
    expect: '[0, 3, 0]'

  - name: list-pattern-does-not-match-a-tuple
    about: A pattern matches its own kind of value.
    program: let f = fun [a, b] -> 1 | [h|t] -> 2 | x -> 3 in f {1, 2}
    expect: 3

  - name: list-pattern-does-not-match-a-string
    about: A string is not a list.
    program: let f = fun [a, b] -> 1 | [h|t] -> 2 | x -> 3 in f "ab"
    expect: 3

  - name: head-and-tail-pattern
    program: (fun [h|t] -> {h, t}) [1, 2, 3]
    expect: '{1, [2, 3]}'
    type: '{int, int list}'

  - name: several-heads-need-as-many-items
    program: let f = fun [a, b | t] -> t | x -> "short" in [f [1], f [1, 2]]
    expect: '["short", []]'

  - name: tail-may-be-a-list-pattern
    about: The part after `|` is a pattern like any other.
    program: let f = fun [a | [b]] -> a + b | [a | []] -> a | x -> 0 in [f [1], f [1, 2], f [1, 2, 3]]
    expect: '[1, 3, 0]'

  - name: tail-that-is-no-list-matches-nothing
    about: The rest of a list is a list.
    program: (fun [h | 2] -> 1 | x -> 0) [1, 2]
    expect: 0

  - name: head-may-be-any-pattern
    program: let f = fun [0 | t] -> 0 | [[a | b] | t] -> a in [f [0, 9], f [[7, 8]]]
    expect: '[0, 7]'

  - name: patterns-nest
    program: (fun T([{a, 1}, {b, 2} | r], U(c)) -> {a, b, r, c}) T([{5, 1}, {6, 2}], U(7))
    expect: '{5, 6, [], 7}'

  - name: parentheses-in-a-pattern-group
    program: (fun ([(a), (2)]) -> a) [1, 2]
    expect: 1

  - name: only-the-first-parameter-chooses
    about: '`fun p q -> e` is `fun p -> fun q -> e`, so a failing `q` does not try the next case.'
    tags: [stuck]
    program: (fun 0 0 -> "both" | a b -> "other") 0 1
    expect: stuck no-match

  - name: first-parameter-chooses-among-curried-cases
    about: The `|` continues the outer function.
    program: let f = fun 0 y -> y | x y -> x * y in [f 0 5, f 2 5]
    expect: '[5, 10]'

  - name: cases-may-take-different-numbers-of-parameters
    program: let f = fun 0 -> 1 | x y -> x + y in [f 0, f 2 3]
    expect: '[1, 5]'

  - name: first-parameter-is-matched-at-once
    about: The first pattern is matched without waiting for the second argument.
    tags: [stuck]
    program: (fun 0 y -> y) 1; 2
    expect: stuck no-match

  - name: bare-constructor-before-a-name-is-two-parameters
    about: '`fun C x -> e` is `fun C -> fun x -> e`; an argument pattern is written `C(x)`.'
    tags: [engines-only]
    program: (fun Some x -> x) (Some) 4
    expect: 4

  - name: stuck-body-does-not-try-the-next-case
    about: Once a pattern matches, its case is final.
    tags: [stuck]
    program: (fun x -> head [] | y -> 1) 0
    expect: stuck no-match

  - name: no-case-matches
    tags: [stuck]
    program: (fun 0 -> 1 | 1 -> 2) 2
    expect: stuck no-match
    type: int

  - name: sum-pattern-matches-nothing
    about: A pattern is not evaluated, and an operator in one matches nothing.
    program: (fun (1 + 1) -> "sum" | x -> "other") 2
    expect: '"other"'
    type: ill-typed

  - name: negation-pattern-matches-nothing
    about: With a space, `- 1` is an operator and not a literal.
    program: (fun (- 1) -> "negation" | x -> "other") (-1)
    expect: '"other"'

  - name: pattern-is-never-evaluated
    about: A pattern of any other form matches nothing, and is not stuck.
    program: (fun (1 / 0) -> 1 | x -> 2) 0
    expect: 2

  - name: built-in-pattern-matches-nothing
    about: The built-ins are keywords, not names.
    program: (fun cons -> 1 | head -> 2 | ref -> 3 | x -> 4) cons
    expect: 4

  - name: application-inside-a-pattern-matches-nothing
    about: Only at the top of a pattern does application mean currying.
    program: (fun [f x] -> 1 | y -> 2) [0]
    expect: 2

  - name: repeated-name-in-a-matching-pattern
    about: A pattern that matches may not bind a name twice, even to equal values.
    tags: [stuck]
    program: (fun {x, x} -> x) {1, 1}
    expect: stuck bad-binding
    type: ill-typed

  - name: repeated-name-is-not-an-equality-test
    about: The pattern matches, and then binds `x` twice.
    tags: [stuck]
    program: (fun [x, x] -> 1 | y -> 2) [1, 2]
    expect: stuck bad-binding

  - name: repeated-name-across-nesting
    tags: [stuck]
    program: (fun P(x, [y | x]) -> y) P(1, [2])
    expect: stuck bad-binding

  - name: repeated-name-in-a-failing-pattern
    about: A name bound twice is stuck only if the whole pattern matches.
    program: (fun {x, x, 0} -> 1 | y -> 2) {1, 1, 1}
    expect: 2

  - name: repeated-name-in-an-untried-pattern
    about: A name bound twice is stuck only if its pattern is tried and matches.
    program: (fun y -> 1 | {x, x} -> 2) {1, 1}
    expect: 1

  - name: first-of-equal-literals-among-many-wins
    program: (fun 0 -> 10 | 1 -> 11 | 2 -> 12 | 3 -> 13 | 0 -> 14) 0
    expect: 10

  - name: large-literal-matches-exactly
    about: Integers are unbounded, in patterns too.
    program: (fun 9007199254740992 -> 0 | x -> 1) 9007199254740993
    expect: 1

  - name: integer-does-not-match-its-digits
    program: '[(fun 1 -> true | x -> false) "1", (fun "1" -> true | x -> false) 1]'
    expect: '[false, false]'

  - name: one-name-does-not-match-two-arguments
    about: A constructor's arguments are no tuple.
    program: (fun P(x) -> 1 | y -> 2) P(1, 2)
    expect: 2

  - name: name-before-a-literal-wins
    about: The first case that matches is taken.
    program: (fun x -> 1 | 0 -> 2) 0
    expect: 1

  - name: failed-list-pattern-binds-nothing
    about: A case that fails part-way leaves no bindings.
    program: let x = 7 in (fun [x, 0] -> 1 | y -> x) [1, 2]
    expect: 7

  - name: two-heads-keep-their-order
    about: '`[a, b | t]` is `[a | [b | t]]`.'
    program: (fun [a, b | t] -> a - b) [5, 3, 1]
    expect: 2

  - name: repeated-name-in-a-list-that-does-not-match
    about: A repeated name is stuck only in a pattern that matches.
    program: (fun [x, x] -> 1 | y -> 2) []
    expect: 2

  - name: pattern-one-passes-over-true
    about: A literal matches only its like.
    program: (fun 1 -> 10 | x -> 20) true
    expect: 20

  - name: later-parameter-hides-the-one-that-chose
    about: Only the first pattern chooses among cases; each later one is a function of its own.
    program: (fun 0 y -> 1 | x x -> x) 5 7
    expect: 7

  - name: try-as-a-pattern-matches-nothing
    about: A `try` is none of the forms that match.
    tags: [engines-only]
    program: (fun (try x catch (y) y) -> 1 | z -> 2) 0
    expect: 2
    type: ill-typed

  - name: datatype-as-a-pattern-matches-nothing
    about: In a pattern, a `datatype` is not replaced by its body.
    tags: [engines-only]
    program: (fun (datatype t = A x) -> 1 | z -> 2) 0
    expect: 2
    type: ill-typed
