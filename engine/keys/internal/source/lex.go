package source

import (
	"strings"

	"sigscope/engine/keys/internal/tree"
)

type kind int

const (
	group kind = iota
	word
	quoted
	mark
)

// A token is a word, a string, a mark, or a pair of brackets with all that they hold.
type token struct {
	kind       kind
	text       string // of a string, its value; of a group, its opening bracket
	unknown    string // why a string has no value
	inner      []token
	startsLine bool
}

func (t token) is(k kind, text string) bool { return t.kind == k && t.text == text }

// longMarks has those that must not be taken for the marks that they are made of.
var longMarks = []string{
	"===", "!==", "??=", "||=", "==", "!=", "<=", ">=", "=>", ":=", "+=", ".=", "->", "::", "??", "?:", "||", "++",
}

// lex forgives brackets that do not pair, since a paste may start and end anywhere.
func lex(text string, language Language) ([]token, error) {
	open := []token{{}}
	for {
		rest, startsLine := skipBlank(text, language)
		if rest == "" {
			break
		}
		var t token
		t, text = cutToken(rest, language)
		if language == JavaScript && t.is(mark, "/") && awaitsOperand(open[len(open)-1].inner) {
			text = enclosed(rest, "/", false).rest // a regular expression, whose quotes and brackets do not pair
			t = token{kind: quoted, unknown: computed}
		}
		t.startsLine = startsLine

		switch {
		case t.kind == group && len(open) > tree.MaxDepth:
			return nil, tree.ErrTooDeep
		case t.kind == group:
			open = append(open, t)
		case t.kind != mark || strings.IndexByte(")]}", t.text[0]) < 0:
			addTo(open, t)
		case len(open) > 1:
			open = closeLast(open)
		default:
			addTo(open, token{kind: mark, text: ";"})
		}
	}
	for len(open) > 1 {
		addTo(open, token{kind: mark, text: "…"}) // what was cut off may have gone on
		open = closeLast(open)
	}
	return open[0].inner, nil
}

func awaitsOperand(before []token) bool {
	return len(before) == 0 || before[len(before)-1].kind == mark
}

func addTo(open []token, t token) {
	last := &open[len(open)-1]
	last.inner = append(last.inner, t)
}

func closeLast(open []token) []token {
	outer := open[:len(open)-1]
	addTo(outer, open[len(outer)])
	return outer
}

// skipBlank passes over white space and comments, and reports whether a line ended.
func skipBlank(text string, language Language) (rest string, startsLine bool) {
	hasHashComments := language == PHP || language == Python || language == CSharp
	for text != "" {
		switch {
		case text[0] == '\n' || text[0] == '\r':
			startsLine = true
			text = text[1:]
		case text[0] == ' ' || text[0] == '\t':
			text = text[1:]
		case strings.HasPrefix(text, "\u00a0"): // from a web page
			text = text[len("\u00a0"):]
		case strings.HasPrefix(text, "\\\n"), strings.HasPrefix(text, "\\\r\n"):
			_, text, _ = strings.Cut(text, "\n")
		case text[0] == '#' && hasHashComments, strings.HasPrefix(text, "//") && language != Python:
			text = text[lineLength(text):]
		case strings.HasPrefix(text, "/*") && language != Python:
			_, text, _ = strings.Cut(text[2:], "*/")
		default:
			return text, startsLine
		}
	}
	return "", startsLine
}

func lineLength(text string) int {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return end
	}
	return len(text)
}

func cutToken(text string, language Language) (token, string) {
	if found, ok := cutLiteral(text, language); ok {
		return token{kind: quoted, text: found.value, unknown: found.unknown}, found.rest
	}
	if size := wordLength(text); size > 0 {
		return token{kind: word, text: text[:size]}, text[size:]
	}
	for _, tag := range []string{"<?php", "?>"} {
		if language == PHP && strings.HasPrefix(text, tag) {
			return token{kind: mark, text: ";"}, text[len(tag):]
		}
	}
	for _, long := range longMarks {
		if strings.HasPrefix(text, long) {
			return token{kind: mark, text: long}, text[len(long):]
		}
	}
	if strings.IndexByte("([{", text[0]) >= 0 {
		return token{kind: group, text: text[:1]}, text[1:]
	}
	return token{kind: mark, text: text[:1]}, text[1:]
}

func wordLength(text string) int {
	for i := range len(text) {
		if !isLetter(text[i]) && !isDigit(text[i]) && text[i] != '$' {
			return i
		}
	}
	return len(text)
}

func isLetter(c byte) bool {
	return c == '_' || ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z')
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
