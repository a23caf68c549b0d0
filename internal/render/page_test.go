package render_test

import (
	"slices"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/internal/render"
)

const secret = "demo-secret"

func newPage(width int, detail render.Detail) *render.Page {
	return &render.Page{Width: width, Secrets: engine.Secrets{secret}, Detail: detail}
}

func rowsOf(page *render.Page) []string {
	var rows []string
	for _, line := range page.Lines {
		rows = append(rows, line.String())
	}
	return rows
}

func checkRows(t *testing.T, page *render.Page, want []string) {
	t.Helper()
	if got := rowsOf(page); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestLabelledProse(t *testing.T) {
	tests := []struct {
		name  string
		width int
		text  string
		want  []string
	}{
		{name: "one row", width: 16, text: "sort it", want: []string{"Fix: sort it"}},
		{name: "between words", width: 16, text: "sort all fields", want: []string{"Fix: sort all", "  fields"}},
		{name: "a full row", width: 16, text: "sort fields first", want: []string{"Fix: sort fields", "  first"}},
		{
			name:  "within a long word",
			width: 16,
			text:  "0123456789abcdef",
			want:  []string{"Fix: 0123456789a", "  bcdef"},
		},
		{name: "eight cells at least", width: 1, text: "0123456789", want: []string{"Fix: 01234567", "  89"}},
		{name: "a secret", width: 16, text: "use " + secret, want: []string{"Fix: use ••••••"}},
		{name: "a line feed", width: 16, text: "a\nb", want: []string{"Fix: a↵b"}},
		{
			name:  "cut off at 4 KiB",
			width: 5000,
			text:  strings.Repeat("a", 4097),
			want:  []string{"Fix: " + strings.Repeat("a", 4096) + "…"},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(test.width, render.Detail{})
			page.Labelled(render.Good, "Fix:", test.text)
			checkRows(t, page, test.want)
		})
	}
}

func TestValue(t *testing.T) {
	const value = "0123456789 abcdefghijkl"
	tests := []struct {
		name    string
		maxRows int
		want    []string
	}{
		{name: "unwrapped", maxRows: 0, want: []string{"> " + value}},
		{name: "one row", maxRows: 1, want: []string{"> 012345678…"}},
		{name: "too few rows", maxRows: 2, want: []string{"> 0123456789", "   abcdefgh…"}},
		{name: "rows to spare", maxRows: 9, want: []string{"> 0123456789", "   abcdefghi", "  jkl"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(12, render.Detail{MaxRows: test.maxRows})
			page.Value(render.Say(render.Faint, "> "), render.Say(render.Value, value))
			checkRows(t, page, test.want)
		})
	}
}

func TestBreakGivesOneBlankLineAfterText(t *testing.T) {
	wants := map[bool][]string{
		true:  {"a", "", "b"},
		false: {"a", "b"},
	}
	for spaced, want := range wants {
		page := newPage(20, render.Detail{Spaced: spaced})
		page.Break()
		page.Text(0, render.Plain, "a")
		page.Break()
		page.Break()
		page.Text(0, render.Plain, "b")
		checkRows(t, page, want)
	}
}

func TestDocumentKeepsLinesAndHidesSecrets(t *testing.T) {
	page := newPage(20, render.Detail{})
	page.Document("Key: " + secret + "\r\n\nbody")
	checkRows(t, page, []string{"Key: ••••••␍", "", "body"})
}
