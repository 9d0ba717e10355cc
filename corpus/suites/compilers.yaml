# What an optimizing compiler must not assume. No compiler inlines `hide`, which is recursive, so the
# code that it emits for an unknown value runs.
version: 1
tags: [compilers]
cases:
  # Checks that a simplifier may drop
  - name: product-with-zero-checks-its-operand
    about: '`x * 0` is stuck unless `x` is an integer.'
    program: |
      letrec hide b x = if b then x else hide true x in
      hide true "a" * 0
    expect: stuck bad-operand

  - name: sum-with-zero-checks-its-operand
    about: '`x + 0` is stuck unless `x` is an integer.'
    program: |
      letrec hide b x = if b then x else hide true x in
      hide true [] + 0
    expect: stuck bad-operand

  - name: joining-the-empty-string-checks-its-operand
    about: '`x ^ ""` is stuck unless `x` is a string.'
    program: |
      letrec hide b x = if b then x else hide true x in
      hide true 7 ^ ""
    expect: stuck bad-operand

  - name: equal-branches-check-their-condition
    about: '`if` checks its condition even where both branches are the same.'
    program: |
      letrec hide b x = if b then x else hide true x in
      if hide true 0 then 4 else 4
    expect: stuck bad-condition

  - name: unused-remainder-is-still-evaluated
    about: A value that nothing uses is evaluated all the same.
    program: |
      let unused = 9 % 0 in 1
    expect: stuck division-by-zero

  - name: unused-read-of-an-unfilled-location
    about: Reading a `letrec` location early is stuck, even if the value is dropped.
    program: |
      letrec a = (b; 1) and b = 2 in a
    expect: stuck uninitialized-variable

  - name: uncalled-function-proves-no-kind
    about: A use in a function that is never called says nothing about a value.
    program: |
      letrec hide b x = if b then x else hide true x in
      let x = hide true false in
      let f y = x - y in
      {hide true f, x * 1}
    expect: stuck bad-operand

  - name: equality-proves-no-kind
    about: '`==` takes values of any kinds, so it says nothing about them.'
    program: |
      letrec hide b x = if b then x else hide true x in
      let x = hide true "a" in
      if x == 3 then 0 else x + 0
    expect: stuck bad-operand

  - name: guarded-division-stays-under-its-guard
    about: A division that the run never reaches is not stuck.
    program: |
      letrec hide b x = if b then x else hide true x in
      let d = hide true 0 in
      letrec f n = if n == 0 then 5 else 10 / d + f (n - 1) in
      f d
    expect: 5

  # Arithmetic on unknown values
  - name: constant-minus-a-sum
    about: '`20 - (x + 3)` is `17 - x`.'
    program: |
      letrec hide b x = if b then x else hide true x in
      20 - (hide true 4 + 3)
    expect: 13

  - name: constant-on-the-left-of-a-comparison
    about: Swapping the operands of a comparison keeps whether it is strict.
    program: |
      letrec hide b x = if b then x else hide true x in
      let x = hide true 5 in
      [5 < x, 5 <= x, 5 > x, 5 >= x]
    expect: [false, true, false, true]

  - name: negative-remainder-is-halved-toward-zero
    about: A remainder has the dividend's sign, so dividing it is no plain shift.
    program: |
      letrec hide b x = if b then x else hide true x in
      let x = hide true (-7) in
      [x % 4, x % 4 / 2, x % 4 % 2]
    expect: [-3, -1, -1]

  - name: least-machine-integers-are-negated
    about: Integers are unbounded.
    program: |
      letrec hide b x = if b then x else hide true x in
      let f x = - hide true x in
      [f (-2147483648), f (-4611686018427387904), f (-9223372036854775808)]
    expect: [2147483648, 4611686018427387904, 9223372036854775808]

  - name: small-integer-against-big-ones
    about: A big negative integer is less than any small one.
    program: |
      letrec hide b x = if b then x else hide true x in
      let x = hide true 3 and big = 100000000000000000000 in
      [x < big, x < 0 - big, x > 0 - big]
    expect: [true, false, true]

  - name: joining-does-not-commute
    about: '`a ^ b` and `b ^ a` are two expressions.'
    program: |
      letrec hide b x = if b then x else hide true x in
      let s = hide true "x" in
      {s ^ "y", "y" ^ s}
    expect: {"xy", "yx"}

  # Many cases
  - name: integer-cases-with-a-gap
    about: A value between the cases, or equal to one in its low bits only, matches none of them.
    program: |
      letrec f = fun 0 -> 10 | 1 -> 11 | 2 -> 12 | 4 -> 14 | 5 -> f 0 | n -> 99 in
      [f 3, f 4, f 6, f (-1), f 4294967298]
    expect: [99, 14, 99, 99, 99]

  # What a location is known to hold
  - name: branches-write-different-values
    about: After an `if`, a location holds what the chosen branch wrote.
    program: |
      letrec hide b x = if b then x else hide true x in
      let f b = let r = ref 0 in ((if b then r := 1 else r := 2); @r) in
      [f (hide true true), f (hide true false)]
    expect: [1, 2]

  - name: function-reads-when-it-is-called
    about: A function reads a location when it is called, not when it is made.
    program: |
      let r = ref 1 in
      letrec get n = if n == 0 then @r else get (n - 1) in
      (r := 8; get 2)
    expect: 8

  - name: jump-skips-the-write-that-restores
    about: A jump keeps the store as it is at that moment.
    program: |
      letrec hide b x = if b then x else hide true x in
      let b = hide true true in
      let r = ref 3 in
      ((try (r := 4; (if b then throw 0 else 0); r := 3) catch (x) x); @r)
    expect: 4

  - name: read-stays-before-a-write
    about: A `let` reads at once, although only a later branch uses the value.
    program: |
      letrec hide b x = if b then x else hide true x in
      let r = hide true (ref 6) and b = hide true true in
      let old = @r in
      (r := 7; if b then old else 0)
    expect: 6

  - name: each-call-makes-its-own-location
    about: '`ref 0` makes a new location each time, although nothing in it varies.'
    program: |
      letrec make n = if n == 0 then ref 0 else make (n - 1) in
      let a = make 1 and b = make 1 in
      (a := 5; @b)
    expect: 0

  - name: partial-application-shares-its-parameter
    about: The first parameter gets its location once, however often the result is called.
    program: |
      letrec add x y = if y < 0 then add x 0 else &x := x + y in
      let g = add 10 in
      [g 1, g 2]
    expect: [11, 13]

  - name: callee-returns-twice
    about: A continuation that a callee captured does not restore the caller's locations.
    program: |
      letrec here n = if n == 0 then callcc (fun k -> k) else here (n - 1) in
      let r = ref 0 in
      let k = here 2 in
      (r := @r + 5; if k == 0 then @r else k 0)
    expect: 10

  - name: reentered-let-binds-new-locations
    about: A `let` makes its locations after all its right sides, each time that they end.
    program: |
      let x = 10 and k = callcc (fun k -> k) in
      (&x := x + 1; if k == 0 then x else k 0)
    expect: 11

  # Loops and groups of functions
  - name: loop-arguments-rotate
    about: All the arguments of a call are evaluated before any parameter is bound.
    program: |
      letrec f n a b c = if n == 0 then [a, b, c] else f (n - 1) c a b in
      f 2 1 2 3
    expect: [2, 3, 1]

  - name: loop-argument-reads-the-old-counter
    about: All the arguments of a call are evaluated before any parameter is bound.
    program: |
      letrec f n last = if n == 0 then last else f (n - 1) n in
      f 4 0
    expect: 1

  - name: dropped-recursive-call-is-no-tail-call
    about: The caller goes on after a call whose value it drops.
    program: |
      letrec f n = if n == 0 then 0 else (f (n - 1); n) in f 3
    expect: 3

  - name: value-that-only-later-rounds-need
    about: A name stays bound through every round of a loop.
    program: |
      letrec hide b x = if b then x else hide true x in
      let limit = hide true 20 in
      letrec f n = if limit < n then n else f (n * n + n * 2) in
      f 1
    expect: 255

  - name: members-of-a-group-capture-different-names
    about: Each function of a `letrec` sees the whole scope.
    program: |
      letrec hide b x = if b then x else hide true x in
      let a = hide true 1 and b = hide true 2 in
      letrec f n = if n == 0 then a else g (n - 1)
      and g n = if n == 0 then b else f (n - 1) in
      [f 0, f 1, g 0, g 1]
    expect: [1, 2, 2, 1]

  - name: member-that-only-a-later-one-calls
    about: A function of a `letrec` is needed if any needed one calls it.
    program: |
      letrec first n = if n == 0 then 4 else first (n - 1)
      and second n = if n == 0 then first 1 else second (n - 1) in
      second 1
    expect: 4

  - name: many-values-live-across-a-call
    about: A call changes none of its caller's names.
    program: |
      letrec hide b x = if b then x else hide true x in
      let x = hide true 1 in
      let a = x + 0 and b = x + 1 and c = x + 2 and d = x + 3 and e = x + 4 and f = x + 5 and g = x + 6 and h = x + 7 and i = x + 8 in
      let j = x * 10 and k = x * 11 and l = x * 12 and m = x * 13 and n = x * 14 and o = x * 15 and p = x * 16 and q = x * 17 and r = x * 18 in
      (hide false 0; [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r])
    expect: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18]
