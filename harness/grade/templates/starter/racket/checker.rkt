#lang racket
;; A type checker for FUN.

(require "protocol.rkt" "syntax.rkt")

(define (infer tree scope)
  (match tree
    [`(int ,_) 'int]
    [`(,(or '+ '*) ,left ,right)
     (unify (infer left scope) 'int)
     (unify (infer right scope) 'int)
     'int]
    [`(,form ,_ ...) (error 'infer "not written yet: ~a" form)]))

(define (unify found wanted)
  (unless (equal? found wanted)
    (ill-typed)))

(define (show type)
  (symbol->string type))

(module+ main
  (serve (lambda (program) (~a "type " (show (infer (parse program) (hasheq)))))))
