-- | From text to a tree.
module Syntax (Expr (..), Operator (..), parse) where

import Data.Char (isAlphaNum, isAsciiLower, isDigit)
import Protocol (Failure (..))

data Expr
  = Int Integer
  | Binary Operator Expr Expr
  | Neg Expr
  | Var String
  | Let [(String, Expr)] Expr
  deriving (Eq, Show)

data Operator = Add | Sub | Mul | Div | Rem
  deriving (Eq, Show)

parse :: String -> Either Failure Expr
parse text = do
  (tree, rest) <- sumOf (tokenize text)
  if null rest then Right tree else expected "the end" rest

tokenize :: String -> [String]
tokenize [] = []
tokenize ('/' : '/' : rest) = tokenize (dropWhile (/= '\n') rest)
tokenize ('/' : '*' : comment) = after comment
  where
    after ('*' : '/' : rest) = tokenize rest
    after (_ : rest) = after rest
    after [] = ["/*"]
tokenize text@(c : rest)
  | c `elem` " \t\f\r\n" = tokenize rest
  | isDigit c = token (span isDigit text)
  | isAsciiLower c = token (span (\next -> isAlphaNum next || next == '_') text)
  | otherwise = token ([c], rest)
  where
    token (taken, after) = taken : tokenize after

-- | Takes tokens, and gives what it read and the tokens after that.
type Parser a = [String] -> Either Failure (a, [String])

-- One parser for each level of the grammar.
sumOf, productOf, atom :: Parser Expr
sumOf = chain [("+", Add), ("-", Sub)] productOf
productOf = chain [("*", Mul), ("/", Div), ("%", Rem)] atom
atom (token : rest) | all isDigit token = Right (Int (read token), rest)
atom ("-" : rest) = do
  (operand, after) <- atom rest
  Right (Neg operand, after)
atom ("let" : rest) = bindings [] rest
atom (token@(c : _) : rest) | isAsciiLower c = Right (Var token, rest)
atom ("(" : inside) = do
  (tree, rest) <- sumOf inside
  after <- expect ")" rest
  Right (tree, after)
atom tokens = expected "an expression" tokens

bindings :: [(String, Expr)] -> Parser Expr
bindings earlier tokens = do
  (left, afterLeft) <- atom tokens
  (right, afterRight) <- expect "=" afterLeft >>= sumOf
  case (left, afterRight) of
    (Var name, "and" : rest) -> bindings ((name, right) : earlier) rest
    (Var name, _) -> do
      (body, rest) <- expect "in" afterRight >>= sumOf
      Right (Let (reverse ((name, right) : earlier)) body, rest)
    _ -> expected "a name" tokens

-- | Reads operands with operators between them, and groups them to the left.
chain :: [(String, Operator)] -> Parser Expr -> Parser Expr
chain operators operand tokens = operand tokens >>= extend
  where
    extend (left, token : rest) | Just operator <- lookup token operators = do
      (right, after) <- operand rest
      extend (Binary operator left right, after)
    extend finished = Right finished

expect :: String -> [String] -> Either Failure [String]
expect token (first : rest) | first == token = Right rest
expect token tokens = expected token tokens

expected :: String -> [String] -> Either Failure a
expected what [] = Left (BadSyntax ("expected " ++ what ++ ", found the end"))
expected what (token : _) = Left (BadSyntax ("expected " ++ what ++ ", found " ++ token))
