# Evaluation is left to right; `outcomes` lists what any order of operands allows.
version: 1
tags: [order]
cases:
  - name: sum-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref 1 in (r := 10) + @r
    expect: 20
    outcomes: [20, 11]

  - name: difference-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref 1 in @r - (r := 10)
    expect: -9
    outcomes: [-9, 0]

  - name: product-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref 2 in @r * (r := 5)
    expect: 10
    outcomes: [10, 25]

  - name: quotient-left-to-right
    about: The dividend is evaluated before the divisor.
    program: let r = ref 20 in @r / (r := 5)
    expect: 4
    outcomes: [4, 1]

  - name: remainder-left-to-right
    about: The dividend is evaluated before the divisor.
    program: let r = ref 7 in @r % (r := 5)
    expect: 2
    outcomes: [2, 0]

  - name: concatenation-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref "a" in @r ^ (r := "b")
    expect: '"ab"'
    outcomes: ['"ab"', '"bb"']

  - name: less-than-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref 1 in @r < (r := 2)
    expect: true
    outcomes: [true, false]

  - name: greater-than-left-to-right
    about: '`a > b` evaluates `a` first; it is not `b < a`.'
    program: let r = ref 3 in @r > (r := 2)
    expect: true
    outcomes: [true, false]

  - name: less-or-equal-left-to-right
    about: '`a <= b` evaluates `a` first, and once.'
    program: let r = ref 3 in @r <= (r := 2)
    expect: false
    outcomes: [false, true]

  - name: greater-or-equal-left-to-right
    about: '`a >= b` evaluates `a` first, and once.'
    program: let r = ref 1 in @r >= (r := 2)
    expect: false
    outcomes: [false, true]

  - name: equality-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref 1 in @r == (r := 2)
    expect: false
    outcomes: [false, true]

  - name: inequality-left-to-right
    about: Operands are evaluated left to right.
    program: let r = ref 1 in @r != (r := 2)
    expect: true
    outcomes: [true, false]

  - name: operands-are-evaluated-once
    about: Each operand is evaluated exactly once.
    program: let c = ref 0 in let n u = c := @c + 1 in (n 0 >= n 0; n 0 <= n 0; n 0 % n 0; @c)
    expect: 6

  - name: function-before-argument
    about: The function is evaluated before its argument, unlike in OCaml.
    program: let r = ref 0 in (r := 1; (fun x -> @r)) (r := 2)
    expect: 2
    outcomes: [2, 1]

  - name: first-call-before-second-argument
    about: '`f a b` is `(f a) b`, so the call `f a` runs before `b` is evaluated.'
    program: |
      let log = ref "" in let say s = log := @log ^ s in
      ((fun a -> say "f"; (fun b -> 0)) (say "1") (say "2"); @log)
    expect: '"1f2"'
    outcomes: ['"1f2"', '"21f"']

  - name: first-match-before-second-argument
    about: '`f a b` is `(f a) b`, so `a` is matched before `b` is evaluated.'
    program: (fun 0 y -> y) 1 (1 / 0)
    expect: stuck no-match
    outcomes: [stuck no-match, stuck division-by-zero]

  - name: target-before-value
    about: The left side of `:=` is evaluated first, unlike in Python.
    program: let a = ref 0 and b = ref 0 in let p = ref a in (@p := (p := b; 1); [@a, @b])
    expect: '[1, 0]'
    outcomes: ['[1, 0]', '[0, 1]']

  - name: cons-head-before-tail
    about: Arguments are evaluated left to right.
    program: let r = ref 1 in cons @r [r := 2]
    expect: '[1, 2]'
    outcomes: ['[1, 2]', '[2, 2]']

  - name: list-items-left-to-right
    about: Items are evaluated left to right.
    program: let c = ref 0 in let n u = c := @c + 1 in [n 0, n 0, n 0]
    expect: '[1, 2, 3]'
    outcomes: ['[1, 2, 3]', '[1, 3, 2]', '[3, 1, 2]', '[3, 2, 1]']

  - name: tuple-items-left-to-right
    about: Items are evaluated left to right.
    program: let c = ref 0 in let n u = c := @c + 1 in {n 0, n 0, n 0}
    expect: '{1, 2, 3}'
    outcomes: ['{1, 2, 3}', '{1, 3, 2}', '{3, 1, 2}', '{3, 2, 1}']

  - name: constructor-arguments-left-to-right
    about: Arguments are evaluated left to right.
    program: let c = ref 0 in let n u = c := @c + 1 in P(n 0, n 0)
    expect: P(1, 2)
    outcomes: ['P(1, 2)', 'P(2, 1)']

  - name: row-of-four-has-eight-orders
    about: Items are evaluated left to right; in any order, each comes before or after all those to its right.
    program: let c = ref 0 in let n u = c := @c + 1 in [n 0, n 0, n 0, n 0]
    expect: '[1, 2, 3, 4]'
    outcomes: ['[1, 2, 3, 4]', '[1, 2, 4, 3]', '[1, 4, 2, 3]', '[1, 4, 3, 2]', '[4, 1, 2, 3]', '[4, 1, 3, 2]', '[4, 3, 1, 2]', '[4, 3, 2, 1]']

  - name: let-right-sides-left-to-right
    about: Right sides are evaluated in the order written.
    program: let c = ref 0 in let z = c := @c + 1 and a = c := @c + 1 and m = c := @c + 1 in [z, a, m]
    expect: '[1, 2, 3]'
    outcomes: ['[1, 2, 3]', '[1, 3, 2]', '[3, 1, 2]', '[3, 2, 1]']

  - name: letrec-right-sides-left-to-right
    about: Right sides are evaluated in the order written.
    program: let c = ref 0 in letrec z = c := @c + 1 and a = c := @c + 1 in [z, a]
    expect: '[1, 2]'
    outcomes: ['[1, 2]', '[2, 1]']

  - name: precedence-does-not-change-the-order
    about: The left operand of `+` comes before the tighter product on its right.
    program: let log = ref "" in let n s = (log := @log ^ s; 1) in (n "a" + n "b" * n "c"; @log)
    expect: '"abc"'
    outcomes: ['"abc"', '"acb"', '"bca"', '"cba"']

  - name: left-nested-sum-orders
    about: Operands are evaluated left to right.
    program: let log = ref "" in let n s = (log := @log ^ s; 1) in (n "a" + n "b" + n "c"; @log)
    expect: '"abc"'
    outcomes: ['"abc"', '"bac"', '"cab"', '"cba"']

  - name: an-operand-runs-to-its-end
    about: Two operands never interleave.
    program: let log = ref "" in let n s = (log := @log ^ s; 1) in ((n "a"; n "b") + (n "c"; n "d"); @log)
    expect: '"abcd"'
    outcomes: ['"abcd"', '"cdab"']

  - name: each-evaluation-chooses-its-own-order
    about: Operands are evaluated left to right at every call.
    program: let f u = let r = ref 1 in @r + (r := 2) in let a = f 0 in let b = f 0 in {a, b}
    expect: '{3, 3}'
    outcomes: ['{3, 3}', '{3, 4}', '{4, 3}', '{4, 4}']

  - name: sequence-has-one-order
    about: '`;` always evaluates its left side first.'
    program: let r = ref 0 in (r := 1; r := @r * 2; @r)
    expect: 2
    outcomes: [2]

  - name: and-has-one-order
    about: '`&&` always evaluates its left side first.'
    program: let r = ref false in (r := true) && @r
    expect: true
    outcomes: [true]

  - name: or-has-one-order
    about: '`||` always evaluates its left side first.'
    program: let r = ref true in (r := false) || @r
    expect: false
    outcomes: [false]

  - name: condition-comes-before-its-branch
    program: let r = ref 0 in if (r := 1) == 1 then @r else -1
    expect: 1
    outcomes: [1]

  - name: pure-operands-have-one-outcome
    program: '[1 + 2, 3 * 4, (fun x -> x) 5]'
    expect: '[3, 12, 5]'
    outcomes: ['[3, 12, 5]']

  - name: commuting-effects-have-one-outcome
    program: let c = ref 0 in let n u = c := @c + 1 in n 0 + n 0 + n 0
    expect: 6
    outcomes: [6]

  - name: first-escape-wins
    about: Operands are evaluated left to right.
    tags: [callcc]
    program: callcc (fun k -> k 1 + k 2)
    expect: 1
    outcomes: [1, 2]

  - name: escape-in-function-position-wins
    about: The function is evaluated before its argument.
    tags: [callcc]
    program: callcc (fun k -> (k 1) (k 2))
    expect: 1
    outcomes: [1, 2]

  - name: escape-before-a-stuck-item
    about: Items are evaluated left to right.
    tags: [callcc]
    program: callcc (fun k -> {k 1, head []})
    expect: 1
    outcomes: [1, stuck no-match]

  - name: first-stuck-operand-wins
    about: Operands are evaluated left to right.
    tags: [stuck]
    program: 1 / 0 + head []
    expect: stuck division-by-zero
    outcomes: [stuck division-by-zero, stuck no-match]

  - name: first-stuck-item-wins
    about: Items are evaluated left to right.
    tags: [stuck]
    program: '[1 2, !3, 4 / 0]'
    expect: stuck not-a-function
    outcomes: [stuck not-a-function, stuck bad-operand, stuck division-by-zero]

  - name: order-decides-whether-a-division-is-stuck
    about: Operands are evaluated left to right.
    program: let r = ref 0 in (r := 2) + 10 / @r
    expect: 7
    outcomes: [7, stuck division-by-zero]

  - name: writes-through-an-address-in-a-row
    about: Items are evaluated left to right.
    tags: [address-of]
    program: let x = 1 in let double p = p := @p * 2 in {x, double &x, x}
    expect: '{1, 2, 2}'
    outcomes: ['{1, 2, 2}', '{1, 2, 1}', '{2, 2, 2}', '{2, 2, 1}']
