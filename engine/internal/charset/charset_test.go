package charset_test

import (
	"testing"

	"sigscope/engine/internal/charset"
)

func find(t *testing.T, label string) charset.Charset {
	t.Helper()
	set, err := charset.Find(label)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestFind(t *testing.T) {
	tests := []struct{ label, name string }{
		{"", ""},
		{"UTF-8", ""},
		{"us-ascii", ""},
		{"GB2312", "GBK"},
		{"cp936", "GBK"},
		{"gb18030", "GB18030"},
		{"ISO_8859-1", "Latin-1"},
		{"windows-1252", "Windows-1252"},
	}
	for _, test := range tests {
		set := find(t, test.label)
		if set.Name != test.name || set.IsUTF8() != (test.name == "") {
			t.Errorf("%q: got %q, want %q", test.label, set.Name, test.name)
		}
	}

	if _, err := charset.Find("utf-7"); err == nil {
		t.Error("an unknown label was accepted")
	}
}

// The bytes are those of Python's str.encode.
func TestConvertingBothWays(t *testing.T) {
	tests := []struct{ label, text, bytes string }{
		{"utf-8", "é", "\xc3\xa9"},
		{"gbk", "a茶", "a\xb2\xe8"},
		{"gb18030", "😀", "\x94\x39\xfc\x36"},
		{"gb18030", "\ufffd", "\x84\x31\xa4\x37"},
		{"latin-1", "é\u0080", "\xe9\x80"},
		{"windows-1251", "Чай", "\xd7\xe0\xe9"},
		{"koi8-r", "Чай", "\xfe\xc1\xca"},
		{"iso-8859-2", "ł", "\xb3"},
		{"ISO-8859-15", "€", "\xa4"},
		{"big5", "茶", "\xaf\xf9"},
		{"Shift_JIS", "表", "\x95\x5c"},
		{"euc-kr", "차", "\xc2\xf7"},
		{"cp1252", "é€", "\xe9\x80"},
	}
	for _, test := range tests {
		set := find(t, test.label)
		if got, err := set.Encode(test.text); err != nil || got != test.bytes {
			t.Errorf("%q to %s: got %q, %v", test.text, test.label, got, err)
		}
		if got, err := set.Decode(test.bytes); err != nil || got != test.text {
			t.Errorf("%q from %s: got %q, %v", test.bytes, test.label, got, err)
		}
	}
}

func TestNoCharacterIsLost(t *testing.T) {
	for label, text := range map[string]string{"latin-1": "€", "cp1252": "茶", "gbk": "😀"} {
		if got, err := find(t, label).Encode(text); err == nil {
			t.Errorf("%q to %s: got %q", text, label, got)
		}
	}
	for label, bytes := range map[string]string{"cp1252": "\x81", "gbk": "\xb2", "gb18030": "\xff"} {
		if got, err := find(t, label).Decode(bytes); err == nil {
			t.Errorf("%q from %s: got %q", bytes, label, got)
		}
	}
}
