-- | Talks to funcheck. Leave this file as it is.
--
-- Given a file's path, it prints the answer to the program in that file. Given none, it
-- answers each line {"id", "program"} of its input with a line {"id", "outcome"}.
module Protocol (Failure (..), serve) where

import Control.Exception (SomeException, displayException, evaluate, handle)
import Data.Bifunctor (first)
import Data.Char (chr, ord)
import GHC.IO.Encoding (setLocaleEncoding)
import System.Environment (getArgs)
import System.IO
import Text.Printf (printf)

data Failure
  = -- | No rule applies. It holds the kind, such as "division-by-zero".
    Stuck String
  | -- | The text is not a program. It holds the reason.
    BadSyntax String
  deriving (Eq, Show)

type Answerer = String -> IO (Either Failure String)

serve :: Answerer -> IO ()
serve answer = do
  setLocaleEncoding utf8
  mapM_ (`hSetEncoding` utf8) [stdin, stdout, stderr]
  arguments <- getArgs
  case arguments of
    path : _ -> readFile path >>= outcome answer >>= putStrLn
    [] -> getContents >>= mapM_ (reply answer . readTree) . lines

reply :: Answerer -> Tree -> IO ()
reply answer request = do
  line <- handle crashed (outcome answer program >>= force)
  -- The first line break ends any debugging output that lacks its own.
  printf "\n{\"id\": %s, \"outcome\": \"%s\"}\n" (word (field "id" request)) (concatMap escape line)
  hFlush stdout
  where
    program = word (field "program" request)
    -- An error hidden in a lazy answer must come out while it can still be caught.
    force line = evaluate (foldr seq line line)
    crashed problem = pure ("crashed: " ++ displayException (problem :: SomeException))
    escape c = if c < ' ' || c `elem` "\"\\" then printf "\\u%04x" (ord c) else [c]

outcome :: Answerer -> String -> IO String
outcome answer program = do
  result <- answer program
  case result of
    Right line -> pure line
    Left (Stuck kind) -> pure ("stuck " ++ kind)
    Left (BadSyntax why) -> "syntax-error" <$ hPutStrLn stderr why

data Tree = Word String | Items [Tree]
  deriving (Show)

field :: String -> Tree -> Tree
field key (Items (Word name : value : rest)) = if name == key then value else field key (Items rest)
field key _ = error ("the request has no " ++ key)

word :: Tree -> String
word (Word text) = text
word _ = error "the request has a list for a word"

-- | Reads JSON and S-expressions alike. An object becomes the list of its keys and values.
readTree :: String -> Tree
readTree = fst . tree
  where
    gaps = " \t\r\n,:"
    closers = ")]}"
    tree text = case dropWhile (`elem` gaps) text of
      [] -> error "the tree ends too soon"
      '"' : rest -> first Word (string rest)
      c : rest | c `elem` "([{" -> first Items (items rest)
      rest -> first Word (break (`elem` gaps ++ closers) rest)
    items text = case dropWhile (`elem` gaps) text of
      c : rest | c `elem` closers -> ([], rest)
      _ -> let (item, rest) = tree text in first (item :) (items rest)
    string text = case text of
      [] -> error "a string is not closed"
      '"' : rest -> ([], rest)
      '\\' : letter : rest -> let (code, after) = escaped letter rest in first (chr code :) (string after)
      c : rest -> first (c :) (string rest)

-- | The character that a backslash and this letter start, and the text after it.
escaped :: Char -> String -> (Int, String)
escaped letter text = case letter of
  'x' -> hex 2 text
  'U' -> hex 8 text
  'u' -> case hex 4 text of
    (high, '\\' : 'u' : rest) | high >= 0xD800 && high < 0xDC00 ->
      first (\low -> 0x10000 + (high - 0xD800) * 0x400 + low - 0xDC00) (hex 4 rest)
    single -> single
  _ -> (maybe (ord letter) ord (lookup letter (zip "bfnrt" "\b\f\n\r\t")), text)
  where
    hex count = first (read . ("0x" ++)) . splitAt count
