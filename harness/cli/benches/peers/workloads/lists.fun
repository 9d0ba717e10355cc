// Builds the list of 1 to n, maps over it and adds it up.
letrec upto n list = if n == 0 then list else upto (n - 1) (cons n list)
and double = (fun [] -> [] | [h | t] -> cons (2 * h) (double t))
and sum total = (fun [] -> total | [h | t] -> sum (total + h) t)
in (fun n -> sum 0 (double (upto n [])))
