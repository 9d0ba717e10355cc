# The worked examples of Eric Griffis, "Algebraic structures for untyped Racket" (2019), by section.
language: algebraic
tags: [algebraic, paper]
cases:
  - name: alg-paper-1.3.1-add
    about: Addition of Peano numerals, 1 + 2, with the fixed point written out.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ add (add ((Succ Zero) (Succ (Succ Zero))))) (tie (φ add ($ (φ (m Zero) m) (φ (m (Succ k)) (Succ (add (m k))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: (Succ (Succ (Succ Zero)))

  - name: alg-paper-1.3.1-mul
    about: Multiplication of Peano numerals, 2 × 3.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ add ((φ mul (mul ((Succ (Succ Zero)) (Succ (Succ (Succ Zero)))))) (tie (φ mul ($ (φ (m Zero) Zero) (φ (m (Succ k)) (add (m (mul (m k)))))))))) (tie (φ add ($ (φ (m Zero) m) (φ (m (Succ k)) (Succ (add (m k))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: (Succ (Succ (Succ (Succ (Succ (Succ Zero))))))

  - name: alg-paper-1.3.2-booleans
    about: Macros make `and`, `or` and `xor` lazy.
    program: |
      #lang algebraic/model/core
      ((φ not ((φ and ((φ or ((φ xor (or ((not True) (and ((xor (True True)) True))))) (μ (l r) (($ (φ False r) (φ v (and ((not r) v)))) l)))) (μ (l r) (($ (φ False r) (φ v v)) l)))) (μ (l r) (($ (φ False False) (φ _ r)) l)))) ($ (φ False True) (φ _ False)))
    expect: False

  - name: alg-paper-1.3.3-list
    about: A recursive macro builds a list from a chain that ends in null.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ list (list (One (Two (Three ◊))))) (tie (φ list ($ (μ (h ◊) (Cons (h Nil))) (μ (h t) (Cons (h (list t))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: (Cons (One (Cons (Two (Cons (Three Nil))))))

  - name: alg-paper-1.3.3-reverse
    about: Two arguments travel as one normal application.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ rev ((φ reverse (reverse (Cons (One (Cons (Two (Cons (Three Nil)))))))) (φ l (rev (l Nil))))) (tie (φ rev ($ (φ (Nil acc) acc) (φ ((Cons (h t)) acc) (rev (t (Cons (h acc)))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: (Cons (Three (Cons (Two (Cons (One Nil))))))

  - name: alg-paper-1.3.3-append
    about: Appending two lists.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ append (append ((Cons (One (Cons (Two Nil)))) (Cons (Three (Cons (Four Nil))))))) (tie (φ append ($ (φ (Nil r) r) (φ ((Cons (h t)) r) (Cons (h (append (t r)))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: (Cons (One (Cons (Two (Cons (Three (Cons (Four Nil))))))))

  - name: alg-paper-1.3.3-map-result-converted-to-sequences
    about: A constructor is mapped over a list, whose pairs then become sequences so that it is a value.
    program: |
      #lang algebraic/model/core
      ((φ tie ((φ map ((φ repair (repair (map (Succ (Cons ((Succ (Succ (Succ Zero))) (Cons ((Succ (Succ Zero)) (Cons ((Succ Zero) Nil)))))))))) (tie (φ repair ($ (φ Nil Nil) (φ (Cons (h t)) (Cons ($ h (repair t))))))))) (tie (φ map ($ (φ (_ Nil) Nil) (φ (g (Cons (h t))) (Cons ((g h) (map (g t)))))))))) (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: (Cons ($ (Succ (Succ (Succ (Succ Zero)))) (Cons ($ (Succ (Succ (Succ Zero))) (Cons ($ (Succ (Succ Zero)) Nil))))))

  - name: alg-paper-1.3.3-map
    about: 'The paper''s own result pairs numerals by application, which is outside its grammar of values.'
    program: |
      #lang algebraic/model/core
      ((φ tie
        ((φ map (map (Succ (Cons ((Succ (Succ (Succ Zero))) (Cons ((Succ (Succ Zero)) (Cons ((Succ Zero) Nil)))))))))
         (tie (φ map ($ (φ (_ Nil) Nil) (φ (f (Cons (x xs))) (Cons ((f x) (map (f xs))))))))))
       (φ g ((φ s (g (φ v ((s s) v)))) (φ s (g (φ v ((s s) v)))))))
    expect: stuck

  - name: alg-paper-2.3.1-add
    about: Addition with `letrec` and lists that nest to the right.
    program: |
      #lang algebraic/model/ext
      (letrec ([add fun [(m Zero) m] [(m Succ k) Succ add m k]]) add (Succ Zero) Succ Succ Zero)
    expect: (Succ Succ Succ Zero)

  - name: alg-paper-2.3.1-mul
    about: A later `letrec` binding sees an earlier one.
    program: |
      #lang algebraic/model/ext
      (letrec ([add fun [(m Zero) m] [(m Succ k) Succ add m k]] [mul fun [(m Zero) Zero] [(m Succ k) add m mul m k]]) mul (Succ Succ Zero) Succ Succ Succ Zero)
    expect: (Succ Succ Succ Succ Succ Succ Zero)

  - name: alg-paper-2.3.2-booleans
    about: The lazy connectives, bound by `let`.
    program: |
      #lang algebraic/model/ext
      (let ([not fun [False True] [_ False]] [and μ (l r) (fun [False False] [_ r]) l] [or μ (l r) (fun [False r] [v v]) l] [xor μ (l r) (fun [False r] [v and (not r) v]) l]) or (not True) and (xor True True) True)
    expect: False

  - name: alg-paper-2.3.3-list
    about: A recursive macro builds a list of sequences.
    program: |
      #lang algebraic/model/ext
      (letrec ([list mac [(h ◊) Cons ($ h Nil)] [(h t) Cons ($ h (list t))]]) list (Succ Zero) (Succ Succ Zero) (Succ Succ Succ Zero) ◊)
    expect: (Cons ($ (Succ Zero) (Cons ($ (Succ Succ Zero) (Cons ($ (Succ Succ Succ Zero) Nil))))))

  - name: alg-paper-2.3.3-reverse
    about: A `letrec` in the middle of a list takes all that follows it.
    program: |
      #lang algebraic/model/ext
      (let ([reverse φ l letrec ([rev fun [(Nil acc) acc] [((Cons $ h t) acc) rev t Cons $ h acc]]) rev l Nil]) reverse (Cons ($ (Succ Zero) (Cons ($ (Succ Succ Zero) (Cons ($ (Succ Succ Succ Zero) Nil)))))))
    expect: (Cons ($ (Succ Succ Succ Zero) (Cons ($ (Succ Succ Zero) (Cons ($ (Succ Zero) Nil))))))

  - name: alg-paper-2.3.3-append
    about: A `$` in the middle of a pattern takes all that follows it.
    program: |
      #lang algebraic/model/ext
      (letrec ([append fun [(Nil r) r] [((Cons $ h t) r) Cons $ h (append t r)]]) append (Cons ($ (Succ Zero) (Cons ($ (Succ Succ Zero) Nil)))) (Cons ($ (Succ Succ Succ Zero) (Cons ($ (Succ Succ Succ Succ Zero) Nil)))))
    expect: (Cons ($ (Succ Zero) (Cons ($ (Succ Succ Zero) (Cons ($ (Succ Succ Succ Zero) (Cons ($ (Succ Succ Succ Succ Zero) Nil))))))))

  - name: alg-paper-2.3.3-map
    about: Constructors are first class.
    program: |
      #lang algebraic/model/ext
      (letrec ([map fun [(_ Nil) Nil] [(g Cons $ h t) Cons $ (g h) (map g t)]]) map Succ (Cons ($ (Succ Succ Succ Zero) (Cons ($ (Succ Succ Zero) (Cons ($ (Succ Zero) Nil)))))))
    expect: (Cons ($ (Succ Succ Succ Succ Zero) (Cons ($ (Succ Succ Succ Zero) (Cons ($ (Succ Succ Zero) Nil))))))

  - name: alg-paper-3.1.2-fib
    about: A guard picks the base case, which gives 1.
    program: |
      (letrec ([fib fun [(n if < n 2) 1] [n + (fib - n 1) fib - n 2]]) fib 10)
    expect: 89

  - name: alg-paper-3.1.3-booleans
    about: At the host level `not`, `and` and `or` stay the built-ins, with the same result here.
    program: |
      (let ([not fun [#f #t] [_ #f]] [and μ (l r) (fun [#f #f] [_ r]) l] [or μ (l r) (fun [#f r] [v v]) l] [xor μ (l r) (fun [#f r] [v and (not r) v]) l]) or (not #t) and (xor #t #t) #t)
    expect: '#f'
