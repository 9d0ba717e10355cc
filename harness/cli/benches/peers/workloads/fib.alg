(letrec ([fib fun [(n if < n 2) 1]
                  [n + (fib - n 1) fib - n 2]])
  fib)
