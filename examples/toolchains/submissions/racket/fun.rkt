#lang racket/base
;; Prints a literal, by way of a temporary file.
(require racket/file)

(define copy (make-temporary-file))
(display-to-file (file->string (vector-ref (current-command-line-arguments) 0)) copy #:exists 'truncate)
(display (file->string copy))
