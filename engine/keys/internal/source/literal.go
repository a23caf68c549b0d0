package source

import (
	"strconv"
	"strings"
)

// A literal is a string of the source, and what follows it.
type literal struct {
	value   string
	unknown string
	rest    string
}

// cutLiteral reads the string at the start of text, if there is one.
func cutLiteral(text string, language Language) (literal, bool) {
	switch language {
	case PHP:
		return cutPHP(text)
	case Python:
		return cutPython(text)
	case CSharp:
		return cutCSharp(text)
	case Java:
		return cutJava(text)
	case Go:
		return cutGo(text)
	}
	return cutJavaScript(text)
}

// enclosed returns, as written, what stands between the quote that text starts with and the
// next one that has no backslash before it.
func enclosed(text, quote string, spansLines bool) literal {
	for i := len(quote); i < len(text); i++ {
		switch {
		case strings.HasPrefix(text[i:], "\\\r\n"):
			i += 2
		case text[i] == '\\':
			i++
		case strings.HasPrefix(text[i:], quote):
			return literal{value: text[len(quote):i], rest: text[i+len(quote):]}
		case text[i] == '\n' && !spansLines:
			return literal{unknown: unclosed, rest: text[i:]}
		}
	}
	return literal{unknown: unclosed}
}

func (l literal) failed(why string) literal { return literal{unknown: why, rest: l.rest} }

// withLineFeeds is for the languages whose strings are the same however the file was saved.
func (l literal) withLineFeeds() literal {
	l.value = strings.ReplaceAll(strings.ReplaceAll(l.value, "\r\n", "\n"), "\r", "\n")
	return l
}

// withoutMargin joins the lines of a block, each less the margin of its closing line.
func (l literal) withoutMargin(lines []string, margin string) literal {
	var value strings.Builder
	for _, line := range lines {
		bare, hasMargin := strings.CutPrefix(line, margin)
		if !hasMargin && strings.TrimSpace(line) != "" {
			return l.failed(badIndent)
		}
		if !hasMargin {
			bare = strings.TrimLeft(line, " \t")
		}
		value.WriteString(bare)
	}
	l.value = strings.TrimSuffix(strings.TrimSuffix(value.String(), "\n"), "\r")
	return l
}

// withoutHoles is for a string in which braces hold an expression, unless they are doubled.
func (l literal) withoutHoles() literal {
	if strings.Contains(strings.ReplaceAll(l.value, "{{", ""), "{") {
		return l.failed(interpolated)
	}
	l.value = strings.ReplaceAll(strings.ReplaceAll(l.value, "{{", "{"), "}}", "}")
	return l
}

func cutJavaScript(text string) (literal, bool) {
	rules := escapes{
		single:   "b\bf\fn\nr\rt\tv\v",
		hex:      digits{least: 2, most: 2},
		octal:    true,
		short:    true,
		braced:   true,
		joins:    true,
		stranger: dropsBackslash,
	}
	switch text[0] {
	case '"', '\'':
		return rules.undo(enclosed(text, text[:1], false).withLineFeeds()), true
	case '`':
		rules.startsVariable = func(text string) bool { return strings.HasPrefix(text, "${") }
		return rules.undo(enclosed(text, "`", true).withLineFeeds()), true
	}
	return literal{}, false
}

func cutGo(text string) (literal, bool) {
	switch text[0] {
	case '`':
		value, rest, isClosed := strings.Cut(text[1:], "`")
		if !isClosed {
			return literal{unknown: unclosed}, true
		}
		return literal{value: strings.ReplaceAll(value, "\r", ""), rest: rest}, true
	case '"', '\'':
		found := enclosed(text, text[:1], false)
		if found.unknown != "" {
			return found, true
		}
		value, err := strconv.Unquote(text[:len(text)-len(found.rest)])
		if err != nil {
			return found.failed(badEscape), true
		}
		found.value = value
		return found, true
	}
	return literal{}, false
}
