package glyph_test

import (
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"sigscope/internal/glyph"
)

const acute = "\u0301" // a combining accent, of two bytes

// Sizes are those of UTF-8, and widths those of Unicode's East Asian Width.
func TestNext(t *testing.T) {
	tests := []struct {
		name string
		text string
		want glyph.Glyph
	}{
		{"ASCII", "ab", glyph.Glyph{Text: "a", Size: 1, Width: 1}},
		{"a space", " ", glyph.Glyph{Text: " ", Size: 1, Width: 1}},
		{"ASCII before another script", "aé", glyph.Glyph{Text: "a", Size: 1, Width: 1}},
		{"a precomposed letter", "ệ", glyph.Glyph{Text: "ệ", Size: 3, Width: 1}},
		{"a wide character", "漢字", glyph.Glyph{Text: "漢", Size: 3, Width: 2}},
		{"a letter with its mark", "e" + acute + "x", glyph.Glyph{Text: "e" + acute, Size: 3, Width: 1}},
		{
			"at most four marks",
			"e" + strings.Repeat(acute, 5),
			glyph.Glyph{Text: "e" + strings.Repeat(acute, 4), Size: 9, Width: 1},
		},
		{"not a variation selector", "a\ufe0f", glyph.Glyph{Text: "a", Size: 1, Width: 1}},
		{"a real replacement character", "\ufffd", glyph.Glyph{Text: "\ufffd", Size: 3, Width: 1}},
		{"a tab", "\t", glyph.Glyph{Text: "→", Size: 1, Width: 1, Symbol: true}},
		{"an invalid byte", "\xffa", glyph.Glyph{Text: `\xFF`, Size: 1, Width: 4, Symbol: true}},
		{"a mark on nothing", acute, glyph.Glyph{Text: "‹0301›", Size: 2, Width: 6, Symbol: true}},
	}
	for _, test := range tests {
		if got := glyph.Next(test.text); got != test.want {
			t.Errorf("%s: got %+v, want %+v", test.name, got, test.want)
		}
	}
}

func TestSafe(t *testing.T) {
	tests := []struct {
		name string
		text string
		want string
	}{
		{"nothing", "", ""},
		{"ASCII", "a=1 &b=~", "a=1 &b=~"},
		{"other scripts", "Nạp tiền 支付", "Nạp tiền 支付"},
		{"line ends", "a\r\n", "a␍↵"},
		{"an escape sequence", "\x1b[2J", "␛[2J"},
		{"NUL and DEL", "\x00\x7f", "␀␡"},
		{"a C1 control", "\u009b", "‹009B›"},
		{"a no-break space", "a\u00a0b", "a‹00A0›b"},
		{"a byte-order mark", "\ufeff{", "‹FEFF›{"},
		{"a zero-width space", "a\u200b", "a‹200B›"},
		{"a right-to-left override", "\u202eab", "‹202E›ab"},
		{"a blank Braille pattern", "\u2800", "‹2800›"},
		{"a Hangul filler", "\u3164", "‹3164›"},
		{"half a character", "\xe6\xbc", `\xE6\xBC`},
	}
	for _, test := range tests {
		if got := glyph.Safe(test.text); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestNoCharacterIsDrawnUnprintable(t *testing.T) {
	isUnprintable := func(r rune) bool { return !unicode.IsPrint(r) }
	for r := range rune(utf8.MaxRune + 1) {
		if drawn := glyph.Safe(string(r)); strings.ContainsFunc(drawn, isUnprintable) {
			t.Fatalf("%U is drawn as %q", r, drawn)
		}
	}
}

func TestSafeLinesKeepsOnlyLineFeedsAndTabs(t *testing.T) {
	const want = "a\tb␍\n␛c\n"
	if got := glyph.SafeLines("a\tb\r\n\x1bc\n"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWidth(t *testing.T) {
	widths := map[string]int{
		"":          0,
		"abc":       3,
		"漢字":        4,
		"e" + acute: 1,
		"a\n":       2,
		"\xff":      4,
		"\u200b":    6,
	}
	for text, want := range widths {
		if got := glyph.Width(text); got != want {
			t.Errorf("%q takes %d cells, want %d", text, got, want)
		}
	}
}

func TestCut(t *testing.T) {
	tests := []struct {
		name     string
		text     string
		width    int
		wantHead string
	}{
		{"all fits", "abc", 3, "abc"},
		{"some fits", "abc", 2, "ab"},
		{"no room", "abc", 0, ""},
		{"less than no room", "abc", -1, ""},
		{"not within a wide character", "漢字", 3, "漢"},
		{"not before a mark", "e" + acute + "x", 1, "e" + acute},
		{"not within a symbol", "a\xffb", 4, "a"},
	}
	for _, test := range tests {
		head, tail := glyph.Cut(test.text, test.width)
		if head != test.wantHead || head+tail != test.text {
			t.Errorf("%s: got %q and %q, want the head %q", test.name, head, tail, test.wantHead)
		}
	}
}
