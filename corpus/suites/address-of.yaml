# `&x`: every variable has a location.
version: 1
tags: [address-of]
cases:
  - name: address-is-a-location
    program: let x = 1 in &x
    expect: <ref>
    type: int ref

  - name: address-writes-the-variable
    about: A name reads its location each time it is evaluated.
    program: let x = 1 in (&x := 2; x)
    expect: 2
    type: int

  - name: address-is-the-same-each-time
    about: '`&x` makes no new location.'
    program: let x = 1 in &x == &x
    expect: true

  - name: each-name-has-its-own-address
    program: let x = 1 and y = 1 in &x == &y
    expect: false

  - name: let-copies-into-a-new-location
    about: '`let` binds each name to a new location.'
    program: let x = 1 in let y = x in (&y := 2; [x, y])
    expect: '[1, 2]'

  - name: parameter-is-a-copy
    about: A parameter has a location of its own.
    program: let x = 1 and f y = &y := 2 in (f x; x)
    expect: 1

  - name: parameter-can-be-written
    program: (fun n -> &n := n + 1; n * 2) 4
    expect: 10
    type: int

  - name: writing-a-pattern-variable-leaves-the-value
    about: A pattern binds its names to new locations.
    program: let xs = [1, 2] in ((fun [h|t] -> &h := 9; &t := []) xs; xs)
    expect: '[1, 2]'

  - name: address-survives-shadowing
    about: A location belongs to a binding, not to a spelling.
    program: let x = 1 in let p = &x in [let x = 2 in (p := 3; x), x]
    expect: '[2, 3]'

  - name: closure-sees-a-write-to-its-variable
    about: A closure keeps the locations of its variables, not their values.
    program: let x = 1 in let get u = x in (&x := 2; get 0)
    expect: 2

  - name: closures-share-a-parameter
    program: (fun {put, get} -> put 7; get 0) ((fun x -> {fun v -> &x := v, fun u -> x}) 0)
    expect: 7

  - name: address-outlives-its-call
    about: Each call has new locations, which last as long as they are used, unlike in C.
    program: let box v = &v in let a = box 1 and b = box 2 in (a := 5; [@a, @b])
    expect: '[5, 2]'

  - name: partial-application-shares-its-first-parameter
    about: The first parameter is bound once, when its argument arrives.
    program: let f a b = &a := a + b in let g = f 0 in [g 1, g 1, f 0 1]
    expect: '[1, 2, 1]'

  - name: address-of-a-name-that-holds-a-location
    about: '`&r` is the location of the name, not the one that it holds.'
    program: let r = ref 1 in let old = r in (&r := ref 2; [@r, @old, @@ &r])
    expect: '[2, 1, 2]'

  - name: address-of-a-letrec-function
    about: A recursive call reads the function's location.
    tags: [letrec]
    program: letrec f n = if n == 0 then 0 else f (n - 1) in let g = f in (&f := (fun n -> 99); g 1)
    expect: 99

  - name: address-of-an-unfilled-location
    about: Taking an address does not read it.
    tags: [letrec]
    program: letrec p = &x and x = 4 in @p
    expect: 4
    type: int

  - name: reading-an-unfilled-location
    tags: [letrec, stuck]
    program: letrec x = @ &x in 1
    expect: stuck uninitialized-variable

  - name: writing-an-unfilled-location
    about: A `letrec` location cannot be written before it is filled.
    tags: [letrec, stuck]
    program: letrec x = &x := 1 in x
    expect: stuck uninitialized-variable

  - name: address-of-a-handler-variable
    tags: [exceptions]
    program: try throw 1 catch (e) (&e := e + 1; e)
    expect: 2

  - name: throw-can-be-overwritten
    about: '`throw` is an ordinary variable.'
    tags: [exceptions]
    program: try (&throw := (fun x -> x + 1); throw 1) catch (e) 0
    expect: 2

  - name: variable-is-read-when-it-is-reached
    about: Items are evaluated left to right.
    tags: [order]
    program: let x = 1 in [x, &x := 2, x]
    expect: '[1, 2, 2]'

  - name: left-operand-is-read-before-the-write
    about: The left operand is a value before the right one starts.
    tags: [order]
    program: let x = 1 in x + (&x := 10)
    expect: 11
    outcomes: [11, 20]

  - name: function-is-read-before-its-argument
    about: The function is a value before the argument starts.
    tags: [order]
    program: let f x = "old" in f (&f := (fun x -> "new"))
    expect: '"old"'
    outcomes: ['"old"', '"new"']

  - name: reentered-let-makes-a-new-location
    about: '`let` makes its locations after the right sides, each time they finish.'
    tags: [callcc]
    program: |
      let ps = ref [] and k = ref 0 in
      let x = callcc (fun c -> k := c; 1) in
      (ps := cons &x @ps; if x == 1 then @k 2 else (fun [a, b] -> [@a, @b]) @ps)
    expect: '[2, 1]'

  - name: continuation-does-not-restore-a-variable
    about: Variables live in the store, which a continuation does not restore.
    tags: [callcc]
    program: let x = 1 in (callcc (fun k -> &x := 2; k 0); x)
    expect: 2

  - name: address-of-an-unbound-name
    tags: [stuck]
    program: '&nowhere'
    expect: stuck unbound-variable
    type: ill-typed

  - name: each-run-of-a-let-has-its-own-address
    about: Each binding makes a new location, which outlives its `let`.
    program: let f n = let x = n in &x in let a = f 1 and b = f 2 in [@a, @b]
    expect: '[1, 2]'

  - name: each-throw-has-its-own-address
    about: Each throw binds the name after `catch` to a new location.
    tags: [exceptions]
    program: |
      let k = ref 0 and c = ref []
      in ((try k := throw catch (x) c := cons &x @c);
          if null? @c then @k 1 else if null? (tail @c) then @k 2 else [@(head @c), @(head (tail @c))])
    expect: '[2, 1]'
