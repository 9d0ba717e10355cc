#lang racket/base
;; Redex's generators, made to give closed programs.

(require racket/list racket/match redex/reduction-semantics
         (only-in redex/private/generate-term pick-an-index)
         "model.rkt")
(provide generators grammar-program closed nodes)

(define from-grammar (generate-term FUN e))
(define from-index (generate-term FUN e #:i-th))

(define (grammar-program depth attempt)
  (closed (from-grammar depth #:attempt-num attempt)))

;; Each takes the attempt's number, from 0. The grammar's depth grows as in `redex-check`, and random
;; indexes are drawn as for the lambda calculi of Redex's own benchmark suite.
(define generators
  (hash 'grammar (λ (attempt) (grammar-program (default-attempt-size (add1 attempt)) (add1 attempt)))
        'in-order (λ (attempt) (closed (from-index attempt)))
        'random-index (λ (_) (closed (from-index (pick-an-index 0.035))))))

;; Turns each free name into one in scope, or into a small integer if there is none, and drops the
;; bindings that repeat a name. Otherwise most programs would be stuck for those reasons alone.
(define (closed program [scope '()])
  (define (closed-bindings bindings scope)
    (for/list ([binding (remove-duplicates bindings #:key car)])
      (list (car binding) (closed (cadr binding) scope))))
  (match program
    [(? name?)
     (define position (index-of names program))
     (cond [(memq program scope) program]
           [(null? scope) position]
           [else (list-ref scope (modulo position (length scope)))])]
    [`(fun (,patterns ,bodies) ...)
     `(fun ,@(for/list ([pattern patterns] [body bodies])
               (list pattern (closed body (append (filter name? (flatten pattern)) scope)))))]
    [`(,(and binder (or 'let 'letrec)) ,bindings ,body)
     (define inner (append (map car bindings) scope))
     (list binder (closed-bindings bindings (if (eq? binder 'let) scope inner)) (closed body inner))]
    [(? list?) (map (λ (part) (closed part scope)) program)]
    [_ program]))

(define names '(f y z))
(define (name? term) (memq term names))

;; Expressions, patterns and bound names: each has one atom of its own, except an application.
(define (nodes program)
  (match program
    [`(fun (,patterns ,bodies) ...) (add1 (all-nodes (append patterns bodies)))]
    [`(,(or 'let 'letrec) ,bindings ,body) (add1 (all-nodes (cons body (append* bindings))))]
    [(list (? expression?) _) (add1 (all-nodes program))]
    [(? list?) (all-nodes program)]
    [_ 1]))

(define (all-nodes programs) (apply + (map nodes programs)))
(define expression? (redex-match? FUN e))
