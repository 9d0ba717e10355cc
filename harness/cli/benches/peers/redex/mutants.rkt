#lang racket/base
;; The model with one mistake each, under the names of funcheck's catalogue (harness/mutants).

(require redex/reduction-semantics "model.rkt")
(provide correct mutants)

;; An evaluator takes a closed program and a number of steps, and gives an outcome.
(define ((evaluator relation [translate values]) program fuel)
  (outcome relation (translate program) fuel))

(define correct (evaluator reduce))

;; A rule replaces the model's rule of the same name.
(define-syntax-rule (with-rule rule)
  (evaluator (extend-reduction-relation reduce Machine rule)))

;; Defines an evaluator whose clauses come before those of `contract`.
(define-syntax-rule (define-with-clauses name wrong clause ...)
  (begin
    (define-metafunction/extension contract Machine clause ...)
    (define name
      (with-rule (--> (any_S (in-hole E r))
                      (any_S (in-hole E any_next))
                      (where (any_next) (wrong r))
                      pure)))))

(define-with-clauses floor-division floored
  [(floored (/ integer_1 integer_2))
   (,(floor (/ (term integer_1) (term integer_2))))
   (side-condition (not (zero? (term integer_2))))])

(define-with-clauses greater-is-not-less not-less
  [(not-less (> integer integer)) (true)])

(define-with-clauses else-takes-the-rest lenient-if
  [(lenient-if (if v _ any)) (any) (side-condition (not (eq? (term v) 'true)))])

(define-with-clauses tail-of-empty-is-empty lenient-tail
  [(lenient-tail (tail (list))) ((list))])

(define-with-clauses last-case-wins last-first
  [(last-first ((fun _ any_rest ...) v))
   (((fun any_rest ...) v))
   (where (_ ... (_ ...) _ ...) (matches-of (any_rest ...) v))])

(define-metafunction Machine
  [(matches-of ((p _) ...) v) ((matches p v) ...)])

(define-with-clauses list-pattern-matches-prefix by-prefix
  [(by-prefix ((fun (p e) _ ...) v))
   ((subst-all e ((x any_value) ...)))
   (where ((x any_value) ...) (matches-prefix p v))
   (where (x_!_ ...) (x ...))])

(define-metafunction/extension matches Machine
  [(matches-prefix (list p ..._n) (list v ..._n _ _ ...))
   (matches-prefix (list p ...) (list v ...))])

(define-with-clauses equality-ignores-length zipped
  [(zipped (== v_1 v_2)) ((truth (alike v_1 v_2)))])

(define-metafunction Machine
  [(alike (list v_1 v_left ...) (list v_2 v_right ...))
   ,(and (term (alike v_1 v_2)) (term (alike (list v_left ...) (list v_right ...))))]
  [(alike (list _ ...) (list _ ...)) #t]
  [(alike v_1 v_2) ,(equal? (term v_1) (term v_2))])

(define assignment-gives-old-value
  (with-rule (--> (any_S (in-hole E (:= (loc l) v)))
                  ((any_before ... (l v) any_after ...) (in-hole E v_old))
                  (where (any_before ... (l v_old) any_after ...) any_S)
                  write)))

(define letrec-fills-at-once
  (with-rule (--> (any_S (in-hole E (letrec ((x e) ...) e_body)))
                  (S (in-hole E (subst-all (nest fill ((l e) ...) e_body) ((x (var l)) ...))))
                  (where (x_!_ ...) (x ...))
                  (where (S (l ...)) (allocate any_S ,(map (λ (_) 'unfilled) (term (x ...)))))
                  letrec)))

;; One binder for each binding.
(define-metafunction Machine
  [(nest _ () any_body) any_body]
  [(nest any_binder (any any_rest ...) any_body)
   (any_binder (any) (nest any_binder (any_rest ...) any_body))])

(define continuation-does-not-jump
  (with-rule (--> (any_S (in-hole E (callcc v)))
                  (any_S (in-hole E (v (fun (y y)))))
                  callcc)))

(define continuation-restores-store
  (with-rule (--> (any_S (in-hole E (callcc v)))
                  (any_S (in-hole E (v (fun (y (abort (restoring any_S (in-hole E y))))))))
                  callcc)))

(define-metafunction Machine
  [(restoring () any) any]
  [(restoring ((l v) any_rest ...) any) (seq (:= (loc l) v) (restoring (any_rest ...) any))]
  [(restoring (_ any_rest ...) any) (restoring (any_rest ...) any)])

(define-extended-language Backwards Machine
  (E ::= hole (list v ... E e ...) (E e) (v E) (op e E) (op E v) (if E e e) (&& E e)
     (let ((x v) ... (x E) (x e) ...) e) (fill ((l v) ... (l E) (l e) ...) e)
     (seq E e) (@ E) (:= E e) (:= v E)))

(define operands-right-to-left (evaluator (extend-reduction-relation reduce Backwards)))

(define strict-and (evaluator reduce (λ (program) (term (strict ,program)))))

(define-metafunction Machine
  [(strict (&& any_1 any_2)) (let ((y (strict any_1)) (z (strict any_2))) (&& y z))]
  [(strict (any ...)) ((strict any) ...)]
  [(strict any) any])

(define let-is-sequential (evaluator reduce (λ (program) (term (sequential ,program)))))

(define-metafunction Machine
  [(sequential (let any_bindings any_body))
   (nest let (sequential any_bindings) (sequential any_body))]
  [(sequential (any ...)) ((sequential any) ...)]
  [(sequential any) any])

(define-syntax-rule (by-name name ...) (list (cons 'name name) ...))

;; Those that one redex shows, then those that need a pattern or a jump, then those that need
;; several features to meet.
(define mutants
  (by-name else-takes-the-rest strict-and tail-of-empty-is-empty greater-is-not-less floor-division
           assignment-gives-old-value equality-ignores-length
           last-case-wins list-pattern-matches-prefix continuation-does-not-jump
           let-is-sequential letrec-fills-at-once operands-right-to-left
           continuation-restores-store))
