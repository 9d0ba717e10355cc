# Cases that students never see. These few come with funcheck, so replace them with your own.
# `funcheck check hidden.yaml --bless` fills in a missing `expect`.
cases:
  - name: adders-keep-their-own-step
    program: let adder n = fun x -> x + n in let a = adder 3 and b = adder 40 in a 100 + b 500
    expect: 643

  - name: digits-of-a-negative-number
    program: |
      letrec digits n = if n == 0 then [] else cons (n % 10) (digits (n / 10))
      in digits (-472)
    expect: '[-2, -7, -4]'

  - name: only-the-branch-taken-runs
    program: let pick b = if b then 17 else 1 / 0 in pick (2 < 3)
    expect: 17

  - name: inner-name-ends-with-its-let
    program: (let inner = 5 in inner) + inner
    expect: stuck unbound-variable
