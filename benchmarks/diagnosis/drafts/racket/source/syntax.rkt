#lang racket
;; Reads a tree into an S-expression, such as '(+ (int 1) (var x)).
;; Integers and strings become Racket's own. Tags, names, `true` and `false` are symbols.

(provide parse)

;; Each of FUN's escapes means the same in Racket.
(define (parse text)
  (read (open-input-string text)))
