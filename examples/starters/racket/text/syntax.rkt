#lang racket
;; From text to a tree: "1 + 2" becomes '(+ (int 1) (int 2)).

(require "protocol.rkt")
(provide parse)

(define comment-form #px"//[^\n]*|/[*].*?[*]/")
(define token-form #px"[0-9]+|[a-z]\\w*|[^ \t\f\r\n]")
(define end "the end")

(define (parse text)
  (define code (regexp-replace* comment-form text " "))
  (define tokens (append (regexp-match* token-form code) (list end)))
  (define (sees? form) (regexp-match-exact? form (first tokens)))
  (define (take!) (begin0 (first tokens) (set! tokens (rest tokens))))
  (define (expect! token)
    (define found (take!))
    (unless (equal? found token)
      (bad-syntax (~a "expected " token ", found " found))))

  ;; Reads operands with operators between them, and groups them to the left.
  (define (chain operator operand)
    (let extend ([left (operand)])
      (if (sees? operator)
          (extend (list (string->symbol (take!)) left (operand)))
          left)))

  ;; One function for each level of the grammar.
  (define (sum) (chain #px"[-+]" product))
  (define (product) (chain #px"[*/%]" atom))
  (define (atom)
    (cond
      [(sees? #px"[0-9]+") `(int ,(string->number (take!)))]
      [(sees? #px"-") (take!) `(neg ,(atom))]
      [(sees? #px"let") `(let ,(bindings) ,(sum))]
      [(sees? #px"[a-z]\\w*") `(var ,(string->symbol (take!)))]
      [else (expect! "(") (begin0 (sum) (expect! ")"))]))
  (define (bindings)
    (take!)
    (match-define `(var ,name) (atom))
    (expect! "=")
    (cons (list name (sum))
          (cond [(sees? #px"and") (bindings)]
                [else (expect! "in") '()])))

  (begin0 (sum) (expect! end)))
