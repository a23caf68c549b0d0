// Package escaped finds a text within another although some of its characters were escaped
// on the way. No two encoders agree on which characters those are, so it does not list
// spellings: it reads each escape where it meets one.
package escaped

import (
	"encoding/hex"
	"html"
	"strconv"
	"strings"
	"unicode/utf16"
)

// maxSought bounds the work at each place. A longer text is found only as it is.
const maxSought = 512

// ReplaceAll replaces each occurrence of sought, with any of its characters escaped as in
// JSON, C, a URL, a form, HTML or a shell.
func ReplaceAll(text, sought, replacement string) string {
	text = strings.ReplaceAll(text, sought, replacement)
	plain := strings.IndexFunc(sought, isEscapable)
	if plain < 0 || len(sought) > maxSought || !strings.ContainsAny(text, escapeStarts) {
		return text
	}

	var out strings.Builder
	copied := 0
	for i := 0; i < len(text); i++ {
		skipped := nextStart(text[i:], sought, plain)
		if skipped < 0 {
			break
		}
		i += skipped
		if size := match(text[i:], sought); size > 0 {
			out.WriteString(text[copied:i] + replacement)
			copied = i + size
			i = copied - 1
		}
	}
	return out.String() + text[copied:]
}

const escapeStarts = `\%&+'`

// isEscapable is false for letters and digits, which every encoder leaves alone.
func isEscapable(r rune) bool {
	isLetter := ('a' <= r && r <= 'z') || ('A' <= r && r <= 'Z')
	return !isLetter && (r < '0' || r > '9')
}

// nextStart returns where sought may start, given how many of its first bytes are never escaped.
func nextStart(text, sought string, plain int) int {
	if plain > 0 {
		return strings.Index(text, sought[:plain])
	}
	for i := range len(text) {
		if text[i] == sought[0] || strings.IndexByte(escapeStarts, text[i]) >= 0 {
			return i
		}
	}
	return -1
}

// match returns the size of sought at the start of text, or 0.
func match(text, sought string) int {
	rest := text
	for sought != "" {
		meant, size := unescape(rest)
		switch {
		case size > 0 && strings.HasPrefix(sought, meant):
		case rest != "" && rest[0] == sought[0]:
			meant = sought[:1]
			size = 1
		default:
			return 0
		}
		sought = sought[len(meant):]
		rest = rest[size:]
	}
	return len(text) - len(rest)
}

// unescape returns what an escape at the start of text means, and its size, or 0.
func unescape(text string) (meant string, size int) {
	switch {
	case text == "":
		return "", 0
	case text[0] == '+':
		return " ", 1
	case text[0] == '%':
		return unescapePercent(text)
	case text[0] == '\\':
		return unescapeBackslash(text)
	case text[0] == '&':
		return unescapeEntity(text)
	}
	for _, quote := range []string{`'\''`, `'"'"'`, `''`} { // of sh, and of PowerShell and SQL
		if strings.HasPrefix(text, quote) {
			return "'", len(quote)
		}
	}
	return "", 0
}

// unescapePercent also reads %252F, which was encoded twice.
func unescapePercent(text string) (string, int) {
	for _, lead := range []string{"%25", "%"} {
		if meant, ok := hexAfter(text, lead, 1); ok {
			return string(meant), len(lead) + len("XX")
		}
	}
	return "", 0
}

// unescapeBackslash takes several backslashes as one, as in JSON within JSON.
func unescapeBackslash(text string) (string, int) {
	const mostLayers = 8
	head := text[:min(len(text), mostLayers)]
	slashes := len(head) - len(strings.TrimLeft(head, `\`))
	rest := text[slashes:]

	if unit, ok := hexAfter(rest, "u", 2); ok {
		return unescapeUnicode(text, slashes, unit)
	}
	if meant, ok := hexAfter(rest, "x", 1); ok {
		return string(meant), slashes + len("xXX")
	}
	if rest != "" && isEscapable(rune(rest[0])) && slashes%2 == 1 {
		return rest[:1], slashes + 1
	}
	if slashes%2 == 0 {
		return `\`, 2
	}
	if meant, err := strconv.Unquote(`"\` + rest[:min(len(rest), 1)] + `"`); err == nil {
		return meant, slashes + 1
	}
	return "", 0
}

func unescapeUnicode(text string, slashes int, unit []byte) (string, int) {
	size := slashes + len("uXXXX")
	first := rune(unit[0])<<8 | rune(unit[1])
	second, isPair := hexAfter(text[size:], text[:slashes]+"u", 2)
	if !utf16.IsSurrogate(first) || !isPair {
		return string(first), size
	}
	return string(utf16.DecodeRune(first, rune(second[0])<<8|rune(second[1]))), 2 * size
}

// hexAfter decodes so many bytes after a lead at the start of text.
func hexAfter(text, lead string, bytes int) ([]byte, bool) {
	digits, hasLead := strings.CutPrefix(text, lead)
	if !hasLead || len(digits) < 2*bytes {
		return nil, false
	}
	decoded, err := hex.DecodeString(digits[:2*bytes])
	return decoded, err == nil
}

func unescapeEntity(text string) (string, int) {
	const longest = len("&#x10FFFF;")
	end := strings.IndexByte(text[:min(len(text), longest)], ';')
	entity := text[:end+1]
	if meant := html.UnescapeString(entity); meant != entity {
		return meant, len(entity)
	}
	return "", 0
}
