-- | An evaluator for FUN's arithmetic and @let@.
module Main (main) where

import Data.Map (Map)
import qualified Data.Map as Map
import Protocol (Failure (..), serve)
import Syntax

data Value = Number Integer

type Scope = Map String Value

eval :: Scope -> Expr -> Either Failure Value
eval _ (Int n) = Right (Number n)
eval scope (Var name) = Right (scope Map.! name)
eval scope (Let bindings body) = do
  values <- traverse (traverse (eval scope)) bindings
  eval (Map.fromList values <> scope) body
eval scope (Neg operand) = eval scope operand >>= arithmetic Sub (Number 0)
eval scope (Binary operator left right) = do
  a <- eval scope left
  b <- eval scope right
  arithmetic operator a b
eval _ expr = error ("not written yet: " ++ show expr)

arithmetic :: Operator -> Value -> Value -> Either Failure Value
arithmetic Add (Number a) (Number b) = Right (Number (a + b))
arithmetic Sub (Number a) (Number b) = Right (Number (a - b))
arithmetic Mul (Number a) (Number b) = Right (Number (a * b))
arithmetic Div (Number a) (Number b) = Right (Number (a `quot` b))
arithmetic Rem (Number a) (Number b) = Right (Number (a `rem` b))
arithmetic operator _ _ = error ("not written yet: " ++ show operator)

display :: Value -> String
display (Number n) = show n

main :: IO ()
main = serve $ \program -> pure (display <$> (parse program >>= eval Map.empty))
