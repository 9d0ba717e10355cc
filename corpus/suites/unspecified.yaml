# Outcomes that FUN leaves open. An outside implementation may answer anything here.
version: 1
tags: [unspecified]
cases:
  - name: functions-are-undecided
    program: (fun x -> x) == (fun x -> x)
    expect: unspecified function-equality
    type: bool

  - name: function-against-itself-is-undecided
    about: Functions have no identity.
    program: let f x = x in f == f
    expect: unspecified function-equality

  - name: different-functions-are-undecided
    program: (fun x -> 1) != (fun x -> 2)
    expect: unspecified function-equality

  - name: built-ins-are-undecided
    program: cons == ref
    expect: unspecified function-equality

  - name: built-in-against-a-closure-is-undecided
    program: callcc == head
    expect: unspecified function-equality

  - name: partial-cons-is-undecided
    about: '`cons v` is a function value; its argument is not compared.'
    program: cons 1 == cons 2
    expect: unspecified function-equality

  - name: continuations-are-undecided
    program: callcc (fun k -> k == k)
    expect: unspecified function-equality

  - name: functions-inside-equal-values-are-undecided
    program: let f x = x in [1, A({f}), 2] == [1, A({f}), 2]
    expect: unspecified function-equality

  - name: shared-list-of-functions-is-undecided
    about: A list is compared by structure, even with itself.
    program: let fs = [head] in fs == fs
    expect: unspecified function-equality

  - name: undecided-result-stops-the-program
    program: head == head; 1
    expect: unspecified function-equality

  - name: functions-win-over-a-later-location
    about: An undecided pair of functions wins over a location against an integer.
    program: '{head, ref 0} == {head, 0}'
    expect: unspecified function-equality

  - name: functions-win-over-an-earlier-location
    about: An undecided pair of functions wins over a location against an integer.
    program: '{ref 0, head} == {0, head}'
    expect: unspecified function-equality

  - name: location-against-an-integer
    program: ref 0 == 0
    expect: unspecified location-as-integer

  - name: integer-against-a-location
    program: -1 != ref 0
    expect: unspecified location-as-integer

  - name: location-against-an-integer-inside-a-value
    program: '[1, A(ref 0)] == [1, A(7)]'
    expect: unspecified location-as-integer

  - name: address-against-an-integer
    tags: [address-of]
    program: let x = 0 in &x == 0
    expect: unspecified location-as-integer

  - name: integer-pattern-against-a-location
    program: (fun 0 -> 1 | r -> 2) (ref 0)
    expect: unspecified location-as-integer

  - name: nested-integer-pattern-against-a-location
    program: (fun [0, x] -> 1 | r -> 2) [ref 0, 5]
    expect: unspecified location-as-integer

  - name: undecided-pattern-comes-before-a-repeated-name
    about: A name bound twice is stuck only in a pattern known to match.
    program: (fun {x, x, 0} -> 1) {1, 1, ref 0}
    expect: unspecified location-as-integer

  - name: location-plus-an-integer
    program: ref 0 + 1
    expect: unspecified location-as-integer

  - name: location-minus-a-location
    program: ref 0 - ref 0
    expect: unspecified location-as-integer

  - name: integer-times-a-location
    program: 0 * ref 0
    expect: unspecified location-as-integer

  - name: integer-over-a-location
    program: 1 / ref 0
    expect: unspecified location-as-integer

  - name: location-over-zero
    about: Division by zero needs two integers.
    program: ref 0 / 0
    expect: unspecified location-as-integer

  - name: location-remainder
    program: ref 0 % 2
    expect: unspecified location-as-integer

  - name: negated-location
    program: '- ref 0'
    expect: unspecified location-as-integer

  - name: locations-ordered
    program: ref 0 < ref 0
    expect: unspecified location-as-integer

  - name: location-ordered-against-an-integer
    program: 0 >= ref 0
    expect: unspecified location-as-integer

  - name: reading-an-integer
    program: '@0'
    expect: unspecified location-as-integer

  - name: writing-an-integer
    program: let x = 1 in x := 2
    expect: unspecified location-as-integer

  - name: location-plus-a-boolean-is-stuck
    about: An operand that is neither an integer nor a location is bad whatever the other is.
    tags: [stuck]
    program: ref 0 + true
    expect: stuck bad-operand

  - name: string-ordered-against-a-location-is-stuck
    about: An operand that is neither an integer nor a location is bad whatever the other is.
    tags: [stuck]
    program: '"a" <= ref 0'
    expect: stuck bad-operand

  - name: concatenating-a-location-is-stuck
    about: '`^` is not an integer operator.'
    tags: [stuck]
    program: ref "a" ^ "b"
    expect: stuck bad-operand

  - name: consing-onto-a-location-is-stuck
    about: A location is not a list.
    tags: [stuck]
    program: cons 1 (ref [])
    expect: stuck bad-operand

  - name: letrec-filled-twice
    tags: [letrec, callcc]
    program: let k = ref 0 in letrec x = callcc (fun c -> k := c; 1) in if x == 1 then @k 2 else x
    expect: unspecified letrec-reentry

  - name: letrec-filled-twice-by-its-own-value
    tags: [letrec, callcc]
    program: letrec k = callcc (fun c -> c) in k (fun x -> x)
    expect: unspecified letrec-reentry

  - name: letrec-filled-twice-after-its-body
    tags: [letrec, callcc]
    program: let k = ref 0 in ((letrec x = 1 and y = callcc (fun c -> k := c) in x); @k 0)
    expect: unspecified letrec-reentry

  - name: letrec-resumed-but-not-filled-again
    about: Only filling the locations a second time is unspecified.
    tags: [letrec, callcc]
    program: |
      let k = ref 0 in callcc (fun out ->
        letrec x = (if callcc (fun c -> k := c; true) then 1 else out "left") in @k false)
    expect: '"left"'
