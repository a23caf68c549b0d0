package source

import "strings"

func cutPython(text string) (literal, bool) {
	prefix := strings.ToLower(runOf(text, "bBrRuUfF", 2))
	text = text[len(prefix):]
	quote := runOf(text, `'"`, 1)
	if quote == "" {
		return literal{}, false
	}
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}

	found := enclosed(text, quote, len(quote) > 1).withLineFeeds()
	if strings.Contains(prefix, "f") {
		found = found.withoutHoles()
	}
	if strings.Contains(prefix, "r") {
		return found, true
	}
	isBytes := strings.Contains(prefix, "b")
	rules := escapes{
		single:   "a\ab\bf\fn\nr\rt\tv\v\\\\''\"\"",
		hex:      digits{least: 2, most: 2},
		octal:    true,
		bytes:    isBytes,
		short:    !isBytes,
		long:     !isBytes,
		lone:     true,
		joins:    true,
		stranger: keepsBackslash,
	}
	if !isBytes {
		rules.refused = "N" // a character by its name
	}
	return rules.undo(found), true
}
