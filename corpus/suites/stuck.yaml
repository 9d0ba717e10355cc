# Each kind of stuck outcome, and which one comes first.
version: 1
tags: [stuck]
cases:
  - name: unbound-name
    program: nowhere
    expect: stuck unbound-variable
    type: ill-typed

  - name: unbound-name-before-a-semicolon
    about: The left side of `;` is evaluated, though its value is dropped.
    program: nowhere; 1
    expect: stuck unbound-variable

  - name: there-is-no-standard-library
    about: The built-ins are `cons head tail null? ref callcc`, and no other.
    program: length [1]
    expect: stuck unbound-variable

  - name: division-by-zero
    program: 1 / 0
    expect: stuck division-by-zero
    type: int

  - name: remainder-by-zero
    program: 1 % 0
    expect: stuck division-by-zero

  - name: zero-times-a-stuck-operand
    about: '`*` evaluates both operands, even after a zero.'
    program: 0 * (1 / 0)
    expect: stuck division-by-zero

  - name: non-integer-divided-by-zero
    about: Division by zero needs two integers.
    program: true / 0
    expect: stuck bad-operand

  - name: division-by-false
    about: '`false` is not zero.'
    program: 1 / false
    expect: stuck bad-operand

  - name: sum-of-an-integer-and-a-string
    about: '`+` takes integers, and converts nothing.'
    program: 1 + "1"
    expect: stuck bad-operand

  - name: difference-with-a-numeric-string
    about: '`-` takes integers, and converts nothing.'
    program: '"3" - 1'
    expect: stuck bad-operand

  - name: product-with-a-list
    about: '`*` takes integers.'
    program: '[0] * 3'
    expect: stuck bad-operand

  - name: product-of-zero-and-a-boolean
    about: '`*` checks both operands.'
    program: 0 * true
    expect: stuck bad-operand

  - name: negation-of-a-boolean
    about: Prefix `-` takes an integer.
    program: '- true'
    expect: stuck bad-operand

  - name: ordering-of-an-integer-and-a-boolean
    about: '`<` checks both operands.'
    program: 0 < true
    expect: stuck bad-operand

  - name: operands-are-evaluated-before-the-check
    about: Every operand is evaluated before any is checked.
    program: true + 1 / 0
    expect: stuck division-by-zero

  - name: comparison-operands-are-evaluated-before-the-check
    about: Every operand is evaluated before any is checked.
    program: '"a" < head []'
    expect: stuck no-match

  - name: concatenation-operands-are-evaluated-before-the-check
    about: Every operand is evaluated before any is checked.
    tags: [callcc]
    program: callcc (fun k -> 1 ^ k "escaped")
    expect: '"escaped"'

  - name: assigned-value-is-evaluated-before-the-check
    about: Both sides of `:=` are evaluated before the left one is checked.
    tags: [callcc]
    program: callcc (fun k -> true := k 1)
    expect: 1

  - name: argument-is-evaluated-before-the-function-is-checked
    about: The argument is evaluated before the function is checked.
    program: 1 (1 / 0)
    expect: stuck division-by-zero

  - name: equality-evaluates-both-sides-fully
    about: Both operands are values before they are compared.
    program: '[1, 2] == [3, 1 / 0]'
    expect: stuck division-by-zero

  - name: condition-is-checked-before-a-branch
    about: '`if` evaluates only its condition before checking it.'
    program: if 1 then 1 / 0 else 1 / 0
    expect: stuck bad-condition

  - name: and-is-checked-before-its-right-operand
    about: '`&&` evaluates only its left operand before checking it.'
    program: 1 && 1 / 0
    expect: stuck bad-condition

  - name: or-is-checked-before-its-right-operand
    about: '`||` evaluates only its left operand before checking it.'
    program: '[] || 1 / 0'
    expect: stuck bad-condition

  - name: integer-is-not-a-function
    about: Juxtaposition is application, not multiplication.
    program: 2 (3 + 4)
    expect: stuck not-a-function

  - name: list-is-not-a-function
    about: Juxtaposition is application, not indexing.
    program: '[1, 2] [0]'
    expect: stuck not-a-function

  - name: finished-cons-is-not-a-function
    about: '`cons` takes two arguments.'
    program: cons 1 [] 2
    expect: stuck not-a-function

  - name: head-and-tail-is-not-an-expression
    about: '`[h|t]` is only a pattern; a list is extended by `cons`.'
    program: '[1 | [2]]'
    expect: stuck bad-expression
    type: ill-typed

  - name: several-heads-are-not-an-expression
    about: '`[a, b | t]` is only a pattern.'
    program: let t = [] in [1, 2 | t]
    expect: stuck bad-expression

  - name: head-and-tail-is-stuck-at-once
    about: '`[h|t]` is stuck before its parts are evaluated.'
    program: '[1 / 0 | []]'
    expect: stuck bad-expression

  - name: at-once-is-not-before-the-run-gets-there
    about: A form that is stuck at once is stuck only when evaluation reaches it.
    program: if true then 1 else {[1 | []], let 2 = 2 in 3}
    expect: 1

  - name: head-and-tail-prevents-an-escape
    about: '`[h|t]` is stuck before its parts are evaluated.'
    tags: [callcc]
    program: callcc (fun k -> [k 1 | []])
    expect: stuck bad-expression

  - name: head-and-tail-in-an-unused-branch
    about: '`[h|t]` parses anywhere, and is stuck only when it is evaluated.'
    program: if true then 1 else [1 | []]
    expect: 1
    type: ill-typed
