package number

import (
	"strings"
	"testing"
)

// Each row is what that language prints after parsing the JSON number.
func TestStyles(t *testing.T) {
	const usual = "10.50 1.0 12345678.9 0.00001 1e21 -0.000000123 100 0.1234567890123456"
	tests := []struct{ style, numbers, want string }{
		{"written", usual, usual},
		{"javascript", usual, "10.5 1 12345678.9 0.00001 1e+21 -1.23e-7 100 0.1234567890123456"},
		{"php", usual, "10.5 1 12345678.9 1.0E-5 1.0E+21 -1.23E-7 100 0.12345678901235"},
		{"python", usual, "10.5 1.0 12345678.9 1e-05 1e+21 -1.23e-07 100 0.1234567890123456"},
		{"java", usual, "10.5 1.0 1.23456789E7 1.0E-5 1.0E21 -1.23E-7 100 0.1234567890123456"},
		{"go", usual, "10.5 1 12345678.9 0.00001 1000000000000000000000 -0.000000123 100 0.1234567890123456"},

		// Either side of where each language turns to an exponent.
		{"javascript", "1e-7 1e-6 1e20 1e21", "1e-7 0.000001 100000000000000000000 1e+21"},
		{"php", "1e-5 1e-4 1e13 1e14", "1.0E-5 0.0001 10000000000000 1.0E+14"},
		{"python", "1e-5 1e-4 1e15 1e16", "1e-05 0.0001 1000000000000000.0 1e+16"},
		{"java", "1e-4 1e-3 1e6 1e7", "1.0E-4 0.001 1000000.0 1.0E7"},

		// What a double cannot hold.
		{"javascript", "-0.0 9007199254740993 -1e999", "0 9007199254740992 -Infinity"},
		{"php", "9223372036854775807 9223372036854775808", "9223372036854775807 9.2233720368548E+18"},
		{"python", "-0.0 9007199254740993", "-0.0 9007199254740993"},
	}
	for _, test := range tests {
		style, _ := Find(test.style)
		var printed []string
		for text := range strings.FieldsSeq(test.numbers) {
			printed = append(printed, style.Format(text))
		}
		if got := strings.Join(printed, " "); got != test.want {
			t.Errorf("%s:\ngot  %s\nwant %s", test.style, got, test.want)
		}
	}
}
