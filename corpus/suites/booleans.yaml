# Conditions and the logical operators.
version: 1
tags: [booleans]
cases:
  - name: boolean-literals
    about: Booleans print in lower case.
    program: '[true, false]'
    expect: '[true, false]'
    type: bool list

  - name: not
    program: '[!true, !false]'
    expect: '[false, true]'
    type: bool list

  - name: and-truth-table
    program: '[true && true, true && false, false && true, false && false]'
    expect: '[true, false, false, false]'

  - name: or-truth-table
    program: '[true || true, true || false, false || true, false || false]'
    expect: '[true, true, true, false]'

  - name: and-skips-its-right-operand
    about: '`&&` evaluates its right operand only after `true`.'
    program: false && 1 / 0 == 0
    expect: false
    type: bool

  - name: or-skips-its-right-operand
    about: '`||` evaluates its right operand only after `false`.'
    program: true || 1 / 0 == 0
    expect: true
    type: bool

  - name: and-does-not-check-its-right-operand
    about: '`&&` checks only its left operand, and gives the right one as it is.'
    program: true && 5
    expect: 5
    type: ill-typed

  - name: or-does-not-check-its-right-operand
    about: '`||` checks only its left operand, and gives the right one as it is.'
    program: false || "x"
    expect: '"x"'
    type: ill-typed

  - name: skipped-operand-may-be-of-any-kind
    program: '[false && 5, true || 5]'
    expect: '[false, true]'

  - name: and-checks-the-middle-of-a-chain
    about: The 5 becomes the left operand of the second `&&`.
    tags: [stuck]
    program: true && 5 && true
    expect: stuck bad-condition

  - name: and-evaluates-its-left-operand-once
    tags: [references]
    program: let c = ref 0 in ((c := @c + 1; false) && true; @c)
    expect: 1

  - name: or-evaluates-its-left-operand-once
    tags: [references]
    program: let c = ref 0 in ((c := @c + 1; true) || true; @c)
    expect: 1

  - name: if-false-takes-the-second-branch
    program: if false then 1 else 2
    expect: 2
    type: int

  - name: if-skips-the-other-branch
    about: '`if` evaluates only the branch that it takes.'
    program: '[if true then 1 else 1 / 0, if false then 1 / 0 else 2]'
    expect: '[1, 2]'

  - name: if-branches-may-differ-in-kind
    about: Evaluation checks no types.
    program: if 1 < 2 then "yes" else 0
    expect: '"yes"'
    type: ill-typed

  - name: if-evaluates-its-condition-once
    tags: [references]
    program: let c = ref 0 in if (c := @c + 1) > 5 then 0 else @c
    expect: 1

  - name: zero-is-not-false
    about: A condition must be a boolean.
    tags: [stuck]
    program: if 0 then 1 else 2
    expect: stuck bad-condition

  - name: one-is-not-true
    about: A condition must be a boolean.
    tags: [stuck]
    program: if 1 then 1 else 2
    expect: stuck bad-condition
    type: ill-typed

  - name: empty-list-is-not-false
    about: A condition must be a boolean.
    tags: [stuck]
    program: if [] then 1 else 2
    expect: stuck bad-condition

  - name: or-needs-a-boolean-on-its-left
    tags: [stuck]
    program: '"" || true'
    expect: stuck bad-condition

  - name: not-needs-a-boolean
    about: '`!` is an operator, so a wrong kind of value is a bad operand.'
    tags: [stuck]
    program: '!0'
    expect: stuck bad-operand

  - name: not-is-not-dereference
    about: '`!` negates; a location is read by `@`.'
    tags: [stuck]
    program: let r = ref true in !r
    expect: stuck bad-operand

  - name: booleans-are-not-numbers
    about: A boolean is not an integer, unlike in C and Python.
    tags: [stuck]
    program: true + true
    expect: stuck bad-operand

  # With nothing but booleans
  - name: true-and-false
    program: true && false
    expect: false
    type: bool

  - name: false-or-true
    program: false || true
    expect: true
    type: bool

  - name: and-skips-a-bad-operand
    about: '`&&` evaluates its right operand only after `true`.'
    program: false && !0
    expect: false
    type: ill-typed

  - name: or-skips-a-bad-operand
    about: '`||` evaluates its right operand only after `false`.'
    program: true || !0
    expect: true
    type: ill-typed

  - name: if-within-else
    program: if 2 < 1 then 10 else if 2 < 3 then 20 else 30
    expect: 20
    type: int

  - name: if-gives-an-integer-or-a-boolean
    about: Evaluation checks no types.
    program: if true then 1 else false
    expect: 1
    type: ill-typed
