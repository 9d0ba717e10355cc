(* An evaluator for FUN's arithmetic and [let]. *)

open Syntax

type value = Number of int

let arithmetic operator left right =
  match (operator, left, right) with
  | Add, Number a, Number b -> Number (a + b)
  | Sub, Number a, Number b -> Number (a - b)
  | Mul, Number a, Number b -> Number (a * b)
  | Div, Number a, Number b -> Number (a / b)
  | Rem, Number a, Number b -> Number (a mod b)
  | _ -> failwith "this operator is not written yet"

let rec eval scope = function
  | Int digits -> Number (int_of_string digits)
  | Var name -> List.assoc name scope
  | Let (bindings, body) ->
      let bind inner (name, right) = (name, eval scope right) :: inner in
      eval (List.fold_left bind scope bindings) body
  | Neg operand -> arithmetic Sub (Number 0) (eval scope operand)
  | Binary (operator, left, right) ->
      (* OCaml may evaluate arguments in any order, so [let] fixes it. *)
      let left = eval scope left in
      let right = eval scope right in
      arithmetic operator left right
  | _ -> failwith "this form is not written yet"

let show = function Number n -> string_of_int n
let () = Protocol.serve (fun program -> show (eval [] (parse program)))
