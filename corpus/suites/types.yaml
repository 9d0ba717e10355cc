# Type inference: `type` is Hindley-Milner with the value restriction, and `mono` has no let-polymorphism.
version: 1
tags: [types]
cases:
  # Literals and operators
  - name: type-of-literals
    program: '{1, true, "a"}'
    type: '{int, bool, string}'
    mono: '{int, bool, string}'

  - name: type-of-arithmetic
    program: fun a b -> a + b * a - b / a % b
    type: int --> int --> int
    mono: int --> int --> int

  - name: type-of-negation
    program: fun a -> - a
    type: int --> int
    mono: int --> int

  - name: type-of-orderings
    about: Orderings take integers only.
    program: fun a b c d -> [a < b, a <= b, c > d, c >= d]
    type: int --> int --> int --> int --> bool list
    mono: int --> int --> int --> int --> bool list

  - name: type-of-concatenation
    program: fun a b -> a ^ b
    type: string --> string --> string
    mono: string --> string --> string

  - name: type-of-not
    program: fun a -> !a
    type: bool --> bool
    mono: bool --> bool

  - name: type-of-and
    about: Both operands must be booleans, though evaluation checks only the left.
    program: fun a b -> a && b
    type: bool --> bool --> bool
    mono: bool --> bool --> bool

  - name: type-of-or
    about: Both operands must be booleans, though evaluation checks only the left.
    program: fun a b -> a || b
    type: bool --> bool --> bool
    mono: bool --> bool --> bool

  - name: type-of-equality
    about: '`==` takes two of one type.'
    program: fun a b -> a == b
    type: type 'a --> 'a --> bool
    mono: type 'a --> 'a --> bool

  - name: type-of-inequality
    program: fun a -> a != [1]
    type: int list --> bool
    mono: int list --> bool

  - name: type-of-if
    program: fun c a b -> if c then a else b
    type: bool --> 'a --> 'a --> 'a
    mono: bool --> 'a --> 'a --> 'a

  - name: type-of-a-sequence-after-the-empty-tuple
    about: '`{}` is no special type to the left of `;`.'
    program: '{}; 1'
    type: type int
    mono: type int

  - name: type-of-a-sequence
    about: '`a; b` has the type of `b`, whatever that of `a`.'
    program: fun a b -> a; b
    type: type 'a --> 'b --> 'b
    mono: type 'a --> 'b --> 'b

  - name: ill-typed-sum
    program: 1 + true
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-equality
    about: '`==` takes two of one type.'
    program: 1 == "1"
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-branches
    about: Both branches have one type.
    program: if true then 1 else "a"
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-condition
    program: if 0 then 1 else 2
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-right-of-or
    program: true || 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-left-of-a-sequence
    about: The left side of `;` may have any type, but must have one.
    program: 1 + true; 2
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-unused-binding
    program: let x = !1 in 2
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-free-name
    program: fun x -> y
    type: ill-typed
    mono: ill-typed

  # Functions
  - name: type-of-identity
    program: fun x -> x
    type: type 'a --> 'a
    mono: type 'a --> 'a

  - name: type-of-constant
    program: fun x y -> x
    type: type 'a --> 'b --> 'a
    mono: type 'a --> 'b --> 'a

  - name: type-of-application
    program: fun f x -> f x
    type: ('a --> 'b) --> 'a --> 'b
    mono: ('a --> 'b) --> 'a --> 'b

  - name: type-of-composition
    about: Variables are named in order of appearance.
    program: fun f g x -> f (g x)
    type: ('a --> 'b) --> ('c --> 'a) --> 'c --> 'b
    mono: ('a --> 'b) --> ('c --> 'a) --> 'c --> 'b

  - name: type-of-flip
    program: fun f x y -> f y x
    type: ('a --> 'b --> 'c) --> 'b --> 'a --> 'c
    mono: ('a --> 'b --> 'c) --> 'b --> 'a --> 'c

  - name: type-of-twice
    program: fun f x -> f (f x)
    type: ('a --> 'a) --> 'a --> 'a
    mono: ('a --> 'a) --> 'a --> 'a

  - name: type-of-s
    program: fun f g x -> f x (g x)
    type: ('a --> 'b --> 'c) --> ('a --> 'b) --> 'a --> 'c
    mono: ('a --> 'b --> 'c) --> ('a --> 'b) --> 'a --> 'c

  - name: type-of-a-shadowed-parameter
    program: fun x -> fun x -> x + 1
    type: type 'a --> int --> int
    mono: type 'a --> int --> int

  - name: type-flows-through-a-chain
    program: fun a b c -> {a == b, b == c, c + 1}
    type: int --> int --> int --> {bool, bool, int}
    mono: int --> int --> int --> {bool, bool, int}

  - name: ill-typed-self-application
    about: A type cannot contain itself.
    program: fun x -> x x
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-list-in-itself
    about: A type cannot contain itself.
    program: fun x -> cons x x
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-indirect-cycle
    about: A type cannot contain itself, even through another.
    program: fun x y -> {x == [y], y == [x]}
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-unused-cycle
    about: A cycle is ill-typed even if the result's type does not show it.
    program: (fun x -> x x); 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-parameter-at-two-types
    about: A parameter is never polymorphic.
    program: fun f -> {f 1, f true}
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-applied-integer
    program: 1 2
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-argument
    program: (fun x -> x + 1) "a"
    type: ill-typed
    mono: ill-typed

  # Lists, tuples and patterns
  - name: type-of-nested-empty-lists
    program: '[[], [[]]]'
    type: type 'a list list list
    mono: type 'a list list list

  - name: type-of-a-list-of-functions
    program: '[fun x -> x, fun n -> n + 1]'
    type: (int --> int) list
    mono: (int --> int) list

  - name: type-of-list-built-ins
    about: Each use of a built-in has its own variables.
    program: '{head, tail, null?}'
    type: '{''a list --> ''a, ''b list --> ''b list, ''c list --> bool}'
    mono: '{''a list --> ''a, ''b list --> ''b list, ''c list --> bool}'

  - name: type-of-built-ins-at-two-types
    about: The built-ins are polymorphic in both systems.
    program: '{cons 1 [], cons true [], ref 1, ref "a"}'
    type: '{int list, bool list, int ref, string ref}'
    mono: '{int list, bool list, int ref, string ref}'

  - name: type-of-swap
    program: fun {a, b} -> {b, a}
    type: '{''a, ''b} --> {''b, ''a}'
    mono: '{''a, ''b} --> {''b, ''a}'

  - name: type-of-literal-patterns
    program: fun {0, true, "a"} -> []
    type: '{int, bool, string} --> ''a list'
    mono: '{int, bool, string} --> ''a list'

  - name: type-of-a-list-pattern
    program: fun [a, b] -> a
    type: type 'a list --> 'a
    mono: type 'a list --> 'a

  - name: type-of-a-tail-pattern
    program: fun [a, b | t] -> {b, t}
    type: type 'a list --> {'a, 'a list}
    mono: type 'a list --> {'a, 'a list}

  - name: type-of-cases-together
    about: All cases have one type.
    program: fun {x, 0} -> x | {"a", y} -> "b"
    type: '{string, int} --> string'
    mono: '{string, int} --> string'

  - name: type-of-one-name-in-two-cases
    about: Each case binds its own names.
    program: fun {x, true} -> x | {y, x} -> if x then 1 else y
    type: '{int, bool} --> int'
    mono: '{int, bool} --> int'

  - name: ill-typed-mixed-list
    program: '[1, true]'
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-tuple-lengths
    program: '{1, 2} == {1, 2, 3}'
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-mixed-patterns
    program: fun 0 -> 1 | true -> 2
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-mixed-case-bodies
    program: fun 0 -> 1 | n -> "a"
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-tail-pattern
    program: fun [h | 1] -> h
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-repeated-pattern-name
    about: Whatever could be `stuck bad-binding` is ill-typed.
    program: fun [x, x] -> x
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-operator-pattern
    about: A pattern that can match nothing by its form is ill-typed.
    program: fun (n + 1) -> 0
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-built-in-pattern
    about: A pattern that can match nothing by its form is ill-typed.
    program: fun cons -> 0
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-head-and-tail-expression
    about: Whatever could be `stuck bad-expression` is ill-typed.
    program: fun h t -> [h|t]
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-left-side
    about: Whatever could be `stuck bad-binding` is ill-typed.
    program: let [x] = [1] in 2
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-repeated-binding
    about: Whatever could be `stuck bad-binding` is ill-typed.
    program: let x = 1 and x = 1 in x
    type: ill-typed
    mono: ill-typed

  # Let-polymorphism and the value restriction
  - name: polymorphic-identity
    program: let id x = x in {id 1, id true}
    expect: '{1, true}'
    type: '{int, bool}'
    mono: ill-typed

  - name: polymorphic-identity-of-itself
    program: let id x = x in id id
    expect: <fun>
    type: type 'a --> 'a
    mono: ill-typed

  - name: polymorphic-use-does-not-fix-the-type
    about: Each use of a generalized name has its own variables; only under `--mono` does one use fix them for all.
    program: let id x = x in (id 1; id)
    type: type 'a --> 'a
    mono: int --> int

  - name: polymorphic-uses-have-their-own-variables
    program: let id x = x in {id, id}
    type: '{''a --> ''a, ''b --> ''b}'
    mono: '{''a --> ''a, ''a --> ''a}'

  - name: polymorphic-empty-list
    about: A list of values is a value.
    program: let e = [] in {cons 1 e, cons true e}
    type: '{int list, bool list}'
    mono: ill-typed

  - name: polymorphic-alias
    about: A name is a value.
    program: let id x = x in let same = id in {same 1, same "a"}
    type: '{int, string}'
    mono: ill-typed

  - name: polymorphic-built-in-alias
    about: A built-in is a value.
    program: let box = ref in {box 1, box true}
    type: '{int ref, bool ref}'
    mono: ill-typed

  - name: polymorphic-tuple-of-values
    about: A tuple of values is a value.
    program: let p = {fun x -> x, -1} and first {a, b} = a in {first p 1, first p true}
    type: '{int, bool}'
    mono: ill-typed

  - name: polymorphic-constructor-of-values
    about: A constructor of values is a value.
    program: datatype 'a box = Box('a) let b = Box([]) in {b == Box([1]), b == Box([true])}
    type: '{bool, bool}'
    mono: ill-typed

  - name: polymorphic-beside-a-non-value
    about: Each binding of a `let` is generalized on its own.
    program: let id x = x and n = 1 + 1 in {id n, id true}
    type: '{int, bool}'
    mono: ill-typed

  - name: polymorphic-function-that-allocates
    about: A `fun` is a value, whatever its body does.
    program: let make x = ref x in {make 1, make true}
    type: '{int ref, bool ref}'
    mono: ill-typed

  - name: polymorphic-only-in-its-own-variables
    program: fun y -> let pair x = {x, y} in {pair 1, pair true}
    type: type 'a --> {{int, 'a}, {bool, 'a}}
    mono: ill-typed

  - name: monomorphic-alias-of-a-parameter
    about: A variable of an enclosing parameter's type is not generalized.
    program: fun f -> let g = f in {g 1, g true}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-through-a-parameter
    about: A variable tied to an enclosing parameter is not generalized.
    program: fun f -> let g x = f x in {g 1, g true}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-result-stays-tied
    program: fun x -> let y = x in y + 1
    type: int --> int
    mono: int --> int

  - name: monomorphic-application
    about: An application is not a value, so it is not generalized.
    program: let id = (fun x -> x) (fun x -> x) in {id 1, id true}
    expect: '{1, true}'
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-application-used-once
    program: let id = (fun x -> x) (fun x -> x) in (id 1; id)
    type: int --> int
    mono: int --> int

  - name: monomorphic-conditional
    about: An `if` is not a value.
    program: let e = if true then [] else [] in {cons 1 e, cons true e}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-let-expression
    about: A `let` is not a value.
    program: let id = (let f x = x in f) in {id 1, id true}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-partial-cons
    about: '`cons v` is an application, so it is not generalized.'
    program: let f = cons [] in {f [[1]], f [[true]]}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-list-with-a-non-value
    about: A list is a value only if all its items are.
    program: let xs = [tail []] in {cons [1] xs, cons [true] xs}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-mu
    about: A `mu` is not a value.
    program: let id = (mu f -> fun x -> x) in {id 1, id true}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-location
    about: Generalizing `ref []` would be unsound.
    program: let r = ref [] in (r := [1]; head @r && true)
    expect: stuck bad-condition
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-location-through-an-alias
    about: An alias does not generalize what its original could not.
    program: let r = ref [] in let s = r in (s := [1]; s := [true])
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-location-through-a-function
    about: A function does not generalize the type of a location that it uses.
    program: let r = ref [] in let put x = r := [x] in (put 1; put true)
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-continuation
    about: '`callcc f` is not a value.'
    program: let f = callcc (fun k -> fun x -> x) in {f 1, f true}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-when-its-address-is-taken
    about: A binding whose address is taken is not generalized.
    tags: [address-of]
    program: let f x = x in (&f := (fun n -> n + 1); f true)
    expect: stuck bad-operand
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-when-its-address-is-taken-later
    about: The address may be taken anywhere in the scope.
    tags: [address-of]
    program: let f x = x in {f 1, f true, fun u -> &f}
    type: ill-typed
    mono: ill-typed

  - name: polymorphic-when-a-namesakes-address-is-taken
    about: Only the address of this very binding counts.
    tags: [address-of]
    program: let f x = x in {f 1, f true, (fun f -> &f) "a"}
    type: '{int, bool, string ref}'
    mono: ill-typed

  - name: polymorphic-when-a-siblings-address-is-taken
    about: Each binding of a `let` is generalized on its own.
    tags: [address-of]
    program: let f x = x and n = 0 in {f &n, f true}
    type: '{int ref, bool}'
    mono: ill-typed

  # Recursion
  - name: type-of-map
    program: letrec map f = fun [] -> [] | [h|t] -> cons (f h) (map f t) in map
    type: ('a --> 'b) --> 'a list --> 'b list
    mono: ('a --> 'b) --> 'a list --> 'b list

  - name: type-of-fold
    program: letrec fold f a = fun [] -> a | [h|t] -> fold f (f a h) t in fold
    type: ('a --> 'b --> 'a) --> 'a --> 'b list --> 'a
    mono: ('a --> 'b --> 'a) --> 'a --> 'b list --> 'a

  - name: type-of-fix
    program: letrec fix f x = f (fix f) x in fix
    type: (('a --> 'b) --> 'a --> 'b) --> 'a --> 'b
    mono: (('a --> 'b) --> 'a --> 'b) --> 'a --> 'b

  - name: type-of-mutual-recursion
    program: letrec f x = g x + 1 and g y = if y then f false else 0 in {f, g}
    type: '{bool --> int, bool --> int}'
    mono: '{bool --> int, bool --> int}'

  - name: type-of-mu
    program: mu f -> fun n -> if n == 0 then "a" else f (n - 1)
    type: int --> string
    mono: int --> string

  - name: type-of-a-mu-that-never-ends
    program: fun u -> (mu x -> x)
    type: type 'a --> 'b
    mono: type 'a --> 'b

  - name: polymorphic-letrec
    program: letrec size = fun [] -> 0 | [h|t] -> 1 + size t in size [1] + size [true]
    expect: 2
    type: int
    mono: ill-typed

  - name: monomorphic-inside-its-own-letrec
    about: A recursive use is not polymorphic.
    program: letrec f x = (f 1; f true; x) in f
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-for-its-letrec-siblings
    about: The bindings of a `letrec` are generalized together, afterwards.
    program: letrec id x = x and use u = id 1 in id
    type: int --> int
    mono: int --> int

  - name: monomorphic-beside-a-letrec-non-value
    about: A `letrec` is generalized only if all its bindings can be.
    program: letrec id x = x and n = 1 + 1 in {id n, id true}
    type: ill-typed
    mono: ill-typed

  - name: monomorphic-beside-a-letrec-address
    about: A `letrec` is generalized only if all its bindings can be.
    tags: [address-of]
    program: letrec id x = x and g y = y in {id 1, id true, &g}
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-function-that-returns-itself
    about: A type cannot contain itself.
    program: letrec f x = f in f
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-mu-in-a-list
    about: A type cannot contain itself.
    program: mu x -> [x]
    type: ill-typed
    mono: ill-typed

  # The store and continuations
  - name: type-of-read
    program: fun r -> @r
    type: type 'a ref --> 'a
    mono: type 'a ref --> 'a

  - name: type-of-write
    about: '`l := v` has the type of `v`.'
    program: fun r v -> r := v
    type: type 'a ref --> 'a --> 'a
    mono: type 'a ref --> 'a --> 'a

  - name: type-of-address
    tags: [address-of]
    program: fun x -> &x
    type: type 'a --> 'a ref
    mono: type 'a --> 'a ref

  - name: type-of-a-location-of-a-function
    program: ref (fun x -> [x])
    type: ('a --> 'a list) ref
    mono: ('a --> 'a list) ref

  - name: type-of-a-location-fixed-by-a-write
    program: let r = ref [] in (r := [1]; r)
    type: int list ref
    mono: int list ref

  - name: ill-typed-write
    program: ref 1 := true
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-read-of-an-integer
    about: A location is not an integer.
    program: '@1'
    type: ill-typed
    mono: ill-typed

  - name: type-of-an-escape
    about: A call of a continuation fits where any one type is wanted.
    program: fun x -> callcc (fun k -> if k x then x else x)
    type: type 'a --> 'a
    mono: type 'a --> 'a

  - name: ill-typed-continuation-argument
    about: A continuation takes the type of its `callcc`.
    program: callcc (fun k -> k true; 1)
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-continuation-at-two-types
    about: A continuation is a parameter, so its result has one type.
    program: callcc (fun k -> if k 1 then k 2 + 1 else 3)
    type: ill-typed
    mono: ill-typed

  - name: type-of-try
    about: What is thrown has the type of the handler's variable.
    program: fun x -> (try 1 + throw x catch (e) if e then 1 else 0)
    type: bool --> int
    mono: bool --> int

  - name: ill-typed-handler
    about: The handler has the type of the body.
    program: try 1 catch (e) "a"
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-throws-of-two-types
    about: One `try` catches one type.
    program: try throw 1 + throw true catch (e) 0
    type: ill-typed
    mono: ill-typed

  # Declarations
  - name: type-of-an-enumeration
    program: datatype day = Mon | Tue fun Mon -> Tue | Tue -> Mon
    type: day --> day
    mono: day --> day

  - name: type-of-a-bare-polymorphic-constructor
    program: datatype 'a option = None | Some('a) None
    type: type 'a option
    mono: type 'a option

  - name: type-of-a-constructor-at-two-types
    about: Constructors are polymorphic in both systems.
    program: datatype 'a option = None | Some('a) {Some(1), Some([true])}
    type: '{int option, bool list option}'
    mono: '{int option, bool list option}'

  - name: type-with-two-parameters
    program: datatype ('a, 'b) pair = Pair('a, 'b) fun x -> Pair(1, x)
    type: type 'a --> (int, 'a) pair
    mono: type 'a --> (int, 'a) pair

  - name: type-parameters-keep-their-order
    program: datatype ('b, 'a) flip = Flip('a, 'b) Flip(1, true)
    type: (bool, int) flip
    mono: (bool, int) flip

  - name: type-with-an-unused-parameter
    program: datatype 'a tag = Tag(int) Tag(1)
    type: type 'a tag
    mono: type 'a tag

  - name: type-of-a-recursive-datatype
    program: |
      datatype 'a tree = Leaf | Node('a tree, 'a, 'a tree)
      letrec size = fun Leaf -> 0 | Node(l, x, r) -> size l + 1 + size r in size
    type: type 'a tree --> int
    mono: type 'a tree --> int

  - name: type-of-every-form-of-field
    about: '`-->` associates right.'
    program: datatype 'a t = T('a --> int --> 'a, {bool, string} list, 'a ref) fun T(f, xs, r) -> {f, xs, r}
    type: type 'a t --> {'a --> int --> 'a, {bool, string} list, 'a ref}
    mono: type 'a t --> {'a --> int --> 'a, {bool, string} list, 'a ref}

  - name: type-of-self-application-through-a-datatype
    program: datatype t = Wrap(t --> int) fun x -> (fun Wrap(f) -> f x) x
    type: t --> int
    mono: t --> int

  - name: type-of-a-shadowed-constructor
    about: A constructor belongs to the nearest declaration.
    program: datatype a = C(int) datatype b = C(bool) C(true)
    type: b
    mono: b

  - name: ill-typed-undeclared-constructor
    about: A constructor must be declared.
    program: Pair(1, 2)
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-undeclared-constructor-pattern
    about: A constructor must be declared.
    program: fun Nil -> 0
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-constructor-out-of-scope
    about: A declaration holds only in its body.
    program: '{(datatype t = A 1), A}'
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-constructor-argument
    program: datatype t = A(int) A(true)
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-constructor-without-its-arguments
    about: A constructor must be given all its arguments.
    program: datatype t = A(int) A
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-constructor-with-too-many-arguments
    program: datatype t = A(int) A(1, 2)
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-constructor-pattern-with-too-few
    program: datatype t = A(int, int) fun A(x) -> x
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-empty-parentheses
    about: '`C()` for a declared `C` is ill-typed.'
    program: datatype t = A A()
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-two-datatypes-mixed
    program: datatype a = A datatype b = B [A, B]
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-new-type-under-an-old-name
    about: Each declaration makes a new type.
    program: datatype t = A datatype t = B [A, B]
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-foreign-type-variable
    about: A declaration may use only its own parameters.
    program: datatype 'a t = A('b) 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-unknown-type
    about: A declaration may use only types in scope.
    program: datatype t = A(u) 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-later-type
    about: A declaration may use only types in scope.
    program: datatype a = A(b) datatype b = B 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-type-without-its-argument
    about: A type takes as many arguments as it has parameters.
    tags: [engines-only]
    program: datatype 'a t = A(t) 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-repeated-parameter
    program: datatype ('a, 'a) t = A('a) 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-repeated-constructor
    program: datatype t = A | B | A 1
    type: ill-typed
    mono: ill-typed

  - name: ill-typed-redeclared-list
    about: A built-in type may not be redeclared.
    program: datatype 'a list = Nil | Cons('a, 'a list) 1
    type: ill-typed
    mono: ill-typed

  - name: type-throw-has-one-result-type
    about: "`try` is sugar for a function of `throw`, so all its throws stand at one type."
    tags: [exceptions]
    program: try throw 1 1 + throw 1 catch (x) x
    type: ill-typed

  - name: ill-typed-circular-through-a-datatype
    about: No type contains itself, also as an argument of a datatype.
    program: datatype 'a t = C('a) fun x -> x == C(x)
    type: ill-typed
    mono: ill-typed

  - name: type-field-means-the-type-being-declared
    about: Within a declaration, its own name hides an older type.
    program: datatype t = A datatype t = B | C(t) C(B) == B
    type: bool
    mono: bool

  - name: type-older-constructors-outlive-their-type-name
    program: datatype t = A datatype t = B A == A
    type: bool
    mono: bool

  - name: type-parameters-keep-their-written-order
    program: datatype ('b, 'a) t = C('b, 'a) C(1, true)
    type: (int, bool) t
    mono: (int, bool) t

  - name: ill-typed-address-taken-in-a-right-side
    about: A name whose address is taken anywhere is not generalized.
    program: letrec f x = (&f; x) in {f 1, f true}
    type: ill-typed

  - name: ill-typed-handler-has-no-throw-of-its-own
    about: Only the body of a `try` sees its `throw`.
    tags: [exceptions]
    program: try 1 catch (x) throw x
    type: ill-typed
    mono: ill-typed

  # Without tuples or references, for the early stages of a course
  - name: ordering-of-booleans-has-no-type
    about: '`<` takes integers only.'
    program: true < false
    type: ill-typed
    mono: ill-typed

  - name: result-of-a-call-has-one-type
    about: Only a syntactic value is generalized.
    program: let f = (fun x -> x) (fun y -> y) in if f true then f 1 else 2
    type: ill-typed
    mono: ill-typed

  - name: second-name-for-a-result-has-one-type
    about: A later `let` does not generalize what an earlier one could not.
    program: let f = (fun x -> x) (fun y -> y) in let g = f in if g true then g 1 else 2
    type: ill-typed
    mono: ill-typed

  - name: second-name-for-a-function-is-polymorphic
    about: A name is a syntactic value.
    program: let f x = x in let g = f in if g true then g 1 else 2
    type: int
    mono: ill-typed

  - name: wrapper-keeps-the-type-of-a-parameter
    about: The variables of a parameter's type are not generalized.
    program: fun f -> let g x = f x in g
    type: ('a --> 'b) --> 'a --> 'b
    mono: ('a --> 'b) --> 'a --> 'b

  - name: list-of-a-result-has-one-type
    about: A list is a syntactic value only if its items are.
    program: let l = [(fun x -> x) (fun y -> y)] in if head l true then head l 1 else 2
    type: ill-typed
    mono: ill-typed

  - name: letrec-beside-a-sum-has-one-type
    about: A `letrec` is generalized only if all its right sides are values.
    program: letrec f x = x and n = 1 + 1 in if f true then f n else 0
    type: ill-typed
    mono: ill-typed

  - name: cases-give-an-integer-and-a-boolean
    about: All cases give one type.
    program: fun 0 -> 1 | x -> true
    type: ill-typed
    mono: ill-typed
