package encoding

import (
	"bytes"
	"strings"
	"testing"

	"sigscope/engine/internal/percent"
)

// The Base64 is from Python's base64 module.
func TestEachEncoding(t *testing.T) {
	data := []byte{0xfb, 0xef, 0xff, 0x0a}
	tests := map[string]struct {
		written  string
		accepted []string
		refused  []string
	}{
		"hex":                 {written: "fbefff0a", refused: []string{"FBEFFF0A", "fbefff0"}},
		"hex-upper":           {written: "FBEFFF0A", refused: []string{"fbefff0a"}},
		"hex-any-case":        {written: "fbefff0a", accepted: []string{"FBefFF0a"}, refused: []string{"fbefff0g"}},
		"base64":              {written: "++//Cg==", refused: []string{"++//Cg", "++//Ch==", "++//Cg==\n"}},
		"base64-unpadded":     {written: "++//Cg", refused: []string{"++//Cg=="}},
		"base64url":           {written: "--__Cg", refused: []string{"++//Cg", "--__Cg=="}},
		"base64url-padded":    {written: "--__Cg==", refused: []string{"--__Cg"}},
		"base64-of-hex":       {written: "ZmJlZmZmMGE=", refused: []string{"RkJFRkZGMEE=", "!"}},
		"base64-of-hex-upper": {written: "RkJFRkZGMEE=", refused: []string{"ZmJlZmZmMGE="}},
		"base64-percent": {
			written:  "%2B%2B%2F%2FCg%3D%3D",
			accepted: []string{"++//Cg==", "%2b%2b//Cg%3d%3d"},
			refused:  []string{"++//Cg==%0A"},
		},
	}
	for _, name := range Names() {
		test := tests[name]
		e, _ := Find(name)
		if got := e.Encode(data); got != test.written {
			t.Errorf("%s writes %q, want %q", name, got, test.written)
		}
		for _, text := range append(test.accepted, test.written) {
			if got, ok := e.Decode(text); !ok || !bytes.Equal(got, data) {
				t.Errorf("%s reads %q as %x, %v", name, text, got, ok)
			}
		}
		for _, text := range test.refused {
			if _, ok := e.Decode(text); ok {
				t.Errorf("%s accepts %q", name, text)
			}
		}
	}
}

// Go's decoders pass over line ends and spare bits. A provider that compares text does not.
func FuzzOnlyWhatWasWrittenIsRead(f *testing.F) {
	for _, text := range []string{"QQ==", "QR==", "QQ==\n", "ab", "AB", "QQ%3d%3D", "-_8"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, e := range All {
			back, ok := e.Decode(e.Encode([]byte(text)))
			if !ok || string(back) != text {
				t.Errorf("%s does not read what it wrote", e.Name)
			}

			data, ok := e.Decode(text)
			written := e.Encode(data)
			if ok && !isSpellingOf(e, written, text) {
				t.Errorf("%s read %q, which it writes as %q", e.Name, text, written)
			}
		}
	})
}

func isSpellingOf(e Encoding, written, text string) bool {
	switch e.Name {
	case "hex-any-case":
		return written == strings.ToLower(text)
	case "base64-percent":
		return percent.Decode(written) == percent.Decode(text)
	}
	return written == text
}
