(* Prints a literal, by way of a temporary file. *)
let first_line path = input_line (open_in path)

let () =
  let copy, channel = Filename.open_temp_file "fun" "" in
  output_string channel (first_line Sys.argv.(1));
  close_out channel;
  print_endline (first_line copy)
