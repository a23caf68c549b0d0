// Sigscope is a terminal workbench for payment API signatures.
package main

import (
	"os"

	"sigscope/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
