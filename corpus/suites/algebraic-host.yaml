# The host level of docs/algebraic.md: literals, procedures and guards.
language: algebraic
tags: [algebraic, host]
cases:
  - name: alg-host-exact-fractions
    about: Division is exact.
    program: |
      (+ (/ 1 3) / 1 6)
    expect: 1/2

  - name: alg-host-strings
    about: The three string procedures; a string list is one literal.
    program: |
      (Out $ (++ "fun" "check") (== "a" "a") (// "x y"))
    expect: '(Out ($ "funcheck" #t ("x" "y")))'

  - name: alg-host-guard-falls-through
    about: 'A guard that gives `#f` moves on to the next clause.'
    program: |
      (let ([sign fun [(n if < n 0) Neg] [0 Nought] [_ Pos]]) Signs $ (sign -4) (sign 0) (sign 9))
    expect: (Signs ($ Neg Nought Pos))

  - name: alg-host-division-by-zero
    about: Division by zero aborts.
    program: |
      (/ 5 - 2 2)
    expect: stuck

  - name: alg-host-comments
    about: Line comments, nested block comments and s-expression comments.
    program: |
      (+ 1 ; one
         #| a #| nested |# b |# 2 #;(1.5 ()) #; #; 8 9 3)
    expect: 6

  - name: alg-host-number-spellings
    about: Signs are read, and fractions reduced.
    program: |
      (N $ +7 -0 007 -6/4 4/2)
    expect: (N ($ 7 0 7 -3/2 2))

  - name: alg-host-boolean-spellings
    about: Long booleans print short.
    program: |
      (#true #false)
    expect: '(#t #f)'

  - name: alg-host-string-escapes
    about: Strings print with the escapes that they are read with.
    program: |
      (++ "a\"b" "\\\n\t\r;")
    expect: '"a\"b\\\n\t\r;"'

  - name: alg-host-literal-chain
    about: Literals applied to one another are a value.
    program: |
      (1 "two" (#t 4))
    expect: '(1 "two" #t 4)'

  - name: alg-host-chain-in-an-instance
    about: A chain may be an item of a payload.
    program: |
      (P $ (S Z) (Q 1 2))
    expect: (P ($ (S Z) (Q 1 2)))

  - name: alg-host-literal-before-constructor
    about: Only literals may follow a literal.
    program: |
      (Cons 1 Nil)
    expect: stuck

  - name: alg-host-null-is-not-a-literal
    about: Null cannot be an argument of a procedure.
    program: |
      (== ◊ ◊)
    expect: stuck

  - name: alg-host-bare-procedure
    about: A procedure is not a value.
    program: |
      +
    expect: stuck

  - name: alg-host-procedure-is-passed
    about: A procedure is normal, so it can be an argument.
    program: |
      ((φ ($ f x) f x x) $ * 7)
    expect: 49

  - name: alg-host-procedure-pattern
    about: '`+ - * /` match themselves, so a macro can read arithmetic.'
    program: |
      ((mac [(* a b) Product $ a b] [(+ a b) Sum $ a b]) * 2 3)
    expect: (Product ($ 2 3))

  - name: alg-host-comparison-is-not-a-pattern
    about: Of the procedures, only `+ - * /` are patterns.
    program: |
      ((μ (< a b) a) < 1 2)
    expect: syntax-error

  - name: alg-host-chain-splices-on-the-right
    about: A chain in last place adds its literals to the arguments.
    program: |
      (+ 1 (2 3))
    expect: 6

  - name: alg-host-chain-does-not-splice-on-the-left
    about: A chain elsewhere makes the call a normal non-value.
    program: |
      (+ (1 2) 3)
    expect: stuck

  - name: alg-host-non-call-is-dropped
    about: A procedure applied to what is not a chain does not abort.
    program: |
      ((φ _ Fine) + A 1)
    expect: Fine

  - name: alg-host-abort-is-not-dropped
    about: An abort ends the run even in an argument that is not used.
    program: |
      ((φ _ Fine) + "a" 1)
    expect: stuck

  - name: alg-host-macro-drops-abort
    about: What a macro drops never runs.
    program: |
      ((μ _ Fine) / 1 0)
    expect: Fine

  - name: alg-host-folds-to-the-left
    about: '`-` and `/` take any number of arguments.'
    program: |
      (N $ (- 10 1 2) (/ 12 2 3) (* 2 3 4))
    expect: (N ($ 7 2 24))

  - name: alg-host-one-number
    about: Of one number, `-` is the negation and `/` the reciprocal.
    program: |
      (N $ (- 5) (/ -2/3) (+ 5) (* 5))
    expect: (N ($ -5 -3/2 5 5))

  - name: alg-host-reciprocal-of-zero
    about: Zero has no reciprocal.
    program: |
      (/ 0)
    expect: stuck

  - name: alg-host-zero-divided
    about: Only a divisor may not be zero.
    program: |
      (/ 0 5)
    expect: 0

  - name: alg-host-large-integers
    about: Integers are unbounded.
    program: |
      (* 100000000000000000001 99999999999999999999)
    expect: 9999999999999999999999999999999999999999

  - name: alg-host-comparisons-chain
    about: Every adjacent pair must be so related.
    program: |
      (B $ (< 1 2 3) (< 1 3 2) (> 3 2 2) (= 2 4/2 2) (< 7) (> 1/2 1/3))
    expect: '(B ($ #t #f #f #t #t #t))'

  - name: alg-host-comparison-checks-every-argument
    about: A wrong kind aborts even after the answer is known.
    program: |
      (< 2 1 "a")
    expect: stuck

  - name: alg-host-product-checks-every-argument
    about: A zero does not excuse a wrong kind.
    program: |
      (* 0 #t)
    expect: stuck

  - name: alg-host-same
    about: '`==` compares kind and content.'
    program: |
      (B $ (== 1 "1") (== 2 4/2) (== #f #f) (== (// "a b") // "a,b" ","))
    expect: '(B ($ #f #t #t #t))'

  - name: alg-host-same-takes-two
    about: A wrong count aborts.
    program: |
      (== 1 1 1)
    expect: stuck

  - name: alg-host-not
    about: 'Only `#f` is false.'
    program: |
      (B $ (not #f) (not 0) (not ""))
    expect: '(B ($ #t #f #f))'

  - name: alg-host-not-takes-one
    about: A wrong count aborts.
    program: |
      (not #f #f)
    expect: stuck

  - name: alg-host-and-or-give-literals
    about: '`and` gives its last argument and `or` its first that is not false.'
    program: |
      (B $ (and 1 2) (and 1 #f 2) (or #f 0 1) (or #f #f))
    expect: '(B ($ 2 #f 0 #f))'

  - name: alg-host-and-is-strict
    about: '`and` evaluates all its arguments.'
    program: |
      (and #f / 1 0)
    expect: stuck

  - name: alg-host-not-cannot-be-rebound
    about: In a term, `not` always means the built-in.
    program: |
      (let ([not φ _ Mine]) not #t)
    expect: '#f'

  - name: alg-host-append-takes-strings
    about: A wrong kind aborts.
    program: |
      (++ "a" 1)
    expect: stuck

  - name: alg-host-split-words
    about: One string is cut at runs of white space.
    program: |
      (// "  a b\t\nc ")
    expect: '("a" "b" "c")'

  - name: alg-host-split-blank
    about: A blank string has no words.
    program: |
      (// " ")
    expect: ()

  - name: alg-host-split-keeps-empty-pieces
    about: Only one separator is dropped from each end.
    program: |
      (// ",,a,,b,," ",")
    expect: '("" "a" "" "b" "")'

  - name: alg-host-split-nothing-left
    about: If the ends overlap or nothing remains, the list is empty.
    program: |
      (L $ (// "aaa" "aa") (// ",," ",") (// "," ",") (// "" ","))
    expect: (L ($ () () () ()))

  - name: alg-host-split-by-nothing
    about: An empty separator gives each character, between two empty strings.
    program: |
      (// "aé" "")
    expect: '("" "a" "é" "")'

  - name: alg-host-split-takes-two-at-most
    about: A wrong count aborts.
    program: |
      (// "a" "b" "c")
    expect: stuck

  - name: alg-host-string-list-is-opaque
    about: A string list is one literal, not a chain.
    program: |
      ((fun [(_ _) Chain] [l Opaque l]) // "a b")
    expect: '(Opaque ("a" "b"))'

  - name: alg-host-literal-patterns
    about: A literal matches one of the same kind and content.
    program: |
      ((fun ["2" Text] [#t Truth] [2 Two]) 4/2)
    expect: Two

  - name: alg-host-guard-passes-any-value-but-false
    about: '`0`, null and `False` all pass.'
    program: |
      (let ([test fun [(x if x) Yes] [_ No]]) B $ (test 0) (test ◊) (test False) (test #f))
    expect: (B ($ Yes Yes Yes No))

  - name: alg-host-guard-without-value
    about: A guard that comes to a non-value aborts.
    program: |
      ((fun [(x if < x 1) Small] [_ Other]) A)
    expect: stuck

  - name: alg-host-guard-waits-for-its-pattern
    about: A guard does not run if its own pattern fails.
    program: |
      ((fun [((S n) if / 0) Succ] [_ Other]) Z)
    expect: Other

  - name: alg-host-guard-runs-after-left-fails
    about: Both halves of a pattern are always tried.
    program: |
      ((fun [(A x if / x) First] [_ Second]) B 0)
    expect: stuck

  - name: alg-host-guard-on-last-item
    about: In mid-list, `if` guards only the item before it.
    program: |
      ((fun [(a b if > b 1) Big a] [_ Small]) 1 2)
    expect: (Big 1)

  - name: alg-host-guard-on-both-items
    about: A guard sees every variable of the pattern that it is attached to.
    program: |
      ((fun [((a b) if > a b) a] [(_ b) b]) 3 8)
    expect: 8

  - name: alg-host-guards-nest
    about: An outer guard runs once the inner one has passed.
    program: |
      ((fun [((n if > n 0) if < (/ n) 1) Large] [_ Other]) 0)
    expect: Other

  - name: alg-host-macro-guard-runs-its-binding
    about: 'A macro''s guard evaluates a copy of the argument, which the body still gets unevaluated.'
    program: |
      ((μ (t if = t 3) (μ (_ a _) a) t) + 1 2)
    expect: 1

  - name: alg-host-if-is-otherwise-a-variable
    about: Outside second place in a pattern, `if` is a name.
    program: |
      ((φ (if x) + if x) 1 2)
    expect: 3

  - name: alg-host-factorial
    about: A literal pattern ends the recursion.
    program: |
      (letrec ([fact fun [0 1] [n * n fact - n 1]]) fact 25)
    expect: 15511210043330985984000000

  - name: alg-host-zero-denominator
    about: 'A fraction''s denominator is not 0.'
    program: |
      1/0
    expect: syntax-error

  - name: alg-host-empty-list
    about: '`()` is not a term.'
    program: |
      (Box ())
    expect: syntax-error

  - name: alg-host-unpaired-brackets
    about: Brackets must pair up.
    program: |
      (+ 1 2]
    expect: syntax-error
