-- | From text to a tree.
module Syntax (Expr (..), Operator (..), parse) where

import Data.Char (isDigit)
import Protocol (Failure (..))

data Expr
  = Int Integer
  | Binary Operator Expr Expr
  deriving (Eq, Show)

data Operator = Add | Mul
  deriving (Eq, Show)

parse :: String -> Either Failure Expr
parse text = do
  (tree, rest) <- sumOf (tokenize text)
  if null rest then Right tree else expected "the end" rest

tokenize :: String -> [String]
tokenize [] = []
tokenize text@(c : rest)
  | c `elem` " \t\f\r\n" = tokenize rest
  | isDigit c = token (span isDigit text)
  | otherwise = token ([c], rest)
  where
    token (taken, after) = taken : tokenize after

-- | Takes tokens, and gives what it read and the tokens after that.
type Parser a = [String] -> Either Failure (a, [String])

-- One parser for each level of the grammar.
sumOf, productOf, atom :: Parser Expr
sumOf = chain [("+", Add)] productOf
productOf = chain [("*", Mul)] atom
atom (token : rest) | all isDigit token = Right (Int (read token), rest)
atom ("(" : inside) = do
  (tree, rest) <- sumOf inside
  after <- expect ")" rest
  Right (tree, after)
atom tokens = expected "an expression" tokens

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
