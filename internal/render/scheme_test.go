package render_test

import (
	"strings"
	"testing"

	"sigscope/internal/render"
	"sigscope/internal/sampletest"
)

func TestSchemeTellsWhatItsProfileSays(t *testing.T) {
	scheme := sampletest.Scheme(t, "cpay/request")
	page := newPage(1000, render.Detail{})
	page.Scheme(scheme)
	text := strings.Join(rowsOf(page), "\n")

	inOrder := []string{
		"cpay/request",
		scheme.About,
		"\n1 ",
		"Key: " + scheme.Key.About,
		"Trap: " + scheme.Traps[0],
		"Dialect php: " + scheme.Dialects[0].About,
		"Evidence: ",
		"Guide: " + scheme.Guide,
	}
	rest := text
	for _, want := range inOrder {
		_, after, found := strings.Cut(rest, want)
		if !found {
			t.Fatalf("%q is missing or out of place in\n%s", want, text)
		}
		rest = after
	}
	if strings.Contains(text, "Warning:") {
		t.Errorf("a scheme without a warning has its label:\n%s", text)
	}
}
