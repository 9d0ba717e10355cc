# LAMBDA, the second spelling of the same tree.
version: 1
language: lambda
tags: [lambda]
cases:
  - name: lambda-arithmetic
    program: 1 + 2 * 3 + 8 / 2
    expect: 11
    type: int
    mono: int

  - name: lambda-division-rounds-toward-zero
    program: -7 / 2
    expect: -3

  - name: lambda-products-associate-left
    program: 100 / 10 / 5 * 3
    expect: 6

  - name: lambda-comparison
    program: 1 + 1 <= 2
    expect: true
    type: bool
    mono: bool

  - name: lambda-identity
    program: lambda x . x
    expect: <fun>
    type: type 'a --> 'a
    mono: type 'a --> 'a

  - name: lambda-without-spaces
    program: (lambda x.lambda y.x)1 2
    expect: 1
    type: int
    mono: int

  - name: lambda-body-reaches-right
    about: The body of `lambda` reaches as far right as it can.
    program: (lambda x . x + 1 <= 3) 2
    expect: true

  - name: lambda-body-takes-an-application
    program: lambda f . f 1
    expect: <fun>
    type: (int --> 'a) --> 'a
    mono: (int --> 'a) --> 'a

  - name: lambda-application-associates-left
    program: (lambda x . lambda y . x / y) 12 4
    expect: 3

  - name: lambda-minus-always-starts-a-literal
    about: There is no subtraction, so `f -3` applies `f`.
    program: (lambda x . x * x) -3
    expect: 9
    type: int
    mono: int

  - name: lambda-adds-a-negative
    program: let n = 5 in n + -1
    expect: 4

  - name: lambda-capital-names
    about: A name may start with either case; there are no constructors.
    program: let X = 2 in (lambda Y . X * Y) 3
    expect: 6
    type: int
    mono: int

  - name: lambda-capital-name-is-applied
    about: '`F (1)` is an application.'
    program: let F = lambda x . x + 1 in F (1)
    expect: 2

  - name: lambda-keywords-of-fun-are-names
    about: FUN's other keywords are names here.
    program: |
      let head = 1 in let fun = 2 in let ref = 3 in let and = 4 in let try = 5 in head + fun + ref + and + try
    expect: 15

  - name: lambda-comments
    program: |
      1 /* + 10 */ + // 100 +
      2
    expect: 3

  - name: lambda-if
    program: if 2 <= 1 then 1 / 0 else 3 + 4
    expect: 7
    type: int
    mono: int

  - name: lambda-let-is-not-recursive
    program: let x = 1 in let x = x + 1 in x
    expect: 2

  - name: lambda-static-scope
    program: let x = 1 in let f = lambda y . x in let x = 2 in f 0
    expect: 1

  - name: lambda-letrec
    program: letrec fact n = if n <= 1 then 1 else n * fact (n + -1) in fact 20
    expect: 2432902008176640000
    type: int
    mono: int

  - name: lambda-letrec-of-two-arguments
    program: letrec power b = lambda e . if e <= 0 then 1 else b * power b (e + -1) in power 3 4
    expect: 81
    type: int
    mono: int

  - name: lambda-mu
    program: (mu f . lambda n . if n <= 0 then 0 else n + f (n + -1)) 10
    expect: 55
    type: int
    mono: int

  - name: lambda-fixed-point-combinator
    program: |
      let Z = lambda f . (lambda x . f (lambda v . x x v)) (lambda x . f (lambda v . x x v))
      in Z (lambda fact . lambda n . if n <= 0 then 1 else n * fact (n + -1)) 5
    expect: 120
    type: ill-typed
    mono: ill-typed

  - name: lambda-church-power
    program: |
      let two = lambda f . lambda x . f (f x) in
      let three = lambda f . lambda x . f (f (f x)) in
      three two (lambda n . n + 1) 0
    expect: 8
    type: int
    mono: int

  - name: lambda-callcc-escapes
    tags: [callcc]
    program: 1 + callcc (lambda k . 10 * k 2)
    expect: 3
    type: int
    mono: int

  - name: lambda-callcc-reenters
    tags: [callcc]
    program: callcc (lambda k . k) (lambda x . 5)
    expect: 5

  - name: lambda-callcc-left-to-right
    tags: [callcc, order]
    program: callcc (lambda k . k 1 + k 2)
    expect: 1
    outcomes: [1, 2]

  - name: lambda-let-polymorphism
    program: let id = lambda x . x in if id true then id 1 else 2
    expect: 1
    type: int
    mono: ill-typed

  - name: lambda-parameter-is-monomorphic
    program: (lambda id . if id true then id 1 else 2) (lambda x . x)
    expect: 1
    type: ill-typed
    mono: ill-typed

  - name: lambda-type-of-composition
    program: lambda f . lambda g . lambda x . g (f x)
    expect: <fun>
    type: ('a --> 'b) --> ('b --> 'c) --> 'a --> 'c
    mono: ('a --> 'b) --> ('b --> 'c) --> 'a --> 'c

  - name: lambda-type-of-a-loop
    program: letrec f x = f x in f
    expect: <fun>
    type: type 'a --> 'b
    mono: type 'a --> 'b

  - name: lambda-self-application
    program: lambda x . x x
    expect: <fun>
    type: ill-typed
    mono: ill-typed

  - name: lambda-division-by-zero
    tags: [stuck]
    program: 1 / 0
    expect: stuck division-by-zero
    type: int
    mono: int

  - name: lambda-bad-operand
    tags: [stuck]
    program: 1 + true
    expect: stuck bad-operand
    type: ill-typed
    mono: ill-typed

  - name: lambda-bad-condition
    tags: [stuck]
    program: if 1 then 2 else 3
    expect: stuck bad-condition
    type: ill-typed
    mono: ill-typed

  - name: lambda-integer-applied-to-a-negative
    about: There is no subtraction.
    tags: [stuck]
    program: 5 -3
    expect: stuck not-a-function

  - name: lambda-free-name-is-not-captured
    tags: [differences]
    program: (lambda x . lambda y . x) y 1
    expect: stuck unbound-variable
    engines: {subst: y}

  - name: lambda-has-no-subtraction
    tags: [syntax]
    program: 5 - 3
    expect: syntax-error

  - name: lambda-has-no-equality
    tags: [syntax]
    program: 1 == 1
    expect: syntax-error

  - name: lambda-has-no-lists
    tags: [syntax]
    program: '[1]'
    expect: syntax-error

  - name: lambda-needs-its-dot
    tags: [syntax]
    program: lambda x -> x
    expect: syntax-error
