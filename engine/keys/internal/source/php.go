package source

import (
	"strings"
	"unicode/utf8"

	"sigscope/internal/lazy"
)

func cutPHP(text string) (literal, bool) {
	switch {
	case text[0] == '\'':
		rules := escapes{single: `\\''`, stranger: keepsBackslash}
		return rules.undo(enclosed(text, "'", true)), true
	case text[0] == '"':
		rules := phpEscapes()
		rules.single += `""`
		return rules.undo(enclosed(text, `"`, true)), true
	case strings.HasPrefix(text, "<<<"):
		return cutHeredoc(text)
	}
	return literal{}, false
}

func phpEscapes() escapes {
	return escapes{
		single:         "e\x1bf\fn\nr\rt\tv\v$$\\\\",
		hex:            digits{least: 1, most: 2},
		octal:          true,
		bytes:          true,
		braced:         true,
		stranger:       keepsBackslash,
		startsVariable: startsPHPVariable,
	}
}

func startsPHPVariable(text string) bool {
	if len(text) < 2 {
		return false
	}
	startsName := isLetter(text[1]) || text[1] == '{' || text[1] >= utf8.RuneSelf
	return (text[0] == '$' && startsName) || strings.HasPrefix(text, "{$")
}

var heredocStart = lazy.Regexp(`^<<<[ \t]*(['"]?)(\w+)['"]?\r?\n`)

func cutHeredoc(text string) (literal, bool) {
	start := heredocStart().FindStringSubmatch(text)
	if start == nil {
		return literal{}, false
	}
	isNowdoc := start[1] == "'"
	label := start[2]
	text = text[len(start[0]):]

	var lines []string
	for line := range strings.Lines(text) {
		bare := strings.TrimLeft(line, " \t")
		if bare[:wordLength(bare)] != label {
			lines = append(lines, line)
			text = text[len(line):]
			continue
		}
		margin := line[:len(line)-len(bare)]
		found := literal{rest: text[len(margin)+len(label):]}.withoutMargin(lines, margin)
		if isNowdoc {
			return found, true
		}
		return phpEscapes().undo(found), true
	}
	return literal{unknown: unclosed}, true
}
