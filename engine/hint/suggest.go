package hint

import (
	"fmt"
	"strings"
)

// Unknown returns the error for a name that is not among the known ones. Its hint
// offers the nearest, or lists them all.
func Unknown(what, name string, known []string) error {
	advice := "the choices are " + strings.Join(known, ", ")
	if near := nearest(name, known); near != "" {
		advice = fmt.Sprintf("did you mean %q?", near)
	} else if len(known) == 0 {
		advice = "there are none to choose from"
	}
	return New(fmt.Sprintf("unknown %s %.80q", what, name), advice)
}

// nearest returns the known name within a few edits of name, or "".
func nearest(name string, known []string) string {
	best, limit := "", min(len(name), 12)/3+1
	for _, candidate := range known {
		if len(name) > len(candidate)+limit {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(candidate)); d <= limit && d < len(name) {
			best, limit = candidate, d-1
		}
	}
	return best
}

// distance is Levenshtein's.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
