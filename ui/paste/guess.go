package paste

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"sigscope/internal/lazy"
)

// Without brackets, only its shape tells a paste from several keys that came at once,
// as they do from "tmux send-keys" or over a slow link.

const (
	escape    = "\x1b"
	interrupt = "\x03" // ctrl+c

	// longText is more bytes of text than anyone types between two reads.
	longText = 256
)

var (
	// sequence is what a special key, a chord with alt, the mouse or a reply to a query sends.
	sequence = lazy.Regexp(`(?s)\x1b(?:\[M...|\[[0-?]*[ -/]*[@-~]|[\]P_][^\a\x1b]*(?:\a|\x1b\\)?|O.|[^\x1b])?`)
	// colour is a sequence that a log may hold, and that no terminal sends.
	colour = lazy.Regexp(`\x1b\[[0-9;]*m`)
	// enclosed is JSON or XML on one line.
	enclosed = lazy.Regexp(`(?s)^\s*(?:\{.*\}|\[.*\]|<.*>)\s*$`)
	// words is commands and names, such as what is typed into a picker.
	words = lazy.Regexp(`^[[:cntrl:]\w/.-]*$`)
)

// looksPasted reports whether a burst is a paste, going by the burst alone.
func looksPasted(burst string) bool {
	keys := asKeys(burst)
	text := withoutControls(keys)
	switch {
	case len(text) >= longText, colour().MatchString(burst):
		return true
	case isCommand(keys[0]), utf8.RuneCountInString(keys) == 1:
		return false
	case strings.ContainsFunc(keys, isUntypable):
		return true
	}
	hasControlInside := strings.ContainsFunc(strings.TrimSpace(keys), unicode.IsControl)
	return hasLines(keys) || hasControlInside && enclosed().MatchString(keys)
}

// hasLines reports whether text stands on several lines, other than a name that is
// chosen with enter and what is typed after that.
func hasLines(keys string) bool {
	var lines []string
	for line := range strings.FieldsFuncSeq(keys, isLineEnd) {
		if withoutControls(line) != "" {
			lines = append(lines, line)
		}
	}
	return len(lines) > 2 || len(lines) == 2 && !words().MatchString(lines[0])
}

// isSurelyKeys reports whether a burst is keys even where more of a paste is awaited.
func isSurelyKeys(burst string) bool {
	keys := asKeys(burst)
	if utf8.RuneCountInString(keys) == 1 {
		return true
	}
	return withoutControls(keys) == "" && !strings.ContainsAny(keys, "\t\r\n")
}

// isLikelyKeys reports whether a burst that follows a paste is keys, and not more of it.
func isLikelyKeys(burst string) bool {
	if looksPasted(burst) {
		return false
	}
	keys := asKeys(burst)
	startsWithKey := isCommand(keys[0]) || keys[0] == '\t'
	return isSurelyKeys(burst) || startsWithKey && words().MatchString(keys)
}

// asKeys shortens each escape sequence to its first byte.
func asKeys(burst string) string { return sequence().ReplaceAllLiteralString(burst, escape) }

func withoutControls(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), "")
}

// isCommand reports whether a byte is a control that text does not begin with.
func isCommand(c byte) bool {
	const backspace = 0x7f
	return c == backspace || c < ' ' && c != '\t' && !isLineEnd(rune(c))
}

func isLineEnd(r rune) bool { return r == '\r' || r == '\n' }

// isUntypable reports whether Bubble Tea may drop a character that comes as a key.
func isUntypable(r rune) bool {
	return r == utf8.RuneError || r > unicode.MaxASCII && !unicode.IsPrint(r)
}
