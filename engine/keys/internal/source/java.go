package source

import (
	"strings"

	"sigscope/internal/lazy"
)

// Java turns \u005c and \u0022 into a backslash and a quote before it looks for strings.
var earlyEscape = lazy.Regexp(`\\u00(?:5[cC]|22)`)

func cutJava(text string) (literal, bool) {
	var found literal
	switch {
	case strings.HasPrefix(text, `"""`):
		found = textBlock(enclosed(text, `"""`, true).withLineFeeds())
	case text[0] == '"' || text[0] == '\'':
		found = enclosed(text, text[:1], false)
	default:
		return literal{}, false
	}
	if earlyEscape().MatchString(found.value) {
		return found.failed(badEscape), true
	}
	rules := escapes{single: "b\bf\fn\nr\rs t\t\\\\''\"\"", octal: true, short: true, joins: true}
	return rules.undo(found), true
}

// textBlock removes the white space that String.stripIndent does.
func textBlock(l literal) literal {
	const blank = " \t\f"
	if l.unknown != "" {
		return l
	}
	first, body, hasLines := strings.Cut(l.value, "\n")
	if !hasLines || strings.Trim(first, blank) != "" {
		return l.failed(badIndent)
	}

	lines := strings.Split(body, "\n")
	margin := len(body)
	for i, line := range lines {
		bare := strings.TrimLeft(line, blank)
		if bare != "" || i == len(lines)-1 {
			margin = min(margin, len(line)-len(bare))
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line[min(margin, len(line)):], blank)
	}
	l.value = strings.Join(lines, "\n")
	return l
}
