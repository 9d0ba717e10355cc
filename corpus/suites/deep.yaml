# Recursion 5,000 calls deep, and the values that it builds.
version: 1
tags: [deep]
cases:
  - name: deep-sum
    about: Recursion may go 5,000 calls deep.
    program: letrec sum n = if n == 0 then 0 else n + sum (n - 1) in sum 4999
    expect: 12497500
    type: int

  - name: deep-tail-calls
    about: A loop is a chain of tail calls.
    program: letrec loop n = if n == 0 then "done" else loop (n - 1) in loop 4999
    expect: '"done"'

  - name: deep-mutual-tail-calls
    about: The right operand of `&&` and `||` may recur.
    program: letrec even n = n == 0 || odd (n - 1) and odd n = n != 0 && even (n - 1) in even 4999
    expect: false

  - name: deep-mu
    about: Recursion may go 5,000 calls deep.
    tags: [mu]
    program: (mu count -> fun 0 -> 0 | n -> 1 + count (n - 1)) 4999
    expect: 4999

  - name: deep-list-built-and-measured
    about: Recursion may go 5,000 calls deep.
    tags: [lists]
    program: |
      letrec upto n = if n == 0 then [] else cons n (upto (n - 1))
      and length = fun [] -> 0 | [h|t] -> 1 + length t
      in length (upto 4999)
    expect: 4999

  - name: deep-nesting-compared
    about: Equality reaches the bottom of a deep value.
    tags: [equality]
    program: |
      letrec nat n = if n == 0 then Z else S(nat (n - 1)) in let a = nat 3000 in [a == nat 3000, a == S(a)]
    expect: '[true, false]'

  - name: deep-chain-of-closures
    about: Each closure keeps the one before it.
    program: |
      letrec add n k = if n == 0 then k 0 else add (n - 1) (fun v -> k (v + 1)) in add 1500 (fun v -> v)
    expect: 1500

  - name: deep-escape
    about: A continuation discards any number of waiting calls.
    tags: [callcc]
    program: callcc (fun k -> letrec down n = if n == 0 then k 7 else 1 + down (n - 1) in down 4990)
    expect: 7

  - name: deep-reentry
    about: A continuation keeps any number of waiting calls.
    tags: [callcc]
    program: |
      let k = ref 0 in
      letrec down n = if n == 0 then callcc (fun c -> k := c; 0) else 1 + down (n - 1) in
      let total = down 4000 in if total == 4000 then @k 1 else total
    expect: 4001

  - name: deep-loop-of-continuations
    about: A continuation may be called any number of times.
    tags: [callcc]
    program: |
      let n = ref 0 and k = ref 0 in (callcc (fun c -> k := c); if (n := @n + 1) < 1500 then @k 0 else @n)
    expect: 1500
