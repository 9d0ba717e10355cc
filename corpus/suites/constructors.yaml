# Constructor terms, which need no declaration to be evaluated.
version: 1
tags: [constructors]
cases:
  - name: bare-constructor
    about: A constructor needs no declaration.
    program: Nil
    expect: Nil
    type: ill-typed

  - name: constructor-evaluates-its-arguments
    program: Pair(1 + 1, [2 * 2])
    expect: Pair(2, [4])

  - name: constructor-with-no-arguments-keeps-its-parentheses
    about: '`C` and `C()` are different values.'
    program: '[C, C()]'
    expect: '[C, C()]'

  - name: constructor-of-a-tuple-has-one-argument
    program: '{C({1, 2}), C({1, 2}) == C(1, 2)}'
    expect: '{C({1, 2}), false}'

  - name: constructor-holds-any-value
    program: Box("a\n", fun x -> x, ref 1)
    expect: Box("a\n", <fun>, <ref>)

  - name: cons-and-nil-constructors-make-no-list
    about: '`Cons` and `Nil` are constructors like any other.'
    program: Cons(1, Nil)
    expect: Cons(1, Nil)

  - name: declaration-does-not-restrict-evaluation
    about: Evaluation ignores a declaration.
    program: datatype t = A(int) [A, A(true, 2), B]
    expect: '[A, A(true, 2), B]'
    type: ill-typed

  - name: constructor-is-strict
    about: Arguments are evaluated, unlike in Haskell.
    tags: [stuck]
    program: (fun Some(x) -> 1) Some(1 / 0)
    expect: stuck division-by-zero

  - name: constructor-is-not-a-function
    about: Only `C(es)` builds a term; applying a constructor is stuck.
    tags: [stuck]
    program: (Some) 1
    expect: stuck not-a-function

  - name: constructor-in-a-name-is-not-a-function
    about: '`C(a)` is syntax, which a name bound to `C` does not have.'
    tags: [stuck]
    program: let c = Some in c (1)
    expect: stuck not-a-function

  - name: constructor-term-takes-no-more-arguments
    about: Constructors are not curried.
    tags: [stuck]
    program: Pair(1)(2)
    expect: stuck not-a-function

  - name: bare-constructor-pattern-is-not-a-name
    about: A capitalised pattern matches that constructor and binds nothing.
    program: let f = fun A -> 1 | B -> 2 in f B
    expect: 2

  - name: constructor-pattern-needs-the-same-arity
    about: A pattern matches a term with as many arguments.
    program: let f = fun C(a, b) -> 2 | x -> 0 in [f C(1), f C(1, 2), f C(1, 2, 3)]
    expect: '[0, 2, 0]'

  - name: bare-and-empty-constructor-patterns-differ
    about: '`C` and `C()` differ as patterns too.'
    program: let f = fun C -> 1 | C() -> 2 | x -> 3 in [f C, f C(), f C(0)]
    expect: '[1, 2, 3]'

  - name: empty-constructor-pattern-rejects-the-bare-one
    about: '`C` and `C()` differ as patterns too.'
    program: (fun C() -> 1 | x -> 2) C
    expect: 2

  - name: constructor-pattern-does-not-match-a-string
    program: (fun A -> 1 | x -> 2) "A"
    expect: 2

  - name: datatype-with-three-parameters
    program: datatype ('a, 'b, 'c) t = A('a, 'b, 'c) A(1, true, 2)
    expect: A(1, true, 2)

  - name: constructors-are-not-the-built-in-data
    about: No constructor stands for a tuple, a list or a boolean.
    program: '[Tuple(1, 2) == {1, 2}, Cons(1, []) == [1], List(1) == [1], Nil == [], Unit == {}]'
    expect: '[false, false, false, false, false]'

  - name: shared-part-prints-each-time
    program: let a = P(1) in let b = [a, a] in {b, b}
    expect: '{[P(1), P(1)], [P(1), P(1)]}'

  - name: constructors-of-two-datatypes-differ
    about: A constructor is known by its name, not by its place in a declaration.
    program: datatype s = A datatype t = B [A == B, (fun A -> 1 | x -> 2) B]
    expect: '[false, 2]'
