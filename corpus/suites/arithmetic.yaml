# Unbounded integers, and their operators.
version: 1
tags: [arithmetic]
cases:
  - name: addition
    program: 19 + 23
    expect: 42
    type: int

  - name: subtraction-goes-below-zero
    program: 3 - 10
    expect: -7
    type: int

  - name: multiplication-of-signs
    program: '[6 * 7, -6 * 7, 6 * -7, -6 * -7]'
    expect: '[42, -42, -42, 42]'

  - name: negation
    program: let x = 5 in [- x, - (- x), - (2 - 9)]
    expect: '[-5, 5, 7]'
    type: int list

  - name: exact-division
    about: '`/` gives an integer.'
    program: 84 / 2
    expect: 42
    type: int

  - name: division-drops-the-fraction
    about: '`/` rounds toward zero, never to the nearest.'
    program: '[7 / 2, 1 / 2, 99 / 100]'
    expect: '[3, 0, 0]'

  - name: division-of-a-negative-rounds-toward-zero
    about: '`/` rounds toward zero, not down as Python''s `//` does.'
    program: -7 / 2
    expect: -3

  - name: division-by-a-negative-rounds-toward-zero
    about: '`/` rounds toward zero, not down.'
    program: 7 / -2
    expect: -3

  - name: division-of-two-negatives
    about: '`/` rounds toward zero.'
    program: -7 / -2
    expect: 3

  - name: exact-division-of-a-negative
    about: An exact quotient needs no rounding.
    program: '[-6 / 2, 6 / -2, -6 % 2, 6 % -2]'
    expect: '[-3, -3, 0, 0]'

  - name: remainder
    program: '[7 % 3, 2 % 5, 6 % 3]'
    expect: '[1, 2, 0]'
    type: int list

  - name: remainder-of-a-negative-is-negative
    about: '`%` takes the dividend''s sign, unlike Python''s.'
    program: -7 % 3
    expect: -1

  - name: remainder-by-a-negative-is-positive
    about: '`%` takes the dividend''s sign, not the divisor''s.'
    program: 7 % -3
    expect: 1

  - name: remainder-of-two-negatives
    about: '`%` takes the dividend''s sign.'
    program: -7 % -3
    expect: -1

  - name: zero-may-be-divided
    about: Only a zero divisor is stuck.
    program: '[0 / 5, 0 % 5, 0 / -5]'
    expect: '[0, 0, 0]'

  - name: sum-past-53-bits
    about: Integers are exact; a floating-point number would lose the last digit.
    program: 9007199254740992 + 1
    expect: 9007199254740993

  - name: sum-past-64-bits
    about: Integers are unbounded.
    program: 9223372036854775807 + 1
    expect: 9223372036854775808

  - name: difference-past-64-bits
    about: Integers are unbounded.
    program: -9223372036854775808 - 1
    expect: -9223372036854775809

  - name: product-past-64-bits
    about: Integers are unbounded.
    program: 4294967296 * 4294967296
    expect: 18446744073709551616

  - name: product-past-128-bits
    about: Integers are unbounded.
    program: 18446744073709551616 * 18446744073709551616
    expect: 340282366920938463463374607431768211456

  - name: negation-of-the-least-64-bit-integer
    about: Integers are unbounded.
    program: '- (-9223372036854775808)'
    expect: 9223372036854775808

  - name: least-64-bit-integer-over-minus-one
    about: The one 64-bit division that overflows is exact here.
    program: let n = -9223372036854775808 in [n / -1, n % -1]
    expect: '[9223372036854775808, 0]'

  - name: large-division-is-exact
    about: Division does not go through floating point, as Python's `int(a / b)` does.
    program: 100000000000000000000000000001 / 3
    expect: 33333333333333333333333333333

  - name: large-negative-division-rounds-toward-zero
    about: Large integers round like small ones.
    program: -100000000000000000000000000001 / 10
    expect: -10000000000000000000000000000

  - name: large-remainder-keeps-its-sign
    about: Large integers take the dividend's sign too.
    program: let n = 100000000000000000000000000007 in [n % 10, (- n) % 10, n % -10]
    expect: '[7, -7, 7]'

  - name: small-over-large
    program: '[-5 / 100000000000000000000, -5 % 100000000000000000000]'
    expect: '[0, -5]'

  - name: large-integers-cancel-to-a-small-one
    about: An integer is the same however it was computed.
    program: 100000000000000000001 - 100000000000000000000 == 1
    expect: true

  - name: large-difference-is-a-zero-divisor
    about: Zero is zero however it was computed.
    tags: [stuck]
    program: 1 / (100000000000000000000 - 100000000000000000000)
    expect: stuck division-by-zero

  - name: negating-the-least-machine-integers
    program: let x = -2147483648 and y = -9223372036854775808 in [-x, -y]
    expect: '[2147483648, 9223372036854775808]'

  - name: product-of-32-bit-integers-is-exact
    program: 2147483647 * 2147483647
    expect: 4611686014132420609

  # With nothing but arithmetic
  - name: product-of-two-negatives
    program: -6 * -7
    expect: 42
    type: int

  - name: negation-of-a-difference
    program: -(2 - 9)
    expect: 7
    type: int

  - name: subtraction-of-a-negative
    program: 5 - -3
    expect: 8

  - name: quotient-below-one-is-zero
    about: '`/` rounds toward zero, never to the nearest.'
    program: 99 / 100
    expect: 0

  - name: exact-quotient-of-a-negative
    about: An exact quotient needs no rounding.
    program: -6 / 2
    expect: -3

  - name: exact-quotient-by-a-negative
    about: An exact quotient needs no rounding.
    program: 6 / -2
    expect: -3

  - name: remainder-of-two-positives
    program: 17 % 5
    expect: 2
    type: int

  - name: exact-remainder-of-a-negative
    program: -6 % 2
    expect: 0

  - name: zero-over-a-negative-has-no-sign
    program: 0 / -5
    expect: 0

  - name: largest-square-within-32-bits
    program: 46340 * 46340
    expect: 2147395600
