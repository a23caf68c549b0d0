package source

import (
	"slices"
	"strings"
)

func cutCSharp(text string) (literal, bool) {
	const longestPrefix = 8
	prefix := runOf(text, "@$", longestPrefix)
	text = text[len(prefix):]
	if runOf(text, `'"`, 1) == "" {
		return literal{}, false
	}
	found := csharpString(prefix, text)
	found.rest = strings.TrimPrefix(found.rest, "u8")
	return found, true
}

func csharpString(prefix, text string) literal {
	dollars := strings.Count(prefix, "$")
	var found literal
	switch {
	case strings.Contains(prefix, "@"):
		found = verbatim(text)
	case strings.HasPrefix(text, `"""`):
		found = rawString(text)
		if dollars > 0 && strings.Contains(found.value, strings.Repeat("{", dollars)) {
			return found.failed(interpolated)
		}
		return found
	default:
		rules := escapes{
			single: "0\x00a\ab\be\x1bf\fn\nr\rt\tv\v\\\\''\"\"",
			hex:    digits{least: 1, most: 4},
			short:  true,
			long:   true,
		}
		found = rules.undo(enclosed(text, text[:1], false))
	}
	if dollars > 0 {
		return found.withoutHoles()
	}
	return found
}

func verbatim(text string) literal {
	for i := 1; i < len(text); i++ {
		switch {
		case strings.HasPrefix(text[i:], `""`):
			i++
		case text[i] == '"':
			return literal{value: strings.ReplaceAll(text[1:i], `""`, `"`), rest: text[i+1:]}
		}
	}
	return literal{unknown: unclosed}
}

func rawString(text string) literal {
	quotes := runOf(text, `"`, len(text))
	body, rest, isClosed := strings.Cut(text[len(quotes):], quotes)
	if !isClosed {
		return literal{unknown: unclosed}
	}
	found := literal{value: body, rest: rest}
	if !strings.Contains(body, "\n") {
		return found
	}

	lines := slices.Collect(strings.SplitAfterSeq(body, "\n"))
	margin := lines[len(lines)-1]
	if strings.TrimSpace(lines[0]+margin) != "" {
		return found.failed(badIndent)
	}
	return found.withoutMargin(lines[1:len(lines)-1], margin)
}
