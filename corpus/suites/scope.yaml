# Static scope: a name means the nearest binding around it in the text.
version: 1
tags: [scope]
cases:
  - name: closure-keeps-its-scope
    about: A function sees the bindings where it was written, not where it is called.
    program: let x = 1 in let f y = x in let x = 2 in f 0
    expect: 1
    type: int

  - name: closure-does-not-see-its-callers-parameter
    about: Scope is static.
    program: let x = 1 in let f y = x in (fun x -> f 0) 2
    expect: 1

  - name: closure-does-not-see-a-later-binding
    about: 'Scope is static: `z` is not bound where `f` is written.'
    tags: [stuck]
    program: let f y = z in let z = 1 in f 0
    expect: stuck unbound-variable

  - name: closures-from-a-recursion-keep-their-own-values
    about: Each call binds its parameter anew, unlike a Python loop variable.
    program: |
      letrec make n = if n == 0 then [] else cons (fun u -> n) (make (n - 1))
      in (fun [a, b, c] -> [a 0, b 0, c 0]) (make 3)
    expect: '[3, 2, 1]'

  - name: closure-of-a-later-case-keeps-its-scope
    about: Every case runs in the function's own scope.
    program: let y = 1 in let f = fun 0 -> 0 | n -> y in let y = 2 in f 5
    expect: 1

  - name: shadowing-ends-with-the-let
    about: The outer binding is back after the inner body.
    program: let x = 1 in (let x = 2 in x) + x
    expect: 3

  - name: shadowing-ends-with-the-call
    about: The caller's bindings are back after a call.
    program: let x = 1 in (fun x -> x) 10 + x
    expect: 11

  - name: shadowing-ends-with-the-letrec
    about: The outer binding is back after the inner body.
    program: let f x = 1 in (letrec f x = 10 in f 0) + f 0
    expect: 11

  - name: shadowing-ends-before-the-next-item
    about: Each item is evaluated in the list's own scope.
    program: let x = 1 in [let x = 2 in x, x, (fun x -> x) 3, x]
    expect: '[2, 1, 3, 1]'

  - name: shadowing-ends-before-the-branch
    about: A branch is evaluated in the scope of its `if`.
    program: let x = 1 in if (let x = 2 in x > 0) then x else 0
    expect: 1

  - name: shadowing-ends-before-the-argument
    about: The argument is evaluated in the caller's scope.
    program: let x = 1 in (let x = 2 in (fun y -> [x, y])) x
    expect: '[2, 1]'

  - name: shadowing-ends-before-the-right-of-and
    about: Each operand is evaluated in the operator's scope.
    program: let b = true in (let b = false in !b) && b
    expect: true

  - name: shadowing-ends-before-the-next-binding
    about: Each right side is evaluated in the outer scope.
    program: let x = 1 in let a = (let x = 2 in x) and b = x in [a, b, x]
    expect: '[2, 1, 1]'

  - name: scope-is-back-after-a-chain-of-tail-calls
    about: The caller's bindings are back, however many tail calls came between.
    program: let x = 1 in let g x = x in let f x = g (x + 1) in f 10 + x
    expect: 12

  - name: parameter-is-back-after-a-recursive-call
    about: Each call has its own `n`.
    program: letrec f n = if n == 0 then 0 else f (n - 1) + n in f 4
    expect: 10

  - name: parameter-shadows-its-own-function
    about: The parameter is the nearer binding.
    program: letrec f f = f + 1 in f 2
    expect: 3
    type: int

  - name: pattern-name-shadows-and-does-not-compare
    about: A name in a pattern always binds.
    program: let x = 1 in (fun x -> "bound" | y -> "compared") 2
    expect: '"bound"'

  - name: pattern-binds-only-in-its-own-case
    about: Each case has its own scope.
    program: let x = 1 in (fun [x] -> x | y -> x) 5
    expect: 1

  - name: failed-match-leaves-no-bindings
    about: Names bound before a pattern fails are forgotten.
    program: let x = 1 in (fun {x, 0} -> x | y -> x) {5, 6}
    expect: 1

  - name: argument-is-not-captured-by-an-inner-binder
    about: The `y` in the argument is the outer one.
    program: let y = 1 in (fun f -> fun y -> f 0) (fun u -> y) 2
    expect: 1

  - name: functions-and-values-share-one-namespace
    program: let f x = x in let f = 3 in f
    expect: 3

  - name: unbound-name-in-an-unused-branch
    about: A name is looked up only when it is evaluated.
    program: if true then 1 else nowhere
    expect: 1
    type: ill-typed

  - name: unbound-name-in-an-uncalled-function
    about: A name is looked up only when it is evaluated.
    program: let f x = nowhere in 2
    expect: 2

  - name: distant-name-read-from-two-depths
    about: A name is found under any number of other bindings.
    program: |
      let a = 1 in
      let b = 2 and c = 3 and d = 4 and e = 5 and f = 6 and g = 7 in
      let h = 8 and i = 9 and j = 10 and k = 11 and l = 12 and m = 13 in
      [a, let n = 14 and o = 15 and p = 16 and q = 17 and r = 18 in a]
    expect: '[1, 1]'

  - name: tail-call-makes-a-new-parameter
    about: Each call binds its parameter to a new location, so an earlier closure keeps its own.
    tags: [references]
    program: let c = ref [] in letrec f n = if n == 0 then head @c 0 else (c := cons (fun u -> n) @c; f (n - 1)) in f 1
    expect: 1

  - name: right-side-in-a-function-sees-the-outer-name
    program: let x = 1 in (fun u -> let x = x + 1 in x) 0
    expect: 2

  - name: later-argument-does-not-see-an-earlier-parameter
    program: let x = 1 in (fun x y -> y) 2 x
    expect: 1

  - name: let-in-a-right-side-ends-there
    program: let y = 1 in let x = (let y = 2 in y) in [x, y]
    expect: '[2, 1]'
