// Package glob matches field names against patterns. Only * is special, since
// names such as ids[] are full of what path.Match would take for syntax.
package glob

import (
	"slices"
	"strings"
)

// Match reports whether name fits pattern, in which * stands for any text.
func Match(pattern, name string) bool {
	prefix, rest, wild := strings.Cut(pattern, "*")
	name, ok := strings.CutPrefix(name, prefix)
	if !ok || !wild {
		return ok && name == ""
	}
	for {
		part, more, wild := strings.Cut(rest, "*")
		if !wild {
			return strings.HasSuffix(name, part)
		}
		if _, name, ok = strings.Cut(name, part); !ok {
			return false
		}
		rest = more
	}
}

// Any reports whether name fits one of the patterns.
func Any(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool { return Match(pattern, name) })
}
