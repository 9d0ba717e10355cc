# Application, currying and closures.
version: 1
tags: [functions]
cases:
  - name: function-prints-as-fun
    program: fun x -> x
    expect: <fun>
    type: type 'a --> 'a

  - name: application-binds-the-argument
    program: (fun x -> x * x) 7
    expect: 49
    type: int

  - name: function-body-waits-for-a-call
    about: Nothing under `fun` is evaluated until it is applied.
    program: fun x -> 1 / 0
    expect: <fun>

  - name: partial-application-is-a-function
    about: The body waits for the last argument.
    program: (fun a b -> 1 / 0) 1
    expect: <fun>

  - name: partial-applications-are-independent
    about: Each call has its own bindings.
    program: let add a b = a + b in let f = add 1 and g = add 10 in [f 1, g 1, f 2]
    expect: '[2, 11, 3]'

  - name: parenthesised-parameters-are-curried
    about: '`fun (p q) -> e` is `fun p q -> e`.'
    program: (fun (a b) -> a - b) 5 3
    expect: 2

  - name: parenthesised-later-parameters-are-curried
    about: '`fun p (q r) -> e` is `fun p -> fun (q r) -> e`, which is curried again.'
    program: (fun a (b c) -> [a, b, c]) 1 2 3
    expect: '[1, 2, 3]'

  - name: parenthesised-definition-is-curried
    about: Parentheses do not stop the sugar.
    program: let (f a) b = a - b in f 5 3
    expect: 2

  - name: parenthesised-parameters-of-a-definition-are-curried
    about: '`let f (p q) = e` is `let f = fun (p q) -> e`, which is curried again.'
    program: let f (a b) = a - b in f 5 3
    expect: 2

  - name: repeated-parameter-shadows
    about: These are two nested functions, so no pattern binds a name twice.
    program: (fun x x -> x) 1 2
    expect: 2
    type: int

  - name: unused-argument-is-evaluated
    about: FUN calls by value.
    tags: [stuck]
    program: (fun x -> 1) (1 / 0)
    expect: stuck division-by-zero

  - name: argument-is-evaluated-once
    about: FUN calls by value, not by name.
    tags: [references]
    program: let c = ref 0 in (fun x -> [x, x, @c]) (c := @c + 1)
    expect: '[1, 1, 1]'

  - name: body-runs-at-every-call
    about: Calls are not memoized.
    tags: [references]
    program: let c = ref 0 in let f u = c := @c + 1 in [f 0, f 0, f 0]
    expect: '[1, 2, 3]'

  - name: effect-between-two-arguments
    about: The outer body runs once, when its own argument arrives.
    tags: [references]
    program: let c = ref 0 in let f a = (c := @c + 1; (fun b -> @c)) in let g = f 0 in [g 0, g 0]
    expect: '[1, 1]'

  - name: twice-of-twice
    program: let twice f x = f (f x) in twice twice (fun n -> n * 2) 1
    expect: 16
    type: int
    mono: ill-typed

  - name: self-application
    about: Evaluation checks no types.
    program: (fun f -> f f) (fun g -> 3)
    expect: 3
    type: ill-typed

  - name: fixed-point-combinator
    program: |
      let fix f = (fun x -> f (fun v -> x x v)) (fun x -> f (fun v -> x x v))
      in fix (fun sum n -> if n == 0 then 0 else n + sum (n - 1)) 10
    expect: 55

  - name: s-k-k-is-the-identity
    program: let s f g x = f x (g x) and k x y = x in s k k 9
    expect: 9
    type: int

  - name: partial-applications-keep-their-own-arguments
    about: Each call binds its parameter anew.
    program: let f x y = x - y in let g = f 10 in let h = f 20 in g 1 * h 2
    expect: 162
    type: int
