package number

import (
	"math/big"
	"regexp"
	"testing"
)

func TestShift(t *testing.T) {
	tests := []struct {
		text  string
		power int
		want  string
	}{
		{"10.50", 0, "10.5"},
		{"10.50", 2, "1050"},
		{"1050", -2, "10.5"},
		{"-5", -2, "-0.05"},
		{"1.5E3", 0, "1500"},
		{"-0.00", 2, "0"},
		{"12345678901234567890.10", 2, "1234567890123456789010"},
		{"1e401", 0, "1e401"},
		{"1e-401", 0, "1e-401"},
	}
	for _, test := range tests {
		if got := Shift(test.text, test.power); got != test.want {
			t.Errorf("Shift(%s, %d) = %s, want %s", test.text, test.power, got, test.want)
		}
	}
}

var jsonNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d{1,2})?$`)

func FuzzPlainKeepsTheValue(f *testing.F) {
	for _, text := range []string{"10.50", "-0.0", "1E+2", "12e-7", "100", "123456789012345678901234567890.10"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !jsonNumber.MatchString(text) {
			return
		}
		exact, _ := new(big.Rat).SetString(text)
		places, _ := exact.FloatPrec()
		want := exact.FloatString(places)
		if got := Plain(text); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		for _, style := range Styles {
			style.Format(text)
		}
	})
}
