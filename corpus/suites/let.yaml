# Simultaneous, non-recursive binding.
version: 1
tags: [let]
cases:
  - name: let-binds-several-names
    program: let a = 1 and b = 2 and c = 3 in [c, a, b]
    expect: '[3, 1, 2]'
    type: int list

  - name: let-bindings-are-simultaneous
    about: Every right side is evaluated in the outer scope.
    program: let x = 1 in let x = 2 and y = x in y
    expect: 1

  - name: let-sibling-is-not-in-scope
    about: Every right side is evaluated in the outer scope.
    tags: [stuck]
    program: let x = 1 and y = x in y
    expect: stuck unbound-variable

  - name: let-function-does-not-see-its-sibling
    about: A function on a right side closes over the outer scope.
    program: let y = 1 in let y = 2 and f u = y in f 0
    expect: 1

  - name: let-function-is-not-recursive
    about: Recursion needs `letrec`.
    tags: [stuck]
    program: let f n = if n == 0 then 0 else f (n - 1) in f 1
    expect: stuck unbound-variable

  - name: let-function-calls-the-one-it-shadows
    about: '`let` is not recursive.'
    program: let f x = x + 1 in let f x = f (f x) in f 0
    expect: 2
    type: int

  - name: let-rec-in-two-words-defines-rec
    about: '`rec` is a name, so this defines a function `rec` of `f` and `x`.'
    program: let rec f x = x + 1 in rec 0 5
    expect: 6

  - name: let-evaluates-an-unused-right-side
    about: '`let` is strict, unlike in Haskell.'
    tags: [stuck]
    program: let x = 1 / 0 in 2
    expect: stuck division-by-zero

  - name: let-evaluates-its-right-side-once
    tags: [references]
    program: let c = ref 0 in let x = c := @c + 1 in [x, x, @c]
    expect: '[1, 1, 1]'

  - name: let-name-in-parentheses
    about: Parentheses only group.
    program: let (x) = 3 in x
    expect: 3

  - name: let-does-not-destructure-a-tuple
    about: A left side must be a name; only functions have patterns.
    tags: [stuck]
    program: let {a, b} = {1, 2} in a
    expect: stuck bad-binding
    type: ill-typed

  - name: let-does-not-destructure-a-constructor
    about: A left side must be a name.
    tags: [stuck]
    program: let Pair(a, b) = Pair(1, 2) in 0
    expect: stuck bad-binding

  - name: let-does-not-bind-a-capital
    about: '`X` is a constructor.'
    tags: [stuck]
    program: let X = 1 in 2
    expect: stuck bad-binding

  - name: let-does-not-rebind-a-built-in
    about: '`head` is a keyword, not a name.'
    tags: [stuck]
    program: let head x = 1 in 2
    expect: stuck bad-binding

  - name: let-bad-left-side-is-found-at-once
    about: A left side that is not a name is stuck before any right side is evaluated.
    tags: [stuck]
    program: let x = 1 / 0 and 2 = 2 in x
    expect: stuck bad-binding

  - name: let-bad-left-side-prevents-an-escape
    about: A left side that is not a name is stuck before any right side is evaluated.
    tags: [stuck, callcc]
    program: callcc (fun k -> let x = k 1 and 2 = 2 in x)
    expect: stuck bad-binding

  - name: let-bad-left-side-in-an-unused-branch
    about: A bad binding is stuck only when it is evaluated.
    program: if true then 1 else let 2 = 2 in 3
    expect: 1
    type: ill-typed

  - name: let-does-not-bind-a-name-twice
    about: One `let` may not bind a name twice.
    tags: [stuck]
    program: let x = 1 and x = 2 in x
    expect: stuck bad-binding
    type: ill-typed

  - name: let-repeated-name-need-not-be-adjacent
    about: One `let` may not bind a name twice.
    tags: [stuck]
    program: let x = 1 and y = 2 and x = 1 in y
    expect: stuck bad-binding

  - name: let-repeated-name-is-found-after-the-right-sides
    about: A name bound twice is stuck only after the right sides are evaluated.
    tags: [stuck]
    program: let x = 1 and x = 1 / 0 in x
    expect: stuck division-by-zero

  - name: let-repeated-name-can-be-escaped
    about: A name bound twice is stuck only after the right sides are evaluated.
    tags: [callcc]
    program: callcc (fun k -> let x = 1 and x = k 7 in x)
    expect: 7

  - name: let-swaps-two-names
    about: Every right side is evaluated in the outer scope.
    program: let x = 1 and y = 2 in let x = y and y = x in 10 * x + y
    expect: 21
    type: int

  - name: let-uses-the-name-it-shadows
    about: '`let` is not recursive.'
    program: let x = 3 in let x = x * x in x + 1
    expect: 10
    type: int

  - name: let-within-a-right-side
    program: let x = let y = 4 in y * y in x - 1
    expect: 15
    type: int

  - name: let-within-a-right-side-ends-there
    about: An inner binding hides an outer one, and does not change it.
    program: let x = 1 in let y = (let x = 20 in x) in x + y
    expect: 21

  - name: let-function-uses-the-integer-it-shadows
    about: '`let` is not recursive.'
    program: let f = 1 in let f x = f + x in f 2
    expect: 3
    type: int
