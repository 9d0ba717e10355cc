#lang racket/base
;; Talks to funcheck. Leave this file as it is.
;;
;; Given a file's path, it prints the answer to the program in that file. Given none, it
;; answers each line {"id", "program"} of its input with a line {"id", "outcome"}.

(require json racket/file)
(provide serve stuck)

;; Raised to end a program early, with this line for its answer.
(struct verdict (line))

;; No rule applies. The kind is a symbol such as 'division-by-zero.
(define (stuck kind)
  (raise (verdict (format "stuck ~a" kind))))

(define (serve answer)
  (define arguments (current-command-line-arguments))
  (if (zero? (vector-length arguments))
      (answer-lines answer)
      (answer-file answer (vector-ref arguments 0))))

(define (answer-file answer path)
  (displayln (outcome answer (file->string path))))

(define (answer-lines answer)
  (for ([text (in-lines)])
    (define request (string->jsexpr text))
    (define line
      (with-handlers ([(lambda (raised) (not (exn:break? raised))) crashed])
        (outcome answer (hash-ref request 'program))))
    ;; The first line break ends any debugging output that lacks its own.
    (printf "\n~a\n" (jsexpr->string (hasheq 'id (hash-ref request 'id) 'outcome line)))
    (flush-output)))

(define (outcome answer program)
  (with-handlers ([verdict? verdict-line])
    (format "~a" (answer program))))

(define (crashed raised)
  (format "crashed: ~a" (if (exn? raised) (exn-message raised) raised)))
