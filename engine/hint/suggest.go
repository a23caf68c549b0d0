package hint

import (
	"fmt"
	"strings"
)

// Unknown returns the error for a name that is not among the known ones. Its hint
// offers the nearest, or lists them all.
func Unknown(what, name string, known []string) error {
	problem := fmt.Sprintf("unknown %s %.80q", what, name)
	if len(known) == 0 {
		return New(problem, "there are none to choose from")
	}
	if near := nearest(name, known); near != "" {
		return New(problem, fmt.Sprintf("did you mean %q?", near))
	}
	return New(problem, "the choices are "+strings.Join(known, ", "))
}

// A slip is one edit, and a longer name may have one more for every few bytes.
const (
	bytesPerEdit = 3
	maxEdits     = 5
)

// nearest returns the first of the known names that are the fewest edits from
// name, or "" if none is near enough.
func nearest(name string, known []string) string {
	best := ""
	allowed := min(1+len(name)/bytesPerEdit, maxEdits)
	for _, candidate := range known {
		if len(name) > len(candidate)+allowed {
			continue
		}
		edits := distance(strings.ToLower(name), strings.ToLower(candidate))
		keepsSomething := edits < len(name)
		if edits <= allowed && keepsSomething {
			best = candidate
			allowed = edits - 1
		}
	}
	return best
}

// distance is Levenshtein's: the fewest bytes to insert, delete or replace.
func distance(a, b string) int {
	// Entry j of a row is the distance from a prefix of a to b[:j].
	previous := make([]int, len(b)+1)
	current := make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}

	for i := range len(a) {
		current[0] = i + 1
		for j := range len(b) {
			replacing := previous[j]
			if a[i] != b[j] {
				replacing++
			}
			inserting := current[j] + 1
			deleting := previous[j+1] + 1
			current[j+1] = min(replacing, inserting, deleting)
		}
		copy(previous, current)
	}
	return previous[len(b)]
}
