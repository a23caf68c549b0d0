package render_test

import (
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/internal/render"
)

func TestContrastMarksWhatDiffers(t *testing.T) {
	tests := []struct {
		name       string
		first      string
		second     string
		wantFirst  string
		wantSecond string
	}{
		{name: "a byte", first: "a=1&b=2", second: "a=9&b=2", wantFirst: "1", wantSecond: "9"},
		{name: "an insertion", first: "ab", second: "a b", wantFirst: "‸", wantSecond: "·"},
		{name: "a repeat", first: "aa", second: "aaa", wantFirst: "‸", wantSecond: "a"},
		{name: "a final line feed", first: "a\n", second: "a", wantFirst: "↵", wantSecond: "‸"},
		{name: "characters that start alike", first: "é", second: "è", wantFirst: "é", wantSecond: "è"},
		{name: "characters that end alike", first: "é", second: "ĩ", wantFirst: "é", wantSecond: "ĩ"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(40, render.Detail{})
			page.Contrast("1", engine.Text{Value: test.first}, "2", engine.Text{Value: test.second})
			first := inTone(page.Lines[0], render.Marked)
			second := inTone(page.Lines[1], render.Marked)
			if first != test.wantFirst || second != test.wantSecond {
				t.Errorf("marked %q and %q, want %q and %q", first, second, test.wantFirst, test.wantSecond)
			}
		})
	}
}

func TestContrastKeepsTheDifferenceInView(t *testing.T) {
	same := strings.Repeat("x", 50)
	tests := []struct {
		name string
		tail string
		want []string
	}{
		{name: "at the end", want: []string{"  1 …xxxxxxxxxxxxxAA", "  2 …xxxxxxxxxxxxxB"}},
		{name: "in the middle", tail: same, want: []string{"  1 …xxxxxAAxxxxxxx…", "  2 …xxxxxBxxxxxxxx…"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(20, render.Detail{})
			first := engine.Text{Value: same + "AA" + test.tail}
			second := engine.Text{Value: same + "B" + test.tail}
			page.Contrast("1", first, "2", second)
			checkRows(t, page, test.want)
		})
	}
}

func TestContrastDoesNotShowHowSecretsDiffer(t *testing.T) {
	page := &render.Page{Width: 60, Secrets: engine.Secrets{"secret-one", "secret-two"}}
	page.Contrast("1", engine.Text{Value: "key=secret-one"}, "2", engine.Text{Value: "key=secret-two"})
	checkRows(t, page, []string{"  They differ only inside the secret."})
}

func TestPointer(t *testing.T) {
	tests := []struct {
		name   string
		before string
		after  string
		want   []string
	}{
		{name: "at the start", after: "abc", want: []string{"  abc", "  ^"}},
		{name: "at the end", before: "abc", want: []string{"  abc", "     ^"}},
		{name: "only its own line", before: "one\r\ntw", after: "o\nthree", want: []string{"  two", "    ^"}},
		{name: "after a wide character", before: "漢", after: "!", want: []string{"  漢!", "    ^"}},
		{
			name:   "far into a line",
			before: strings.Repeat("a", 500),
			after:  "!bcdefgh",
			want:   []string{"  aaaaaaaaaaaa!bc…", "              ^"},
		},
		{name: "not within a secret", before: secret[:4], after: secret[4:]},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(18, render.Detail{})
			page.Pointer(test.before+test.after, len(test.before))
			checkRows(t, page, test.want)
		})
	}
}
