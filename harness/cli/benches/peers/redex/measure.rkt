#lang racket/base
;; Times the model. Each result is a line of JSON, in CPU seconds that leave start-up out.
;;
;;   racket measure.rkt mutants
;;   racket measure.rkt fib N
;;   racket measure.rkt hunt GENERATOR SEED MUTANT=SECONDS ...
;;   racket measure.rkt throughput NODES SECONDS

(require ffi/unsafe json racket/list racket/match racket/string
         "generators.rkt" "mutants.rkt")

;; The steps after which a generated program is given up.
(define FUEL 100)
;; How far into a campaign the grammar generator takes itself to be, which sets the length of rows.
(define ATTEMPT 100)

(module+ main
  (match (current-command-line-arguments)
    [(vector "mutants") (report (map (λ (mutant) (symbol->string (car mutant))) mutants))]
    [(vector "fib" (app string->number n)) (fib n)]
    [(vector "hunt" (app string->symbol generator) (app string->number seed) caps ...)
     (hunt (hash-ref generators generator) seed (map read-quarry caps))]
    [(vector "throughput" (app string->number size) (app string->number seconds))
     (throughput size seconds)]))

(define (fib n)
  (define program `(letrec ((f (fun (y (if (< y 2) y (+ (f (- y 1)) (f (- y 2)))))))) (f ,n)))
  (define-values (answer seconds) (timed (λ () (correct program +inf.0))))
  (report (hash 'answer (format "~a" answer) 'seconds seconds)))

;; A mutant that is hunted, and the seconds that it may cost and has cost.
(struct quarry (name evaluator cap [spent #:mutable]))

(define (read-quarry argument)
  (match-define (list name cap) (string-split argument "="))
  (quarry name (cdr (assq (string->symbol name) mutants)) (string->number cap) 0))

;; A seed gives every mutant the same programs, so they are generated and run on the model once.
;; Each mutant is charged for that and for its own runs. They share caches, so a hunt for one mutant
;; alone can be somewhat quicker; docs/benchmarks.md says by how much.
(define (hunt generate seed quarries)
  (warm-up generate (map quarry-evaluator quarries))
  (random-seed seed)
  (let next ([attempt 0] [quarries quarries])
    (unless (null? quarries)
      (define-values (program generating) (timed (λ () (generate attempt))))
      (define-values (right running) (timed (λ () (correct program FUEL))))
      (define (hunt-ends? hunted)
        (define-values (caught? comparing)
          (timed (λ () (differs? (quarry-evaluator hunted) program right))))
        (define spent (+ (quarry-spent hunted) generating running comparing))
        (define capped? (> spent (quarry-cap hunted)))
        (set-quarry-spent! hunted spent)
        (and (or caught? capped?)
             (report (hash 'name (quarry-name hunted)
                           'programs (add1 attempt)
                           'seconds (if capped? (quarry-cap hunted) spent)
                           'witness (if capped? (json-null) (format "~s" program))))))
      (next (add1 attempt) (filter-not hunt-ends? quarries)))))

(define (differs? evaluator program right)
  (and (not (eq? right 'out-of-fuel))
       (not (member (evaluator program FUEL) (list right 'out-of-fuel)))))

;; Redex builds its tables at their first use, which belongs to start-up.
(define (warm-up generate evaluators)
  (generate 0)
  (for ([evaluator (cons correct evaluators)])
    (evaluator '(+ 1 2) FUEL))
  (collect-garbage))

;; Generates programs at the least depth whose median has `size` nodes, and compares the model with
;; itself on each.
(define (throughput size seconds)
  (random-seed 1)
  (define depth (for/first ([depth (in-naturals)] #:when (>= (median-size depth) size)) depth))
  (let next ([sizes '()] [values-seen 0] [spent 0])
    (cond
      [(< spent seconds)
       (define-values (program generating) (timed (λ () (grammar-program depth ATTEMPT))))
       (define-values (right running) (timed (λ () (correct program FUEL))))
       (define-values (differed? comparing) (timed (λ () (differs? correct program right))))
       (when differed? (error 'throughput "the model disagrees with itself on ~s" program))
       (next (cons (nodes program) sizes)
             (+ values-seen (if (memq right '(stuck out-of-fuel)) 0 1))
             (+ spent generating running comparing))]
      [else
       (report (hash 'programs (length sizes) 'seconds spent 'nodes (median sizes)
                     'values values-seen))])))

(define (median-size depth)
  (median (for/list ([_ 1000]) (nodes (grammar-program depth ATTEMPT)))))

(define (median numbers) (list-ref (sort numbers <) (quotient (length numbers) 2)))

;; Racket's own CPU clock ticks in milliseconds, which is longer than many programs take.
(define cpu-microseconds (get-ffi-obj "clock" #f (_fun -> _long)))

(define (timed work)
  (define start (cpu-microseconds))
  (define result (work))
  (values result (/ (- (cpu-microseconds) start) 1e6)))

(define (report result)
  (write-json result)
  (newline)
  (flush-output))
