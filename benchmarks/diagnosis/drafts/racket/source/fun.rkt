#lang racket
;; An evaluator for FUN.
;;
;; Integers, booleans, strings and lists are Racket's own. Tuples are vectors,
;; locations are boxes, and functions are procedures of one argument.
;; A scope maps each name to a box, or to a `recursion` if mu binds it.

(require "protocol.rkt" "syntax.rkt")

(struct constant (name) #:transparent)
(struct constructor (name arguments) #:transparent)
(struct recursion (tree scope))

;; What a letrec location holds until it is filled.
(define unfilled (gensym 'unfilled))

(define (evaluate tree scope)
  (define (ev tree) (evaluate tree scope))
  (match tree
    [`(int ,n) n]
    [`(bool ,b) (eq? b 'true)]
    [`(string ,s) s]
    [`(,(and operator (or '+ '- '* '/ '% '< '<= '> '>=)) ,left ,right)
     (arithmetic operator (ev left) (ev right))]
    [`(neg ,a) (arithmetic '- 0 (ev a))]
    [`(== ,a ,b) (equal? (ev a) (ev b))]
    [`(!= ,a ,b) (not (equal? (ev a) (ev b)))]
    [`(not ,a)
     (define value (ev a))
     (unless (boolean? value) (stuck 'bad-operand))
     (not value)]
    [`(and ,a ,b) (and (condition (ev a)) (ev b))]
    [`(or ,a ,b) (or (condition (ev a)) (ev b))]
    [`(if ,a ,b ,c) (if (condition (ev a)) (ev b) (ev c))]
    [`(^ ,a ,b)
     (define left (ev a))
     (define right (ev b))
     (unless (and (string? left) (string? right)) (stuck 'bad-operand))
     (string-append left right)]
    [`(seq ,a ,b) (ev a) (ev b)]
    [`(var ,x)
     (match (lookup x scope)
       [(recursion tree outer) (evaluate tree outer)]
       [location (read-location location)])]
    [`(let ((,names ,sides) ...) ,body)
     (define results (map ev sides))
     (evaluate body (bind names (map box results) scope))]
    [`(letrec ((,names ,sides) ...) ,body)
     (define locations (map (lambda (_) (box unfilled)) names))
     (define inner (bind names locations scope))
     (define results (map (lambda (side) (evaluate side inner)) sides))
     (for-each set-box! locations results)
     (evaluate body inner)]
    [`(fun ,cases ...) (lambda (argument) (choose cases argument scope))]
    [`(apply ,f ,a) (call (ev f) (ev a))]
    [`(mu ,x ,body) (evaluate body (hash-set scope x (recursion tree scope)))]
    [`(list ,items ...) (map ev items)]
    [`(tuple ,items ...) (list->vector (map ev items))]
    [`(constant ,name) (constant name)]
    [`(constructor ,name ,arguments ...) (constructor name (map ev arguments))]
    [`(datatype ,_ ,_ ,body) (ev body)]
    [`(builtin cons)
     (lambda (head)
       (lambda (tail)
         (unless (list? tail) (stuck 'bad-operand))
         (cons head tail)))]
    [`(builtin ref) box]
    [`(builtin callcc) (lambda (f) (call/cc (lambda (k) (call f k))))]
    [`(deref ,a) (read-location (ev a))]
    [`(assign ,a ,b)
     (define location (ev a))
     (define value (ev b))
     (read-location location) ; it must be a filled location
     (set-box! location value)
     value]
    [`(address ,x)
     (define location (lookup x scope))
     (if (box? location) location (stuck 'bad-expression))]
    [`(bad-expression) (stuck 'bad-expression)]
    [`(bad-binding) (stuck 'bad-binding)]))

(define (arithmetic operator left right)
  (unless (and (integer? left) (integer? right))
    (stuck 'bad-operand))
  (when (and (memq operator '(/ %)) (zero? right))
    (stuck 'division-by-zero))
  (match operator
    ['+ (+ left right)]
    ['- (- left right)]
    ['* (* left right)]
    ['/ (quotient left right)]
    ['% (remainder left right)]
    ['< (< left right)]
    ['<= (<= left right)]
    ['> (> left right)]
    ['>= (>= left right)]))

(define (condition value)
  (if (boolean? value) value (stuck 'bad-condition)))

(define (lookup name scope)
  (hash-ref scope name (lambda () (stuck 'unbound-variable))))

(define (bind names locations scope)
  (when (check-duplicates names) (stuck 'bad-binding))
  (for/fold ([scope scope]) ([name names] [location locations])
    (hash-set scope name location)))

(define (read-location location)
  (unless (box? location) (stuck 'bad-operand))
  (define value (unbox location))
  (if (eq? value unfilled) (stuck 'uninitialized-variable) value))

(define (call f argument)
  (if (procedure? f) (f argument) (stuck 'not-a-function)))

;; Runs the first case that matches.
(define (choose cases argument scope)
  (match cases
    ['() (stuck 'no-match)]
    [(cons (list pattern body) others)
     (define found (match-pattern pattern argument))
     (if found
         (evaluate body (bind (map car found) (map box (map cdr found)) scope))
         (choose others argument scope))]))

;; Gives a list of (name . value), or #f.
(define (match-pattern pattern value)
  (match pattern
    [`(var ,x) (list (cons x value))]
    [`(,(or 'int 'bool 'string 'constant) ,_)
     (and (equal? (evaluate pattern (hasheq)) value) '())]
    [`(list ,patterns ...) (and (list? value) (match-all patterns value))]
    [`(cons ,head ,tail)
     (and (pair? value) (match-all (list head tail) (list (car value) (cdr value))))]
    [`(tuple ,patterns ...) (and (vector? value) (match-all patterns (vector->list value)))]
    [`(constructor ,name ,patterns ...)
     (and (constructor? value)
          (eq? name (constructor-name value))
          (match-all patterns (constructor-arguments value)))]
    [_ #f]))

(define (match-all patterns items)
  (and (= (length patterns) (length items))
       (let ([found (map match-pattern patterns items)])
         (and (andmap values found) (append* found)))))

(define (show value)
  (define (show-all items) (string-join (map show items) ", "))
  (match value
    [(? integer?) (number->string value)]
    [#t "true"]
    [#f "false"]
    [(? string?) (format "~s" value)]
    [(? list?) (format "[~a]" (show-all value))]
    [(? vector?) (format "{~a}" (show-all (vector->list value)))]
    [(constant name) (symbol->string name)]
    [(constructor name arguments) (format "~a(~a)" name (show-all arguments))]
    [(? box?) "<ref>"]
    [(? procedure?) "<fun>"]))

(module+ main
  (serve (lambda (program) (show (evaluate (parse program) (hasheq))))))
