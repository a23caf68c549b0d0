//go:build !windows

package cli

import "os"

// endOfInput is what to press, on a line of its own, to end standard input.
const endOfInput = "ctrl+d"

// enableColour reports whether a terminal will draw escape sequences.
func enableColour(*os.File) bool { return true }
