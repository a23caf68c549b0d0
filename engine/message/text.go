package message

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// headSize is enough of a text to tell its form.
const headSize = 2048

// head returns the start of s, so that no guess reads all of a huge paste.
func head(s string) string { return truncate(s, headSize) }

func truncate(s string, size int) string { return s[:min(len(s), size)] }

func trim(s string) string      { return strings.TrimFunc(s, isBlank) }
func trimLeft(s string) string  { return strings.TrimLeftFunc(s, isBlank) }
func trimRight(s string) string { return strings.TrimRightFunc(s, isBlank) }

// trimSpaces removes only what HTTP calls white space.
func trimSpaces(s string) string { return strings.Trim(s, " \t") }

// hasInvisibleEdge reports whether the blanks at either end of s go beyond ASCII.
func hasInvisibleEdge(s string) bool {
	before, rest := cutBlanks(s)
	after := rest[len(trimRight(rest)):]
	return !isASCII(before) || !isASCII(after)
}

// cutBlanks splits s after its leading blanks.
func cutBlanks(s string) (blanks, rest string) {
	rest = trimLeft(s)
	return s[:len(s)-len(rest)], rest
}

func allBlank(s string) bool { return trimLeft(s) == "" }

// isBlank includes the non-breaking and zero-width spaces of web pages.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}

// cutLine splits at the first line end: LF, CRLF or a lone CR.
func cutLine(s string) (line, rest string) {
	i := strings.IndexAny(s, "\r\n")
	switch {
	case i < 0:
		return s, ""
	case strings.HasPrefix(s[i:], "\r\n"):
		return s[:i], s[i+2:]
	}
	return s[:i], s[i+1:]
}

func firstLine(s string) string {
	line, _ := cutLine(s)
	return line
}

func hasLineEnd(s string) bool { return strings.ContainsAny(s, "\r\n") }

func hasAnyPrefix(s string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s, prefix) {
			return true
		}
	}
	return false
}

// byteAt returns s[i], or 0 past the end.
func byteAt(s string, i int) byte {
	if i < len(s) {
		return s[i]
	}
	return 0
}

func isOneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool {
	isLower := 'a' <= c && c <= 'z'
	isUpper := 'A' <= c && c <= 'Z'
	return isLower || isUpper
}

// isWordByte reports whether c can be part of a name in a programming language.
func isWordByte(c byte) bool {
	return isDigit(c) || isLetter(c) || c == '_' || c >= utf8.RuneSelf
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
