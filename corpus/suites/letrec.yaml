# Recursive binding: make the locations, evaluate every right side, then fill them.
version: 1
tags: [letrec]
cases:
  - name: letrec-factorial
    program: letrec fact n = if n == 0 then 1 else n * fact (n - 1) in fact 10
    expect: 3628800
    type: int

  - name: letrec-mutual-recursion
    about: Every right side sees every name of the `letrec`.
    program: |
      letrec even n = n == 0 || odd (n - 1) and odd n = n != 0 && even (n - 1) in [even 6, odd 6, even 7]
    expect: '[true, false, false]'
    type: bool list

  - name: letrec-three-in-a-ring
    about: Every right side sees every name of the `letrec`.
    program: |
      letrec a n = if n == 0 then "a" else b (n - 1)
      and b n = if n == 0 then "b" else c (n - 1)
      and c n = if n == 0 then "c" else a (n - 1)
      in [a 7, b 7, c 7]
    expect: '["b", "c", "a"]'

  - name: letrec-shadows-in-its-right-side
    about: The right side sees the new `f`.
    program: let f x = 100 in letrec f x = if x == 0 then 0 else f 0 in f 1
    expect: 0

  - name: letrec-sibling-shadows-an-outer-name
    about: A right side sees later siblings too.
    program: let g x = 1 in letrec f x = g x and g x = 2 in f 0
    expect: 2

  - name: letrec-siblings-escape
    about: A recursive function keeps its siblings.
    program: let g = (letrec f n = h n and h n = n + 1 in f) in let h n = 0 in g 1
    expect: 2

  - name: letrec-recursion-survives-shadowing
    about: The recursive call is bound statically.
    program: letrec f n = if n == 0 then 0 else f (n - 1) in let g = f in let f n = 99 in g 2
    expect: 0

  - name: letrec-inside-a-function-is-new-each-time
    about: Each evaluation of a `letrec` makes new locations.
    program: |
      let make k = letrec f n = if n == 0 then k else f (n - 1) in f
      in let a = make 1 and b = make 2 in [a 2, b 2]
    expect: '[1, 2]'

  - name: letrec-nested-calls-the-outer
    program: |
      letrec outer n = if n == 0 then 0
        else letrec inner k = if k == 0 then outer (n - 1) else 1 + inner (k - 1) in inner n
      in outer 4
    expect: 10

  - name: letrec-function-is-a-value
    program: letrec f x = f x in f
    expect: <fun>
    type: type 'a --> 'b

  - name: letrec-binds-a-plain-value
    about: A right side need not be a function.
    program: letrec x = 2 + 3 in x * x
    expect: 25
    type: int

  - name: letrec-function-reads-a-sibling-value
    about: The function is called after the locations are filled.
    program: letrec f u = n + 1 and n = 4 in f 0
    expect: 5
    type: int

  - name: letrec-function-inside-a-list
    about: The name is read only when the function is called.
    program: letrec fs = [fun n -> if n == 0 then 7 else head fs (n - 1)] in head fs 3
    expect: 7

  - name: letrec-right-side-is-evaluated-once
    tags: [references]
    program: let c = ref 0 in letrec x = c := @c + 1 in [x, x, @c]
    expect: '[1, 1, 1]'

  - name: letrec-evaluates-an-unused-right-side
    about: '`letrec` is strict.'
    tags: [stuck]
    program: letrec x = 1 / 0 in 2
    expect: stuck division-by-zero

  - name: letrec-value-reads-itself
    about: The location is filled only after the right side is evaluated.
    tags: [stuck]
    program: letrec x = x + 1 in x
    expect: stuck uninitialized-variable
    type: int

  - name: letrec-value-does-not-read-the-outer-name
    about: The right side sees the new, unfilled `x`.
    tags: [stuck]
    program: let x = 1 in letrec x = x in x
    expect: stuck uninitialized-variable

  - name: letrec-fills-only-after-all-right-sides
    about: No location is filled until every right side is evaluated.
    tags: [stuck]
    program: letrec x = 2 and y = x in y
    expect: stuck uninitialized-variable

  - name: letrec-function-is-not-ready-for-a-sibling
    about: Functions too are filled in only after every right side is evaluated.
    tags: [stuck]
    program: letrec f x = 1 and y = f 0 in y
    expect: stuck uninitialized-variable

  - name: letrec-early-read-is-stuck-even-if-unused
    about: The read itself is stuck; it gives no placeholder.
    tags: [stuck]
    program: letrec x = (x; 1) in x
    expect: stuck uninitialized-variable

  - name: letrec-early-read-in-an-unused-branch
    about: Only a read that happens is stuck.
    program: letrec x = if true then 1 else x in x
    expect: 1

  - name: letrec-abandoned-stays-unfilled
    about: The continuation leaves before `x` is filled.
    tags: [stuck, callcc]
    program: callcc (fun k -> letrec x = k (fun u -> x) in 0) 0
    expect: stuck uninitialized-variable

  - name: letrec-bad-left-side-is-found-at-once
    about: A left side that is not a name is stuck before any right side is evaluated.
    tags: [stuck]
    program: letrec x = 1 / 0 and A = 2 in x
    expect: stuck bad-binding

  - name: letrec-has-no-clauses
    about: Two equations bind `f` twice; cases are joined by `|`.
    tags: [stuck]
    program: letrec f 0 = 1 and f n = n * f (n - 1) in f 3
    expect: stuck bad-binding
    type: ill-typed

  - name: letrec-repeated-value
    about: One `letrec` may not bind a name twice.
    tags: [stuck]
    program: letrec x = 1 and x = 2 in x
    expect: stuck bad-binding

  - name: letrec-repeated-name-is-found-after-the-right-sides
    about: A name bound twice is stuck only after the right sides are evaluated.
    tags: [stuck]
    program: letrec x = 1 and x = 1 / 0 in x
    expect: stuck division-by-zero

  - name: letrec-repeated-name-is-not-reached-after-a-throw
    about: A name bound twice is stuck only after the right sides are evaluated, and a right side may jump away.
    tags: [exceptions]
    program: try letrec x = throw 1 and x = 2 in x catch (e) e
    expect: 1

  - name: none-fills-a-location-like-any-value
    about: No value stands for an empty location.
    program: letrec a = None and b = Null and c = 0 and d = false in [a, b, c, d]
    expect: '[None, Null, 0, false]'
