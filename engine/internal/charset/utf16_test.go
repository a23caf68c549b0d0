package charset_test

import (
	"testing"

	"sigscope/engine/internal/charset"
)

func TestFromUTF16(t *testing.T) {
	tests := []struct{ name, bytes, text string }{
		{"little-endian", "\xff\xfe\xe9\x00\x3d\xd8\x00\xde", "é😀"},
		{"big-endian", "\xfe\xff\x00\xe9\xd8\x3d\xde\x00", "é😀"},
		{"little-endian without a mark", "a\x00\t\x00~\x00\xe9\x00", "a\t~é"},
		{"big-endian without a mark", "\x00a\x00\t\x00~\x00\xe9", "a\t~é"},
	}
	for _, test := range tests {
		text, converted, err := charset.FromUTF16(test.bytes)
		if err != nil || !converted || text != test.text {
			t.Errorf("%s: got %q, %v, %v", test.name, text, converted, err)
		}
	}
}

func TestOtherBytesAreLeftAlone(t *testing.T) {
	tests := map[string]string{
		"UTF-8":         charset.BOM + "abc",
		"too short":     "a\x00b\x00",
		"an odd length": "a\x00b\x00c\x00d",
		"binary":        "\x01\x00\x02\x00\x03\x00",
	}
	for name, bytes := range tests {
		text, converted, err := charset.FromUTF16(bytes)
		if err != nil || converted || text != bytes {
			t.Errorf("%s: got %q, %v, %v", name, text, converted, err)
		}
	}
}

func TestBrokenUTF16IsAnError(t *testing.T) {
	tests := map[string]string{
		"half a unit":           "\xff\xfea\x00b",
		"half a surrogate pair": "\xff\xfe\x3d\xd8a\x00",
	}
	for name, bytes := range tests {
		if text, converted, err := charset.FromUTF16(bytes); err == nil || converted {
			t.Errorf("%s: got %q", name, text)
		}
	}
}

func TestToUTF16(t *testing.T) {
	const want = "a\x00\x3d\xd8\x00\xde"
	if got := charset.ToUTF16("a😀"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
