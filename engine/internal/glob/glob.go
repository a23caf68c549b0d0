// Package glob matches field names against patterns. Only * is special, since
// names such as ids[] are full of what path.Match would take for syntax.
package glob

import "strings"

// Match reports whether name fits pattern, in which * stands for any text.
func Match(pattern, name string) bool {
	for i := range len(pattern) {
		if pattern[i] == '*' {
			return matchAfterStar(pattern[i+1:], name[i:])
		}
		if i == len(name) || name[i] != pattern[i] {
			return false
		}
	}
	return len(name) == len(pattern)
}

// matchAfterStar takes each middle part at its first place, which leaves the most for
// those after it.
func matchAfterStar(pattern, rest string) bool {
	for pattern != "" {
		part, more, isMiddle := strings.Cut(pattern, "*")
		if !isMiddle {
			return strings.HasSuffix(rest, part)
		}
		_, after, found := strings.Cut(rest, part)
		if !found {
			return false
		}
		rest = after
		pattern = more
	}
	return true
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
