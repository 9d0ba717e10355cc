# The variants of the language page. A case is asked only where its variant is the standard.
version: 1
tags: [variants]
cases:
  - name: variant-delayed-unused-argument-is-not-evaluated
    about: An argument that is never read is never evaluated.
    tags: [functions]
    program: (fun x -> 1) (1 / 0)
    engines:
      call-by-name: 1
      call-by-need: 1

  - name: variant-delayed-unused-argument-may-loop
    about: An argument that is never read is never evaluated.
    tags: [functions, letrec]
    program: letrec loop x = loop x in (fun x -> 5) (loop 0)
    engines:
      call-by-name: 5
      call-by-need: 5

  - name: variant-delayed-each-parameter-apart
    about: Each argument of a curried function is delayed on its own.
    tags: [functions]
    program: let second x y = y in second (1 / 0) (2 + 3)
    engines:
      call-by-name: 5
      call-by-need: 5

  - name: variant-delayed-argument-is-passed-on
    about: Passing a parameter on does not read it.
    tags: [functions]
    program: let k x y = x in let f z = k 4 z in f (1 % 0)
    engines:
      call-by-name: 4
      call-by-need: 4

  - name: variant-delayed-argument-makes-a-conditional
    about: Only the argument that is read is evaluated.
    tags: [functions, booleans]
    program: let choose c a b = if c then a else b in choose (1 < 2) 7 (1 / 0)
    engines:
      call-by-name: 7
      call-by-need: 7

  - name: variant-delayed-argument-keeps-its-scope
    about: A delayed argument is evaluated in the scope of the application.
    tags: [functions, scope]
    program: let x = 1 in (fun y z -> let x = 2 in y) (x + 10) (x / 0)
    engines:
      call-by-name: 11
      call-by-need: 11

  - name: variant-delayed-argument-does-not-see-the-parameter
    about: A delayed argument is evaluated in the scope of the application.
    tags: [functions, scope]
    program: let x = 3 in (fun x -> x * 2) (x + 1)
    engines:
      call-by-name: 8
      call-by-need: 8

  - name: variant-delayed-argument-outlives-the-call
    about: A function that is returned may read the argument later.
    tags: [functions, references]
    program: let r = ref 1 in let g = (fun x u -> x) (@r) in (r := 2; g 0)
    engines:
      call-by-name: 2
      call-by-need: 2

  - name: variant-delayed-argument-has-no-effect-until-read
    about: An argument has its effects only when it is read.
    tags: [functions, references]
    program: let r = ref 0 in (fun y -> @r) (r := 1)
    engines:
      call-by-name: 0
      call-by-need: 0

  - name: variant-delayed-argument-read-twice
    about: By name, each read evaluates the argument; by need, only the first does.
    tags: [functions, references]
    program: let r = ref 0 in (fun y -> y + y) (r := @r + 1)
    engines:
      call-by-name: 3
      call-by-need: 2

  - name: variant-delayed-argument-read-through-two-calls
    about: By name, each read evaluates the argument; by need, only the first does.
    tags: [functions, references]
    program: let r = ref 0 in let twice x = x + x in (fun y -> twice y + y) (r := @r + 1)
    engines:
      call-by-name: 6
      call-by-need: 3

  - name: variant-delayed-arguments-in-the-order-read
    about: Arguments are evaluated in the order in which they are read.
    tags: [functions, references, order]
    program: let r = ref 1 in (fun a b -> b - a) (r := @r + 1) (r := @r * 10)
    engines:
      call-by-name: '-1'
      call-by-need: '-1'

  - name: variant-delayed-argument-sees-a-later-assignment
    about: A delayed argument reads the store as it is at the read.
    tags: [functions, address-of]
    program: let x = 1 in (fun y -> (&x := 2; y)) x
    engines:
      call-by-name: 2
      call-by-need: 2

  - name: variant-delayed-argument-between-assignments
    about: By name, each read evaluates the argument; by need, only the first does.
    tags: [functions, address-of]
    program: let x = 1 in (fun y -> [y, &x := 5, y]) x
    engines:
      call-by-name: '[1, 5, 5]'
      call-by-need: '[1, 5, 1]'

  - name: variant-delayed-let-stays-eager
    about: The right side of `let` is evaluated at once.
    tags: [let]
    program: let x = 1 / 0 in 1
    engines:
      call-by-name: stuck division-by-zero
      call-by-need: stuck division-by-zero

  - name: variant-delayed-let-reads-once
    about: The right side of `let` is evaluated at once, and only once.
    tags: [let, references]
    program: let r = ref 0 in (fun y -> let z = y in z + z) (r := @r + 1)
    engines:
      call-by-name: 2
      call-by-need: 2

  - name: variant-delayed-list-is-eager
    about: No value has a delayed part.
    tags: [lists]
    program: (fun x -> ([x]; 1)) (1 / 0)
    engines:
      call-by-name: stuck division-by-zero
      call-by-need: stuck division-by-zero

  - name: variant-delayed-not-for-a-built-in
    about: A built-in function gets its argument by value.
    tags: [lists]
    program: cons (1 / 0); 1
    engines:
      call-by-name: stuck division-by-zero
      call-by-need: stuck division-by-zero

  - name: variant-delayed-not-for-a-non-function
    about: What is no function gets its argument by value.
    tags: [functions]
    program: 5 (1 / 0)
    engines:
      call-by-name: stuck division-by-zero
      call-by-need: stuck division-by-zero

  - name: variant-delayed-not-for-a-pattern
    about: A function that starts with a pattern evaluates its argument once.
    tags: [patterns, references]
    program: let r = ref 0 in (fun 9 -> 0 | y -> y + y) (r := @r + 1)
    engines:
      call-by-name: 2
      call-by-need: 2

  - name: variant-delayed-not-for-a-tuple-pattern
    about: A function that starts with a pattern evaluates its argument in full.
    tags: [patterns, tuples]
    program: (fun {a, b} -> a) {1, 1 / 0}
    engines:
      call-by-name: stuck division-by-zero
      call-by-need: stuck division-by-zero

  - name: variant-delayed-first-case-decides
    about: A function whose first case is a name delays, whatever follows.
    tags: [patterns]
    program: (fun y -> 1 | 0 -> 2) (1 / 0)
    engines:
      call-by-name: 1
      call-by-need: 1

  - name: variant-delayed-address-evaluates-nothing
    about: '`&x` does not evaluate the argument, and `:=` replaces it.'
    tags: [address-of]
    program: (fun x -> (&x := 2; x)) (1 / 0)
    engines:
      call-by-name: 2
      call-by-need: 2

  - name: variant-delayed-at-is-a-read
    about: '`@` on the location of a parameter is a read like any other.'
    tags: [address-of]
    program: let r = ref 0 in (fun y -> @ &y + @ &y) (r := @r + 1)
    engines:
      call-by-name: 3
      call-by-need: 2

  - name: variant-delayed-assignment-stays-local
    about: A parameter has a location of its own.
    tags: [address-of]
    program: let x = 1 in ((fun y -> &y := 2) x; x)
    engines:
      call-by-name: 1
      call-by-need: 1

  - name: variant-delayed-jump-is-not-taken
    about: A jump in an argument that is never read is never taken.
    tags: [callcc]
    program: callcc (fun k -> (fun x -> 1) (k 2))
    engines:
      call-by-name: 1
      call-by-need: 1

  - name: variant-delayed-callcc-captures-the-read
    about: A `callcc` in an argument captures the continuation of the read.
    tags: [callcc, references]
    program: let r = ref 0 in (fun x -> if x == 1 then @r 2 else x) (callcc (fun k -> (r := k; 1)))
    engines:
      call-by-name: 1
      call-by-need: 2

  - name: variant-delayed-value-is-stored-over-an-assignment
    about: By need, the value is stored over whatever the location holds by then.
    tags: [address-of]
    program: let p = ref 0 in (fun x -> (p := &x; [x, x])) (@p := 5; 1)
    engines:
      call-by-name: '[1, 5]'
      call-by-need: '[1, 1]'

  - name: variant-delayed-not-for-throw
    about: '`throw` gets its argument by value.'
    tags: [exceptions]
    program: try throw (1 / 0) catch (e) 1
    engines:
      call-by-name: stuck division-by-zero
      call-by-need: stuck division-by-zero

  - name: variant-delayed-throw-keeps-its-try
    about: A `throw` in an argument belongs to the `try` around its text.
    tags: [exceptions]
    program: try (fun x -> try x catch (e) 1) (throw 0) catch (e) 2
    engines:
      call-by-name: 2
      call-by-need: 2

  - name: variant-reference-assignment-reaches-the-caller
    about: A parameter shares the location of an argument that is a name.
    tags: [address-of]
    program: let x = 1 in ((fun y -> &y := 2) x; x)
    engines:
      call-by-reference: 2

  - name: variant-reference-parameter-sees-an-assignment
    about: A parameter shares the location of an argument that is a name.
    tags: [address-of]
    program: let x = 1 in (fun y -> (&x := 7; y)) x
    engines:
      call-by-reference: 7

  - name: variant-reference-swap
    about: A parameter shares the location of an argument that is a name.
    tags: [address-of]
    program: let swap a b = let t = a in (&a := b; &b := t) and x = 1 and y = 2 in (swap x y; [x, y])
    engines:
      call-by-reference: '[2, 1]'

  - name: variant-reference-through-two-calls
    about: A parameter that is passed on still has the same location.
    tags: [address-of]
    program: let bump n = &n := n + 1 in let twice m = (bump m; bump m) and x = 5 in (twice x; x)
    engines:
      call-by-reference: 7

  - name: variant-reference-parentheses-make-no-difference
    about: A name in parentheses is still a name.
    tags: [address-of]
    program: let x = 1 in (fun a b -> &a == &b) x (x)
    engines:
      call-by-reference: true

  - name: variant-reference-outlives-the-call
    about: A function that is returned keeps the shared location.
    tags: [address-of]
    program: let x = 1 in let get = (fun y u -> y) x in (&x := 4; get 0)
    engines:
      call-by-reference: 4

  - name: variant-reference-not-for-other-arguments
    about: An argument that is not a name is passed by value.
    tags: [address-of]
    program: let x = 1 in ((fun y -> &y := 2) (@ &x); x)
    engines:
      call-by-reference: 1

  - name: variant-reference-not-for-a-pattern
    about: A function that starts with a pattern binds new locations.
    tags: [address-of, patterns]
    program: let x = 1 in ((fun 0 -> 0 | y -> &y := 2) x; x)
    engines:
      call-by-reference: 1

  - name: variant-reference-not-for-let
    about: '`let` binds a new location.'
    tags: [address-of, let]
    program: let x = 1 in ((let y = x in &y := 2); x)
    engines:
      call-by-reference: 1

  - name: variant-reference-not-for-catch
    about: '`catch` binds a new location.'
    tags: [address-of, exceptions]
    program: let x = 1 in ((try throw x catch (y) &y := 2); x)
    engines:
      call-by-reference: 1

  - name: variant-reference-not-for-ref
    about: '`ref` gets its argument by value.'
    tags: [address-of]
    program: let x = 1 in (ref x := 2; x)
    engines:
      call-by-reference: 1

  - name: variant-reference-not-for-a-continuation
    about: A continuation gets its argument by value.
    tags: [address-of, callcc]
    program: let x = 1 in ((fun y -> &y := 2) (callcc (fun k -> k x)); x)
    engines:
      call-by-reference: 1

  - name: variant-reference-not-for-mu
    about: A name that `mu` binds is passed by value.
    tags: [address-of, mu]
    program: (mu f -> fun n -> (fun g -> &g := n) f) 3
    engines:
      call-by-reference: 3

  - name: variant-reference-name-is-read-first
    about: The name is read as usual, so it must be bound.
    tags: [functions]
    program: (fun y -> 1) x
    engines:
      call-by-reference: stuck unbound-variable

  - name: variant-reference-name-must-be-filled
    about: The name is read as usual, so it must be filled.
    tags: [letrec]
    program: letrec x = (fun y -> 1) x in x
    engines:
      call-by-reference: stuck uninitialized-variable

  - name: variant-dynamic-scope-is-the-callers
    about: A body is evaluated in the scope of the application.
    tags: [scope]
    program: let x = 1 in let f y = x in let x = 2 in f 0
    engines:
      dynamic-scope: 2

  - name: variant-dynamic-scope-differs-by-call
    about: A body is evaluated in the scope of the application.
    tags: [scope]
    program: let f u = x in (let x = 1 in f 0) * 10 + (let x = 2 in f 0)
    engines:
      dynamic-scope: 12

  - name: variant-dynamic-scope-sees-the-callers-parameter
    about: The scope of an application has the parameters of the function that it is in.
    tags: [scope]
    program: let f u = n + 1 in let g n = f 0 in g 41
    engines:
      dynamic-scope: 42

  - name: variant-dynamic-scope-parameter-hides
    about: Parameters are added to the scope of the application.
    tags: [scope]
    program: let f x = x in let x = 2 in f 9
    engines:
      dynamic-scope: 9

  - name: variant-dynamic-scope-binding-ends
    about: A binding ends with the body of its function.
    tags: [scope]
    program: (fun x y -> x) 1 2
    engines:
      dynamic-scope: stuck unbound-variable

  - name: variant-dynamic-scope-keeps-no-closure
    about: A function keeps no scope.
    tags: [scope]
    program: let add = let n = 1 in fun m -> m + n in let n = 10 in add 5
    engines:
      dynamic-scope: 15

  - name: variant-dynamic-scope-ends-with-the-call
    about: The bindings of a call are gone once it returns.
    tags: [scope]
    program: let x = 1 in let f x = 0 in f 5 + x
    engines:
      dynamic-scope: 1

  - name: variant-dynamic-scope-let-recurses
    about: A function bound by `let` can call itself.
    tags: [scope, booleans]
    program: let f n = if n == 0 then 0 else n + f (n - 1) in f 4
    engines:
      dynamic-scope: 10

  - name: variant-dynamic-scope-pattern-names
    about: The names of a pattern are added like any parameter.
    tags: [scope, patterns, lists]
    program: let f u = h in (fun [h|t] -> f 0) [6, 7]
    engines:
      dynamic-scope: 6

  - name: variant-dynamic-scope-address
    about: '`&x` is the location that a read of `x` would find.'
    tags: [scope, address-of]
    program: let x = 1 in let set v = &x := v in [let x = 2 in (set 3; x), x]
    engines:
      dynamic-scope: '[3, 1]'

  - name: variant-dynamic-scope-mu-keeps-its-scope
    about: A `mu` is evaluated again in the scope that it was first evaluated in.
    tags: [scope, mu, references]
    program: let n = ref 0 and x = 1 in (mu m -> if (n := @n + 1) == 2 then x else let x = 2 in m)
    engines:
      dynamic-scope: 1

  - name: variant-dynamic-scope-callcc-calls-here
    about: '`callcc f` calls `f` in the scope of that application.'
    tags: [scope, callcc]
    program: let f k = x in let x = 3 in callcc f
    engines:
      dynamic-scope: 3

  - name: variant-dynamic-scope-continuation-keeps-its-scope
    about: A continuation goes on in the scopes that it was captured with.
    tags: [scope, callcc]
    program: let x = 1 in callcc (fun k -> let x = 5 in k x) + x
    engines:
      dynamic-scope: 6

  - name: variant-dynamic-scope-finds-throw
    about: '`throw` is looked up like any other name.'
    tags: [scope, exceptions]
    program: let f x = throw x in try f 1 catch (e) e + 1
    engines:
      dynamic-scope: 2

  - name: variant-dynamic-scope-handler-keeps-its-scope
    about: A handler sees the scope of its `try`.
    tags: [scope, exceptions]
    program: let x = 1 in try (let x = 2 in throw 0) catch (e) x
    engines:
      dynamic-scope: 1

  - name: variant-dynamic-throw-from-a-function
    about: '`throw` goes to the innermost `try` that is running.'
    tags: [exceptions]
    program: let f x = throw x in try f 1 catch (e) e + 1
    engines:
      dynamic-throw: 2

  - name: variant-dynamic-throw-whichever-try-bound-it
    about: '`throw` goes to the innermost `try` that is running, whichever bound it.'
    tags: [exceptions]
    program: try (let t = throw in try t 1 catch (e) 10) catch (e) 20
    engines:
      dynamic-throw: 10

  - name: variant-dynamic-throw-differs-by-call
    about: '`throw` goes to the innermost `try` that is running.'
    tags: [exceptions]
    program: let f x = throw x in (try f 1 catch (e) e * 10) + (try f 2 catch (e) e)
    engines:
      dynamic-throw: 12

  - name: variant-dynamic-throw-handler-is-outside
    about: A `try` is not running while its handler is.
    tags: [exceptions]
    program: let f x = throw x in try (try f 1 catch (e) f (e + 1)) catch (e) e * 10
    engines:
      dynamic-throw: 20

  - name: variant-dynamic-throw-after-the-try
    about: A `try` that has returned catches nothing.
    tags: [exceptions]
    program: let t = try throw catch (e) 0 in try t 7 catch (e) e + 1
    engines:
      dynamic-throw: 8

  - name: variant-dynamic-throw-uncaught
    about: With no `try` running, a `throw` is stuck.
    tags: [exceptions]
    program: let t = try throw catch (e) e in if t == 7 then 8 else t 7
    engines:
      dynamic-throw: stuck

  - name: variant-dynamic-throw-is-bound-outside
    about: '`throw` is bound around the whole program.'
    tags: [exceptions]
    program: throw
    engines:
      dynamic-throw: '<fun>'

  - name: variant-dynamic-throw-is-a-name
    about: A program may hide `throw`, and each `try` binds it again.
    tags: [exceptions]
    program: let throw = 5 in [throw, try throw 1 catch (e) throw + e]
    engines:
      dynamic-throw: '[5, 6]'

  - name: variant-dynamic-throw-keeps-the-store
    about: A `throw` undoes no assignment.
    tags: [exceptions, references]
    program: let r = ref 0 in let f x = (r := x; throw 1) in try f 5 catch (e) e + @r
    engines:
      dynamic-throw: 6

  - name: variant-dynamic-throw-handler-keeps-its-scope
    about: A handler sees the scope of its `try`.
    tags: [exceptions, scope]
    program: let f x = throw 0 and x = 1 in try f 2 catch (e) x
    engines:
      dynamic-throw: 1

  - name: variant-dynamic-throw-jump-leaves-a-try
    about: Calling a continuation leaves the `try`s of the caller.
    tags: [exceptions, callcc]
    program: try (callcc (fun k -> try k 1 catch (e) 2); throw 3) catch (e) e * 10
    engines:
      dynamic-throw: 30

  - name: variant-dynamic-throw-jump-enters-a-try
    about: A continuation is inside the `try`s that were running at its `callcc`.
    tags: [exceptions, callcc, references]
    program: let r = ref 0 in let v = try callcc (fun k -> (r := k; fun x -> x)) 1 catch (e) 7 in if v == 1 then @r throw else v
    engines:
      dynamic-throw: 7

  - name: variant-combined-delayed-throw-goes-to-the-read
    about: A `throw` in an argument goes to the `try` that is running at the read.
    tags: [exceptions]
    program: try (fun x -> try x catch (e) 1) (throw 0) catch (e) 2
    engines:
      call-by-name,dynamic-throw: 1
      call-by-need,dynamic-throw: 1

  - name: variant-combined-argument-starts-afresh-after-a-throw
    about: An argument that is left by a jump stays delayed.
    tags: [exceptions, references]
    program: let n = ref 0 in (fun x -> ((try x catch (e) 0); [x, x])) (if (n := @n + 1) == 1 then throw 0 else @n)
    engines:
      call-by-name,dynamic-throw: '[2, 3]'
      call-by-need,dynamic-throw: '[2, 2]'

  - name: variant-combined-delayed-argument-keeps-its-scope
    about: A delayed argument has the scope of its application, even where functions keep none.
    tags: [scope]
    program: let x = 1 in (fun y -> let x = 2 in y) x
    engines:
      call-by-name,dynamic-scope: 1
      call-by-need,dynamic-scope: 1

  - name: variant-combined-reference-to-the-callers-name
    about: The name that is passed is looked up in the scope of the application.
    tags: [scope, address-of]
    program: let f u = (fun y -> &y := 2) x in let x = 1 in (f 0; x)
    engines:
      call-by-reference,dynamic-scope: 2
