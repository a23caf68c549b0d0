package encoding

import (
	"strings"
	"testing"
)

func TestReadings(t *testing.T) {
	for text, want := range map[string]string{
		"":     "",
		"abcd": "hex hex-any-case",
		"ABCD": "hex-upper hex-any-case",
		"abc":  "",
		"+/8=": "base64 base64-percent",
		"-_8":  "base64url",
		"a b":  "",
	} {
		var names []string
		for _, r := range Readings(text) {
			names = append(names, r.Encoding.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
