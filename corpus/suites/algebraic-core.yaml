# The core level of docs/algebraic.md: the rules, matching, and the grammar of values.
language: algebraic
tags: [algebraic, core]
cases:
  - name: alg-core-list-of-numerals-is-not-a-value
    about: An instance applied to an instance is normal but not a value.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ list (list ((Succ Zero) ((Succ (Succ Zero)) ((Succ (Succ (Succ Zero))) ◊))))) (tie (φ list ($ (μ (h ◊) (Cons (h Nil))) (μ (h t) (Cons (h (list t))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: stuck

  - name: alg-core-no-clause-accepts
    about: A call that every clause rejects is not a value.
    program: |
      #lang algebraic/model/core
      (($ (φ Red Stop) (φ Green Go)) Amber)
    expect: stuck

  - name: alg-core-macro-drops-divergent-argument
    about: 'A macro''s argument is not evaluated.'
    program: |
      #lang algebraic/model/core
      ((μ _ Skipped) ((φ w (w w)) (φ w (w w))))
    expect: Skipped

  - name: alg-core-constructor
    about: A constructor is a value.
    program: |
      #lang algebraic/model/core
      Leaf
    expect: Leaf

  - name: alg-core-prints-binary-shapes
    about: Core flattens nothing.
    program: |
      #lang algebraic/model/core
      (P ($ A ($ (S (S Z)) C)))
    expect: (P ($ A ($ (S (S Z)) C)))

  - name: alg-core-sequence-steps-both-halves
    about: SEQ1, then SEQ2.
    program: |
      #lang algebraic/model/core
      (P ($ ((φ x x) A) ((φ x x) B)))
    expect: (P ($ A B))

  - name: alg-core-operator-steps-first
    about: APP1 may uncover a macro, which then leaves its argument alone.
    program: |
      #lang algebraic/model/core
      (((φ m m) (μ _ Done)) ((φ w (w w)) (φ w (w w))))
    expect: Done

  - name: alg-core-function-second-clause
    about: FUN2 drops a clause that rejects the argument.
    program: |
      #lang algebraic/model/core
      (($ (φ A One) ($ (φ B Two) (φ _ Many))) B)
    expect: Two

  - name: alg-core-function-first-match-wins
    about: FUN1 takes the first clause that accepts.
    program: |
      #lang algebraic/model/core
      (($ (φ _ First) (φ A Second)) A)
    expect: First

  - name: alg-core-macro-first-clause
    about: MAC1 takes a call apart without running it.
    program: |
      #lang algebraic/model/core
      (($ (μ (_ a) a) (μ _ Other)) ((φ _ Ran) Kept))
    expect: Kept

  - name: alg-core-macro-second-clause
    about: MAC2 drops a clause that rejects the argument.
    program: |
      #lang algebraic/model/core
      (($ (μ A One) (μ B Two)) B)
    expect: Two

  - name: alg-core-macro-rejects-all
    about: A macro call that no clause accepts is normal, and not a value.
    program: |
      #lang algebraic/model/core
      ((μ A One) B)
    expect: stuck

  - name: alg-core-macro-then-function
    about: After MAC2 the rest is applied as it stands, even a function.
    program: |
      #lang algebraic/model/core
      (($ (μ A One) (φ x (Got x))) B)
    expect: (Got B)

  - name: alg-core-function-then-macro
    about: A function clause in front makes the argument run before the macro sees it.
    program: |
      #lang algebraic/model/core
      (($ (φ A One) (μ (f x) f)) ((φ y (Box y)) B))
    expect: Box

  - name: alg-core-clause-then-constructor
    about: FUN2 asks only that the rest be normal.
    program: |
      #lang algebraic/model/core
      (($ (φ A One) Box) B)
    expect: (Box B)

  - name: alg-core-mixed-sequence-is-not-a-value
    about: A sequence of φ and μ clauses is neither a function nor a macro.
    program: |
      #lang algebraic/model/core
      ($ (φ x x) (μ x x))
    expect: stuck

  - name: alg-core-left-nested-clauses-do-not-apply
    about: Clauses must nest to the right.
    program: |
      #lang algebraic/model/core
      (($ ($ (φ A One) (φ B Two)) (φ _ Many)) A)
    expect: stuck

  - name: alg-core-left-nested-payload
    about: Each item of a payload must be a value, and a sequence of constructors is not.
    program: |
      #lang algebraic/model/core
      (P ($ ($ A B) C))
    expect: stuck

  - name: alg-core-instance-applied
    about: An instance takes no second argument.
    program: |
      #lang algebraic/model/core
      ((A B) C)
    expect: stuck

  - name: alg-core-null-applied
    about: Null applied to a value is not a value.
    program: |
      #lang algebraic/model/core
      (◊ A)
    expect: stuck

  - name: alg-core-free-variable
    about: A free variable is normal, and not a value.
    program: |
      #lang algebraic/model/core
      (Box x)
    expect: stuck

  - name: alg-core-drops-rejected-call
    about: A function may drop a normal non-value.
    program: |
      #lang algebraic/model/core
      ((φ _ Fine) ((φ A One) B))
    expect: Fine

  - name: alg-core-takes-rejected-call-apart
    about: A rejected call is an application like any other.
    program: |
      #lang algebraic/model/core
      ((φ (_ x) x) ((φ A One) B))
    expect: B

  - name: alg-core-function-is-a-sequence
    about: A function of several clauses matches a sequence pattern.
    program: |
      #lang algebraic/model/core
      ((φ ($ _ g) (g A)) ($ (φ _ First) (φ _ Second)))
    expect: Second

  - name: alg-core-clause-is-opaque
    about: A single clause matches neither an application nor a sequence.
    program: |
      #lang algebraic/model/core
      (($ (φ (_ _) App) ($ (φ ($ _ _) Seq) (φ _ Opaque))) (φ x (x x)))
    expect: Opaque

  - name: alg-core-constructor-is-first-class
    about: 'A pattern variable may stand for an instance''s constructor.'
    program: |
      #lang algebraic/model/core
      ((φ (c x) (c (c x))) (S Z))
    expect: (S (S Z))

  - name: alg-core-inner-pattern-shadows
    about: Substitution skips a name that an inner pattern binds.
    program: |
      #lang algebraic/model/core
      (((φ x (φ x x)) Outer) Inner)
    expect: Inner

  - name: alg-core-macro-does-not-capture
    about: 'A macro''s own variables do not capture those of its argument.'
    program: |
      #lang algebraic/model/core
      ((φ x ((μ e ((φ x e) Inner)) x)) Outer)
    expect: Outer

  - name: alg-core-fix-and-let-are-variables
    about: Core reserves neither word.
    program: |
      #lang algebraic/model/core
      ((φ (fix let) (let fix)) (A B))
    expect: (B A)

  - name: alg-core-three-items
    about: A core application has exactly two items.
    program: |
      #lang algebraic/model/core
      (S S Z)
    expect: syntax-error

  - name: alg-core-one-item
    about: Core has no list of one item.
    program: |
      #lang algebraic/model/core
      (Z)
    expect: syntax-error

  - name: alg-core-long-sequence
    about: A core sequence has exactly two halves.
    program: |
      #lang algebraic/model/core
      (P ($ A B C))
    expect: syntax-error

  - name: alg-core-long-pattern
    about: A core pattern has exactly two items.
    program: |
      #lang algebraic/model/core
      ((φ (a b c) a) A)
    expect: syntax-error

  - name: alg-core-has-no-numbers
    about: Literals belong to the host level.
    program: |
      #lang algebraic/model/core
      (Box 1)
    expect: syntax-error
