# `mu x -> e`, in which each use of `x` evaluates the whole `mu` again.
version: 1
tags: [mu]
cases:
  - name: mu-is-its-body
    about: '`mu` evaluates its body at once; it is not a function.'
    program: mu x -> 1 + 2
    expect: 3
    type: int

  - name: mu-of-a-function
    program: mu f -> fun x -> f x
    expect: <fun>
    type: type 'a --> 'b

  - name: mu-factorial
    program: (mu f -> fun n -> if n == 0 then 1 else n * f (n - 1)) 6
    expect: 720
    type: int

  - name: mu-runs-its-body-at-each-use
    about: Each use of the name evaluates the whole `mu` again.
    tags: [references]
    program: let c = ref 0 in (mu f -> c := @c + 1; (fun n -> if n == 0 then @c else f (n - 1))) 3
    expect: 4

  - name: mu-as-a-loop
    about: Each use of the name evaluates the whole `mu` again.
    tags: [references]
    program: let i = ref 0 in (mu again -> if @i < 5 then (i := @i + 1; again) else @i)
    expect: 5
    type: int

  - name: mu-use-need-not-be-last
    about: Each use of the name evaluates the whole `mu` again.
    tags: [references]
    program: let i = ref 0 in (mu rest -> if @i == 3 then [] else cons (i := @i + 1) rest)
    expect: '[1, 2, 3]'

  - name: mu-result-is-not-evaluated-again
    about: Only the name that `mu` binds repeats it.
    tags: [references]
    program: let c = ref 0 in let x = (mu y -> c := @c + 1) in [x, x, @c]
    expect: '[1, 1, 1]'

  - name: mu-unfolds-in-its-own-scope
    about: The `mu` is evaluated again where it was written.
    program: let y = 1 in (mu f -> fun n -> if n == 0 then y else let y = 2 in f 0) 1
    expect: 1

  - name: mu-use-restores-the-scope
    about: The bindings around a use are back after it.
    program: (mu f -> fun n -> if n == 0 then 0 else (f; n)) 5
    expect: 5

  - name: mu-name-shadows
    about: The name is bound in the body and nowhere else.
    program: let f = 1 in (mu f -> fun n -> if n == 0 then 0 else f 0) 1 + f
    expect: 1

  - name: mu-name-can-be-shadowed
    about: An inner binding hides the name of the `mu`.
    program: mu x -> (fun x -> x) 3 + (let x = 4 in x)
    expect: 7

  - name: mu-of-a-tuple-of-functions
    about: A tuple gives mutual recursion.
    program: |
      let first {a, b} = a and second {a, b} = b
      in first (mu p -> {fun n -> n == 0 || second p (n - 1), fun n -> n != 0 && first p (n - 1)}) 5
    expect: false

  - name: mu-name-has-no-address
    about: A name that `mu` binds has no location.
    tags: [stuck, address-of]
    program: mu x -> &x
    expect: stuck bad-expression
    type: ill-typed

  - name: mu-name-hides-an-outer-address
    about: The nearest binding of `x` is the `mu`.
    tags: [stuck, address-of]
    program: let x = 1 in (mu x -> @ &x)
    expect: stuck bad-expression

  - name: mu-name-shadowed-has-an-address
    about: The nearest binding of `x` is the `let`.
    tags: [address-of]
    program: mu x -> let x = 3 in @ &x
    expect: 3
    type: int

  - name: handler-variable-hides-the-mu
    tags: [exceptions]
    program: (mu x -> fun u -> try throw 1 catch (x) x) 0
    expect: 1
