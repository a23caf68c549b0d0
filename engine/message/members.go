package message

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The functions in this file walk JSON that has been checked. Given anything else
// they return nonsense, but they stop.

// A member is the place of a value within its container's text.
type member struct {
	name       string
	nameStart  int
	start, end int
}

// members yields the members of an object, or the items of a list named by their index.
func members(s string) iter.Seq[member] {
	return func(yield func(member) bool) {
		i := skipSpace(s, 0)
		isObject := byteAt(s, i) == '{'
		for index := 0; ; index++ {
			i = skipSpace(s, i+1) // past the opening bracket or a comma
			m := member{nameStart: i}
			if isObject && byteAt(s, i) == '"' {
				nameEnd := stringEnd(s, i)
				m.name = unquote(s[i:nameEnd])
				colon := skipSpace(s, nameEnd)
				i = skipSpace(s, colon+1)
			} else {
				m.name = strconv.Itoa(index)
			}
			if i >= len(s) || s[i] == '}' || s[i] == ']' {
				return
			}

			m.start = i
			m.end = valueEnd(s, i)
			if !yield(m) {
				return
			}
			i = skipSpace(s, m.end)
			if byteAt(s, i) != ',' {
				return
			}
		}
	}
}

func countMembers(s string) int {
	count := 0
	for range members(s) {
		count++
	}
	return count
}

// valueEnd returns the end of the value that starts at i.
func valueEnd(s string, i int) int {
	depth := 0
	for ; i < len(s); i++ {
		switch s[i] {
		case '"':
			end := stringEnd(s, i)
			if depth == 0 {
				return end
			}
			i = end - 1
		case '{', '[':
			depth++
		case '}', ']':
			if depth == 0 {
				return i // it closes the container around a number or a keyword
			}
			depth--
			if depth == 0 {
				return i + 1
			}
		case ',', ' ', '\n', '\r', '\t':
			if depth == 0 {
				return i
			}
		}
	}
	return len(s)
}

// stringEnd returns the end of the string that opens at start.
func stringEnd(s string, start int) int {
	for at := start + 1; ; at++ {
		ahead := strings.IndexByte(s[at:], '"')
		if ahead < 0 {
			return len(s)
		}
		at += ahead
		backslashes := 0
		for s[at-1-backslashes] == '\\' {
			backslashes++
		}
		if backslashes%2 == 0 {
			return at + 1
		}
	}
}

func valueOf(source string) Value {
	switch byteAt(source, 0) {
	case '"':
		return Value{Kind: String, Text: unquote(source)}
	case '{':
		return Value{Kind: Object, Text: source}
	case '[':
		return Value{Kind: List, Text: source}
	case 't', 'f':
		return Value{Kind: Bool, Text: source}
	case 'n':
		return Value{Kind: Null, Text: source}
	}
	return Value{Kind: Number, Text: source}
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
			continue
		}
		if r, size := jsonEscape(s[i:]); size > 0 {
			out = utf8.AppendRune(out, r)
			i += size - 1
		}
	}
	return string(out)
}
