# Samples for a new assignment's hidden suite. `funcheck init` keeps those that are in its scope.
cases:
  - name: subtraction-groups-to-the-left
    program: 100 - 30 - 8 * 2 - 1
    expect: 53
    type: int
    mono: int

  - name: quotient-and-remainder-of-a-negative-number
    program: (3 - 50) / 10 * 100 + (3 - 50) % 10
    expect: -407
    type: int
    mono: int

  - name: right-sides-see-the-outer-names
    program: let near = 4 in let near = 30 and far = near in far
    expect: 4
    type: int
    mono: int

  - name: inner-name-hides-only-in-its-body
    program: let size = 6 in (let size = size * 7 in size + 1) - size
    expect: 37
    type: int
    mono: int

  - name: inner-name-ends-with-its-let
    program: (let inner = 5 in inner) + inner
    expect: stuck unbound-variable
    type: ill-typed
    mono: ill-typed

  - name: and-binds-tighter-than-or
    program: if 8 <= 8 || 3 > 4 && false then 9 != 9 else true
    expect: false
    type: bool
    mono: bool

  - name: only-the-branch-taken-runs
    program: if 2 < 3 then 17 else 1 / 0
    expect: 17
    type: int
    mono: int

  - name: adders-keep-their-own-step
    program: let adder n = fun x -> x + n in let a = adder 3 and b = adder 40 in a 100 + b 500
    expect: 643
    type: int
    mono: int

  - name: one-function-at-two-types
    program: let first a b = a in first (first 12 first) 5
    expect: 12
    type: int
    mono: ill-typed

  - name: digits-of-a-negative-number
    program: |
      letrec digits n = if n == 0 then [] else cons (n % 10) (digits (n / 10))
      in digits (-472)
    expect: '[-2, -7, -4]'
    type: int list
    mono: int list
