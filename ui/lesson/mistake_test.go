package lesson

import "testing"

func TestReformattingABody(t *testing.T) {
	for body, want := range map[string]string{
		`{"a":1,"b":2}`: `{"a": 1, "b": 2}`,
		`{"a": 1}`:      "{\"a\": 1}\n",
		"a=1":           "a=1\n",
	} {
		if got := reformatted(body); got != want {
			t.Errorf("%q: got %q, want %q", body, got, want)
		}
	}
}

func TestReplacingASignature(t *testing.T) {
	for message, want := range map[string]string{
		`{"sign":"a+b="}`: `{"sign":"c/d="}`,
		"sign=a%2Bb%3D":   "sign=c%2Fd%3D",
	} {
		if got := replaceSignature(message, "a+b=", "c/d="); got != want {
			t.Errorf("%q: got %q, want %q", message, got, want)
		}
	}
}
