cases:
  - name: two-counters-keep-their-own-state
    program: |
      let counter start = let n = ref start in fun step -> n := @n + step
      in let a = counter 100 and b = counter 7000 in [a 1, b 20, a 300]
    expect: '[101, 7020, 401]'

  - name: halving-a-negative-number-reaches-zero
    program: letrec halves n = if n == 0 then [] else cons n (halves (n / 2)) in halves (-19)
    expect: '[-19, -9, -4, -2, -1]'

  - name: product-leaves-early-at-a-zero
    program: |
      let seen = ref 0 in
      let product all = callcc (fun leave ->
        letrec go = fun [] -> 1 | [0 | t] -> leave 0 | [h | t] -> (seen := @seen + 1; h * go t)
        in go all)
      in {product [6, 7, 0, 8], @seen}
    expect: '{0, 2}'

  - name: handler-throws-to-the-outer-try
    program: try (try throw 31 catch (inner) throw (inner * 2)) catch (outer) outer + 900
    expect: 962

  - name: mirror-of-a-tree
    program: |
      letrec mirror = fun Leaf -> Leaf | Node(l, v, r) -> Node(mirror r, v, mirror l)
      in mirror (Node(Node(Leaf, 41, Leaf), 42, Leaf))
    expect: Node(Leaf, 42, Node(Leaf, 41, Leaf))

  - name: zip-of-unequal-lists-has-no-case
    program: |
      letrec zip = fun {[], []} -> [] | {[a | x], [b | y]} -> cons {a, b} (zip {x, y})
      in zip {[51, 52], [53]}
    expect: stuck no-match
