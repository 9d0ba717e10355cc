; What translated FUN programs are built from. Each list is a name and the host term that it stands
; for, which is put wherever a later one mentions the name.
;
; The host cannot ask what kind a literal is without aborting, so values carry their kind:
;
;   42  (Int 42)      true  #t     []      Nil             C       (Constant "C")
;   "a" (Str "a")     false #f     [h | t] (Cons $ h t)    C(a, …) (Data $ "C" list)
;   a function (Fun clauses)       {a, …}  (Tuple list)

; A rejected call is a normal term, which the host could drop. Only an abort stops it at once.
(stuck / 0)
(unspecified + "function-equality")

; The last clause of a function or a test, and a `letrec` whose names have no values yet.
(refuse φ _ stuck)

; What is no function is stuck only once its argument has been evaluated.
(clauses fun [(Fun f) f] [_ refuse])
(cons Fun φ h Fun fun [Nil Cons $ h Nil] [(Cons r) Cons $ h (Cons r)] [_ stuck])

(negate fun [(Int a) Int - a] [_ stuck])
(invert fun [#t #f] [#f #t] [_ stuck])
(add fun [($ (Int a) (Int b)) Int + a b] [_ stuck])
(subtract fun [($ (Int a) (Int b)) Int - a b] [_ stuck])
(multiply fun [($ (Int a) (Int b)) Int * a b] [_ stuck])
(concatenate fun [($ (Str a) (Str b)) Str ++ a b] [_ stuck])
(less fun [($ (Int a) (Int b)) < a b] [_ stuck])
(greater fun [($ (Int a) (Int b)) > a b] [_ stuck])
(at-most fun [($ (Int a) (Int b)) not > a b] [_ stuck])
(at-least fun [($ (Int a) (Int b)) not < a b] [_ stuck])

; The host's `/` is exact, and nothing rounds. For a ≥ 0 and b > 0, `(modulo a b)` takes a modulo 2b
; and then b once more if it fits: one call for each bit of the quotient.
(modulo fix φ again fun
  [((a b) if < a b) a]
  [(a b) (fun [(r if < r b) r] [r - r b]) again a * 2 b])
(magnitude fun [(n if < n 0) - n] [n n])
(signed-remainder fun
  [(_ 0) stuck]
  [((a if < a 0) b) - modulo (- a) magnitude b]
  [(a b) modulo a magnitude b])
(remainder fun [($ (Int a) (Int b)) Int signed-remainder a b] [_ stuck])
(divide fun [($ (Int a) (Int b)) Int / (- a signed-remainder a b) b] [_ stuck])

; #t, #f or Undecided. A difference anywhere outweighs an undecided pair of functions.
(compare fix φ again fun
  [($ (Int a) (Int b)) = a b]
  [($ (Cons $ a as) (Cons $ b bs))
   (fun [#t again $ as bs] [#f #f] [Undecided (fun [#f #f] [_ Undecided]) again $ as bs])
   again $ a b]
  [($ Nil Nil) #t]
  [($ #t #t) #t]
  [($ #f #f) #t]
  [($ (Str a) (Str b)) == a b]
  [($ (Tuple as) (Tuple bs)) again $ as bs]
  [($ (Constant c) (Constant d)) == c d]
  [($ (Data $ c as) (Data $ d bs)) (fun [#t again $ as bs] [#f #f]) == c d]
  [($ (Fun _) (Fun _)) Undecided]
  [_ #f])
(equal fun
  [($ (Int a) (Int b)) = a b]
  [pair (fun [Undecided unspecified] [answer answer]) compare pair])
(unequal φ pair not equal pair)

(self-apply φ self self self)
