package message

import (
	"iter"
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
	for i < len(s) && (s[i] == ' ' || s[i] == '\n' || s[i] == '\r' || s[i] == '\t') {
		i++
	}
	return i
}

// byteAt returns s[i], or 0 past the end.
func byteAt(s string, i int) byte {
	if i < len(s) {
		return s[i]
	}
	return 0
}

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
	for _, word := range []string{"true", "false", "null"} {
		if strings.HasPrefix(s[i:], word) {
			return i + len(word), nil
		}
	}
	return 0, expected(s, i, "a value")
}

func checkContainer(s string, i, depth int, closer byte) (_ int, err error) {
	if depth > MaxDepth {
		return 0, ErrTooDeep
	}
	if i = skipSpace(s, i+1); byteAt(s, i) == closer {
		return i + 1, nil
	}
	for {
		if closer == '}' {
			if i, err = checkName(s, i); err != nil {
				return 0, err
			}
		}
		if i, err = checkValue(s, i, depth+1); err != nil {
			return 0, err
		}
		switch i = skipSpace(s, i); byteAt(s, i) {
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
	i, err := checkString(s, i)
	if err != nil {
		return 0, err
	}
	if i = skipSpace(s, i); byteAt(s, i) != ':' {
		return 0, expected(s, i, "a colon")
	}
	return skipSpace(s, i+1), nil
}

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

const unclosedString = "the string is not closed before the end of the line"

// jsonEscape decodes the escape at the start of s. The size is 0 if it is not
// valid, as half a surrogate pair is not: that has no UTF-8 bytes to sign.
func jsonEscape(s string) (r rune, size int) {
	if i := strings.IndexByte(`"\/bfnrt`, byteAt(s, 1)); i >= 0 {
		return rune("\"\\/\b\f\n\r\t"[i]), 2
	}
	r, ok := hexEscape(s, `\u`, 4)
	if !ok {
		return 0, 0
	}
	if !utf16.IsSurrogate(r) {
		return r, 6
	}
	low, _ := hexEscape(s[6:], `\u`, 4)
	if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
		return 0, 0
	}
	return r, 12
}

func hexEscape(s, prefix string, digits int) (rune, bool) {
	if !strings.HasPrefix(s, prefix) || len(s) < len(prefix)+digits {
		return 0, false
	}
	n, err := strconv.ParseUint(s[len(prefix):len(prefix)+digits], 16, 31)
	return rune(n), err == nil
}

// IsNumber reports whether s is a JSON number.
func IsNumber(s string) bool { return s != "" && numberLength(s) == len(s) }

// numberLength returns the length of the JSON number at the start of s.
func numberLength(s string) int {
	digits := func(i int) int {
		for isDigit(byteAt(s, i)) {
			i++
		}
		return i
	}
	i := 0
	if byteAt(s, 0) == '-' {
		i++
	}
	switch c := byteAt(s, i); {
	case c == '0':
		i++
	case isDigit(c):
		i = digits(i)
	default:
		return 0
	}
	if byteAt(s, i) == '.' && isDigit(byteAt(s, i+1)) {
		i = digits(i + 1)
	}
	if byteAt(s, i)|0x20 == 'e' {
		exponent := i + 1
		if c := byteAt(s, exponent); c == '+' || c == '-' {
			exponent++
		}
		if isDigit(byteAt(s, exponent)) {
			i = digits(exponent)
		}
	}
	return i
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// The functions below walk JSON that has been checked. Given anything else they
// return nonsense, but they stop.

// A member is the place of a value within its container's text.
type member struct {
	name       string
	from       int // where the name starts
	start, end int
}

func members(s string) iter.Seq[member] {
	return func(yield func(member) bool) {
		i := skipSpace(s, 0)
		named := byteAt(s, i) == '{'
		for index := 0; ; index++ {
			i = skipSpace(s, i+1)
			m := member{from: i}
			if named && byteAt(s, i) == '"' {
				end := valueEnd(s, i)
				m.name = unquote(s[i:end])
				i = skipSpace(s, skipSpace(s, end)+1)
			} else {
				m.name = strconv.Itoa(index)
			}
			if i >= len(s) || s[i] == '}' || s[i] == ']' {
				return
			}
			m.start, m.end = i, valueEnd(s, i)
			if i = skipSpace(s, m.end); !yield(m) || byteAt(s, i) != ',' {
				return
			}
		}
	}
}

func valueEnd(s string, i int) int {
	for depth := 0; i < len(s); i++ {
		switch s[i] {
		case '"':
			for i++; i < len(s) && s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
			if depth == 0 {
				return min(i+1, len(s))
			}
		case '{', '[':
			depth++
		case '}', ']':
			if depth--; depth <= 0 {
				return i + 1 + depth
			}
		case ',', ' ', '\n', '\r', '\t':
			if depth == 0 {
				return i
			}
		}
	}
	return len(s)
}

func valueOf(source string) Value {
	switch byteAt(source, 0) {
	case '"':
		return Value{String, unquote(source)}
	case '{':
		return Value{Object, source}
	case '[':
		return Value{List, source}
	case 't', 'f':
		return Value{Bool, source}
	case 'n':
		return Value{Null, source}
	}
	return Value{Number, source}
}

func unquote(source string) string {
	s := source[1:max(1, len(source)-1)]
	if !strings.Contains(s, `\`) {
		return s
	}
	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		if s[i] != '\\' {
			out = append(out, s[i])
		} else if r, size := jsonEscape(s[i:]); size > 0 {
			out = utf8.AppendRune(out, r)
			i += size - 1
		}
	}
	return string(out)
}

// RawMember returns the untouched source of each member of a JSON body whose
// name satisfies match.
func (m *Message) RawMember(match func(name string) bool) []string {
	if m.syntax != jsonSyntax {
		return nil
	}
	var found []string
	body := m.Body[max(0, strings.IndexByte(m.Body, '{')):]
	for member := range members(body) {
		if match(member.name) {
			found = append(found, body[member.start:member.end])
		}
	}
	return found
}
