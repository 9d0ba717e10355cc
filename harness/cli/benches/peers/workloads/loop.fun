let sum = ref 0
in letrec loop n = if n == 0 then @sum else (sum := @sum + n; loop (n - 1))
in loop
