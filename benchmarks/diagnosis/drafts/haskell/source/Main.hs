-- | An evaluator for FUN.
module Main (main) where

import Control.Monad
import Control.Monad.IO.Class (liftIO)
import Control.Monad.Trans.Cont
import Data.IORef
import Data.List (intercalate, nub)
import Data.Map (Map)
import qualified Data.Map as Map
import Protocol (Failure (..), serve)
import Syntax

type Eval = ContT (Either Failure Value) IO

-- | Nothing until a letrec fills it.
type Location = IORef (Maybe Value)

newtype Function = Function (Value -> Eval Value)

instance Eq Function where
  _ == _ = False

data Value
  = Number Integer
  | Boolean Bool
  | Text String
  | ListV [Value]
  | TupleV [Value]
  | Data String (Maybe [Value])
  | Ref Location
  | Func Function
  deriving (Eq)

data Binding = Cell Location | Again (Eval Value)

type Scope = Map String Binding

stuck :: String -> Eval a
stuck kind = ContT $ \_ -> pure (Left (Stuck kind))

function :: (Value -> Eval Value) -> Value
function = Func . Function

eval :: Scope -> Expr -> Eval Value
eval scope e = case e of
  Int n -> pure (Number n)
  Bool b -> pure (Boolean b)
  Str s -> pure (Text s)
  Var x -> case Map.lookup x scope of
    Just (Cell l) -> load l
    Just (Again run) -> run
    Nothing -> stuck "unbound-variable"
  Address x -> case Map.lookup x scope of
    Just (Cell l) -> pure (Ref l)
    Just (Again _) -> stuck "bad-expression"
    Nothing -> stuck "unbound-variable"
  Builtin name -> pure (function (builtin name))
  List es -> ListV <$> mapM go es
  ConsPattern _ _ -> stuck "bad-expression"
  Tuple es -> TupleV <$> mapM go es
  Con c args -> Data c <$> traverse (mapM go) args
  Deref a -> go a >>= \v -> case v of
    Ref l -> load l
    _ -> stuck "bad-operand"
  Apply f a -> do
    g <- go f
    v <- go a
    apply g v
  Negate a -> go a >>= binary Sub (Number 0)
  Not a -> go a >>= \v -> case v of
    Boolean b -> pure (Boolean (not b))
    _ -> stuck "bad-operand"
  Binary operator left right -> do
    a <- go left
    b <- go right
    binary operator a b
  And a b -> go (If a b (Bool False))
  Or a b -> go (If a (Bool True) b)
  If c a b -> go c >>= \v -> case v of
    Boolean True -> go a
    Boolean False -> go b
    _ -> stuck "bad-condition"
  Seq a b -> go a >> go b
  Let bs body -> do
    names <- mapM (nameOf . fst) bs
    values <- mapM (go . snd) bs
    inner <- bind scope (zip names values)
    eval inner body
  Letrec bs body -> do
    names <- mapM (nameOf . fst) bs
    cells <- liftIO (mapM (const (newIORef Nothing)) names)
    let inner = extend scope names cells
    values <- mapM (eval inner . snd) bs
    distinct names
    liftIO (zipWithM_ writeIORef cells (map Just values))
    eval inner body
  Fun cases -> pure (function (call scope cases))
  Mu x body -> eval (Map.insert x (Again (go e)) scope) body
  Try body x handler -> callCC $ \k -> do
    let throw v = bind scope [(x, v)] >>= \inner -> eval inner handler >>= k
    inner <- bind scope [("throw", function throw)]
    eval inner body
  where
    go = eval scope

load :: Location -> Eval Value
load l = liftIO (readIORef l) >>= maybe (stuck "uninitialized-variable") pure

nameOf :: Expr -> Eval String
nameOf (Var x) = pure x
nameOf _ = stuck "bad-binding"

distinct :: [String] -> Eval ()
distinct names = when (nub names /= names) (stuck "bad-binding")

extend :: Scope -> [String] -> [Location] -> Scope
extend scope names cells = Map.union (Map.fromList (zip names (map Cell cells))) scope

bind :: Scope -> [(String, Value)] -> Eval Scope
bind scope pairs = do
  distinct (map fst pairs)
  cells <- liftIO (mapM (newIORef . Just . snd) pairs)
  pure (extend scope (map fst pairs) cells)

apply :: Value -> Value -> Eval Value
apply (Func (Function f)) v = f v
apply _ _ = stuck "not-a-function"

call :: Scope -> [(Expr, Expr)] -> Value -> Eval Value
call _ [] _ = stuck "no-match"
call scope ((p, body) : rest) v = case match p v of
  Just pairs -> bind scope pairs >>= \inner -> eval inner body
  Nothing -> call scope rest v

match :: Expr -> Value -> Maybe [(String, Value)]
match (Var x) v = Just [(x, v)]
match (Int a) (Number b) | a == b = Just []
match (Bool a) (Boolean b) | a == b = Just []
match (Str a) (Text b) | a == b = Just []
match (List ps) (ListV vs) = matchAll ps vs
match (Tuple ps) (TupleV vs) = matchAll ps vs
match (ConsPattern h t) (ListV (v : vs)) = matchAll [h, t] [v, ListV vs]
match (Con a Nothing) (Data b Nothing) | a == b = Just []
match (Con a (Just ps)) (Data b (Just vs)) | a == b = matchAll ps vs
match _ _ = Nothing

matchAll :: [Expr] -> [Value] -> Maybe [(String, Value)]
matchAll ps vs
  | length ps == length vs = concat <$> zipWithM match ps vs
  | otherwise = Nothing

builtin :: String -> Value -> Eval Value
builtin "head" (ListV (v : _)) = pure v
builtin "tail" (ListV (_ : vs)) = pure (ListV vs)
builtin "null?" (ListV vs) = pure (Boolean (null vs))
builtin "cons" v = pure . function $ \l -> case l of
  ListV vs -> pure (ListV (v : vs))
  _ -> stuck "bad-operand"
builtin "ref" v = Ref <$> liftIO (newIORef (Just v))
builtin "callcc" f = callCC (\k -> apply f (function k))
builtin _ _ = stuck "no-match"

binary :: Operator -> Value -> Value -> Eval Value
binary Eq a b = pure (Boolean (a == b))
binary Ne a b = pure (Boolean (a /= b))
binary Concat (Text a) (Text b) = pure (Text (a ++ b))
binary Assign (Ref l) v = load l >> liftIO (writeIORef l (Just v)) >> pure v
binary operator (Number a) (Number b) = case operator of
  Add -> pure (Number (a + b))
  Sub -> pure (Number (a - b))
  Mul -> pure (Number (a * b))
  Div -> if b == 0 then stuck "division-by-zero" else pure (Number (a `quot` b))
  Mod -> if b == 0 then stuck "division-by-zero" else pure (Number (a `rem` b))
  Lt -> pure (Boolean (a < b))
  Le -> pure (Boolean (a <= b))
  Gt -> pure (Boolean (a > b))
  Ge -> pure (Boolean (a >= b))
  _ -> stuck "bad-operand"
binary _ _ _ = stuck "bad-operand"

display :: Value -> String
display value = case value of
  Number n -> show n
  Boolean b -> if b then "true" else "false"
  Text s -> show s
  ListV vs -> "[" ++ commas vs ++ "]"
  TupleV vs -> "{" ++ commas vs ++ "}"
  Data c Nothing -> c
  Data c (Just vs) -> c ++ "(" ++ commas vs ++ ")"
  Ref _ -> "<ref>"
  Func _ -> "<fun>"
  where
    commas = intercalate ", " . map display

main :: IO ()
main = serve $ \program -> case parse program of
  Left failure -> pure (Left failure)
  Right tree -> fmap display <$> runContT (eval Map.empty tree) (pure . Right)
