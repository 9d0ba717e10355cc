(* From text to a tree. *)

type operator = Add | Sub | Mul | Div | Rem

type expr =
  | Int of string  (** The digits, which may be too many for an [int]. *)
  | Binary of operator * expr * expr
  | Neg of expr
  | Var of string
  | Let of (string * expr) list * expr

let is_digit c = '0' <= c && c <= '9'
let is_lower c = 'a' <= c && c <= 'z'
let is_in_name c = is_digit c || is_lower (Char.lowercase_ascii c) || c = '_'

let tokens text =
  let rec skip wanted i =
    if i < String.length text && wanted text.[i] then skip wanted (i + 1) else i
  in
  let starts prefix i = i + 2 <= String.length text && String.sub text i 2 = prefix in
  let rec after_comment i =
    if i >= String.length text then raise (Protocol.Bad_syntax "a comment is not closed")
    else if starts "*/" i then i + 2
    else after_comment (i + 1)
  in
  let rec from i =
    let token_until j = String.sub text i (j - i) :: from j in
    if i = String.length text then []
    else
      match text.[i] with
      | ' ' | '\t' | '\012' | '\r' | '\n' -> from (i + 1)
      | '/' when starts "//" i -> from (skip (( <> ) '\n') i)
      | '/' when starts "/*" i -> from (after_comment (i + 2))
      | 'a' .. 'z' -> token_until (skip is_in_name i)
      | '0' .. '9' -> token_until (skip is_digit i)
      | _ -> token_until (i + 1)
  in
  from 0

let expected what tokens =
  let found = match tokens with [] -> "the end" | token :: _ -> token in
  raise (Protocol.Bad_syntax ("expected " ^ what ^ ", found " ^ found))

let expect token = function
  | first :: rest when first = token -> rest
  | tokens -> expected token tokens

(* Reads operands with operators between them, and groups them to the left. *)
let chain operators operand tokens =
  let rec extend = function
    | left, token :: rest when List.mem_assoc token operators ->
        let right, rest = operand rest in
        extend (Binary (List.assoc token operators, left, right), rest)
    | finished -> finished
  in
  extend (operand tokens)

(* One function for each level of the grammar. Each gives a tree and the tokens after it. *)
let rec sum tokens = chain [ ("+", Add); ("-", Sub) ] product tokens
and product tokens = chain [ ("*", Mul); ("/", Div); ("%", Rem) ] atom tokens

and atom = function
  | token :: rest when is_digit token.[0] -> (Int token, rest)
  | "-" :: rest ->
      let operand, rest = atom rest in
      (Neg operand, rest)
  | "let" :: rest -> bindings [] rest
  | token :: rest when is_lower token.[0] -> (Var token, rest)
  | "(" :: rest ->
      let tree, rest = sum rest in
      (tree, expect ")" rest)
  | tokens -> expected "an expression" tokens

and bindings earlier tokens =
  let name, rest =
    match atom tokens with Var name, rest -> (name, rest) | _ -> expected "a name" tokens
  in
  match sum (expect "=" rest) with
  | right, "and" :: rest -> bindings ((name, right) :: earlier) rest
  | right, rest ->
      let body, rest = sum (expect "in" rest) in
      (Let (List.rev ((name, right) :: earlier), body), rest)

let parse text =
  match sum (tokens text) with tree, [] -> tree | _, rest -> expected "the end" rest
