# The four orderings, which take integers only.
version: 1
tags: [comparison]
cases:
  - name: less-than
    program: '[1 < 2, 2 < 2, 3 < 2]'
    expect: '[true, false, false]'
    type: bool list

  - name: less-or-equal
    program: '[1 <= 2, 2 <= 2, 3 <= 2]'
    expect: '[true, true, false]'
    type: bool list

  - name: greater-than
    program: '[1 > 2, 2 > 2, 3 > 2]'
    expect: '[false, false, true]'
    type: bool list

  - name: greater-or-equal
    program: '[1 >= 2, 2 >= 2, 3 >= 2]'
    expect: '[false, true, true]'
    type: bool list

  - name: ordering-is-numeric-not-textual
    program: 9 < 10
    expect: true

  - name: ordering-of-large-neighbours
    about: Large integers compare exactly.
    program: '[9007199254740992 < 9007199254740993, 100000000000000000001 <= 100000000000000000000]'
    expect: '[true, false]'

  - name: ordering-of-large-and-small
    program: '[-100000000000000000000 < 1, 1 < 100000000000000000000]'
    expect: '[true, true]'

  - name: strings-are-not-ordered
    about: '`<` takes integers only.'
    tags: [stuck]
    program: '"a" < "b"'
    expect: stuck bad-operand
    type: ill-typed

  - name: booleans-are-not-ordered
    about: '`<=` takes integers only.'
    tags: [stuck]
    program: false <= true
    expect: stuck bad-operand

  - name: lists-are-not-ordered
    about: '`>` takes integers only.'
    tags: [stuck]
    program: '[2] > [1]'
    expect: stuck bad-operand

  - name: equal-constructors-are-not-ordered
    about: '`>=` takes integers only, even when its operands are equal.'
    tags: [stuck]
    program: A >= A
    expect: stuck bad-operand

  - name: equal-integers-are-at-least
    program: 2 >= 2
    expect: true
    type: bool

  - name: equal-integers-are-at-most
    program: 2 <= 2
    expect: true

  - name: equal-integers-are-not-greater
    program: 2 > 2
    expect: false

  - name: equal-integers-are-not-less
    program: 2 < 2
    expect: false

  - name: ordering-of-negatives
    program: -3 < -2
    expect: true
