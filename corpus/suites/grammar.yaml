# The grammar table, row by row. Cases tagged `engines-only` use readings that K refuses or leaves open.
version: 1
tags: [syntax]
cases:
  # Atoms
  - name: parentheses-group
    program: (1 + 2) * 3
    expect: 9
    type: int

  - name: constructor-takes-parentheses-after-a-space
    about: '`C (a)` is `C(a)`, even with a space.'
    program: Some (1)
    expect: Some(1)

  - name: constructor-term-is-one-argument
    about: '`C(es)` is an atom, so it needs no parentheses as an argument.'
    program: (fun x -> x) Pair (1, 2)
    expect: Pair(1, 2)

  - name: dereference-binds-tighter-than-application
    about: '`@f 0` is `(@f) 0`.'
    program: let f = ref (fun x -> x + 1) in @f 0
    expect: 1
    type: int

  - name: dereference-is-an-argument
    about: '`@r` is an atom, so `f @r` applies `f`.'
    program: let f x = x * 2 and r = ref 4 in f @r
    expect: 8

  - name: dereference-takes-only-an-atom
    about: '`@ref 1` is `(@ref) 1`, and the built-in `ref` is not a location.'
    program: '@ref 1'
    expect: stuck bad-operand

  - name: address-is-an-argument
    about: '`&x` is an atom, so `get &x` applies `get`.'
    tags: [address-of]
    program: let x = 3 and get p = @p in get &x
    expect: 3

  - name: list-is-an-argument-not-an-index
    about: Brackets after an expression are a list that it is applied to.
    program: let f xs = head xs in f[7]
    expect: 7

  # Application
  - name: application-does-not-nest-to-the-right
    about: '`k id 1 2` is `((k id) 1) 2`.'
    program: let k x y = x and id x = x in k id 1 2
    expect: 2

  - name: application-binds-tighter-than-product
    about: '`f 2 * 3` is `(f 2) * 3`.'
    program: let f x = x + 1 in f 2 * 3
    expect: 9

  - name: parenthesised-argument-is-no-call-syntax
    about: '`k f(1)` gives `k` two arguments, `f` and `1`.'
    program: let k x y = x and f x = x * 10 in k f(1) 2
    expect: 20

  - name: built-in-is-an-atom
    about: '`head tail xs` is `(head tail) xs`: built-ins are functions, not prefix operators.'
    program: head tail [1, 2]
    expect: stuck no-match

  - name: ref-takes-one-atom
    about: '`ref 1 := 2` is `(ref 1) := 2`.'
    program: '@(ref 1 := 2; ref 3) + 1'
    expect: 4

  # Products and sums
  - name: product-binds-tighter-than-sum
    about: '`* / %` bind tighter than `+ -`.'
    program: '[2 + 3 * 4, 2 * 3 + 4, 20 - 6 / 2, 1 + 7 % 4]'
    expect: '[14, 10, 17, 4]'

  - name: division-associates-left
    about: '`a / b / c` is `(a / b) / c`.'
    program: 100 / 10 / 5
    expect: 2

  - name: product-operators-share-a-level
    about: '`* / %` have one precedence and associate left.'
    program: '[7 / 2 * 2, 2 * 7 / 4, 2 * 7 % 4, 7 % 4 * 2, 20 % 12 / 3]'
    expect: '[6, 3, 2, 6, 2]'

  - name: subtraction-associates-left
    about: '`a - b - c` is `(a - b) - c`.'
    program: 10 - 3 - 2
    expect: 5

  - name: plus-and-minus-share-a-level
    about: '`a - b + c` is `(a - b) + c`.'
    program: 10 - 3 + 2
    expect: 9

  - name: concatenation-is-no-looser-than-plus
    about: '`^` shares the level of `+`, so `1 ^ 2` is evaluated first.'
    program: 1 ^ 2 + 1 / 0
    expect: stuck bad-operand

  - name: concatenation-is-no-tighter-than-plus
    about: '`^` shares the level of `+`, so `1 + true` is evaluated first.'
    program: 1 + true ^ 1 / 0
    expect: stuck bad-operand

  - name: prefix-minus-stops-at-plus
    about: 'Prefix `-` is on the level of sums: `- x + 3` is `(- x) + 3`.'
    program: let x = 2 in - x + 3
    expect: 1

  - name: prefix-minus-takes-an-application
    about: '`- f 2` is `- (f 2)`.'
    program: let f x = x + 1 in - f 2
    expect: -3

  - name: prefix-minus-takes-a-product
    about: '`- a * b` is `- (a * b)`, so `b` is evaluated before anything is negated.'
    program: '- true * (1 / 0)'
    expect: stuck division-by-zero

  # Comparison, not, and, or
  - name: sum-binds-tighter-than-comparison
    about: Comparisons are looser than arithmetic.
    program: '[1 + 2 < 2 + 2, 2 * 3 == 7 - 1]'
    expect: '[true, true]'

  - name: concatenation-binds-tighter-than-equality
    about: '`^` is on the level of sums.'
    program: '"a" ^ "b" == "ab"'
    expect: true

  - name: comparisons-nest-in-parentheses
    program: (1 < 2) == (3 < 4)
    expect: true
    type: bool

  - name: not-is-looser-than-comparison
    about: '`! a < b` is `!(a < b)`, unlike in C.'
    program: '! 1 < 2'
    expect: false
    type: bool

  - name: not-is-looser-than-equality
    about: '`!a == b` is `!(a == b)`, with or without a space.'
    program: '!1 == 2'
    expect: true

  - name: not-binds-tighter-than-and
    about: '`!a && b` is `(!a) && b`.'
    program: '!false && false'
    expect: false

  - name: not-binds-tighter-than-or
    about: '`!a || b` is `(!a) || b`.'
    program: '!true || true'
    expect: true

  - name: not-on-the-right-of-and
    about: '`!` stops at the next `&&`.'
    program: true && !false && false
    expect: false

  - name: not-twice
    about: '`!!a` is `!(!a)`.'
    program: '!!true'
    expect: true

  - name: and-binds-tighter-than-or
    about: '`&&` binds tighter than `||`.'
    program: '[true || false && false, false && false || true]'
    expect: '[true, true]'

  - name: comparison-binds-tighter-than-and
    about: '`a && b == c` is `a && (b == c)`.'
    program: false && false == false
    expect: false

  # Assignment
  - name: assignment-takes-a-whole-disjunction
    about: '`:=` is looser than `||`.'
    program: let r = ref false in (r := false || true; @r)
    expect: true

  - name: assignment-has-a-conjunction-on-its-left
    about: '`a && r := 1` is `(a && r) := 1`.'
    program: let r = ref 0 in (false && r := 1)
    expect: stuck bad-operand

  - name: assignment-associates-right
    about: '`a := b := v` is `a := (b := v)`.'
    tags: [engines-only]
    program: let a = ref 1 and b = ref 2 in (a := b := 3; [@a, @b])
    expect: '[3, 3]'

  # Binders and sequences
  - name: let-body-takes-operators
    about: The body of `let` takes everything tighter than `;`.
    program: let x = 2 in 1 + x * x == 5 && x > 1
    expect: true

  - name: let-body-takes-an-assignment
    about: The body of `let` takes `:=`.
    program: let r = ref 0 in (let x = 5 in r := x; @r)
    expect: 5

  - name: let-body-stops-at-a-semicolon
    about: '`let x = 2 in a; b` is `(let x = 2 in a); b`, unlike in OCaml.'
    program: let x = 1 in (let x = 2 in x; x)
    expect: 1
    type: int

  - name: let-binding-is-gone-after-a-semicolon
    about: The body of `let` stops at `;`, so the second `x` is outside it.
    program: let x = 1 in x; x
    expect: stuck unbound-variable
    type: ill-typed

  - name: letrec-body-stops-at-a-semicolon
    about: The body of `letrec` stops at `;`.
    program: let f x = 1 in (letrec f x = 2 in f 0; f 0)
    expect: 1

  - name: else-takes-operators
    about: The `else` branch is `2 + 3`.
    program: if true then 1 else 2 + 3
    expect: 1

  - name: else-takes-an-assignment
    about: The `else` branch is `r := 5`.
    program: let r = ref 0 in ((if true then r else r := 5); @r)
    expect: 0

  - name: else-stops-at-a-semicolon
    about: '`if a then b else c; d` is `(if a then b else c); d`.'
    program: if true then 1 else 2; 3
    expect: 3

  - name: handler-takes-operators
    about: The handler is `2 + 3`.
    tags: [exceptions]
    program: try 1 catch (e) 2 + 3
    expect: 1

  - name: handler-stops-at-a-semicolon
    about: '`try a catch (x) b; c` is `(try a catch (x) b); c`.'
    tags: [exceptions, engines-only]
    program: try 1 catch (e) 2; 3
    expect: 3

  - name: if-inside-then
    about: Each `else` closes the nearest open `if`.
    program: if true then if false then 1 else 2 else 3
    expect: 2

  - name: condition-takes-a-sequence
    about: A position closed by a keyword takes any expression.
    program: if 1; false then 2 else 3
    expect: 3

  - name: then-takes-a-sequence
    about: A position closed by a keyword takes any expression.
    program: if true then 1; 2 else 3
    expect: 2

  - name: right-side-takes-a-sequence
    about: A right side is closed by `and` or `in`, so it takes any expression.
    program: let x = 1; 2 and y = 3; 4 in [x, y]
    expect: '[2, 4]'

  - name: right-side-takes-a-let
    about: The inner `let` ends at the `and`, which belongs to the outer one.
    program: let x = let y = 2 in y * y and z = 1 in x + z
    expect: 5

  - name: try-body-takes-a-sequence
    about: A position closed by `catch` takes any expression.
    tags: [exceptions]
    program: try 1; throw 2; 3 catch (e) e
    expect: 2

  - name: semicolon-in-a-list-is-a-sequence
    about: Items are separated by commas; `;` sequences, unlike in OCaml.
    program: '[1; 2; 3]'
    expect: '[3]'
    type: int list

  - name: comma-is-looser-than-everything
    about: A position closed by a comma takes any expression.
    program: '{1; 2, let x = 3 in x, if true then 4 else 5, 6}'
    expect: '{2, 3, 4, 6}'

  # Functions and declarations
  - name: function-body-takes-a-sequence
    about: The body of `fun` takes `;`, unlike that of `let`.
    program: (fun x -> 1; x) 7
    expect: 7

  - name: function-body-goes-on-after-a-let
    about: The `let` stops at `;`, and the function goes on.
    program: (fun x -> let x = 2 in x; x) 1
    expect: 1

  - name: function-is-not-run-by-a-semicolon
    about: The whole sequence is the function's body.
    program: fun x -> 1; 2
    expect: <fun>

  - name: bar-ends-a-case-with-a-sequence
    about: A case's body takes `;` and stops at `|`.
    program: (fun 0 -> 1; 2 | n -> 3; 4) 5
    expect: 4

  - name: bar-ends-a-let-in-a-case
    about: A `|` ends any binder in the case before it.
    program: (fun 0 -> let x = 1 in x | n -> n) 5
    expect: 5

  - name: bar-belongs-to-the-innermost-function
    about: A `|` continues the nearest open `fun`.
    program: (fun a -> fun 1 -> "one" | n -> "other") 0 5
    expect: '"other"'

  - name: bar-does-not-reach-the-outer-function
    about: The second case belongs to the inner `fun`, so the outer one matches only 0.
    program: (fun 0 -> fun 1 -> "one" | n -> "other") 5
    expect: stuck no-match

  - name: parentheses-give-the-bar-to-the-outer-function
    about: Parentheses close the inner `fun`.
    program: (fun 0 -> (fun 1 -> "one") | n -> "other") 5
    expect: '"other"'

  - name: or-in-a-case-is-not-two-bars
    about: '`||` is one token.'
    program: (fun 0 -> false || true | n -> false) 0
    expect: true

  - name: mu-body-takes-a-sequence
    about: The body of `mu` takes `;`.
    tags: [mu]
    program: (mu f -> 1; (fun n -> if n == 0 then 2 else f 0)) 1
    expect: 2

  - name: datatype-is-its-body
    about: Evaluation ignores a declaration.
    program: datatype color = Red | Green 1 + 2
    expect: 3
    type: int

  - name: datatype-body-reaches-past-a-semicolon
    about: The body of `datatype` reaches as far as it can.
    program: datatype t = A 1; A
    expect: A
    type: t

  - name: datatype-body-may-start-with-a-constructor
    about: The declaration ends where no `|` follows a constructor.
    program: datatype t = A | B B
    expect: B

  - name: datatype-parenthesis-with-types-is-arguments
    about: After a constructor, `(` starts its arguments if types follow.
    program: datatype t = A (int, bool) 5
    expect: 5

  - name: datatype-parenthesis-without-types-is-the-body
    about: After a constructor, `(` starts the body if no types follow.
    program: datatype t = A (1 + 2)
    expect: 3

  - name: datatype-parenthesis-with-a-name-is-arguments
    about: A name reads as a type, so `(x)` is the constructor's argument and `-1` is the body.
    tags: [engines-only]
    program: let x = 5 in (datatype t = A (x) -1)
    expect: -1

  - name: datatype-with-no-types-in-brackets
    about: '`ts` may be empty, in `C(ts)` and in `{ts}`.'
    tags: [engines-only]
    program: datatype t = A() | B({}) 3
    expect: 3

  - name: datatype-with-every-form-of-type
    about: Constructor arguments may be any type.
    program: |
      datatype ('a, 'b) t = A(int, bool, string, 'a, ('b))
        | B('a list list, int ref, ('b, 'a) t)
        | C({int, 'a}, int --> (int --> 'b) --> bool)
      7
    expect: 7
    type: int

  - name: datatypes-in-a-row
    about: One declaration may be the body of another.
    program: |
      datatype a = A
      datatype 'x b = B('x)
      B(A)
    expect: B(A)
    type: a b

  # A prefix form as a last operand or argument
  - name: if-as-a-last-operand
    about: A prefix form may stand as a last operand.
    tags: [engines-only]
    program: 1 + if false then 2 else 3 * 4
    expect: 13

  - name: last-operand-reaches-as-far-as-its-level
    about: The `else` branch takes the sum, although the `if` is an operand of `*`.
    tags: [engines-only]
    program: 2 * if false then 0 else 3 + 4
    expect: 14

  - name: let-as-a-last-operand-stops-at-a-semicolon
    about: A `let` reaches only as far as its own level allows.
    tags: [engines-only]
    program: 1 + let x = 2 in x; 9
    expect: 9

  - name: function-as-a-last-argument
    about: A prefix form may stand as a last argument.
    tags: [engines-only]
    program: (fun f -> f 1) fun x -> x + 1
    expect: 2

  - name: function-as-a-let-body-takes-the-semicolon
    about: The `fun` reaches as far as its own level allows, which is past `;`.
    tags: [engines-only]
    program: let x = 1 in fun y -> y; x
    expect: <fun>

  - name: function-as-a-let-body-takes-a-semicolon
    about: The `fun` reaches as far as its own level allows, although a `let` stops at `;`.
    tags: [engines-only]
    program: (let x = 1 in fun y -> y; x + y) 2
    expect: 3

  - name: not-as-a-last-operand
    about: A prefix form may stand as a last operand.
    tags: [engines-only]
    program: true == !false
    expect: true

  - name: prefix-minus-as-an-operand-takes-a-product
    about: '`- 5 / 2` is `- (5 / 2)`, while `-5` is one literal.'
    tags: [engines-only]
    program: '[100 / - 5 / 2, 100 / -5 / 2]'
    expect: '[-50, -10]'

  - name: if-as-the-right-side-of-an-assignment
    about: The `if` stands as the last operand of `:=` and stops at `;`.
    tags: [engines-only]
    program: let r = ref 0 in (r := if true then 1 else 2; @r + 10)
    expect: 11

  # One rule at a time, for the early stages of a course
  - name: product-within-a-sum
    about: '`*` binds tighter than `+`.'
    program: 2 + 3 * 4
    expect: 14

  - name: quotient-within-a-difference
    about: '`/` binds tighter than `-`.'
    program: 20 - 6 / 2
    expect: 17

  - name: remainder-within-a-sum
    about: '`%` binds as `*` does.'
    program: 1 + 5 % 3
    expect: 3

  - name: remainder-of-a-product
    about: '`*` and `%` group to the left.'
    program: 2 * 7 % 4
    expect: 2

  - name: prefix-minus-stops-at-a-sum
    about: Prefix `-` takes a product, and no more.
    program: '- 2 + 5'
    expect: 3

  - name: negative-literal-within-a-product
    about: '`-2` is a literal, so it does not take the `* 3`.'
    program: 24 / -2 * 3
    expect: -36

  - name: and-within-an-or
    about: '`&&` binds tighter than `||`.'
    program: true || true && false
    expect: true

  - name: parentheses-do-not-group-parameters
    about: '`fun x (y z) -> e` takes three arguments.'
    program: (fun x (y z) -> z) 1 2 3
    expect: 3

  - name: second-case-of-an-inner-function
    about: A `|` belongs to the innermost `fun`.
    program: (fun 0 -> fun 1 -> 2 | x -> 3) 0 5
    expect: 3
