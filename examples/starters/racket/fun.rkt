#lang racket
;; An evaluator for FUN's arithmetic and `let`.

(require "protocol.rkt" "syntax.rkt")

(define (evaluate tree scope)
  (match tree
    [`(int ,n) n]
    [`(var ,name) (hash-ref scope name)]
    [`(let ([,names ,rights] ...) ,body)
     (evaluate body (for/fold ([inner scope]) ([name names] [right rights])
                      (hash-set inner name (evaluate right scope))))]
    [`(neg ,operand) (arithmetic '- 0 (evaluate operand scope))]
    [`(,(and operator (or '+ '- '* '/ '%)) ,left ,right)
     (arithmetic operator (evaluate left scope) (evaluate right scope))]
    [`(,form ,_ ...) (error 'evaluate "not written yet: ~a" form)]))

(define (arithmetic operator left right)
  (unless (and (integer? left) (integer? right))
    (stuck 'bad-operand))
  (match operator
    ['+ (+ left right)]
    ['- (- left right)]
    ['* (* left right)]
    ['/ (quotient left right)]
    ['% (remainder left right)]))

(define (show value)
  (number->string value))

(module+ main
  (serve (lambda (program) (show (evaluate (parse program) (hasheq))))))
