# `try e catch (x) h` is `callcc (fun k -> (fun throw -> e) (fun x -> k h))`.
version: 1
tags: [exceptions]
cases:
  - name: handler-waits-for-a-throw
    about: The handler runs only when `throw` is applied.
    program: try 1 catch (e) 1 / 0
    expect: 1

  - name: throw-runs-the-handler
    program: try throw 1 catch (e) e + 10
    expect: 11
    type: int

  - name: throw-abandons-its-context
    about: The handler's value is that of the whole `try`.
    program: try 100 + throw 1 catch (e) e
    expect: 1

  - name: throw-skips-later-effects
    about: A throw undoes no writes, and skips what follows it.
    tags: [references]
    program: let r = ref 0 in ((try r := 1; throw 0; r := 2 catch (e) 0); @r)
    expect: 1

  - name: throw-takes-one-atom
    about: '`throw` is a function, so `throw 1 + 2` is `(throw 1) + 2`.'
    program: try throw 1 + 2 catch (e) e
    expect: 1

  - name: first-throw-wins
    about: Items are evaluated left to right.
    tags: [order]
    program: try [throw 1, throw 2] catch (e) e
    expect: 1
    outcomes: [1, 2]

  - name: throw-in-the-argument-of-throw
    about: The handler runs once.
    program: try throw (throw 1 + 10) catch (e) e * 2
    expect: 2

  - name: innermost-try-catches
    program: try (try throw 1 catch (e) e + 10) + 100 catch (e) 0
    expect: 111

  - name: handler-throws-to-the-outer-try
    about: In a handler, `throw` is that of the enclosing `try`.
    program: try (try throw 1 catch (e) throw (e + 10)) + 100 catch (e) e * 2
    expect: 22
    type: int

  - name: throw-after-an-inner-try-is-the-outer-one
    program: try (try 1 catch (e) 10) + throw 2 catch (e) e * 100
    expect: 200

  - name: throw-is-scoped-lexically
    about: A function throws to the `try` around its text, not around its call, unlike in Java and OCaml.
    program: try (let f x = throw x in (try f 1 catch (e) "inner")) catch (e) "outer"
    expect: '"outer"'

  - name: throw-is-not-found-through-a-caller
    about: '`throw` is a name that `try` binds, and `f` is written outside it.'
    tags: [stuck]
    program: let f x = throw x in (try f 1 catch (e) e)
    expect: stuck unbound-variable
    type: ill-typed

  - name: throw-in-an-outermost-handler
    about: A handler is outside the scope of its own `throw`.
    tags: [stuck]
    program: try throw 1 catch (e) throw 2
    expect: stuck unbound-variable

  - name: throw-can-be-passed
    about: '`throw` is a function value.'
    program: let f fail = 1 + fail 5 in (try f throw catch (e) e * 2)
    expect: 10
    type: int

  - name: throw-can-be-shadowed
    about: '`throw` is an ordinary name.'
    program: try (let throw x = x + 1 in throw 1) catch (e) 0
    expect: 2

  - name: try-shadows-an-outer-throw-only-in-its-body
    about: The handler sees the `throw` from outside the `try`.
    program: let throw x = x * 100 in (try throw 1 catch (e) throw (e + 1))
    expect: 200

  - name: handler-variable-may-be-called-throw
    program: try throw 3 catch (throw) throw + 1
    expect: 4
    type: int

  - name: handler-variable-is-not-in-the-body
    about: The handler's variable is bound only in the handler.
    program: let e = 1 in (try e catch (e) 0) + (try throw 10 catch (e) e) + e
    expect: 12

  - name: handler-does-not-see-the-throwers-names
    about: The handler runs in the scope of its `try`.
    program: let x = 1 in (try (let x = 2 in throw 0) catch (e) x)
    expect: 1

  - name: try-captures-no-name
    about: The `k` of the desugaring is fresh.
    program: let k = 5 in (try k + throw k catch (e) e + k)
    expect: 10

  - name: try-captures-no-variant-of-k
    about: The `k` of the desugaring is fresh.
    program: let k0 = 1 and k1 = 2 and k_ = 3 and k_1 = 4 in (try throw (k0 + k1) catch (k) k + k_ + k_1)
    expect: 10

  - name: escaped-throw-reenters-its-try
    about: '`throw` holds a continuation, so it works after its `try` has returned.'
    tags: [callcc]
    program: (fun Later(t) -> t 5 | n -> n) (try Later(throw) catch (e) e + 1)
    expect: 6

  - name: escaped-throw-runs-the-handler-again
    about: '`throw` may be called any number of times.'
    tags: [callcc]
    program: let t = ref 0 in let n = (try t := throw; 0 catch (e) e + 1) in if n < 3 then @t n else n
    expect: 3

  - name: continuation-passes-through-a-try
    about: '`try` does not catch the call of a continuation.'
    tags: [callcc]
    program: callcc (fun k -> (try k 1 catch (e) 2) + 10)
    expect: 1

  - name: try-does-not-catch-division-by-zero
    about: Being stuck is not an exception.
    tags: [stuck]
    program: try 1 / 0 catch (e) 0
    expect: stuck division-by-zero

  - name: try-does-not-catch-a-failed-match
    about: Being stuck is not an exception.
    tags: [stuck]
    program: try head [] catch (e) 0
    expect: stuck no-match

  - name: handler-in-a-function-throws-outward
    about: A handler sees the `throw` of the `try` around its own.
    program: try (fun u -> try throw 1 catch (x) throw 2) 0 + 10 catch (y) y
    expect: 2
