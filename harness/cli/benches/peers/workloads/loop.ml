let sum = ref 0

let rec loop n = if n = 0 then !sum else (sum := !sum + n; loop (n - 1))

let () = print_int (loop (int_of_string Sys.argv.(1)))
