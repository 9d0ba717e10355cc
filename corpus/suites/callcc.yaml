# First-class continuations, which may be called any number of times.
version: 1
tags: [callcc]
cases:
  - name: callcc-returns-normally
    about: If the continuation is not called, `callcc` gives the function's result.
    program: callcc (fun k -> 5)
    expect: 5
    type: int

  - name: continuation-discards-its-callers-context
    about: Calling a continuation abandons whatever was waiting for that call.
    program: 1 + callcc (fun k -> 10 * k 2)
    expect: 3
    type: int

  - name: continuation-skips-the-rest-of-a-sequence
    program: callcc (fun k -> k 1; 1 / 0)
    expect: 1

  - name: continuation-leaves-a-condition
    program: callcc (fun k -> if k 1 then 2 else 3)
    expect: 1
    type: int

  - name: continuation-leaves-function-position
    about: '`k 1` is evaluated before the next argument, and does not return.'
    program: callcc (fun k -> k 1 (1 / 0))
    expect: 1

  - name: continuation-leaves-before-operands-are-checked
    about: Both operands are evaluated before either is checked.
    program: callcc (fun k -> true + k 4)
    expect: 4

  - name: continuation-leaves-before-the-function-is-checked
    about: The argument is evaluated before the function is checked.
    program: callcc (fun k -> 5 (k 4))
    expect: 4

  - name: continuation-argument-is-evaluated-first
    about: The inner call happens first.
    program: callcc (fun k -> k (k 1 + 10))
    expect: 1

  - name: outer-continuation-skips-the-inner
    about: Each continuation returns to its own `callcc`.
    program: 1 + callcc (fun a -> 10 + callcc (fun b -> 100 + a 5))
    expect: 6

  - name: inner-continuation-keeps-the-outer
    about: Each continuation returns to its own `callcc`.
    program: 1 + callcc (fun a -> 10 + callcc (fun b -> 100 + b 5))
    expect: 16

  - name: continuations-of-one-callcc-are-distinct
    about: Each evaluation of a `callcc` captures its own continuation.
    program: |
      letrec f n out = if n == 0 then out 0 else 1 + callcc (fun k -> f (n - 1) (if n == 3 then k else out))
      in f 4 0
    expect: 2

  - name: continuation-restores-the-scope
    about: A continuation resumes with the bindings of its `callcc`.
    program: let x = 1 in callcc (fun k -> let x = 20 in k x) + x
    expect: 21

  - name: continuation-keeps-the-store
    about: A continuation does not restore the store.
    tags: [references]
    program: let r = ref 0 in (callcc (fun k -> r := 1; k 0; r := 2); @r)
    expect: 1

  - name: continuation-is-a-function-value
    about: A continuation prints as `<fun>`.
    program: callcc (fun k -> k)
    expect: <fun>
    type: ill-typed

  - name: callcc-is-a-function-value
    program: callcc
    expect: <fun>
    type: (('a --> 'b) --> 'a) --> 'a

  - name: callcc-can-be-renamed
    about: The continuation is that of the call, not of the place where `callcc` is written.
    program: let cc = callcc in 1 + cc (fun k -> 10 * k 2)
    expect: 3
    type: int

  - name: callcc-of-callcc
    about: '`callcc callcc` is the current continuation; calling it applies the argument to itself.'
    program: callcc callcc (fun x -> 7)
    expect: 7

  - name: callcc-of-ref
    about: '`callcc` applies any function value, a built-in too.'
    program: let r = callcc ref in if r == true then "again" else @r true
    expect: '"again"'

  - name: callcc-of-cons
    about: '`cons k` is a function value.'
    program: callcc cons
    expect: <fun>

  - name: callcc-of-a-continuation
    about: The inner continuation is passed to the outer one.
    program: callcc (fun k -> 1 + callcc k)
    expect: <fun>

  - name: callcc-matches-its-functions-cases
    about: '`callcc f` is an ordinary application of `f`.'
    program: callcc (fun 0 -> 1 | k -> k 2)
    expect: 2

  - name: callcc-needs-a-function
    about: '`callcc f` applies `f`.'
    tags: [stuck]
    program: callcc 5
    expect: stuck not-a-function

  - name: callcc-of-partial-cons
    about: A continuation is not a list.
    tags: [stuck]
    program: callcc (cons 1)
    expect: stuck bad-operand

  # Continuations called after their `callcc` has returned
  - name: reentry-applies-the-function-again
    about: A continuation may be called after `callcc` has returned.
    program: callcc (fun k -> k) (fun x -> 42)
    expect: 42

  - name: reentry-binds-a-let-again
    about: A continuation may be called after `callcc` has returned.
    program: let x = callcc (fun k -> Again(k)) in (fun Again(k) -> k Done(3) | Done(n) -> n) x
    expect: 3

  - name: reentry-as-a-loop
    about: A continuation may be called any number of times.
    program: |
      let n = ref 0 and k = ref 0 in (callcc (fun c -> k := c); n := @n + 1; if @n < 5 then @k 0 else @n)
    expect: 5

  - name: reentry-keeps-the-left-operand
    about: An operand evaluated before the capture is not evaluated again.
    program: |
      let k = ref 0 and n = ref 1 in
      let sum = @n + callcc (fun c -> k := c; 10) in
      if @n == 1 then (n := 100; @k 20) else sum
    expect: 21

  - name: reentry-evaluates-the-right-operand-again
    about: What follows the capture is evaluated again.
    program: |
      let k = ref 0 and n = ref 1 in
      let sum = callcc (fun c -> k := c; 10) + @n in
      if @n == 1 then (n := 100; @k 20) else sum
    expect: 120

  - name: reentry-into-a-list-builds-a-new-list
    about: Resuming a half-built list changes no list built before.
    program: |
      let k = ref 0 and seen = ref [] in
      let xs = [1, callcc (fun c -> k := c; 2), 3] in
      (seen := cons xs @seen; if null? (tail @seen) then @k 9 else @seen)
    expect: '[[1, 9, 3], [1, 2, 3]]'

  - name: reentry-into-a-tuple-and-a-constructor
    about: Resuming a half-built value changes no value built before.
    program: |
      let k = ref 0 and seen = ref [] in
      let v = P(1, {2, callcc (fun c -> k := c; 3)}, 4) in
      (seen := cons v @seen; if null? (tail @seen) then @k 9 else @seen)
    expect: '[P(1, {2, 9}, 4), P(1, {2, 3}, 4)]'

  - name: reentry-into-a-let-keeps-earlier-right-sides
    about: Only the right sides after the capture are evaluated again.
    program: |
      let k = ref 0 and n = ref 0 in
      let a = n := @n + 1 and b = callcc (fun c -> k := c; 0) and d = n := @n + 10 in
      if b == 0 then @k 5 else [a, b, d]
    expect: '[1, 5, 21]'

  - name: reentry-leaves-earlier-closures-alone
    about: Each return to a `let` makes a new binding.
    program: |
      let k = ref 0 and fs = ref [] in
      let x = callcc (fun c -> k := c; 1) in
      (fs := cons (fun u -> x) @fs; if x == 1 then @k 2 else (fun [f, g] -> [f 0, g 0]) @fs)
    expect: '[2, 1]'

  - name: reentry-into-an-argument
    about: Each return applies the waiting function again.
    program: |
      let k = ref 0 and log = ref [] in
      (fun x -> log := cons x @log; if x < 3 then @k (x + 1) else @log) (callcc (fun c -> k := c; 1))
    expect: '[3, 2, 1]'

  - name: reentry-into-a-condition
    about: Each return chooses a branch again.
    program: let k = ref 0 in if callcc (fun c -> k := c; true) then @k false else "second"
    expect: '"second"'

  - name: reentry-into-an-assignment
    about: Each return writes again.
    program: |
      let k = ref 0 and r = ref 0 in (r := callcc (fun c -> k := c; 1); if @r < 4 then @k (@r * 2) else @r)
    expect: 4

  - name: reentry-into-a-finished-recursion
    about: A continuation keeps the calls that were waiting, even after they have returned.
    program: |
      let k = ref 0 in
      letrec f n = if n == 0 then callcc (fun c -> k := c; 0) else n + f (n - 1) in
      let total = f 4 in if total < 100 then @k 100 else total
    expect: 110

  - name: reentry-restores-the-scope
    about: A continuation resumes with the bindings of its `callcc`.
    program: |
      let k = ref 0 and x = 1 in
      let y = callcc (fun c -> k := c; 0) + x in
      let x = 50 in if y == 1 then @k x else y
    expect: 51

  - name: reentry-does-not-return-to-its-caller
    about: A continuation is the whole rest of the program; it never returns.
    program: |
      let k = ref 0 and log = ref "" in
      let x = callcc (fun c -> k := c; 0) in
      (log := @log ^ "a"; (if x == 0 then @k 1 else 0); log := @log ^ "b")
    expect: '"aab"'

  - name: reentry-into-a-letrec-before-it-is-filled
    about: The right sides may be resumed freely until the locations are filled.
    tags: [letrec]
    program: |
      let n = ref 0 and k = ref 0 in
      letrec x = callcc (fun c -> k := c; 0) and y = (n := @n + 1; if @n < 3 then @k @n else 0) in x
    expect: 2

  - name: reentry-before-a-letrec-makes-a-new-one
    about: A `letrec` that is evaluated again has new locations.
    tags: [letrec]
    program: |
      let k = ref 0 in let n = callcc (fun c -> k := c; 1) in
      letrec f u = n in if n == 1 then @k 2 else f 0
    expect: 2

  - name: reentering-the-left-of-and
    about: The continuation of the left operand of `&&` goes on to the right one.
    program: |
      let c = ref 0 and n = ref 0
      in let r = callcc (fun k -> c := k; true) && 7
      in if (n := @n + 1) == 1 then @c true else r
    expect: 7

  - name: older-continuation-keeps-its-own-items
    about: A continuation holds the items that were done when it was made, whatever a later pass makes of them.
    program: |
      let a = ref 0 and b = ref 0 and n = ref 0
      in let r = [callcc (fun k -> a := k; 1), callcc (fun k -> (if @n == 0 then b := k else 0); 2)]
      in (n := @n + 1; if @n == 1 then @a 10 else if @n == 2 then @b 20 else r)
    expect: '[1, 20]'
