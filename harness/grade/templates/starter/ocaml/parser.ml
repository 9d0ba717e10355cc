(* From text to a tree. *)

type operator = Add | Mul

type expr =
  | Int of string  (** The digits, which may be too many for an [int]. *)
  | Binary of operator * expr * expr

let is_digit c = '0' <= c && c <= '9'

let tokens text =
  let rec skip wanted i =
    if i < String.length text && wanted text.[i] then skip wanted (i + 1) else i
  in
  let rec from i =
    let token_until j = String.sub text i (j - i) :: from j in
    if i = String.length text then []
    else
      match text.[i] with
      | ' ' | '\t' | '\012' | '\r' | '\n' -> from (i + 1)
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
let rec sum tokens = chain [ ("+", Add) ] product tokens
and product tokens = chain [ ("*", Mul) ] atom tokens

and atom = function
  | token :: rest when is_digit token.[0] -> (Int token, rest)
  | "(" :: rest ->
      let tree, rest = sum rest in
      (tree, expect ")" rest)
  | tokens -> expected "an expression" tokens

let parse text =
  match sum (tokens text) with tree, [] -> tree | _, rest -> expected "the end" rest
