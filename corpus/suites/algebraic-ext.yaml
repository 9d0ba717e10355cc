# The extended level of docs/algebraic.md: lists of any length, and bindings.
language: algebraic
tags: [algebraic, ext]
cases:
  - name: alg-ext-let-is-sequential
    about: Each binding sees those before it.
    program: |
      #lang algebraic/model/ext
      (let ([x Leaf] [x Node x] [y Node x]) Pair $ x y)
    expect: (Pair ($ (Node Leaf) (Node Node Leaf)))

  - name: alg-ext-bare-sequence-is-stuck
    about: A sequence of constructors is a value only inside an instance.
    program: |
      #lang algebraic/model/ext
      ($ Left Right)
    expect: stuck

  - name: alg-ext-nests-to-the-right
    about: '`(f a b)` is `f (a b)`.'
    program: |
      #lang algebraic/model/ext
      ((φ (a b) Pair $ a b) A B)
    expect: (Pair ($ A B))

  - name: alg-ext-is-not-curried
    about: A function of one argument gets both items as one, and so gives its inner clause unapplied.
    program: |
      #lang algebraic/model/ext
      ((φ f f C) (φ a φ b P $ a b) A B)
    expect: (P ($ (A B) C))

  - name: alg-ext-brackets-are-interchangeable
    about: The three kinds of bracket mean the same, and a list of one is its item.
    program: |
      #lang algebraic/model/ext
      {S [S ((Z))]}
    expect: (S S Z)

  - name: alg-ext-keyword-in-mid-list
    about: A `φ` in mid-list takes all that follows it.
    program: |
      #lang algebraic/model/ext
      ((φ f f Z) φ x S S x)
    expect: (S S Z)

  - name: alg-ext-sequence-of-one
    about: '`($ a)` is `a`.'
    program: |
      #lang algebraic/model/ext
      (Box $ A)
    expect: (Box A)

  - name: alg-ext-sequence-flattens
    about: The right spine of a sequence prints flat.
    program: |
      #lang algebraic/model/ext
      (P $ A ($ B ($ (S Z) D)))
    expect: (P ($ A B (S Z) D))

  - name: alg-ext-last-pattern-takes-the-rest
    about: A sequence pattern nests to the right too.
    program: |
      #lang algebraic/model/ext
      ((φ ($ _ rest) P rest) $ A B C)
    expect: (P ($ B C))

  - name: alg-ext-empty-let
    about: '`let` and `letrec` may bind nothing.'
    program: |
      #lang algebraic/model/ext
      (let () letrec () S Z)
    expect: (S Z)

  - name: alg-ext-let-takes-a-pattern
    about: 'A binding''s left side is any pattern.'
    program: |
      #lang algebraic/model/ext
      (let ([(P $ a b) P $ A B]) Q $ b a)
    expect: (Q ($ B A))

  - name: alg-ext-let-pattern-rejects
    about: A binding that does not match is a rejected call.
    program: |
      #lang algebraic/model/ext
      (let ([(S n) Z]) n)
    expect: stuck

  - name: alg-ext-closure-keeps-its-scope
    about: Scope is lexical.
    program: |
      #lang algebraic/model/ext
      (let ([x A] [f φ _ x] [x B]) f x)
    expect: A

  - name: alg-ext-fix
    about: '`fix` is the fixed point by value.'
    program: |
      #lang algebraic/model/ext
      ((fix φ double fun [Z Z] [(S n) S S double n]) S S Z)
    expect: (S S S S Z)

  - name: alg-ext-fix-cannot-be-rebound
    about: In a term, `fix` always means the built-in.
    program: |
      #lang algebraic/model/ext
      (let ([fix A]) (fix φ _ φ x Box x) B)
    expect: (Box B)

  - name: alg-ext-letrec-of-a-constructor
    about: A right side need not be a function.
    program: |
      #lang algebraic/model/ext
      (letrec ([x S Z]) S x)
    expect: (S S Z)

  - name: alg-ext-recursive-macro-runs-inner-arguments
    about: Inside its definition a `letrec` name is a function, so only the outermost argument is unevaluated.
    program: |
      #lang algebraic/model/ext
      (letrec ([m mac [(Again t) m t] [(_ _) Call] [_ Atom]]) m Again (φ x x) A)
    expect: Atom

  - name: alg-ext-macro-sees-desugared-let
    about: 'A macro''s argument has lost its sugar: a `let` is a clause applied to its right side.'
    program: |
      #lang algebraic/model/ext
      ((μ (_ value) value) let ([x A]) B)
    expect: A

  - name: alg-ext-macro-sees-substituted-variable
    about: Enclosing variables are replaced before a macro looks.
    program: |
      #lang algebraic/model/ext
      (let ([x S Z]) (mac [(S n) n] [_ Variable]) x)
    expect: Z

  - name: alg-ext-macro-binding-runs-where-it-lands
    about: 'A macro''s bindings are terms, not values.'
    program: |
      #lang algebraic/model/ext
      ((μ t P $ t t) (φ x S x) Z)
    expect: (P ($ (S Z) (S Z)))

  - name: alg-ext-macro-passes-term-to-macro
    about: 'A binding that lands in another macro''s argument is still unevaluated.'
    program: |
      #lang algebraic/model/ext
      ((μ t (μ (_ a) a) t) (φ _ Ran) Kept)
    expect: Kept

  - name: alg-ext-connectives-are-variables
    about: Below the host level, `not` is a name like any other.
    program: |
      #lang algebraic/model/ext
      (let ([not φ x No x]) not A)
    expect: (No A)

  - name: alg-ext-if-is-a-variable
    about: Below the host level there are no guards.
    program: |
      #lang algebraic/model/ext
      ((φ (a if b) P $ b if a) A B C)
    expect: (P ($ C B A))

  - name: alg-ext-unicode-names
    about: Any lower-case letter starts a variable, and any upper-case one a constructor.
    program: |
      #lang algebraic/model/ext
      ((φ été Ñu été) Über)
    expect: (Ñu Über)

  - name: alg-ext-clause-without-body
    about: A clause needs a body.
    program: |
      #lang algebraic/model/ext
      (fun [A])
    expect: syntax-error

  - name: alg-ext-wildcard-in-a-term
    about: The wildcard is only a pattern.
    program: |
      #lang algebraic/model/ext
      (Box _)
    expect: syntax-error

  - name: alg-ext-has-no-procedures
    about: Procedures belong to the host level.
    program: |
      #lang algebraic/model/ext
      ((φ _ A) +)
    expect: syntax-error
