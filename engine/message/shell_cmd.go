package message

import (
	"strings"

	"sigscope/internal/lazy"
)

var (
	cmdStyle = lazy.Regexp(`^[^'"]* \^"|^[^']* \^\r?\n`)
	// cmdSpecial is an escape of the Windows prompt, or what only sh would expand.
	cmdSpecial = lazy.Regexp(`(?s)\^\r?\n\r?\n|\^\r?\n|\^.|[$` + "`]")
)

// fromCmd rewrites a command for the Windows prompt, with its ^ escapes, for sh.
func fromCmd(src string) string {
	if !isCmdStyle(src) {
		return src
	}
	return cmdSpecial().ReplaceAllStringFunc(src, func(special string) string {
		meant := strings.TrimPrefix(special, "^")
		switch {
		case strings.Count(meant, "\n") == 2: // a line end within a value
			return "\n"
		case strings.HasSuffix(meant, "\n"): // the command goes on
			return " "
		case meant == "$" || meant == "`":
			return `\` + meant
		}
		return meant
	})
}

func isCmdStyle(command string) bool {
	top := head(command)
	return strings.Contains(top, "^") && cmdStyle().MatchString(top)
}
