# Where the substitution definition gives another outcome than the environment definition.
version: 1
tags: [differences]
cases:
  - name: difference-address-of
    about: Every variable has a location, which `&` gives and `@` reads.
    tags: [address-of]
    program: let x = 1 in @ &x
    expect: 1
    engines: {subst: unsupported address-of}

  - name: difference-address-of-never-reached
    about: '`&x` is an expression like any other; only substitution refuses it, reached or not.'
    tags: [address-of]
    program: let x = 1 in if true then x else @ &x
    expect: 1
    engines: {subst: unsupported address-of}

  - name: difference-free-name
    about: A name that nothing binds is stuck; only under substitution is it a value.
    program: y
    expect: stuck unbound-variable
    engines: {subst: y}

  - name: difference-free-name-in-a-list
    about: A name that nothing binds is stuck; only under substitution is it a value.
    program: '[y]'
    expect: stuck unbound-variable
    engines: {subst: '[y]'}

  - name: difference-free-name-dropped
    about: A name that nothing binds is stuck; only under substitution is it a value.
    program: (fun x -> 1) y
    expect: stuck unbound-variable
    engines: {subst: 1}

  - name: difference-free-name-not-captured-by-fun
    about: Nothing binds the argument `y`, and no later binder may capture it.
    program: (fun x -> fun y -> x) y 1
    expect: stuck unbound-variable
    engines: {subst: y}

  - name: difference-free-name-not-captured-by-let
    about: The first `y` is free, and no binder may capture it.
    program: let x = y in let y = 1 in {x, y}
    expect: stuck unbound-variable
    engines: {subst: '{y, 1}'}

  - name: difference-free-name-not-captured-by-a-pattern
    about: The `y` in `f` is free, and no binder may capture it.
    program: let f u = y in (fun P([y | t]) -> {f 0, y}) P([1])
    expect: stuck unbound-variable
    engines: {subst: '{y, 1}'}

  - name: difference-free-name-not-captured-by-letrec
    about: The `g` in `f` is free, and no binder may capture it.
    program: let f u = g in letrec g n = if n == 0 then f 0 else g 0 in g 1
    expect: stuck unbound-variable
    engines: {subst: g}

  - name: difference-free-name-not-captured-by-mu
    about: The `y` in `f` is free, and no binder may capture it.
    program: let f u = y in (mu y -> [f 0])
    expect: stuck unbound-variable
    engines: {subst: '[y]'}

  - name: difference-letrec-value-repeats-its-effect
    about: A right side is evaluated once; only under substitution does each recursive use repeat it.
    program: let c = ref 0 in letrec f = (c := @c + 1; (fun n -> if n == 0 then @c else f (n - 1))) in f 2
    expect: 1
    engines: {subst: 3}

  - name: difference-letrec-value-repeats-its-allocation
    about: A right side is evaluated once; only under substitution does each recursive use repeat it.
    program: letrec f = (let c = ref 0 in (fun n -> c := @c + 1; if n == 0 then @c else f (n - 1))) in f 3
    expect: 4
    engines: {subst: 1}

  - name: difference-letrec-value-reads-itself
    about: The location is not filled yet; only under substitution does the use evaluate the right side again.
    program: let first = ref true in letrec x = if @first then (first := false; x + 1) else 10 in x
    expect: stuck uninitialized-variable
    engines: {subst: 11}

  - name: difference-letrec-of-several-values
    about: Substitution handles several bindings only if all are functions.
    program: letrec x = 1 and y = 2 in x + y
    expect: 3
    engines: {subst: unsupported letrec-value}

  - name: difference-letrec-of-a-function-and-a-value
    about: Substitution handles several bindings only if all are functions.
    program: letrec f u = n and n = 4 in f 0
    expect: 4
    engines: {subst: unsupported letrec-value}
