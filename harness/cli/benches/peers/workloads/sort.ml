let rec numbers n seed list =
  if n = 0 then list else numbers (n - 1) (seed * 75 mod 65537) (seed :: list)

let rec split left right = function [] -> (left, right) | h :: t -> split (h :: right) left t

let rec merge (a : int list) b =
  match (a, b) with
  | [], _ -> b
  | _, [] -> a
  | x :: xs, y :: ys -> if x <= y then x :: merge xs b else y :: merge a ys

let rec sort = function
  | ([] | [ _ ]) as list -> list
  | list ->
      let left, right = split [] [] list in
      merge (sort left) (sort right)

let rec digest sum = function [] -> sum | h :: t -> digest (((sum * 31) + h) mod 1000003) t

let () = print_int (digest 0 (sort (numbers (int_of_string Sys.argv.(1)) 1 [])))
