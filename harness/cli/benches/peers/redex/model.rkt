#lang racket/base
;; A reduction semantics of a subset of FUN (docs/language.md), in PLT Redex.
;;
;; A state is a store and a closed term, so substitution never captures. The subset has no `&x`, so
;; `let` and `fun` substitute values, and only `ref` and `letrec` allocate. Where FUN's outcome is
;; unspecified, the model does whatever is simplest.

(require racket/match redex/reduction-semantics)
(provide FUN Machine reduce contract matches truth subst-all allocate outcome)

(define-language FUN
  (e ::= x integer b prim (list e ...) (fun (p e) (p e) ...) (e e) (op e e) (if e e e) (&& e e)
     (let ((x e) (x e) ...) e) (letrec ((x e) (x e) ...) e) (seq e e) (@ e) (:= e e))
  (p ::= x integer b (list p ...) (pair p p))
  (op ::= + - * / < > ==)
  (prim ::= cons head tail null? ref callcc)
  (b ::= true false)
  ;; Few names, so that generated programs shadow them.
  (x ::= f y z))

(define-extended-language Machine FUN
  ;; (var l) is a name that `letrec` binds, and `fill` a `letrec` whose locations are made.
  (e ::= .... (loc l) (var l) (fill ((l e) ...) e) (abort e))
  (v ::= integer b prim (cons v) (list v ...) (fun (p e) ...) (loc l))
  (E ::= hole (list v ... E e ...) (E e) (v E) (op E e) (op v E) (if E e e) (&& E e)
     (let ((x v) ... (x E) (x e) ...) e) (fill ((l v) ... (l E) (l e) ...) e)
     (seq E e) (@ E) (:= E e) (:= v E))
  (r ::= (v v) (op v v) (if v e e) (&& v e) (let ((x v) ...) e) (seq v e))
  (l ::= natural)
  (s ::= v unfilled)
  (S ::= ((l s) ...)))

(define reduce
  (reduction-relation
   Machine
   (--> (any_S (in-hole E r))
        (any_S (in-hole E any_next))
        (where (any_next) (contract r))
        pure)
   (--> (any_S (in-hole E (ref v)))
        (S (in-hole E (loc l)))
        (where (S (l)) (allocate any_S (v)))
        ref)
   (--> (any_S (in-hole E (@ (loc l))))
        (any_S (in-hole E v))
        (where (_ ... (l v) _ ...) any_S)
        read)
   (--> (any_S (in-hole E (:= (loc l) v)))
        ((any_before ... (l v) any_after ...) (in-hole E v))
        (where (any_before ... (l _) any_after ...) any_S)
        write)
   (--> (any_S (in-hole E (letrec ((x e) ...) e_body)))
        (S (in-hole E (subst-all (fill ((l e) ...) e_body) ((x (var l)) ...))))
        (where (x_!_ ...) (x ...))
        (where (S (l ...)) (allocate any_S ,(map (λ (_) 'unfilled) (term (x ...)))))
        letrec)
   (--> (any_S (in-hole E (fill ((l v) ...) e)))
        ((write-all any_S ((l v) ...)) (in-hole E e))
        fill)
   (--> (any_S (in-hole E (var l)))
        (any_S (in-hole E v))
        (where (_ ... (l v) _ ...) any_S)
        var)
   (--> (any_S (in-hole E (callcc v)))
        (any_S (in-hole E (v (fun (y (abort (in-hole E y)))))))
        callcc)
   (--> (any_S (in-hole E (abort e)))
        (any_S e)
        abort)))

;; The rules that need neither store nor context: a list of the one next term, or () if there is
;; none. They share one rule of `reduce`, so that Redex splits a term once for all of them.
(define-metafunction Machine
  [(contract ((fun (p e) any_rest ...) v))
   ((subst-all e ((x any_value) ...)))
   (where ((x any_value) ...) (matches p v))
   (where (x_!_ ...) (x ...))]
  [(contract ((fun (p e) any_rest ...) v))
   (((fun any_rest ...) v))
   (where #f (matches p v))]
  [(contract ((cons v) (list v_rest ...))) ((list v v_rest ...))]
  [(contract (head (list v _ ...))) (v)]
  [(contract (tail (list _ v ...))) ((list v ...))]
  [(contract (null? (list v ...))) ((truth ,(null? (term (v ...)))))]
  [(contract (+ integer_1 integer_2)) (,(+ (term integer_1) (term integer_2)))]
  [(contract (- integer_1 integer_2)) (,(- (term integer_1) (term integer_2)))]
  [(contract (* integer_1 integer_2)) (,(* (term integer_1) (term integer_2)))]
  [(contract (/ _ 0)) ()]
  [(contract (/ integer_1 integer_2)) (,(quotient (term integer_1) (term integer_2)))]
  [(contract (< integer_1 integer_2)) ((truth ,(< (term integer_1) (term integer_2))))]
  [(contract (> integer_1 integer_2)) ((truth ,(> (term integer_1) (term integer_2))))]
  [(contract (== v_1 v_2)) ((truth ,(equal? (term v_1) (term v_2))))]
  [(contract (if true any _)) (any)]
  [(contract (if false _ any)) (any)]
  [(contract (&& true any)) (any)]
  [(contract (&& false _)) (false)]
  [(contract (let ((x v) ...) any)) ((subst-all any ((x v) ...))) (where (x_!_ ...) (x ...))]
  [(contract (seq _ any)) (any)]
  [(contract _) ()])

;; The bindings that a pattern makes, or #f.
(define-metafunction Machine
  [(matches x v) ((x v))]
  [(matches integer integer) ()]
  [(matches b b) ()]
  [(matches (list p ..._n) (list v ..._n))
   (any ... ...)
   (where ((any ...) ...) ((matches p v) ...))]
  [(matches (pair p_head p_tail) (list v_head v ...))
   (matches (list p_head p_tail) (list v_head (list v ...)))]
  [(matches _ _) #f])

(define-metafunction Machine
  [(truth #t) true]
  [(truth #f) false])

(define-metafunction Machine
  [(subst-all any ()) any]
  [(subst-all any ((x any_value) any_rest ...)) (subst-all (subst any x any_value) (any_rest ...))])

;; Replaces a name by a closed term.
(define-metafunction Machine
  [(subst x x any) any]
  [(subst (fun (p any_body) ...) x any) (fun (p (subst-unless (names p) any_body x any)) ...)]
  [(subst (let ((x_bound any_side) ...) any_body) x any)
   (let ((x_bound (subst any_side x any)) ...) (subst-unless (x_bound ...) any_body x any))]
  [(subst (name any_whole (letrec (_ ... (x _) _ ...) _)) x _) any_whole]
  [(subst (any_part ...) x any) ((subst any_part x any) ...)]
  [(subst any _ _) any])

(define-metafunction Machine
  [(subst-unless (_ ... x _ ...) any x _) any]
  [(subst-unless _ any x any_value) (subst any x any_value)])

(define-metafunction Machine
  [(names x) (x)]
  [(names (_ p ...)) (x ... ...) (where ((x ...) ...) ((names p) ...))]
  [(names _) ()])

;; The longer store, and the new locations.
(define-metafunction Machine
  [(allocate (any ...) (s ...))
   ((any ... (l s) ...) (l ...))
   (where (l ...) ,(let ([first-free (length (term (any ...)))])
                     (build-list (length (term (s ...))) (λ (i) (+ first-free i)))))])

(define-metafunction Machine
  [(write-all any ()) any]
  [(write-all (any_before ... (l _) any_after ...) ((l v) any_rest ...))
   (write-all (any_before ... (l v) any_after ...) (any_rest ...))])

;; What a closed program comes to within `fuel` steps: a value as FUN shows it, stuck or out-of-fuel.
(define (outcome relation program fuel)
  (let run ([state (list '() program)] [fuel fuel])
    (match (apply-reduction-relation relation state)
      ['() (if (value? (cadr state)) (term (shown ,(cadr state))) 'stuck)]
      [(list next) (if (zero? fuel) 'out-of-fuel (run next (sub1 fuel)))])))

(define value? (redex-match? Machine v))

(define-metafunction Machine
  [(shown integer) integer]
  [(shown b) b]
  [(shown (list v ...)) (list (shown v) ...)]
  [(shown (loc _)) <ref>]
  [(shown _) <fun>])
