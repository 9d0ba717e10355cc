# Programs of real size.
version: 1
tags: [programs]
cases:
  - name: merge-sort-is-stable
    tags: [lists, tuples]
    program: |
      let key {k, v} = k in
      letrec merge = fun {[], ys} -> ys
                       | {xs, []} -> xs
                       | {[x|xs], [y|ys]} ->
                           if key x <= key y then cons x (merge {xs, cons y ys})
                           else cons y (merge {cons x xs, ys})
      and pairs = fun [a, b | rest] -> cons (merge {a, b}) (pairs rest) | runs -> runs
      and finish = fun [] -> [] | [run] -> run | runs -> finish (pairs runs)
      and singles = fun [] -> [] | [h|t] -> cons [h] (singles t)
      in finish (singles [{3, "a"}, {1, "b"}, {3, "c"}, {2, "d"}, {1, "e"}])
    expect: '[{1, "b"}, {1, "e"}, {2, "d"}, {3, "a"}, {3, "c"}]'
    type: '{int, string} list'

  - name: quicksort-by-any-ordering
    tags: [lists]
    program: |
      letrec filter keep = fun [] -> []
                             | [h|t] -> if keep h then cons h (filter keep t) else filter keep t in
      letrec sort before rest = fun [] -> rest
        | [pivot|t] ->
            let high = sort before rest (filter (fun x -> !before x pivot) t)
            in sort before (cons pivot high) (filter (fun x -> before x pivot) t)
      in let xs = [31, 4, 15, 92, 6, 53]
      in [sort (fun a b -> a < b) [] xs, sort (fun a b -> a % 10 > b % 10) [] xs]
    expect: '[[4, 6, 15, 31, 53, 92], [6, 15, 4, 53, 92, 31]]'
    type: int list list

  - name: bubble-sort-in-place
    tags: [references]
    program: |
      letrec map f = fun [] -> [] | [h|t] -> cons (f h) (map f t) in
      let cells = map ref [4, 1, 5, 2, 3] and swapped = ref false in
      let swap a b = let t = @a in (a := @b; b := t; swapped := true) in
      letrec pass = fun [a, b | rest] -> @a > @b && swap a b; pass (cons b rest)
                      | short -> @swapped
      and sort u = (swapped := false; if pass cells then sort u else map (fun c -> @c) cells)
      in sort 0
    expect: '[1, 2, 3, 4, 5]'
    type: int list
    mono: ill-typed

  - name: search-tree-in-order
    tags: [constructors]
    program: |
      datatype 'a tree = Leaf | Node('a tree, 'a, 'a tree)
      letrec add x = fun Leaf -> Node(Leaf, x, Leaf)
                       | Node(l, y, r) -> if x < y then Node(add x l, y, r)
                                          else if x > y then Node(l, y, add x r)
                                          else Node(l, y, r)
      and build tree = fun [] -> tree | [h|t] -> build (add h tree) t
      and items rest = fun Leaf -> rest | Node(l, x, r) -> items (cons x (items rest r)) l
      and height = fun Leaf -> 0
                     | Node(l, x, r) -> let a = height l and b = height r in 1 + (if a > b then a else b)
      in let tree = build (Leaf) [50, 30, 70, 20, 40, 30, 45, 80]
      in {items [] tree, height tree}
    expect: '{[20, 30, 40, 45, 50, 70, 80], 4}'
    type: '{int list, int}'

  - name: red-black-tree-balances
    tags: [constructors, patterns]
    program: |
      datatype color = R | B
      datatype tree = E | T(color, tree, int, tree)
      let lift a x b y c z d = T(R, T(B, a, x, b), y, T(B, c, z, d)) in
      let balance = fun T(B, T(R, T(R, a, x, b), y, c), z, d) -> lift a x b y c z d
                      | T(B, T(R, a, x, T(R, b, y, c)), z, d) -> lift a x b y c z d
                      | T(B, a, x, T(R, T(R, b, y, c), z, d)) -> lift a x b y c z d
                      | T(B, a, x, T(R, b, y, T(R, c, z, d))) -> lift a x b y c z d
                      | tree -> tree
      and blacken T(c, l, x, r) = T(B, l, x, r) in
      letrec add x = fun E -> T(R, E, x, E)
                       | T(c, l, y, r) -> balance (if x < y then T(c, add x l, y, r) else T(c, l, y, add x r))
      and upto n = if n == 0 then E else blacken (add n (upto (n - 1)))
      in upto 7
    expect: T(B, T(B, T(B, E, 1, E), 2, T(B, E, 3, E)), 4, T(B, T(B, E, 5, E), 6, T(B, E, 7, E)))
    type: tree

  - name: queens-counted
    about: Six queens can be placed in four ways.
    program: |
      let size = 6 in
      letrec safe q d = fun [] -> true
                          | [p|rest] -> p != q && p != q + d && p != q - d && safe q (d + 1) rest
      and place row queens = if row == size then 1 else across row queens 1
      and across row queens q =
        if q > size then 0
        else (if safe q 1 queens then place (row + 1) (cons q queens) else 0) + across row queens (q + 1)
      in place 0 []
    expect: 4
    type: int

  - name: queens-by-backtracking
    about: Each failure resumes the latest choice, whose `callcc` has long returned.
    tags: [callcc, references]
    program: |
      let choices = ref [] in
      let fail u = let k = head @choices in (choices := tail @choices; k false) in
      letrec choose low high =
        if low > high then fail 0
        else if callcc (fun k -> choices := cons k @choices; true) then low
        else choose (low + 1) high
      and safe q d = fun [] -> true
                       | [p|rest] -> p != q && p != q + d && p != q - d && safe q (d + 1) rest
      and place n queens =
        if n == 0 then queens
        else let q = choose 1 5 in if safe q 1 queens then place (n - 1) (cons q queens) else fail 0
      in place 5 []
    expect: '[4, 2, 5, 3, 1]'

  - name: pythagorean-triples-by-amb
    about: Failing after each answer makes the search list them all.
    tags: [callcc, references]
    program: |
      let found = ref [] and retry = ref 0 in
      letrec between low high =
        if low > high then @retry false
        else let outer = @retry in
             if callcc (fun k -> retry := k; true) then low
             else (retry := outer; between (low + 1) high)
      in if callcc (fun k -> retry := k; true)
         then let c = between 1 10 in let b = between 1 c in let a = between 1 b in
              (a * a + b * b == c * c && (found := cons {a, b, c} @found; true); @retry false)
         else @found
    expect: '[{6, 8, 10}, {3, 4, 5}]'

  - name: generator-walks-a-tree
    about: The walk and its consumer take turns, each resuming the other's continuation.
    tags: [callcc, references]
    program: |
      let generator tree =
        let back = ref 0 and resume = ref 0 in
        letrec walk = fun Leaf(x) -> callcc (fun k -> resume := k; @back Some(x))
                        | Fork(l, r) -> walk l; walk r
        in (resume := (fun u -> walk tree; @back None);
            (fun u -> callcc (fun k -> back := k; @resume 0)))
      in let next = generator Fork(Fork(Leaf(1), Leaf(2)), Fork(Leaf(3), Leaf(4)))
      in [next 0, next 0, next 0, next 0, next 0]
    expect: '[Some(1), Some(2), Some(3), Some(4), None]'

  - name: same-fringe-by-two-generators
    tags: [callcc, references]
    program: |
      let leaves tree =
        let back = ref 0 and resume = ref 0 in
        letrec walk = fun [] -> 0
                        | [h|t] -> walk h; walk t
                        | leaf -> callcc (fun k -> resume := k; @back [leaf])
        in (resume := (fun u -> walk tree; @back []);
            (fun u -> callcc (fun k -> back := k; @resume 0))) in
      letrec agree f g = let a = f 0 and b = g 0 in a == b && (null? a || agree f g) in
      let same x y = agree (leaves x) (leaves y)
      in [same [1, [2, [3]], 4] [[1, 2], [], [3, 4]], same [1, [2, 3]] [[1, 3], 2], same [1] [1, [2]]]
    expect: '[true, false, false]'

  - name: threads-take-turns
    about: A queue of continuations schedules three cooperative threads.
    tags: [callcc, references]
    program: |
      letrec append xs x = if null? xs then [x] else cons (head xs) (append (tail xs) x) in
      let ready = ref [] and log = ref "" in
      callcc (fun finish ->
        let enqueue job = ready := append @ready job
        and switch u = if null? @ready then finish @log
                       else let job = head @ready in (ready := tail @ready; job 0) in
        let yield u = callcc (fun k -> enqueue k; switch 0) in
        letrec work name n = if n == 0 then switch 0 else (log := @log ^ name; yield 0; work name (n - 1))
        in (enqueue (fun u -> work "a" 3); enqueue (fun u -> work "b" 1); enqueue (fun u -> work "c" 2);
            switch 0))
    expect: '"abcaca"'

  - name: shift-and-reset-from-callcc
    about: Delimited continuations, built from `callcc` and one location, are called twice.
    tags: [callcc, references]
    program: |
      let meta = ref (fun v -> v) in
      let abort body = let v = body 0 in @meta v in
      let reset body = let saved = @meta in
        callcc (fun k -> meta := (fun v -> meta := saved; k v); abort body) in
      let shift f = callcc (fun k -> abort (fun u -> f (fun v -> reset (fun w -> k v))))
      in [1 + reset (fun u -> 2 * shift (fun k -> k (k 10))),
          reset (fun u -> 1 + shift (fun k -> 5)),
          reset (fun u -> shift (fun k -> k 1 + k 2) * shift (fun k -> k 10 + k 100))]
    expect: '[41, 5, 330]'

  - name: loop-with-break-and-continue
    tags: [callcc, references]
    program: |
      let for low high body = callcc (fun break ->
        letrec go i = if i > high then 0 else (callcc (body i break); go (i + 1)) in go low)
      and sum = ref 0
      in (for 1 100 (fun i break continue ->
            (if i % 2 == 0 then continue 0 else 0);
            (if i > 15 then break 0 else 0);
            sum := @sum + i);
          @sum)
    expect: 64
    type: int

  - name: product-stops-at-zero
    about: A throw skips every multiplication that was waiting.
    tags: [exceptions, references]
    program: |
      let steps = ref 0 in
      let times a b = (steps := @steps + 1; a * b) in
      let product xs =
        (try letrec go = fun [] -> 1 | [0|t] -> throw 0 | [h|t] -> times h (go t) in go xs
         catch (zero) zero)
      in [product [2, 3, 4], @steps, product [5, 6, 0, 7], @steps]
    expect: '[24, 3, 0, 3]'
    type: int list

  - name: coins-by-exceptions
    about: Each `try` backtracks to the next kind of coin, and passes its `throw` down.
    tags: [exceptions]
    program: |
      letrec change fail = fun {coins, 0} -> []
        | {[], amount} -> fail 0
        | {[coin|rest], amount} ->
            if coin > amount then change fail {rest, amount}
            else (try cons coin (change throw {cons coin rest, amount - coin})
                  catch (e) change fail {rest, amount})
      in let pay coins amount = (try Paid(change throw {coins, amount}) catch (e) Impossible)
      in [pay [5, 2] 16, pay [5, 2] 3, pay [25, 10, 1] 37]
    expect: '[Paid([5, 5, 2, 2, 2]), Impossible, Paid([25, 10, 1, 1])]'

  - name: interpreter-with-closures
    about: An interpreter for a small functional language computes a factorial by self-application.
    tags: [constructors, patterns]
    program: |
      datatype term = Num(int) | Var(string) | Lam(string, term) | App(term, term)
                    | Op(int --> int --> int, term, term) | IfZero(term, term, term)
      datatype value = Int(int) | Closure(string, term, {string, value} list)
      letrec lookup x [{y, v} | rest] = if x == y then v else lookup x rest
      and number Int(n) = n
      and apply Closure(x, body, env) v = eval (cons {x, v} env) body
      and eval env = fun Num(n) -> Int(n)
        | Var(x) -> lookup x env
        | Lam(x, body) -> Closure(x, body, env)
        | App(f, a) -> apply (eval env f) (eval env a)
        | Op(op, a, b) -> Int(op (number (eval env a)) (number (eval env b)))
        | IfZero(c, a, b) -> eval env (if number (eval env c) == 0 then a else b)
      in let less = Op(fun a b -> a - b, Var("n"), Num(1)) in
      let again = App(App(Var("self"), Var("self")), less) in
      let fact = Lam("self", Lam("n", IfZero(Var("n"), Num(1), Op(fun a b -> a * b, Var("n"), again))))
      in eval [] App(App(fact, fact), Num(6))
    expect: Int(720)
    type: value

  - name: compiler-to-a-stack-machine
    tags: [constructors, patterns]
    program: |
      datatype term = Lit(int) | Minus(term, term) | Times(term, term)
      datatype code = Push(int) | Sub | Mul
      letrec compile rest = fun Lit(n) -> cons Push(n) rest
        | Minus(a, b) -> compile (compile (cons (Sub) rest) b) a
        | Times(a, b) -> compile (compile (cons (Mul) rest) b) a
      and run = fun {[], [result]} -> result
        | {[Push(n) | code], stack} -> run {code, cons n stack}
        | {[Sub | code], [b, a | stack]} -> run {code, cons (a - b) stack}
        | {[Mul | code], [b, a | stack]} -> run {code, cons (a * b) stack}
      in let code = compile [] Times(Minus(Lit(2), Lit(9)), Lit(6)) in {code, run {code, []}}
    expect: '{[Push(2), Push(9), Sub, Push(6), Mul], -42}'
    type: '{code list, int}'

  - name: recursive-descent-calculator
    tags: [patterns, strings]
    program: |
      letrec sum tokens = terms (product tokens)
      and terms = fun {a, ["+" | rest]} -> (fun {b, left} -> terms {a + b, left}) (product rest)
                    | {a, ["-" | rest]} -> (fun {b, left} -> terms {a - b, left}) (product rest)
                    | done -> done
      and product tokens = factors (atom tokens)
      and factors = fun {a, ["*" | rest]} -> (fun {b, left} -> factors {a * b, left}) (atom rest)
                      | done -> done
      and atom = fun ["(" | rest] -> (fun {v, [")" | left]} -> {v, left}) (sum rest)
                   | [n | rest] -> {n, rest}
      in sum [2, "*", "(", 10, "-", 3, "-", 2, ")", "+", 4, "*", 5]
    expect: '{30, []}'

  - name: symbolic-derivative
    tags: [constructors, patterns]
    program: |
      datatype term = X | N(int) | Add(term, term) | Mul(term, term)
      let add = fun {N(0), b} -> b | {a, N(0)} -> a | {N(a), N(b)} -> N(a + b) | {a, b} -> Add(a, b)
      and mul = fun {N(0), b} -> N(0) | {a, N(0)} -> N(0) | {N(1), b} -> b | {a, N(1)} -> a
                  | {a, b} -> Mul(a, b) in
      letrec d = fun X -> N(1)
                   | N(n) -> N(0)
                   | Add(a, b) -> add {d a, d b}
                   | Mul(a, b) -> add {mul {d a, b}, mul {a, d b}}
      in let first = d Add(Mul(X, X), Mul(N(3), X)) in [first, d first]
    expect: '[Add(Add(X, X), N(3)), N(2)]'
    type: term list

  - name: regular-expressions-by-success-functions
    tags: [constructors, functions]
    program: |
      datatype re = Char(int) | Then(re, re) | Or(re, re) | Star(re)
      letrec match input k = fun Char(c) -> !null? input && head input == c && k (tail input)
        | Then(a, b) -> match input (fun rest -> match rest k b) a
        | Or(a, b) -> match input k a || match input k b
        | Star(a) -> k input || match input (fun rest -> rest != input && match rest k Star(a)) a
      in let accepts input = match input null? Then(Star(Or(Char(0), Then(Char(1), Char(1)))), Char(1))
      in [accepts [1], accepts [0, 1, 1, 0, 1], accepts [1, 1], accepts [], accepts [1, 0, 1]]
    expect: '[true, true, false, false, false]'
    type: bool list

  - name: primes-from-a-lazy-sieve
    tags: [functions]
    program: |
      datatype stream = More(int, int --> stream)
      letrec from n = More(n, fun u -> from (n + 1))
      and without p More(h, t) = if h % p == 0 then without p (t 0) else More(h, fun u -> without p (t 0))
      and sieve More(p, t) = More(p, fun u -> sieve (without p (t 0)))
      and take n More(h, t) = if n == 1 then [h] else cons h (take (n - 1) (t 0))
      in take 12 (sieve (from 2))
    expect: '[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]'
    type: int list

  - name: fibonacci-with-a-memo-table
    about: Each of the 41 arguments from 0 to 40 is computed once.
    tags: [references]
    program: |
      let table = ref [] and misses = ref 0 in
      letrec find n = fun [] -> [] | [{key, v} | rest] -> if key == n then [v] else find n rest
      and fib n = (fun [v] -> v
                     | [] -> let v = if n < 2 then n else fib (n - 1) + fib (n - 2)
                             in (misses := @misses + 1; table := cons {n, v} @table; v))
                  (find n @table)
      in [fib 40, @misses]
    expect: '[102334155, 41]'
    type: int list

  - name: large-numbers-printed-in-decimal
    tags: [arithmetic, strings]
    program: |
      letrec nth n [h|t] = if n == 0 then h else nth (n - 1) t
      and show n = if n < 0 then "-" ^ show (- n)
                   else (if n < 10 then "" else show (n / 10))
                        ^ nth (n % 10) ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"]
      and power b e = if e == 0 then 1 else (if e % 2 == 1 then b else 1) * power (b * b) (e / 2)
      and fact n = if n == 0 then 1 else n * fact (n - 1)
      in [show (power 2 100), show (- fact 25), show 0]
    expect: '["1267650600228229401496703205376", "-15511210043330985984000000", "0"]'
    type: string list

  - name: extended-euclid-and-modular-powers
    tags: [arithmetic, tuples]
    program: |
      letrec euclid a b =
        if b == 0 then {a, 1, 0} else (fun {g, x, y} -> {g, y, x - a / b * y}) (euclid b (a % b))
      and power b e m =
        if e == 0 then 1 else (if e % 2 == 1 then b else 1) * power (b * b % m) (e / 2) m % m
      in let prime = 2305843009213693951
      in {euclid 240 46, power 3 (prime - 1) prime, power 2 64 prime}
    expect: '{{2, -9, 47}, 1, 8}'
    type: '{{int, int, int}, int, int}'

  - name: permutations-in-order
    tags: [lists]
    program: |
      letrec fold f z = fun [] -> z | [h|t] -> f h (fold f z t) in
      let flatmap f = fold (fun x rest -> fold cons rest (f x)) [] in
      let without x = flatmap (fun y -> if x == y then [] else [y]) in
      letrec orders = fun [] -> [[]]
        | xs -> flatmap (fun x -> flatmap (fun rest -> [cons x rest]) (orders (without x xs))) xs
      in orders [1, 2, 3]
    expect: '[[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]'
    type: int list list
    mono: ill-typed

  - name: union-find-with-path-compression
    tags: [references, equality]
    program: |
      datatype node = Root | Link(node ref)
      letrec find cell =
        (fun Root -> cell | Link(up) -> let root = find up in (cell := Link(root); root)) @cell in
      let union x y = let p = find x and q = find y in p != q && (p := Link(q); true)
      and a = ref Root and b = ref Root and c = ref Root and d = ref Root and e = ref Root
      in [union a b, union c d, find a == find c, union b d, union a c, @a == Link(d), find e == find a]
    expect: '[true, true, false, true, false, true, false]'
    type: bool list

  - name: breadth-first-search-with-a-queue
    tags: [references, lists]
    program: |
      letrec reverse onto = fun [] -> onto | [h|t] -> reverse (cons h onto) t
      and member x = fun [] -> false | [h|t] -> x == h || member x t in
      let front = ref [] and back = ref [] and seen = ref []
      and edges = fun 1 -> [2, 3] | 2 -> [4, 1] | 3 -> [5, 4] | 4 -> [6] | 5 -> [7] | n -> [] in
      letrec visit = fun [] -> true
        | [n|rest] -> member n @seen || (seen := cons n @seen; back := cons n @back; true); visit rest
      and search u =
        if !null? @front then let n = head @front in (front := tail @front; visit (edges n); search u)
        else if null? @back then reverse [] @seen
        else (front := reverse [] @back; back := []; search u)
      in (visit [1]; search 0)
    expect: '[1, 2, 3, 4, 5, 6, 7]'
    type: int list

  - name: accounts-as-objects
    tags: [address-of, constructors]
    program: |
      let account balance =
        (fun Deposit(n) -> &balance := balance + n
           | Withdraw(n) -> if n > balance then Refused else &balance := balance - n
           | Balance -> balance) in
      let transfer n from to = from Withdraw(n) != Refused && (to Deposit(n); true)
      and a = account 100 and b = account 5
      in [transfer 30 a b, transfer 50 b a, a Balance, b Balance]
    expect: '[true, false, 70, 35]'

  - name: collatz-by-a-while-loop
    about: From 7, the sequence reaches 1 in 16 steps and peaks at 52.
    tags: [address-of, mu]
    program: |
      let while test body = (mu loop -> if test 0 then (body 0; loop) else 0)
      and n = 7 and steps = 0 and peak = 0
      in (while (fun u -> n != 1) (fun u ->
            &n := (if n % 2 == 0 then n / 2 else 3 * n + 1);
            &steps := steps + 1;
            if n > peak then &peak := n else 0);
          {steps, peak})
    expect: '{16, 52}'
    type: '{int, int}'

  - name: church-numerals-subtract
    tags: [functions]
    program: |
      let zero f x = x and succ n f x = f (n f x) and times m n f = m (n f)
      and pred n f x = n (fun g h -> h (g f)) (fun u -> x) (fun u -> u)
      and count n = n (fun i -> i + 1) 0 in
      let two = succ (succ zero) in let three = succ two
      in [count (times three three), count (three two), count (two pred (times two three))]
    expect: '[9, 8, 4]'

  - name: man-or-boy
    about: Knuth's test of closures that write to their own activation gives -10 for k = 8.
    tags: [address-of, scope, deep]
    program: |
      letrec a k x1 x2 x3 x4 x5 =
        letrec b u = (&k := k - 1; a k b x1 x2 x3 x4)
        in if k <= 0 then x4 0 + x5 0 else b 0
      in let constant n u = n
      in a 8 (constant 1) (constant (-1)) (constant (-1)) (constant 1) (constant 0)
    expect: -10
    type: int
