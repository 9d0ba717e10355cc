-- | A type checker for FUN.
module Main (main) where

import Data.Map (Map)
import qualified Data.Map as Map
import Protocol (Failure (..), serve)
import Syntax

data Type = TInt
  deriving (Eq)

type Scope = Map String Type

infer :: Scope -> Expr -> Either Failure Type
infer _ (Int _) = Right TInt
infer scope (Binary operator left right)
  | operator `elem` [Add, Mul] = do
      infer scope left >>= unify TInt
      infer scope right >>= unify TInt
      Right TInt
infer _ expr = error ("not written yet: " ++ show expr)

unify :: Type -> Type -> Either Failure ()
unify wanted found = if wanted == found then Right () else Left IllTyped

display :: Type -> String
display TInt = "int"

main :: IO ()
main = serve $ \program -> pure (("type " ++) . display <$> (parse program >>= infer Map.empty))
