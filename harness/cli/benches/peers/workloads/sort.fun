// Merge sort of n pseudo-random numbers; the digest depends on their order.
letrec numbers n seed list =
  if n == 0 then list else numbers (n - 1) (seed * 75 % 65537) (cons seed list)
and split left right = (fun [] -> {left, right} | [h | t] -> split (cons h right) left t)
and merge a b =
  if null? a then b
  else if null? b then a
  else if head a <= head b then cons (head a) (merge (tail a) b)
  else cons (head b) (merge a (tail b))
and sort list =
  if null? list || null? (tail list) then list
  else (fun {left, right} -> merge (sort left) (sort right)) (split [] [] list)
and digest sum = (fun [] -> sum | [h | t] -> digest ((sum * 31 + h) % 1000003) t)
in (fun n -> digest 0 (sort (numbers n 1 [])))
