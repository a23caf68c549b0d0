package editor

import (
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"sigscope/engine"
	"sigscope/internal/render"
	"sigscope/internal/sampletest"
)

func press(name string) tea.KeyPressMsg {
	var k tea.KeyPressMsg
	if rest, ok := strings.CutPrefix(name, "ctrl+"); ok {
		k.Mod, name = tea.ModCtrl, rest
	} else if rest, ok := strings.CutPrefix(name, "alt+"); ok {
		k.Mod, name = tea.ModAlt, rest
	}
	k.Code = map[string]rune{"left": tea.KeyLeft, "right": tea.KeyRight, "up": tea.KeyUp, "down": tea.KeyDown, "home": tea.KeyHome, "end": tea.KeyEnd,
		"backspace": tea.KeyBackspace, "delete": tea.KeyDelete, "enter": tea.KeyEnter, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown}[name]
	if k.Code == 0 {
		if k.Code = []rune(name)[0]; k.Mod == 0 {
			k.Text = name
		}
	}
	return k
}

func TestKeys(t *testing.T) {
	for _, c := range []struct{ text, keys, want string }{
		{"ab", "left x", "ax|b"},
		{"e\u0301茶", "backspace backspace", "|"},
		{"a\r\n", "backspace", "a\r|"},
		{"\xff\xfe", "left delete", "\xff|"},
		{"one two_2 three", "ctrl+left ctrl+left", "one |two_2 three"},
		{"one two", "home ctrl+right ctrl+k", "one|"},
		{"one two", "ctrl+w", "one |"},
		{"long line\nx\nlong line", "up up", "long line|\nx\nlong line"},
		{"茶茶茶\nabcd", "up", "茶茶|茶\nabcd"},
		{"0123456789abcdef", "up", "012345|6789abcdef"},
		{"", "a b enter c ctrl+z", "ab|"},
		{"a", "b c ctrl+z alt+z", "abc|"},
		{"keep", "ctrl+l ctrl+z", "keep|"},
		{"", "alt+t alt+r alt+q", "\t\r|"},
	} {
		e := New(c.text)
		e.Resize(10, 3)
		for name := range strings.FieldsSeq(c.keys) {
			e.Press(press(name))
		}
		if got := e.text[:e.cursor] + "|" + e.text[e.cursor:]; got != c.want {
			t.Errorf("%q after %s: got %q, want %q", c.text, c.keys, got, c.want)
		}
	}
}

func TestWhatCannotBeSeenIsShown(t *testing.T) {
	e := New(" a\tb \r\n  c\u00a0\u200b\x1b[1m\xff\u202e key=abc123\n")
	e.Resize(60, 5)
	var got []string
	for _, line := range e.View(engine.Secrets{"abc123"}, nil).Lines {
		got = append(got, line.String())
	}
	if want := []string{"·a→b·␍", `  c‹00A0›‹200B›␛[1m\xFF‹202E› key=••••••↵`, ""}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnyEditingKeepsTheCursorInViewAndCanBeUndone(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", " ", "\n", "\r\n", "\t", "茶", "e\u0301", "\u0301", "\xff", "\xe8\x8c", "\x1b", "😀", strings.Repeat("é茶x", 3000)})
	keys := rapid.SampledFrom(strings.Fields("left right up down home end backspace delete enter pgup pgdown x ctrl+left ctrl+right ctrl+home ctrl+end ctrl+w ctrl+u ctrl+k ctrl+l ctrl+z alt+z"))
	sampletest.Check(t, 150, func(t *rapid.T) {
		original := strings.Join(rapid.SliceOfN(pieces, 0, 12).Draw(t, "text"), "")
		e := New(original)
		width, height := rapid.IntRange(9, 40).Draw(t, "width"), rapid.IntRange(1, 6).Draw(t, "height")
		e.Resize(width, height)
		for range 25 {
			switch rapid.IntRange(0, 7).Draw(t, "action") {
			case 0:
				e.Insert(pieces.Draw(t, "paste"))
			case 1:
				e.Scroll(rapid.IntRange(-9, 9).Draw(t, "rows"))
				e.Click(rapid.IntRange(0, width).Draw(t, "x"), rapid.IntRange(0, height-1).Draw(t, "y"))
			default:
				e.Press(press(keys.Draw(t, "key")))
				e.Show(e.cursor)
			}
			v := e.View(nil, nil)
			if v.Y < 0 || v.X > width || len(v.Lines) > height || slices.ContainsFunc(v.Lines, func(l render.Line) bool { return l.Width() > width }) {
				t.Fatalf("the cursor is at %d, %d in %q", v.X, v.Y, v.Lines)
			}
		}
		for len(e.undo) > 0 {
			e.Press(press("ctrl+z"))
		}
		if e.Text() != original {
			t.Fatalf("got %q back", e.Text())
		}
	})
}
