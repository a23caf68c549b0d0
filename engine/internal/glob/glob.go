// Package glob matches field names against patterns. Only * is special, since
// names such as ids[] are full of what path.Match would take for syntax.
package glob

import "strings"

// Match reports whether name fits pattern, in which * stands for any text.
func Match(pattern, name string) bool {
	prefix, pattern, hasStar := strings.Cut(pattern, "*")
	if !hasStar {
		return name == prefix
	}
	rest, found := strings.CutPrefix(name, prefix)

	// Taking each middle part at its first place leaves the most for those after it.
	for found {
		part, more, isMiddle := strings.Cut(pattern, "*")
		if !isMiddle {
			return strings.HasSuffix(rest, part)
		}
		_, rest, found = strings.Cut(rest, part)
		pattern = more
	}
	return false
}

// Any reports whether name fits one of the patterns.
func Any(patterns []string, name string) bool {
	for _, pattern := range patterns {
		if Match(pattern, name) {
			return true
		}
	}
	return false
}
