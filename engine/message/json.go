package message

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// ParseJSON checks that text is strict JSON and returns its value. It stands in
// for encoding/json, which replaces bytes that are not UTF-8 and half surrogate
// pairs without a word.
func ParseJSON(text string) (Value, error) {
	start := skipSpace(text, 0)
	end, err := checkValue(text, start, 1)
	if err != nil {
		return Value{}, err
	}
	if rest := skipSpace(text, end); rest < len(text) {
		return Value{}, syntaxError(text, rest, "more text follows the end of the JSON")
	}
	return valueOf(text[start:end]), nil
}

func skipSpace(s string, i int) int {
	for i < len(s) && isJSONSpace(s[i]) {
		i++
	}
	return i
}

func isJSONSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

// checkValue returns the end of the value that starts at i.
func checkValue(s string, i, depth int) (int, error) {
	switch byteAt(s, i) {
	case '"':
		return checkString(s, i)
	case '{':
		return checkContainer(s, i, depth, '}')
	case '[':
		return checkContainer(s, i, depth, ']')
	}
	if n := numberLength(s[i:]); n > 0 {
		return i + n, nil
	}
	for _, keyword := range []string{"true", "false", "null"} {
		if strings.HasPrefix(s[i:], keyword) {
			return i + len(keyword), nil
		}
	}
	return 0, expected(s, i, "a value")
}

// checkContainer returns the end of the object or list that opens at i.
func checkContainer(s string, i, depth int, closer byte) (int, error) {
	if depth > MaxDepth {
		return 0, ErrTooDeep
	}
	i = skipSpace(s, i+1)
	if byteAt(s, i) == closer {
		return i + 1, nil
	}

	for {
		var err error
		if closer == '}' {
			i, err = checkName(s, i)
			if err != nil {
				return 0, err
			}
		}
		i, err = checkValue(s, i, depth+1)
		if err != nil {
			return 0, err
		}

		i = skipSpace(s, i)
		switch byteAt(s, i) {
		case closer:
			return i + 1, nil
		case ',':
			i = skipSpace(s, i+1)
		default:
			return 0, expected(s, i, "a comma or "+string(rune(closer)))
		}
	}
}

// checkName returns the start of the value whose name starts at i.
func checkName(s string, i int) (int, error) {
	if byteAt(s, i) != '"' {
		return 0, expected(s, i, "a name in double quotes")
	}
	end, err := checkString(s, i)
	if err != nil {
		return 0, err
	}
	colon := skipSpace(s, end)
	if byteAt(s, colon) != ':' {
		return 0, expected(s, colon, "a colon")
	}
	return skipSpace(s, colon+1), nil
}

const unclosedString = "the string is not closed before the end of the line"

// checkString returns the end of the string that opens at start.
func checkString(s string, start int) (int, error) {
	for i := start + 1; i < len(s); i++ {
		switch c := s[i]; {
		case c == '"':
			return i + 1, nil
		case c == '\n' || c == '\r':
			return 0, syntaxError(s, i, unclosedString)
		case c < ' ':
			return 0, syntaxError(s, i, "a control character inside a string must be escaped")
		case c == '\\':
			_, size := jsonEscape(s[i:])
			if size == 0 {
				return 0, syntaxError(s, i, "this escape stands for no character")
			}
			i += size - 1
		}
	}
	return 0, expected(s, len(s), "a closing quote")
}

// The short escapes of RFC 8259, section 7: each letter stands for the byte below it.
const (
	escapeLetters = `"\/bfnrt`
	escapedBytes  = "\"\\/\b\f\n\r\t"
)

// jsonEscape decodes the escape at the start of s. The size is 0 if it is not
// valid, as half a surrogate pair is not: that has no UTF-8 bytes to sign.
func jsonEscape(s string) (r rune, size int) {
	if i := strings.IndexByte(escapeLetters, byteAt(s, 1)); i >= 0 {
		return rune(escapedBytes[i]), len(`\n`)
	}

	const unitSize = len(`\uXXXX`)
	first, ok := hexEscape(s, `\u`, 4)
	if !ok {
		return 0, 0
	}
	if !utf16.IsSurrogate(first) {
		return first, unitSize
	}
	second, _ := hexEscape(s[unitSize:], `\u`, 4)
	r = utf16.DecodeRune(first, second)
	if r == utf8.RuneError {
		return 0, 0
	}
	return r, 2 * unitSize
}

// hexEscape reads the prefix and so many hex digits from the start of s.
func hexEscape(s, prefix string, digits int) (rune, bool) {
	rest, ok := strings.CutPrefix(s, prefix)
	if !ok || len(rest) < digits {
		return 0, false
	}
	return parseHex(rest[:digits])
}

func parseHex(digits string) (rune, bool) {
	const runeBits = 31 // a rune is signed
	n, err := strconv.ParseUint(digits, 16, runeBits)
	return rune(n), err == nil
}

// IsNumber reports whether s is a JSON number.
func IsNumber(s string) bool { return s != "" && numberLength(s) == len(s) }

// numberLength returns the length of the JSON number at the start of s.
func numberLength(s string) int {
	i := 0
	if byteAt(s, 0) == '-' {
		i++
	}
	switch c := byteAt(s, i); {
	case c == '0':
		i++
	case isDigit(c):
		i = skipDigits(s, i)
	default:
		return 0
	}

	if byteAt(s, i) == '.' && isDigit(byteAt(s, i+1)) {
		i = skipDigits(s, i+1)
	}
	return skipExponent(s, i)
}

// skipExponent returns i itself unless a whole exponent starts there.
func skipExponent(s string, i int) int {
	if c := byteAt(s, i); c != 'e' && c != 'E' {
		return i
	}
	digits := i + 1
	if c := byteAt(s, digits); c == '+' || c == '-' {
		digits++
	}
	if !isDigit(byteAt(s, digits)) {
		return i
	}
	return skipDigits(s, digits)
}

func skipDigits(s string, i int) int {
	for isDigit(byteAt(s, i)) {
		i++
	}
	return i
}
