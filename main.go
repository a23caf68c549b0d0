// Sigscope is a terminal workbench for payment API signatures.
package main

import (
	"os"

	"sigscope/cli"
)

func main() {
	status := cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	os.Exit(status)
}
