#lang racket/base
;; The model gives FUN's outcomes, and each mutant is wrong on its witness in the catalogue's way.

(require rackunit "generators.rkt" "mutants.rkt")

(define FUEL 1000)

;; A mutant, a program, the right outcome and the wrong one.
(define witnesses
  '((else-takes-the-rest (if 0 2 3) stuck 3)
    (strict-and (&& false (head (list))) false stuck)
    (tail-of-empty-is-empty (tail (list)) stuck (list))
    (greater-is-not-less (> 1 1) false true)
    (floor-division (/ -7 2) -3 -4)
    (assignment-gives-old-value (:= (ref 0) 2) 2 0)
    (equality-ignores-length (== (list (list 1)) (list (list 1 2))) false true)
    (last-case-wins ((fun (0 1) (y 2) (5 3)) 0) 1 2)
    (list-pattern-matches-prefix ((fun ((list (list y)) y)) (list (list 1 2))) stuck 1)
    (continuation-does-not-jump (callcc (fun (f (+ 1 (f 2))))) 2 3)
    (let-is-sequential (let ((y 1)) (let ((y 2) (z y)) z)) 1 2)
    (letrec-fills-at-once (letrec ((y 2) (z y)) z) stuck 2)
    (operands-right-to-left (callcc (fun (f (+ (f 1) (f 2))))) 1 2)
    (continuation-restores-store
     (let ((y (ref 0))) (seq (callcc (fun (f (f (:= y 1))))) (@ y))) 1 0)))

(test-case "every mutant has a witness"
  (check-equal? (map car witnesses) (map car mutants)))

(test-case "a witness tells its mutant from the model"
  (for ([witness witnesses] [mutant mutants])
    (define-values (name program right wrong) (apply values witness))
    (check-equal? (correct program FUEL) right (symbol->string name))
    (check-equal? ((cdr mutant) program FUEL) wrong (symbol->string name))))

(test-case "a mutant is right where its mistake plays no part"
  (define program
    '(letrec ((f (fun ((list) (ref 0)) ((pair y z) (if (&& (> y 0) true) (f z) 5)))))
       (let ((y (f (tail (list 0 1))))) (seq (:= y (/ 7 2)) (== (@ y) (callcc (fun (f 3))))))))
  (for ([mutant mutants])
    (check-equal? ((cdr mutant) program FUEL) 'true (symbol->string (car mutant)))))

(test-case "the model gives FUN's outcomes"
  (for ([example
         '(((letrec ((f (fun ((list) 0) ((pair y z) (+ y (f z)))))) (f ((cons 1) (list 2 3)))) 6)
           ((let ((y 1)) (let ((f (fun (z y)))) (let ((y 2)) (f 0)))) 1)
           ((let ((y 1)) (letrec ((y y)) y)) stuck)
           ((let ((y 1)) ((fun ((list y) y)) (list 2))) 2)
           (((callcc (fun (f f))) (fun (y 1))) 1)
           ((list (cons 1) (ref 0) (null? (list)) (&& true 5)) (list <fun> <ref> true 5))
           ((== (ref 1) (ref 1)) false)
           (((fun ((list y y) 1) (z 2)) (list 1 1)) stuck)
           ((/ 1 0) stuck)
           ((letrec ((f (fun (y (f y))))) (f 0)) out-of-fuel))])
    (check-equal? (correct (car example) 100) (cadr example) (format "~s" (car example)))))

(test-case "closing keeps bound names and replaces free ones"
  (check-equal? (closed '(let ((y z) (y 5)) (+ y f))) '(let ((y 2)) (+ y y)))
  (check-equal? (closed '(letrec ((f (fun ((pair y 0) (f y))))) z))
                '(letrec ((f (fun ((pair y 0) (f y))))) f)))

(test-case "nodes are expressions, patterns and bound names"
  (check-equal? (nodes '(let ((f (fun (y (@ y))))) (f (list 1)))) 10))
