-- | The trees of all of FUN, and how they are read. README.md lists the forms that you need.
module Syntax (Expr (..), Operator (..), Builtin (..), Pattern (..), WrittenType (..), Variant (..), parse) where

import Protocol (Failure, Tree (..))

data Expr
  = Int Integer
  | Bool Bool
  | String String
  | Var String
  | List [Expr]
  | Tuple [Expr]
  | Constant String
  | Constructor String [Expr]
  | Binary Operator Expr Expr
  | And Expr Expr
  | Or Expr Expr
  | Assign Expr Expr
  | Seq Expr Expr
  | Apply Expr Expr
  | Neg Expr
  | Not Expr
  | Deref Expr
  | Address String
  | Builtin Builtin
  | If Expr Expr Expr
  | Fun [(Pattern, Expr)]
  | Let [(String, Expr)] Expr
  | Letrec [(String, Expr)] Expr
  | Mu String Expr
  | Datatype WrittenType [Variant] Expr
  | BadBinding
  | BadExpression
  deriving (Eq, Show)

data Operator = Add | Sub | Mul | Div | Rem | Concat | Lt | Le | Gt | Ge | Eq | Ne
  deriving (Eq, Show)

data Builtin = Cons | Ref | Callcc
  deriving (Eq, Show)

data Pattern
  = PInt Integer
  | PBool Bool
  | PString String
  | PVar String
  | PList [Pattern]
  | PTuple [Pattern]
  | PConstant String
  | PConstructor String [Pattern]
  | PCons Pattern Pattern
  | PNever
  deriving (Eq, Show)

data WrittenType
  = WVar String
  | WType String [WrittenType]
  | WTuple [WrittenType]
  | WArrow WrittenType WrittenType
  deriving (Eq, Show)

data Variant = VConstant String | VConstructor String [WrittenType]
  deriving (Eq, Show)

parse :: Tree -> Either Failure Expr
parse = Right . toExpr

toExpr :: Tree -> Expr
toExpr tree = case tagged tree of
  ("int", [Word digits]) -> Int (read digits)
  ("bool", [Word b]) -> Bool (b == "true")
  ("string", [Word s]) -> String s
  ("var", [Word x]) -> Var x
  ("list", items) -> List (map toExpr items)
  ("tuple", items) -> Tuple (map toExpr items)
  ("constant", [Word c]) -> Constant c
  ("constructor", Word c : items) -> Constructor c (map toExpr items)
  (tag, [a, b]) | Just form <- lookup tag binaryForms -> form (toExpr a) (toExpr b)
  ("neg", [a]) -> Neg (toExpr a)
  ("not", [a]) -> Not (toExpr a)
  ("deref", [a]) -> Deref (toExpr a)
  ("address", [Word x]) -> Address x
  ("builtin", [Word "cons"]) -> Builtin Cons
  ("builtin", [Word "ref"]) -> Builtin Ref
  ("builtin", [Word "callcc"]) -> Builtin Callcc
  ("if", [a, b, c]) -> If (toExpr a) (toExpr b) (toExpr c)
  ("fun", cases) -> Fun (map toCase cases)
  ("let", [Items bindings, body]) -> Let (map toBinding bindings) (toExpr body)
  ("letrec", [Items bindings, body]) -> Letrec (map toBinding bindings) (toExpr body)
  ("mu", [Word x, body]) -> Mu x (toExpr body)
  ("datatype", [name, Items variants, body]) ->
    Datatype (toType name) (map toVariant variants) (toExpr body)
  ("bad-binding", []) -> BadBinding
  ("bad-expression", []) -> BadExpression
  _ -> malformed tree

binaryForms :: [(String, Expr -> Expr -> Expr)]
binaryForms =
  [("and", And), ("or", Or), ("assign", Assign), ("seq", Seq), ("apply", Apply)]
    ++ zip
      (words "+ - * / % ^ < <= > >= == !=")
      (map Binary [Add, Sub, Mul, Div, Rem, Concat, Lt, Le, Gt, Ge, Eq, Ne])

toCase :: Tree -> (Pattern, Expr)
toCase (Items [p, body]) = (toPattern p, toExpr body)
toCase tree = malformed tree

toBinding :: Tree -> (String, Expr)
toBinding (Items [Word x, value]) = (x, toExpr value)
toBinding tree = malformed tree

toPattern :: Tree -> Pattern
toPattern tree = case tagged tree of
  ("int", [Word digits]) -> PInt (read digits)
  ("bool", [Word b]) -> PBool (b == "true")
  ("string", [Word s]) -> PString s
  ("var", [Word x]) -> PVar x
  ("list", items) -> PList (map toPattern items)
  ("tuple", items) -> PTuple (map toPattern items)
  ("constant", [Word c]) -> PConstant c
  ("constructor", Word c : items) -> PConstructor c (map toPattern items)
  ("cons", [first, rest]) -> PCons (toPattern first) (toPattern rest)
  ("never", []) -> PNever
  _ -> malformed tree

toType :: Tree -> WrittenType
toType tree = case tagged tree of
  ("var", [Word a]) -> WVar a
  ("type", Word name : arguments) -> WType name (map toType arguments)
  ("tuple", items) -> WTuple (map toType items)
  ("arrow", [a, b]) -> WArrow (toType a) (toType b)
  _ -> malformed tree

toVariant :: Tree -> Variant
toVariant tree = case tagged tree of
  ("constant", [Word c]) -> VConstant c
  ("constructor", Word c : fields) -> VConstructor c (map toType fields)
  _ -> malformed tree

tagged :: Tree -> (String, [Tree])
tagged (Items (Word tag : parts)) = (tag, parts)
tagged tree = malformed tree

malformed :: Tree -> a
malformed tree = error ("not a tree of FUN: " ++ show tree)
