#lang racket
;; An evaluator for FUN.

(require "protocol.rkt" "syntax.rkt")

(define (evaluate tree scope)
  (match tree
    [`(int ,n) n]
    [`(,(and operator (or '+ '*)) ,left ,right)
     (arithmetic operator (evaluate left scope) (evaluate right scope))]
    [`(,form ,_ ...) (error 'evaluate "not written yet: ~a" form)]))

(define (arithmetic operator left right)
  (unless (and (integer? left) (integer? right))
    (stuck 'bad-operand))
  (match operator
    ['+ (+ left right)]
    ['* (* left right)]))

(define (show value)
  (number->string value))

(module+ main
  (serve (lambda (program) (show (evaluate (parse program) (hasheq))))))
