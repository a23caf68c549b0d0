package render_test

import (
	"slices"
	"strings"
	"testing"

	"sigscope/internal/render"
)

// inTone returns the runs of a line that have a tone, with | between them.
func inTone(line render.Line, tone render.Tone) string {
	var texts []string
	for _, run := range line {
		if run.Tone == tone && run.Text != "" {
			texts = append(texts, run.Text)
		}
	}
	return strings.Join(texts, "|")
}

func TestSayAndData(t *testing.T) {
	tests := []struct {
		name        string
		text        string
		wantSay     string
		wantData    string
		wantSymbols string
	}{
		{name: "nothing"},
		{name: "inner spaces", text: "a b", wantSay: "a b", wantData: "a b"},
		{name: "edge spaces", text: " a  ", wantSay: " a  ", wantData: "·a··", wantSymbols: "·|··"},
		{name: "only spaces", text: "  ", wantSay: "  ", wantData: "··", wantSymbols: "··"},
		{name: "controls", text: "a\x1b[m\n", wantSay: "a␛[m↵", wantData: "a␛[m↵", wantSymbols: "␛|↵"},
		{name: "a symbol that is really there", text: "↵", wantSay: "↵", wantData: "↵"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if got := render.Say(render.Plain, test.text).String(); got != test.wantSay {
				t.Errorf("Say gives %q, want %q", got, test.wantSay)
			}
			data := render.Data(render.Value, test.text)
			if got := data.String(); got != test.wantData {
				t.Errorf("Data gives %q, want %q", got, test.wantData)
			}
			if got := inTone(data, render.Symbol); got != test.wantSymbols {
				t.Errorf("the symbols are %q, want %q", got, test.wantSymbols)
			}
		})
	}
}

func TestClipAndFit(t *testing.T) {
	line := render.Join(render.Say(render.Name, "ab"), render.Say(render.Value, "漢c"))
	original := slices.Clone(line)
	tests := []struct {
		width    int
		wantClip string
		wantFit  string
	}{
		{width: -1},
		{width: 0},
		{width: 1, wantClip: "…", wantFit: "…"},
		{width: 3, wantClip: "ab…", wantFit: "ab…"},
		{width: 4, wantClip: "ab…", wantFit: "ab… "},
		{width: 5, wantClip: "ab漢c", wantFit: "ab漢c"},
		{width: 7, wantClip: "ab漢c", wantFit: "ab漢c  "},
	}
	for _, test := range tests {
		if got := line.Clip(test.width).String(); got != test.wantClip {
			t.Errorf("Clip(%d) gives %q, want %q", test.width, got, test.wantClip)
		}
		if got := line.Fit(test.width).String(); got != test.wantFit {
			t.Errorf("Fit(%d) gives %q, want %q", test.width, got, test.wantFit)
		}
	}
	if !slices.Equal(line, original) {
		t.Errorf("the line itself became %v", line)
	}
}

func TestSpread(t *testing.T) {
	left := render.Say(render.Plain, "title")
	right := render.Say(render.Plain, "end")
	spreads := map[int]string{
		12: "title    end",
		9:  "title end",
		8:  "tit… end",
		3:  "end",
		2:  "e…",
	}
	for width, want := range spreads {
		if got := render.Spread(left, right, width).String(); got != want {
			t.Errorf("in %d cells: got %q, want %q", width, got, want)
		}
	}
}
