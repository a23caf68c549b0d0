package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// endOfInput is what to press, on a line of its own, to end standard input.
const endOfInput = "ctrl+z and enter"

// enableColour reports whether a terminal will draw escape sequences. The classic
// console prints them as text until it is asked not to.
func enableColour(terminal *os.File) bool {
	console := windows.Handle(terminal.Fd())
	var mode uint32
	if err := windows.GetConsoleMode(console, &mode); err != nil {
		return false
	}
	err := windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	return err == nil
}
