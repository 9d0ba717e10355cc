(* An evaluator for FUN. *)

open Syntax

type value =
  | Number of int
  | Boolean of bool
  | Text of string
  | Items of value list
  | Group of value list
  | Atom of string
  | Data of string * value list
  | Location of value option ref
  | Function of (value -> value)

(* A name is a location, or a [mu] to evaluate again. *)
type entry = Cell of value option ref | Again of expr * (string * entry) list

(* Jumps back to the [callcc] that owns the tag. *)
exception Jump of unit ref * value

let stuck kind = raise (Protocol.Stuck kind)

let binary operator left right =
  match (operator, left, right) with
  | Add, Number a, Number b -> Number (a + b)
  | Sub, Number a, Number b -> Number (a - b)
  | Mul, Number a, Number b -> Number (a * b)
  | (Div | Rem), Number _, Number 0 -> stuck "division-by-zero"
  | Div, Number a, Number b -> Number (a / b)
  | Rem, Number a, Number b -> Number (a mod b)
  | Concat, Text a, Text b -> Text (a ^ b)
  | Lt, Number a, Number b -> Boolean (a < b)
  | Le, Number a, Number b -> Boolean (a <= b)
  | Gt, Number a, Number b -> Boolean (a > b)
  | Ge, Number a, Number b -> Boolean (a >= b)
  | Eq, Location a, Location b -> Boolean (a == b)
  | Ne, Location a, Location b -> Boolean (a != b)
  | Eq, a, b -> Boolean (a = b)
  | Ne, a, b -> Boolean (a <> b)
  | _ -> stuck "bad-operand"

let truth = function Boolean b -> b | _ -> stuck "bad-condition"
let read cell = match !cell with Some v -> v | None -> stuck "uninitialized-variable"

let lookup scope name =
  match List.assoc_opt name scope with Some entry -> entry | None -> stuck "unbound-variable"

let check_distinct names =
  if List.length (List.sort_uniq compare names) <> List.length names then stuck "bad-binding"

let bind scope bindings =
  check_distinct (List.map fst bindings);
  List.map (fun (name, v) -> (name, Cell (ref (Some v)))) bindings @ scope

exception Mismatch

(* The bindings that a pattern makes. *)
let rec matches pattern value =
  match (pattern, value) with
  | PVar name, v -> [ (name, v) ]
  | PInt digits, Number n when int_of_string digits = n -> []
  | PBool a, Boolean b when a = b -> []
  | PString a, Text b when a = b -> []
  | PConstant a, Atom b when a = b -> []
  | PConstructor (a, ps), Data (b, vs) when a = b -> matches_all ps vs
  | PList ps, Items vs | PTuple ps, Group vs -> matches_all ps vs
  | PCons (head, tail), Items (v :: vs) -> matches head v @ matches tail (Items vs)
  | _ -> raise Mismatch

and matches_all patterns values =
  if List.length patterns <> List.length values then raise Mismatch
  else List.concat (List.map2 matches patterns values)

let apply f argument = match f with Function f -> f argument | _ -> stuck "not-a-function"

let builtin = function
  | Cons ->
      Function
        (fun head ->
          Function (function Items tail -> Items (head :: tail) | _ -> stuck "bad-operand"))
  | Ref -> Function (fun v -> Location (ref (Some v)))
  | Callcc ->
      Function
        (fun f ->
          let tag = ref () in
          try apply f (Function (fun v -> raise (Jump (tag, v))))
          with Jump (target, v) when target == tag -> v)

let rec eval scope = function
  | Int digits -> Number (int_of_string digits)
  | Bool b -> Boolean b
  | String s -> Text s
  | Var name -> (
      match lookup scope name with
      | Cell cell -> read cell
      | Again (mu, outer) -> eval outer mu)
  | List items -> Items (List.map (eval scope) items)
  | Tuple items -> Group (List.map (eval scope) items)
  | Constant name -> Atom name
  | Constructor (name, items) -> Data (name, List.map (eval scope) items)
  | Binary (operator, left, right) ->
      (* OCaml may evaluate arguments in any order, so [let] fixes it. *)
      let left = eval scope left in
      let right = eval scope right in
      binary operator left right
  | And (left, right) -> if truth (eval scope left) then eval scope right else Boolean false
  | Or (left, right) -> if truth (eval scope left) then Boolean true else eval scope right
  | Assign (target, source) -> (
      let target = eval scope target in
      let v = eval scope source in
      match target with
      | Location cell ->
          cell := Some v;
          v
      | _ -> stuck "bad-operand")
  | Seq (first, second) ->
      ignore (eval scope first);
      eval scope second
  | Apply (f, argument) ->
      let f = eval scope f in
      let argument = eval scope argument in
      apply f argument
  | Neg e -> ( match eval scope e with Number n -> Number (-n) | _ -> stuck "bad-operand")
  | Not e -> ( match eval scope e with Boolean b -> Boolean (not b) | _ -> stuck "bad-operand")
  | Deref e -> ( match eval scope e with Location cell -> read cell | _ -> stuck "bad-operand")
  | Address name -> (
      match lookup scope name with Cell cell -> Location cell | Again _ -> stuck "bad-expression")
  | Builtin b -> builtin b
  | If (condition, yes, no) -> eval scope (if truth (eval scope condition) then yes else no)
  | Fun cases -> Function (call scope cases)
  | Let (bindings, body) ->
      let values = List.map (fun (name, e) -> (name, eval scope e)) bindings in
      eval (bind scope values) body
  | Letrec (bindings, body) ->
      let cells = List.map (fun (name, _) -> (name, ref None)) bindings in
      let scope = List.map (fun (name, cell) -> (name, Cell cell)) cells @ scope in
      let values = List.map (fun (_, e) -> eval scope e) bindings in
      check_distinct (List.map fst bindings);
      List.iter2 (fun (_, cell) v -> cell := Some v) cells values;
      eval scope body
  | Mu (name, body) as mu -> eval ((name, Again (mu, scope)) :: scope) body
  | Datatype (_, _, body) -> eval scope body
  | Bad_binding -> stuck "bad-binding"
  | Bad_expression -> stuck "bad-expression"

and call scope cases argument =
  match cases with
  | [] -> stuck "no-match"
  | (pattern, body) :: rest -> (
      match matches pattern argument with
      | bindings -> eval (bind scope bindings) body
      | exception Mismatch -> call scope rest argument)

let rec show = function
  | Number n -> string_of_int n
  | Boolean b -> string_of_bool b
  | Text s -> Printf.sprintf "%S" s
  | Items vs -> "[" ^ show_all vs ^ "]"
  | Group vs -> "{" ^ show_all vs ^ "}"
  | Atom name -> name
  | Data (name, vs) -> name ^ "(" ^ show_all vs ^ ")"
  | Location _ -> "<ref>"
  | Function _ -> "<fun>"

and show_all values = String.concat ", " (List.map show values)

let () = Protocol.serve (fun program -> show (eval [] (parse program)))
