# The store: `ref`, `@` and `:=`.
version: 1
tags: [references]
cases:
  - name: location-prints-as-ref
    about: A location prints as `<ref>`, whatever it holds.
    program: ref 1
    expect: <ref>
    type: int ref

  - name: write-replaces-the-content
    program: let r = ref 1 in (r := 2; @r)
    expect: 2
    type: int

  - name: write-gives-the-new-value
    about: '`l := v` gives `v`: not the location, the old value or a unit.'
    program: ref 1 := 7
    expect: 7
    type: int

  - name: write-of-a-write
    program: let a = ref 0 and b = ref 0 in (a := (b := 4); [@a, @b])
    expect: '[4, 4]'

  - name: write-may-change-the-kind
    about: Evaluation checks no types.
    program: let r = ref 1 in (r := "a"; @r)
    expect: '"a"'
    type: ill-typed

  - name: location-holds-any-value
    about: A location that holds a false or empty value is still filled.
    program: '[@(ref false), @(ref 0), @(ref []), @(ref "")]'
    expect: '[false, 0, [], ""]'

  - name: each-call-makes-a-new-location
    about: Each evaluation of one `ref v` is a new location.
    program: let make u = ref 0 in let a = make 0 and b = make 0 in (a := 1; @b)
    expect: 0

  - name: two-names-share-a-location
    about: Binding a location does not copy it.
    program: let a = ref 0 in let b = a in (b := 5; @a)
    expect: 5

  - name: location-is-shared-with-a-list
    about: A list holds the location itself.
    program: let r = ref 0 in let xs = [r, r] in (head xs := 3; [@r, @(head (tail xs))])
    expect: '[3, 3]'

  - name: read-takes-the-content-of-the-moment
    about: A value that has been read does not follow later writes.
    program: let r = ref 1 in let x = @r in (r := 2; x)
    expect: 1

  - name: closure-sees-a-later-write
    about: A closure keeps its bindings, not a copy of the store.
    program: let r = ref 1 in let get u = @r in (r := 2; get 0)
    expect: 2

  - name: counters-are-separate
    program: |
      let counter u = let c = ref 0 in (fun v -> c := @c + 1)
      in let a = counter 0 and b = counter 0 in [a 0, a 0, b 0, a 0]
    expect: '[1, 2, 1, 3]'
    type: int list

  - name: location-of-a-location
    about: '`@outer := 2` writes to the location that `outer` holds.'
    program: let inner = ref 1 in let outer = ref inner in (@outer := 2; [@inner, @@outer])
    expect: '[2, 2]'

  - name: write-target-is-any-expression
    program: let a = ref 0 and b = ref 0 in ((if false then a else b) := 1; [@a, @b])
    expect: '[0, 1]'

  - name: ref-is-a-function-value
    program: ref
    expect: <fun>
    type: type 'a --> 'a ref

  - name: ref-can-be-passed
    about: '`ref` is a function value, not a prefix operator.'
    program: let apply f = f 3 in @(apply ref)
    expect: 3

  - name: recursion-through-the-store
    program: let r = ref (fun n -> 0) in (r := (fun n -> if n == 0 then 1 else n * @r (n - 1)); @r 5)
    expect: 120
    type: int

  - name: location-may-hold-itself
    about: Printing does not look inside a location.
    program: let r = ref 0 in (r := r; {r, @@@r == r})
    expect: '{<ref>, true}'
    type: ill-typed

  - name: location-is-not-read-implicitly
    about: A location is read only by `@`.
    tags: [stuck]
    program: let r = ref true in if r then 1 else 2
    expect: stuck bad-condition

  - name: location-is-not-called-implicitly
    about: A location is read only by `@`.
    tags: [stuck]
    program: let r = ref (fun x -> x) in r 1
    expect: stuck not-a-function

  - name: assignment-does-not-rebind-a-name
    about: The left side of `:=` is evaluated, and must give a location.
    tags: [stuck]
    program: let s = "a" in s := "b"
    expect: stuck bad-operand

  - name: read-needs-a-location
    tags: [stuck]
    program: '@true'
    expect: stuck bad-operand

  - name: multiplying-by-zero-keeps-the-effect
    about: Both operands are evaluated, whatever the other is.
    program: let r = ref 1 in ((r := 2) * 0; 0 * (r := @r + 1); @r)
    expect: 3

  - name: update-reads-before-its-other-operand
    about: Operands are evaluated left to right, also in `r := @r + e`.
    program: let r = ref 1 in r := @r + (r := 5)
    expect: 6

  - name: test-runs-though-the-branches-agree
    program: let r = ref 0 in ((if (r := 1) == 1 then 2 else 2); @r)
    expect: 1
