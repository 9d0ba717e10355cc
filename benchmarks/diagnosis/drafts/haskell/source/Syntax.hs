-- | From text to a tree.
module Syntax (Expr (..), Operator (..), parse) where

import Data.Char
import Data.List (isPrefixOf)
import Numeric (readHex)
import Protocol (Failure (..))

data Expr
  = Int Integer
  | Bool Bool
  | Str String
  | Var String
  | Builtin String
  | List [Expr]
  | ConsPattern Expr Expr
  | Tuple [Expr]
  | Con String (Maybe [Expr])
  | Address String
  | Deref Expr
  | Apply Expr Expr
  | Negate Expr
  | Not Expr
  | Binary Operator Expr Expr
  | And Expr Expr
  | Or Expr Expr
  | If Expr Expr Expr
  | Let [(Expr, Expr)] Expr
  | Letrec [(Expr, Expr)] Expr
  | Try Expr String Expr
  | Seq Expr Expr
  | Fun [(Expr, Expr)]
  | Mu String Expr
  deriving (Eq, Show)

data Operator = Add | Sub | Mul | Div | Mod | Concat | Lt | Le | Gt | Ge | Eq | Ne | Assign
  deriving (Eq, Show)

data Token = TInt Integer | TStr String | TName String | TCon String | TTypeVar String | T String
  deriving (Eq, Show)

parse :: String -> Either Failure Expr
parse text = do
  (tree, rest) <- tokenize text >>= expr
  if null rest then Right tree else expected "the end" rest

keywords, symbols :: [String]
keywords = words "true false if then else let and in fun letrec mu try catch datatype cons head tail ref callcc"
symbols = words "--> -> := <= >= == != && || + - * / % ^ < > ! = ( ) [ ] { } , | ; & @"

tokenize :: String -> Either Failure [Token]
tokenize [] = Right []
tokenize ('/' : '/' : rest) = tokenize (dropWhile (/= '\n') rest)
tokenize ('/' : '*' : rest) = comment rest
  where
    comment ('*' : '/' : after) = tokenize after
    comment (_ : after) = comment after
    comment [] = Left (BadSyntax "unclosed comment")
tokenize text@(c : rest)
  | c `elem` " \t\f\r\n" = tokenize rest
  | isDigit c = token (TInt . read) (span isDigit text)
  | "null?" `isPrefixOf` text = token T (splitAt 5 text)
  | isAsciiLower c = token (\w -> if w `elem` keywords then T w else TName w) (span nameChar text)
  | isAsciiUpper c = token TCon (span nameChar text)
  | c == '\'', d : _ <- rest, isAsciiLower d = token TTypeVar (span nameChar rest)
  | c == '"' = string "" rest >>= token TStr
  | s : _ <- filter (`isPrefixOf` text) symbols = token T (splitAt (length s) text)
  | otherwise = Left (BadSyntax ("unexpected character " ++ show c))
  where
    token make (taken, after) = (make taken :) <$> tokenize after
    nameChar x = isAlphaNum x || x == '_'

-- | Reads a string after its opening quote.
string :: String -> String -> Either Failure (String, String)
string acc text = case text of
  '"' : rest -> Right (reverse acc, rest)
  '\\' : 'x' : rest -> hex 2 rest
  '\\' : 'u' : rest -> hex 4 rest
  '\\' : 'U' : rest -> hex 8 rest
  '\\' : c : rest | Just e <- lookup c (zip "\"\\nrtf" "\"\\\n\r\t\f") -> string (e : acc) rest
  c : rest | c `notElem` "\\\n\r" -> string (c : acc) rest
  _ -> Left (BadSyntax "bad string")
  where
    hex n rest = case readHex (take n rest) of
      [(code, "")] | code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) -> string (chr code : acc) (drop n rest)
      _ -> Left (BadSyntax "bad escape")

-- | Takes tokens, and gives what it read and the tokens after that.
type Parser a = [Token] -> Either Failure (a, [Token])

mapP :: (a -> b) -> Parser a -> Parser b
mapP f p tokens = do
  (a, rest) <- p tokens
  Right (f a, rest)

-- One parser for each level of the grammar.
expr, binder, assignment, orOf, andOf, notOf, comparison, sumOf, signed, productOf, application, atom :: Parser Expr
expr tokens = do
  (left, rest) <- binder tokens
  case rest of
    T ";" : more -> mapP (Seq left) expr more
    _ -> Right (left, rest)
binder (T "fun" : rest) = mapP Fun (sepBy1 "|" funCase) rest
binder (T "mu" : TName x : T "->" : rest) = mapP (Mu x) expr rest
binder (T "datatype" : rest) = do
  (_, r1) <- closed "=" typeOf rest
  (_, r2) <- sepBy1 "|" typeCase r1
  expr r2
binder (T "let" : rest) = do
  (bs, after) <- closed "in" (sepBy1 "and" binding) rest
  mapP (Let bs) binder after
binder (T "letrec" : rest) = do
  (bs, after) <- closed "in" (sepBy1 "and" binding) rest
  mapP (Letrec bs) binder after
binder (T "if" : rest) = do
  (c, r1) <- closed "then" expr rest
  (a, r2) <- closed "else" expr r1
  mapP (If c a) binder r2
binder (T "try" : rest) = do
  (body, r1) <- closed "catch" expr rest
  case r1 of
    T "(" : TName x : T ")" : r2 -> mapP (Try body x) binder r2
    _ -> expected "(name)" r1
binder tokens = assignment tokens
assignment tokens = do
  (left, rest) <- orOf tokens
  case rest of
    T ":=" : more -> mapP (Binary Assign left) assignment more
    _ -> Right (left, rest)
orOf = chain [("||", Or)] andOf
andOf = chain [("&&", And)] notOf
notOf (T "!" : rest) = mapP Not notOf rest
notOf tokens = comparison tokens
comparison tokens = do
  (left, rest) <- sumOf tokens
  case rest of
    T s : more | Just op <- lookup s operators -> mapP (Binary op left) sumOf more
    _ -> Right (left, rest)
  where
    operators = [("<", Lt), ("<=", Le), (">", Gt), (">=", Ge), ("==", Eq), ("!=", Ne)]
sumOf = chain [("+", Binary Add), ("-", Binary Sub), ("^", Binary Concat)] signed
signed tokens@(T "-" : TInt _ : _) = productOf tokens
signed (T "-" : rest) = mapP Negate productOf rest
signed tokens = productOf tokens
productOf = chain [("*", Binary Mul), ("/", Binary Div), ("%", Binary Mod)] application
application tokens = atom tokens >>= extend
  where
    extend (f, rest@(t : _)) | startsAtom t = mapP (Apply f) atom rest >>= extend
    extend finished = Right finished
atom tokens = case tokens of
  TInt n : rest -> Right (Int n, rest)
  T "-" : TInt n : rest -> Right (Int (-n), rest)
  TStr s : rest -> Right (Str s, rest)
  T "true" : rest -> Right (Bool True, rest)
  T "false" : rest -> Right (Bool False, rest)
  TName x : rest -> Right (Var x, rest)
  T b : rest | b `elem` builtins -> Right (Builtin b, rest)
  TCon c : T "(" : rest -> mapP (Con c . Just) (items ")" expr) rest
  TCon c : rest -> Right (Con c Nothing, rest)
  T "&" : TName x : rest -> Right (Address x, rest)
  T "@" : rest -> mapP Deref atom rest
  T "(" : rest -> closed ")" expr rest
  T "{" : rest -> mapP Tuple (items "}" expr) rest
  T "[" : T "]" : rest -> Right (List [], rest)
  T "[" : rest -> do
    (es, after) <- sepBy1 "," expr rest
    case after of
      T "|" : more -> mapP (\t -> foldr ConsPattern t es) (closed "]" expr) more
      _ -> (,) (List es) <$> expect "]" after
  _ -> expected "an expression" tokens

builtins :: [String]
builtins = words "cons head tail null? ref callcc"

startsAtom :: Token -> Bool
startsAtom (T s) = s `elem` builtins ++ words "true false ( [ { & @"
startsAtom (TTypeVar _) = False
startsAtom _ = True

funCase :: Parser (Expr, Expr)
funCase tokens = do
  (p, rest) <- closed "->" expr tokens
  mapP (curried p) expr rest
  where
    curried (Apply p q) body = curried p (Fun [curried q body])
    curried p body = (p, body)

binding :: Parser (Expr, Expr)
binding tokens = do
  (left, rest) <- closed "=" expr tokens
  mapP (curried left) expr rest
  where
    curried (Apply f p) body = curried f (Fun [(p, body)])
    curried left body = (left, body)

-- Types are read and thrown away.
typeOf, typeAtom, typeCase :: Parser ()
typeOf tokens = typeAtom tokens >>= suffix . snd
  where
    suffix (TName _ : rest) = suffix rest
    suffix (T "ref" : rest) = suffix rest
    suffix (T "-->" : rest) = typeOf rest
    suffix rest = Right ((), rest)
typeAtom (TName _ : rest) = Right ((), rest)
typeAtom (TTypeVar _ : rest) = Right ((), rest)
typeAtom (T "(" : rest) = mapP (const ()) (items ")" typeOf) rest
typeAtom (T "{" : rest) = mapP (const ()) (items "}" typeOf) rest
typeAtom tokens = expected "a type" tokens
typeCase (TCon _ : T "(" : rest) | Right (_, after) <- items ")" typeOf rest = Right ((), after)
typeCase (TCon _ : rest) = Right ((), rest)
typeCase tokens = expected "a constructor" tokens

-- | Reads operands with operators between them, and groups them to the left.
chain :: [(String, Expr -> Expr -> Expr)] -> Parser Expr -> Parser Expr
chain operators operand tokens = operand tokens >>= extend
  where
    extend (left, T token : rest) | Just make <- lookup token operators = do
      (right, after) <- operand rest
      extend (make left right, after)
    extend finished = Right finished

sepBy1 :: String -> Parser a -> Parser [a]
sepBy1 separator p tokens = do
  (a, rest) <- p tokens
  case rest of
    T s : more | s == separator -> mapP (a :) (sepBy1 separator p) more
    _ -> Right ([a], rest)

items :: String -> Parser a -> Parser [a]
items closer _ (T s : rest) | s == closer = Right ([], rest)
items closer p tokens = closed closer (sepBy1 "," p) tokens

closed :: String -> Parser a -> Parser a
closed closer p tokens = do
  (a, rest) <- p tokens
  (,) a <$> expect closer rest

expect :: String -> [Token] -> Either Failure [Token]
expect token (T first : rest) | first == token = Right rest
expect token tokens = expected token tokens

expected :: String -> [Token] -> Either Failure a
expected what [] = Left (BadSyntax ("expected " ++ what ++ ", found the end"))
expected what (token : _) = Left (BadSyntax ("expected " ++ what ++ ", found " ++ show token))
