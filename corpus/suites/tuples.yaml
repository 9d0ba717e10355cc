# Tuples, written in braces.
version: 1
tags: [tuples]
cases:
  - name: tuple-evaluates-its-items
    program: '{1 + 1, !true, "a" ^ "b"}'
    expect: '{2, false, "ab"}'
    type: '{int, bool, string}'

  - name: empty-tuple
    program: '{}'
    expect: '{}'

  - name: tuple-of-one-is-not-its-item
    about: Braces make a tuple; they do not group.
    program: '{{1}, {1} == 1}'
    expect: '{{1}, false}'

  - name: tuple-keeps-order-and-repeats
    about: Braces make a tuple, not a set.
    program: '{2, 1, 2}'
    expect: '{2, 1, 2}'

  - name: triple-is-not-nested-pairs
    program: '{1, 2, 3} == {1, {2, 3}}'
    expect: false

  - name: tuple-pattern-in-a-definition
    program: let add {a, b} = a + b in add {3, 4}
    expect: 7
    type: int

  - name: tuple-pattern-needs-the-same-length
    about: A tuple pattern matches a tuple of its own length.
    program: let f = fun {a, b} -> 2 | x -> 0 in [f {1}, f {1, 2}, f {1, 2, 3}]
    expect: '[0, 2, 0]'

  - name: empty-tuple-pattern
    program: let f = fun {} -> 1 | x -> 0 in [f {}, f {1}, f []]
    expect: '[1, 0, 0]'

  - name: tuple-pattern-does-not-match-a-list
    about: A pattern matches its own kind of value.
    program: (fun {a, b} -> "tuple" | x -> "other") [1, 2]
    expect: '"other"'

  - name: tuple-is-one-argument
    about: A tuple is not spread over curried parameters.
    program: (fun a b -> a) {1, 2}
    expect: <fun>

  - name: tuple-is-strict
    about: Every item is evaluated.
    tags: [stuck]
    program: (fun {a, b} -> a) {1, 1 / 0}
    expect: stuck division-by-zero
