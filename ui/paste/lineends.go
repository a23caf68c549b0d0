package paste

import (
	"strings"

	"sigscope/internal/lazy"
)

// tmux and xterm send CR for LF, and so CR CR for CRLF.
const (
	sentLF        = "\r"
	sentCRLF      = "\r\r"
	sentBlankLine = sentCRLF + sentCRLF
)

var loneCR = lazy.Regexp(`(?:^|[^\r])(?:\r\r)*\r(?:[^\r]|$)`)

// RestoreLineEnds undoes what a terminal did to the line ends of a paste, and says so
// in a note. A paste that still has an LF was left alone, and gets no note.
func RestoreLineEnds(text string) (restored, note string) {
	if strings.Contains(text, "\n") || !strings.Contains(text, "\r") {
		return text, ""
	}

	withCRLF, withLF := splitAfterCRLF(text)
	restored = strings.ReplaceAll(withCRLF, sentCRLF, "\r\n") + strings.ReplaceAll(withLF, sentLF, "\n")
	if withCRLF == "" {
		return restored, "The terminal sent CR for each line end of the paste, and that was taken as LF."
	}
	return restored, "The terminal sent CR for each line end of the paste. " +
		"Two in a row were taken as CRLF, and a single one as LF."
}

// splitAfterCRLF returns the start of the text whose lines ended in CRLF, and the rest.
// That start is all of it, none of it, or the headers above a body in LF.
func splitAfterCRLF(text string) (withCRLF, withLF string) {
	if hadCRLF(text) {
		return text, ""
	}
	blankLine := strings.Index(text, sentBlankLine)
	if blankLine < 0 {
		return "", text
	}
	body := blankLine + len(sentBlankLine)
	if !hadCRLF(text[:body]) {
		return "", text
	}
	return text[:body], text[body:]
}

// hadCRLF reports whether every line end is doubled. A few such may just be blank
// lines, unless a blank line is doubled too.
func hadCRLF(text string) bool {
	const fewBlankLines = 2
	telling := strings.Count(text, sentCRLF) > fewBlankLines || strings.Contains(text, sentBlankLine)
	return telling && !loneCR().MatchString(text)
}
