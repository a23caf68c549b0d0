package message

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"sigscope/internal/lazy"
)

// The short escapes of $'…': each letter stands for the byte below it.
const (
	shellEscapeLetters = `abeEfnrtv\'"?`
	shellEscapedBytes  = "\a\b\x1b\x1b\f\n\r\t\v\\'\"?"
)

var numberEscape = lazy.Regexp(`^\\(?:[0-7]{1,3}|x[[:xdigit:]]{1,2}|u[[:xdigit:]]{1,4}|U[[:xdigit:]]{1,8})`)

// takeInDollarQuotes decodes the escapes of $'…', which browsers write, as bash does.
func (s *splitter) takeInDollarQuotes() {
	const longestEscape = len(`\U0010FFFF`)
	rest := s.rest()
	if rest[0] != '\\' {
		s.takeByte()
		return
	}
	letter := byteAt(rest, 1)
	if i := strings.IndexByte(shellEscapeLetters, letter); i >= 0 {
		s.text = append(s.text, shellEscapedBytes[i])
		s.i += len(`\n`)
		return
	}
	if letter == 'c' && isLetter(byteAt(rest, 2)) {
		const controlBits = 0x1f
		s.text = append(s.text, rest[2]&controlBits)
		s.i += len(`\cA`)
		return
	}

	escape := numberEscape().FindString(truncate(rest, longestEscape))
	switch {
	case escape == "":
		s.expands = s.expands || letter == 'c' // shells differ on it
		s.takeByte()                           // the backslash of an unknown escape stays
	case letter == 'u' || letter == 'U':
		r, ok := parseHex(escape[len(`\u`):])
		s.expands = s.expands || !ok || !utf8.ValidRune(r) // shells differ on these too
		s.text = utf8.AppendRune(s.text, r)
	case letter == 'x':
		r, _ := parseHex(escape[len(`\x`):])
		s.text = append(s.text, byte(r))
	default:
		s.text = append(s.text, octalByte(escape[len(`\`):]))
	}
	s.i += len(escape)
}

// octalByte drops what does not fit a byte, as a shell does.
func octalByte(digits string) byte {
	var c byte
	for _, digit := range []byte(digits) {
		c = c<<3 | (digit - '0')
	}
	return c
}

// shellQuote makes s one word for any sh, in which nothing expands and no control
// character appears. printf writes those, since dash would send $'\r' as it stands.
func shellQuote(s string) string {
	if s == "" {
		return "''"
	}
	var out strings.Builder
	for s != "" {
		plain := leading(s, isPlainInShell)
		if plain != "" {
			out.WriteString("'" + strings.ReplaceAll(plain, "'", `'\''`) + "'")
		}
		s = s[len(plain):]

		hidden := leading(s, func(r rune) bool { return !isPlainInShell(r) })
		if hidden != "" {
			out.WriteString(printfOpener + octalEscapes(hidden) + printfCloser)
		}
		s = s[len(hidden):]
	}
	return out.String()
}

// isPlainInShell includes LF, which a shell would strip from what printf writes.
func isPlainInShell(r rune) bool {
	return r == '\n' || r != utf8.RuneError && strconv.IsPrint(r)
}

func leading(s string, belongs func(rune) bool) string {
	return s[:len(s)-len(strings.TrimLeftFunc(s, belongs))]
}

func octalEscapes(s string) string {
	var escapes []byte
	for _, c := range []byte(s) {
		escapes = fmt.Appendf(escapes, `\%03o`, c)
	}
	return string(escapes)
}

const (
	printfOpener = `"$(printf '`
	printfCloser = `')"`
)

var octalEscape = lazy.Regexp(`^\\[0-3][0-7][0-7]`)

// printedBytes reads back the printf of shellQuote. The size is 0 if text starts with none.
func printedBytes(text string) (printed string, size int) {
	const escapeSize = len(`\015`)
	rest, ok := strings.CutPrefix(text, printfOpener)
	if !ok {
		return "", 0
	}
	var out []byte
	for octalEscape().MatchString(truncate(rest, escapeSize)) {
		out = append(out, octalByte(rest[1:escapeSize]))
		rest = rest[escapeSize:]
	}
	rest, ok = strings.CutPrefix(rest, printfCloser)
	if !ok {
		return "", 0
	}
	return strings.TrimRight(string(out), "\n"), len(text) - len(rest)
}
