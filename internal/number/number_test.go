package number

import (
	"math/big"
	"regexp"
	"strings"
	"testing"
)

// Each row is what that language prints after parsing the JSON number.
func TestStyles(t *testing.T) {
	inputs := strings.Fields("10.50 1.0 12345678.9 0.00001 1e21 -0.000000123 100 0.1234567890123456")
	for name, want := range map[string]string{
		"javascript": "10.5 1 12345678.9 0.00001 1e+21 -1.23e-7 100 0.1234567890123456",
		"php":        "10.5 1 12345678.9 1.0E-5 1.0E+21 -1.23E-7 100 0.12345678901235",
		"python":     "10.5 1.0 12345678.9 1e-05 1e+21 -1.23e-07 100 0.1234567890123456",
		"java":       "10.5 1.0 1.23456789E7 1.0E-5 1.0E21 -1.23E-7 100 0.1234567890123456",
	} {
		style, _ := Find(name)
		var got []string
		for _, text := range inputs {
			got = append(got, style.Format(text))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, strings.Join(got, " "), want)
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
		if got, want := Plain(text), exact.FloatString(places); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		for _, style := range Styles {
			style.Format(text)
		}
	})
}
