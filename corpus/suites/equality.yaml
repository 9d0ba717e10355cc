# `==` and `!=` compare structure, and locations by identity.
version: 1
tags: [equality]
cases:
  - name: integers-equal
    program: '[1 == 1, 1 == 2, 1 != 1, 1 != 2, -1 == 1]'
    expect: '[true, false, false, true, false]'
    type: bool list

  - name: large-integers-equal-by-value
    about: Integers compare by value, not by identity.
    program: '[10000000000 * 10000000000 == 100000000000000000000, 500 + 500 == 1000]'
    expect: '[true, true]'

  - name: large-neighbours-are-unequal
    about: Large integers compare exactly.
    program: 9007199254740993 == 9007199254740992
    expect: false

  - name: booleans-equal
    program: '[true == true, true == false, false == false, true != false]'
    expect: '[true, false, true, true]'

  - name: strings-equal-by-content
    about: Strings compare by content, not by identity.
    program: '["ab" == "a" ^ "b", "a" == "A", "a" == "ab", "a" != "a"]'
    expect: '[true, false, false, false]'

  - name: true-is-not-one
    about: Values of different kinds are unequal, unlike in Python.
    program: '[true == 1, 0 == false, true != 1]'
    expect: '[false, false, true]'
    type: ill-typed

  - name: true-is-not-one-inside-a-value
    about: Values of different kinds are unequal at any depth.
    program: '[[true] == [1], {0} == {false}, A(1) == A(true)]'
    expect: '[false, false, false]'

  - name: string-is-not-its-number
    about: Values of different kinds are unequal, and comparing them is not stuck.
    program: '["1" == 1, "true" == true]'
    expect: '[false, false]'

  - name: empty-values-all-differ
    about: Values of different kinds are unequal.
    program: '[[] == {}, [] == "", [] == false, {} == 0, [] == Nil]'
    expect: '[false, false, false, false, false]'

  - name: list-is-not-a-tuple
    about: Values of different kinds are unequal.
    program: '[1, 2] == {1, 2}'
    expect: false

  - name: constructor-is-not-its-name
    about: Values of different kinds are unequal.
    program: '[A == "A", A(1) == {"A", 1}, A(1) == [A, 1]]'
    expect: '[false, false, false]'

  - name: lists-equal-by-structure
    about: Lists compare item by item, however they were built.
    program: '[[1, 2] == [1, 2], [] == [], [1, 2] == cons 1 [2]]'
    expect: '[true, true, true]'

  - name: lists-differ-in-any-item
    program: '[[0, 2, 3] == [1, 2, 3], [1, 0, 3] == [1, 2, 3], [1, 2, 0] == [1, 2, 3]]'
    expect: '[false, false, false]'

  - name: list-is-not-its-prefix
    about: Equal lists have one length.
    program: '[[1, 2] == [1, 2, 3], [1, 2, 3] == [1, 2], [] == [1]]'
    expect: '[false, false, false]'

  - name: tuples-equal-by-structure
    program: '[{1, "a"} == {1, "a"}, {1, "a"} == {1, "b"}, {} == {}]'
    expect: '[true, false, true]'

  - name: tuple-is-not-its-prefix
    about: Equal tuples have one length.
    program: '[{1, 2} == {1, 2, 3}, {1, 2, 3} == {1, 2}]'
    expect: '[false, false]'

  - name: constructors-equal-by-name
    program: '[A == A, A == B, A(1) == B(1)]'
    expect: '[true, false, false]'

  - name: constructors-equal-by-arguments
    program: '[P(1, 2) == P(1, 2), P(1, 2) == P(1, 3), P(1) == P(1, 2)]'
    expect: '[true, false, false]'

  - name: bare-constructor-is-not-the-empty-one
    about: '`C` and `C()` are different values.'
    program: '[C == C(), C() == C, C() == C()]'
    expect: '[false, false, true]'

  - name: not-equal-compares-structure
    about: '`!=` is the negation of `==`.'
    program: '[[1, {2, A(3)}] != [1, {2, A(3)}], [1, 2] != [1, 3]]'
    expect: '[false, true]'

  - name: location-equals-itself
    about: Locations compare by identity.
    tags: [references]
    program: let r = ref 0 in let s = r in [r == s, r != s]
    expect: '[true, false]'

  - name: locations-with-equal-contents-differ
    about: Locations compare by identity, unlike with OCaml's `=`.
    tags: [references]
    program: ref 1 == ref 1
    expect: false
    type: bool

  - name: locations-inside-values-compare-by-identity
    tags: [references]
    program: let r = ref 0 in [[r] == [r], [r] == [ref 0]]
    expect: '[true, false]'

  - name: cyclic-location-equals-itself
    about: Equality does not look inside a location.
    tags: [references]
    program: let r = ref 0 in (r := [r]; @r == @r)
    expect: true

  - name: location-differs-from-other-kinds
    about: Only against an integer is a location undecided.
    tags: [references]
    program: let r = ref true in [r == true, r == "", r == [], r == head]
    expect: '[false, false, false, false]'

  - name: function-differs-from-other-kinds
    about: Only a pair of functions is undecided.
    program: let f x = x in [f == 1, [] == f, f != true, f == F]
    expect: '[false, false, true, false]'

  - name: difference-after-functions-decides
    about: A definite difference anywhere gives `false`, even after an undecided pair.
    program: let f x = x in {f, 1} == {f, 2}
    expect: false

  - name: difference-before-functions-decides
    about: A definite difference anywhere decides.
    program: let f x = x in {1, f} != {2, f}
    expect: true

  - name: length-decides-lists-of-functions
    about: Different lengths are a definite difference.
    program: let f x = x in [[f] == [f, f], {f, f} == {f}]
    expect: '[false, false]'

  - name: name-decides-constructors-of-functions
    about: Different constructors are a definite difference.
    program: let f x = x in A(f) == B(f)
    expect: false

  - name: difference-after-a-location-decides
    about: A definite difference wins over a location against an integer.
    tags: [references]
    program: '{ref 0, 1} == {0, 2}'
    expect: false

  - name: lists-are-not-compared-as-text
    program: '[["a,b"] == ["a", "b"], ["a", "b"] == ["ab"], [[1], [2]] == [1, 2]]'
    expect: '[false, false, false]'

  - name: shared-part-is-compared-each-time
    program: let a = [1] in [{a, a} == {[1], [2]}, {a, a} == {[2], [1]}, {[1], [2]} == {a, a}]
    expect: '[false, false, false]'

  - name: one-does-not-equal-true
    about: Values of different kinds are unequal.
    program: 1 == true
    expect: false
    type: ill-typed

  - name: zero-differs-from-false
    about: Values of different kinds are unequal.
    program: 0 != false
    expect: true
    type: ill-typed

  - name: lists-of-lists-are-equal
    about: '`==` compares structure at every depth.'
    program: '[[1], [2]] == [[1], [2]]'
    expect: true

  - name: equal-lists-do-not-differ
    about: '`!=` compares structure too.'
    program: '[1, 2] != [1, 2]'
    expect: false

  - name: lists-differ-after-a-function
    about: A definite difference anywhere gives `false`.
    program: let f x = x in [f, 1] == [f, 2]
    expect: false
