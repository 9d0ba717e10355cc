(* The trees of all of FUN, and how they are read. README.md lists the forms that you need. *)

type operator = Add | Sub | Mul | Div | Rem | Concat | Lt | Le | Gt | Ge | Eq | Ne
type builtin = Cons | Ref | Callcc

type expr =
  | Int of string  (** The sign and digits, which may be too many for an [int]. *)
  | Bool of bool
  | String of string  (** In UTF-8. *)
  | Var of string
  | List of expr list
  | Tuple of expr list
  | Constant of string
  | Constructor of string * expr list
  | Binary of operator * expr * expr
  | And of expr * expr
  | Or of expr * expr
  | Assign of expr * expr
  | Seq of expr * expr
  | Apply of expr * expr
  | Neg of expr
  | Not of expr
  | Deref of expr
  | Address of string
  | Builtin of builtin
  | If of expr * expr * expr
  | Fun of (pattern * expr) list
  | Let of (string * expr) list * expr
  | Letrec of (string * expr) list * expr
  | Mu of string * expr
  | Datatype of written_type * variant list * expr
  | Bad_binding
  | Bad_expression

and pattern =
  | PInt of string
  | PBool of bool
  | PString of string
  | PVar of string
  | PList of pattern list
  | PTuple of pattern list
  | PConstant of string
  | PConstructor of string * pattern list
  | PCons of pattern * pattern
  | PNever

and written_type =
  | WVar of string
  | WType of string * written_type list
  | WTuple of written_type list
  | WArrow of written_type * written_type

and variant = VConstant of string | VConstructor of string * written_type list

open Protocol

let operators =
  [ ("+", Add); ("-", Sub); ("*", Mul); ("/", Div); ("%", Rem); ("^", Concat);
    ("<", Lt); ("<=", Le); (">", Gt); (">=", Ge); ("==", Eq); ("!=", Ne) ]

let builtins = [ ("cons", Cons); ("ref", Ref); ("callcc", Callcc) ]
let malformed () = failwith "this is not a tree of FUN"
let tagged = function Items (Word tag :: parts) -> (tag, parts) | _ -> malformed ()

let rec parse tree =
  match tagged tree with
  | "int", [ Word digits ] -> Int digits
  | "bool", [ Word b ] -> Bool (bool_of_string b)
  | "string", [ Word s ] -> String s
  | "var", [ Word x ] -> Var x
  | "list", items -> List (List.map parse items)
  | "tuple", items -> Tuple (List.map parse items)
  | "constant", [ Word c ] -> Constant c
  | "constructor", Word c :: items -> Constructor (c, List.map parse items)
  | "and", [ a; b ] -> And (parse a, parse b)
  | "or", [ a; b ] -> Or (parse a, parse b)
  | "assign", [ a; b ] -> Assign (parse a, parse b)
  | "seq", [ a; b ] -> Seq (parse a, parse b)
  | "apply", [ a; b ] -> Apply (parse a, parse b)
  | "neg", [ a ] -> Neg (parse a)
  | "not", [ a ] -> Not (parse a)
  | "deref", [ a ] -> Deref (parse a)
  | "address", [ Word x ] -> Address x
  | "builtin", [ Word name ] -> Builtin (List.assoc name builtins)
  | "if", [ a; b; c ] -> If (parse a, parse b, parse c)
  | "fun", cases -> Fun (List.map case cases)
  | "let", [ Items bindings; body ] -> Let (List.map binding bindings, parse body)
  | "letrec", [ Items bindings; body ] -> Letrec (List.map binding bindings, parse body)
  | "mu", [ Word x; body ] -> Mu (x, parse body)
  | "datatype", [ head; Items variants; body ] ->
      Datatype (written_type head, List.map variant variants, parse body)
  | "bad-binding", [] -> Bad_binding
  | "bad-expression", [] -> Bad_expression
  | tag, [ a; b ] when List.mem_assoc tag operators ->
      Binary (List.assoc tag operators, parse a, parse b)
  | _ -> malformed ()

and case = function Items [ p; body ] -> (pattern p, parse body) | _ -> malformed ()
and binding = function Items [ Word x; value ] -> (x, parse value) | _ -> malformed ()

and pattern tree =
  match tagged tree with
  | "int", [ Word digits ] -> PInt digits
  | "bool", [ Word b ] -> PBool (bool_of_string b)
  | "string", [ Word s ] -> PString s
  | "var", [ Word x ] -> PVar x
  | "list", items -> PList (List.map pattern items)
  | "tuple", items -> PTuple (List.map pattern items)
  | "constant", [ Word c ] -> PConstant c
  | "constructor", Word c :: items -> PConstructor (c, List.map pattern items)
  | "cons", [ head; tail ] -> PCons (pattern head, pattern tail)
  | "never", [] -> PNever
  | _ -> malformed ()

and written_type tree =
  match tagged tree with
  | "var", [ Word a ] -> WVar a
  | "type", Word name :: arguments -> WType (name, List.map written_type arguments)
  | "tuple", items -> WTuple (List.map written_type items)
  | "arrow", [ a; b ] -> WArrow (written_type a, written_type b)
  | _ -> malformed ()

and variant tree =
  match tagged tree with
  | "constant", [ Word c ] -> VConstant c
  | "constructor", Word c :: fields -> VConstructor (c, List.map written_type fields)
  | _ -> malformed ()
