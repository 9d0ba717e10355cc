// Prints a literal, by way of a temporary file.
package main

import (
	"fmt"
	"os"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	file := must(os.CreateTemp("", "fun"))
	must(file.Write(must(os.ReadFile(os.Args[1]))))
	fmt.Print(string(must(os.ReadFile(file.Name()))))
}
