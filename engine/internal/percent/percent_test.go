package percent

import (
	"net/url"
	"testing"
)

func TestEncode(t *testing.T) {
	const text = "aZ9 -_.~!*'()/é"
	tests := []struct{ encoder, bare, space, want string }{
		{"PHP's urlencode", Unreserved, "+", "aZ9+-_.%7E%21%2A%27%28%29%2F%C3%A9"},
		{"Java's URLEncoder", "-_.*", "+", "aZ9+-_.%7E%21*%27%28%29%2F%C3%A9"},
		{"Python's quote", "-_.~/", "%20", "aZ9%20-_.~%21%2A%27%28%29/%C3%A9"},
		{"JavaScript's encodeURIComponent", "-_.~!*'()", "%20", "aZ9%20-_.~!*'()%2F%C3%A9"},
	}
	for _, test := range tests {
		if got := Encode(text, test.bare, test.space); got != test.want {
			t.Errorf("as %s: got %q, want %q", test.encoder, got, test.want)
		}
	}
}

func TestEncodeOnly(t *testing.T) {
	tests := []struct{ text, set, want string }{
		{"a=b&c d", "&=", "a%3Db%26c d"},
		{"a b", " ", "a%20b"},
		{"100%", "%", "100%25"},
		{"aé", "a", "%61é"},
		{"plain", "&", "plain"},
	}
	for _, test := range tests {
		if got := EncodeOnly(test.text, test.set); got != test.want {
			t.Errorf("%q in %q: got %q, want %q", test.set, test.text, got, test.want)
		}
	}
}

// The decoded texts are those of Python's unquote and unquote_plus.
func TestReadingEscapes(t *testing.T) {
	tests := []struct {
		text, decoded, asForm, lowered string
		stray                          bool
	}{
		{"A+b", "A+b", "A b", "A+b", false},
		{"%C3%a9F", "éF", "éF", "%c3%a9F", false},
		{"%2B+", "++", "+ ", "%2b+", false},
		{"%252F", "%2F", "%2F", "%252F", false},
		{"100%", "100%", "100%", "100%", true},
		{"%A", "%A", "%A", "%A", true},
		{"%AG%4A", "%AGJ", "%AGJ", "%AG%4a", true},
	}
	for _, test := range tests {
		if got := Decode(test.text); got != test.decoded {
			t.Errorf("Decode(%q) = %q, want %q", test.text, got, test.decoded)
		}
		if got := DecodeForm(test.text); got != test.asForm {
			t.Errorf("DecodeForm(%q) = %q, want %q", test.text, got, test.asForm)
		}
		if got := LowerEscapes(test.text); got != test.lowered {
			t.Errorf("LowerEscapes(%q) = %q, want %q", test.text, got, test.lowered)
		}
		if got := HasStray(test.text); got != test.stray {
			t.Errorf("HasStray(%q) = %v, want %v", test.text, got, test.stray)
		}
	}
}

func TestEveryByteAgreesWithTheStandardLibrary(t *testing.T) {
	for c := range 256 {
		text := string([]byte{byte(c)})
		want := url.QueryEscape(text)
		if got := Encode(text, "-_.~", "+"); got != want {
			t.Errorf("%q is encoded as %q, want %q", text, got, want)
		}
		if got := DecodeForm(want); got != text {
			t.Errorf("%q is decoded as %q, want %q", want, got, text)
		}
	}
}
