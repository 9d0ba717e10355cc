(* Talks to funcheck. Leave this file as it is.

   Given a file's path, it prints the answer to the program in that file. Given none, it
   answers each line {"id", "program"} of its input with a line {"id", "outcome"}. *)

(* No rule applies. It carries the kind, such as "division-by-zero". *)
exception Stuck of string

type tree = Word of string | Items of tree list

(* Reads JSON and S-expressions alike. An object becomes the list of its keys and values. *)
let read text =
  let position = ref 0 in
  let sees characters = String.contains characters text.[!position] in
  let take count =
    position := !position + count;
    String.sub text (!position - count) count
  in
  let hex digits = int_of_string ("0x" ^ take digits) in
  let escaped () =
    match take 1 with
    | "b" -> 8
    | "t" -> 9
    | "n" -> 10
    | "f" -> 12
    | "r" -> 13
    | "x" -> hex 2
    | "U" -> hex 8
    | "u" -> (
        match hex 4 with
        | high when high land 0xFC00 = 0xD800 ->
            position := !position + 2;
            0x10000 + ((high - 0xD800) lsl 10) + (hex 4 - 0xDC00)
        | code -> code)
    | other -> Char.code other.[0]
  in
  let rec string buffer =
    match take 1 with
    | "\"" -> Buffer.contents buffer
    | "\\" -> Buffer.add_utf_8_uchar buffer (Uchar.of_int (escaped ())); string buffer
    | byte -> Buffer.add_string buffer byte; string buffer
  in
  let gaps = " \t\r\n,:" and closers = ")]}" in
  let skip_gaps () = while sees gaps do incr position done in
  let rec tree () =
    skip_gaps ();
    let start = !position in
    match take 1 with
    | "(" | "[" | "{" -> Items (items [])
    | "\"" -> Word (string (Buffer.create 16))
    | _ ->
        while not (sees gaps || sees closers) do incr position done;
        Word (String.sub text start (!position - start))
  and items earlier =
    skip_gaps ();
    if sees closers then (incr position; List.rev earlier) else items (tree () :: earlier)
  in
  tree ()

let rec field key = function
  | Items (Word name :: value :: rest) -> if name = key then value else field key (Items rest)
  | _ -> failwith ("the request has no " ^ key)

let word = function Word word -> word | Items _ -> failwith "the request has a list for a word"

let quote text =
  let json = Buffer.create 16 in
  let add c =
    if c < ' ' || c = '"' || c = '\\' then Printf.bprintf json "\\u%04x" (Char.code c)
    else Buffer.add_char json c
  in
  String.iter add text;
  "\"" ^ Buffer.contents json ^ "\""

let outcome answer program =
  try answer (read program) with
  | Stuck kind -> "stuck " ^ kind

let answer_file answer path =
  Printexc.record_backtrace true;
  let file = open_in_bin path in
  let text = really_input_string file (in_channel_length file) in
  print_endline (outcome answer text)

let rec answer_lines answer =
  match read (input_line stdin) with
  | exception End_of_file -> ()
  | request ->
      let program = word (field "program" request) in
      let line = try outcome answer program with error -> "crashed: " ^ Printexc.to_string error in
      (* The first line break ends any debugging output that lacks its own. *)
      Printf.printf "\n{\"id\": %s, \"outcome\": %s}\n%!" (word (field "id" request)) (quote line);
      answer_lines answer

let serve answer =
  if Array.length Sys.argv > 1 then answer_file answer Sys.argv.(1) else answer_lines answer
