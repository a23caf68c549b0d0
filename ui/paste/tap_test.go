package paste

import (
	"slices"
	"strings"
	"testing"
)

func FuzzTheTapKeepsEveryByte(f *testing.F) {
	f.Add("a\x1b[31m\xff\ufffd\x1b[200~\x1b[201", uint8(3))
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		if strings.Contains(text, closing) {
			return
		}
		var keyboard Tap
		var passed []byte
		for chunk := range slices.Chunk([]byte("x"+opening+text+closing+"y"), int(size)+1) {
			passed = append(passed, keyboard.filter(chunk)...)
		}
		if got := keyboard.Take("nothing"); got != text || string(passed) != "x"+opening+closing+"y" {
			t.Errorf("took %q, and passed on %q", got, passed)
		}
	})
}

func TestPastesKeepTheirOrder(t *testing.T) {
	var keyboard Tap
	keyboard.filter([]byte(opening + "one" + closing + opening + "two" + closing))
	for _, want := range []string{"one", "two", "decoded"} {
		if got := keyboard.Take("decoded"); got != want {
			t.Errorf("took %q, want %q", got, want)
		}
	}
}
