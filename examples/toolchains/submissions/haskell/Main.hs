-- Prints a literal, by way of a temporary file.
import System.Directory (getTemporaryDirectory)
import System.Environment (getArgs)
import System.IO (hClose, hPutStr, openTempFile)

main :: IO ()
main = do
  [path] <- getArgs
  folder <- getTemporaryDirectory
  (copy, handle) <- openTempFile folder "fun"
  readFile path >>= hPutStr handle
  hClose handle
  readFile copy >>= putStr
