package jsonfmt

import "strings"

// mapTokens rewrites each string, number, word, punctuation mark and run of white space.
func mapTokens(text string, change func(token string) string) string {
	var out strings.Builder
	out.Grow(len(text))
	for start := 0; start < len(text); {
		end := tokenEnd(text, start)
		out.WriteString(change(text[start:end]))
		start = end
	}
	return out.String()
}

// tokenEnd returns the offset just after the token that begins at start.
func tokenEnd(text string, start int) int {
	end := start + 1
	switch first := text[start]; {
	case isPunctuation(first):
		return end
	case first == '"':
		return stringEnd(text, start)
	case isSpace(first):
		for end < len(text) && isSpace(text[end]) {
			end++
		}
	default:
		for end < len(text) && !isPunctuation(text[end]) && !isSpace(text[end]) {
			end++
		}
	}
	return end
}

func stringEnd(text string, start int) int {
	for i := start + 1; i < len(text); i++ {
		switch text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return len(text)
}

func isPunctuation(c byte) bool {
	switch c {
	case '{', '}', '[', ']', ',', ':':
		return true
	}
	return false
}

func isSpace(c byte) bool {
	switch c {
	case ' ', '\t', '\r', '\n':
		return true
	}
	return false
}

// isBlank also takes in control characters, so that a body of nothing but a form
// feed counts as empty.
func isBlank(token string) bool { return token[0] <= ' ' }
