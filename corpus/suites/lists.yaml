# List literals and the four built-ins.
version: 1
tags: [lists]
cases:
  - name: empty-list
    program: '[]'
    expect: '[]'
    type: type 'a list

  - name: list-evaluates-its-items
    program: '[1 + 1, 2 * 3, 10 - 3]'
    expect: '[2, 6, 7]'
    type: int list

  - name: list-may-mix-kinds
    about: Evaluation checks no types.
    program: '[1, true, "a", [], A]'
    expect: '[1, true, "a", [], A]'
    type: ill-typed

  - name: list-is-strict
    about: Every item is evaluated, unlike in Haskell.
    tags: [stuck]
    program: head [1, 1 / 0]
    expect: stuck division-by-zero

  - name: cons-adds-at-the-front
    program: cons 1 [2, 3]
    expect: '[1, 2, 3]'
    type: int list

  - name: cons-does-not-append
    about: The first argument becomes one item.
    program: cons [1] [2]
    expect: '[[1], 2]'

  - name: cons-leaves-its-list-alone
    about: Lists are immutable.
    program: let xs = [1] in [cons 2 xs, cons 3 xs, xs]
    expect: '[[2, 1], [3, 1], [1]]'

  - name: cons-is-a-value
    program: cons
    expect: <fun>
    type: type 'a --> 'a list --> 'a list

  - name: cons-with-one-argument-is-a-value
    program: cons 1
    expect: <fun>
    type: int list --> int list

  - name: partial-cons-can-be-used-twice
    about: '`cons v` is a function value like any other.'
    program: let one = cons 1 in [one [], one [2]]
    expect: '[[1], [1, 2]]'

  - name: partial-cons-evaluates-its-argument
    about: An argument is evaluated when it is passed.
    tags: [stuck]
    program: cons (1 / 0); 1
    expect: stuck division-by-zero

  - name: cons-can-be-passed
    program: let flip f a b = f b a in flip cons [2] 1
    expect: '[1, 2]'
    type: int list

  - name: cons-needs-a-list
    about: There are no improper lists, unlike in Scheme.
    tags: [stuck]
    program: cons 1 2
    expect: stuck bad-operand

  - name: cons-does-not-take-a-tuple
    about: A tuple is not a list.
    tags: [stuck]
    program: cons 1 {2}
    expect: stuck bad-operand

  - name: head-gives-the-first-item
    program: head [1, 2, 3]
    expect: 1
    type: int

  - name: tail-gives-the-rest
    program: tail [1, 2, 3]
    expect: '[2, 3]'
    type: int list

  - name: tail-leaves-its-list-alone
    about: Lists are immutable.
    program: let xs = [1, 2] in (tail xs; head xs; xs)
    expect: '[1, 2]'

  - name: null-tells-the-empty-list
    program: '[null? [], null? [1], null? [[]], null? (tail [1])]'
    expect: '[true, false, false, true]'

  - name: list-built-ins-are-values
    program: let apply f x = f x in {apply head [1], apply tail [1], apply null? [1]}
    expect: '{1, [], false}'
    type: '{int, int list, bool}'
    mono: ill-typed

  - name: built-ins-do-not-disturb-h-and-t
    about: The names in the definitions of `head` and `tail` are their own.
    program: let h = 5 and t = 6 in [head [1, 2], h, head (tail [1, 2]), t]
    expect: '[1, 5, 2, 6]'

  - name: head-of-the-empty-list
    about: '`head` is `fun [h|t] -> h`.'
    tags: [stuck]
    program: head []
    expect: stuck no-match
    type: type 'a

  - name: tail-of-the-empty-list
    about: '`tail` is `fun [h|t] -> t`; it does not give `[]`.'
    tags: [stuck]
    program: tail []
    expect: stuck no-match

  - name: null-of-an-integer
    about: '`null?` has cases only for lists; it does not give `false`.'
    tags: [stuck]
    program: null? 5
    expect: stuck no-match

  - name: null-of-the-empty-tuple
    about: A tuple is not a list.
    tags: [stuck]
    program: null? {}
    expect: stuck no-match

  - name: head-of-a-tuple
    about: A tuple is not a list.
    tags: [stuck]
    program: head {1, 2}
    expect: stuck no-match

  - name: plus-does-not-append
    about: '`+` takes integers.'
    tags: [stuck]
    program: '[1] + [2]'
    expect: stuck bad-operand

  - name: long-list-prints-whole
    program: letrec f n l = if n == 0 then l else f (n - 1) (cons 0 (cons 1 l)) in f 51 []
    expect: '[0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]'
