package keys_test

import (
	"strings"
	"testing"

	"sigscope/engine/keys"
)

func TestASecretIsUsedAsGiven(t *testing.T) {
	tests := []struct {
		text  string
		notes []string
	}{
		{text: "c2VjcmV0IQ=="},
		{text: "a=b"},
		{text: "30" + strings.Repeat("81", 31)},
		{text: "MI" + strings.Repeat("z", 60)},
		{text: "whsec_" + strings.Repeat("A", 43) + "="},
		{text: "abc\n", notes: []string{"white space"}},
		{text: " abc", notes: []string{"white space"}},
		{text: "abc\u200b", notes: []string{"white space"}},
		{text: `"abc"`, notes: []string{"a quote"}},
		{text: " ‘abc’", notes: []string{"white space", "a quote"}},
		{text: "a\nb", notes: []string{"a setting"}},
		{text: `{"a":1}`, notes: []string{"a setting"}},
		{text: "${SECRET}", notes: []string{"a setting"}},
		{text: "appSecret=abc", notes: []string{"a setting"}},
		{text: "sk_***", notes: []string{"masked"}},
		{text: "sk_•••", notes: []string{"masked"}},
		{text: "sk_XXXX", notes: []string{"masked"}},
	}
	for _, test := range tests {
		t.Run(test.text, func(t *testing.T) {
			key, err := keys.Read(test.text, keys.Options{}).Pick(keys.Want{Kind: keys.Secret})
			equal(t, "error", err, nil)
			equal(t, "secret", key.Secret, test.text)
			checkNotes(t, key, test.notes)
		})
	}
}

func TestAFileLosesJustOneFinalNewline(t *testing.T) {
	tests := []struct {
		text  string
		want  string
		notes []string
	}{
		{text: "abc\n", want: "abc"},
		{text: "abc\r\n", want: "abc"},
		{text: "abc\r", want: "abc\r", notes: []string{"white space"}},
		{text: "abc\n\n", want: "abc\n", notes: []string{"white space"}},
		{text: "word: abc", want: "word: abc", notes: []string{"a setting"}},
	}
	for _, test := range tests {
		t.Run(test.text, func(t *testing.T) {
			key, err := keys.Read(test.text, keys.Options{File: true}).Pick(keys.Want{Kind: keys.Secret})
			equal(t, "error", err, nil)
			equal(t, "secret", key.Secret, test.want)
			checkNotes(t, key, test.notes)
		})
	}
}
