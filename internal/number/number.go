// Package number writes a JSON number as each language prints it. A provider's
// sample code parses 10.50 into its own type before it signs, and the text that
// comes back out differs from one language to the next.
//
// [Styles] has the languages, which round to a double. [Plain] and [Shift] work on
// the digits, and are exact. The package is not part of the supported API.
package number

import (
	"strconv"
	"strings"
)

// MaxExponent is the largest exponent that Plain writes out. It is beyond the
// range of a double, and keeps 1e999999999 from filling the memory.
const MaxExponent = 400

// Plain writes the exact value with no exponent and no trailing zeros.
func Plain(text string) string {
	if isWholeAlready(text) {
		return text
	}
	return Shift(text, 0)
}

// isWholeAlready reports whether the text is digits, the first of which is not 0.
func isWholeAlready(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != "" && text[0] != '0'
}

// Shift is Plain after multiplying by a power of ten.
func Shift(text string, power int) string {
	unsigned, negative := strings.CutPrefix(text, "-")
	mantissa, exponentText, hasExponent := strings.Cut(strings.ToLower(unsigned), "e")
	if hasExponent {
		exponent, err := strconv.Atoi(exponentText)
		if err != nil || exponent > MaxExponent || exponent < -MaxExponent {
			return text
		}
		power += exponent
	}

	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	point := len(digits) - len(fraction) + power
	digits = strings.TrimRight(digits, "0")
	if digits == "" {
		return "0"
	}
	return sign(negative) + positional(digits, point)
}

func sign(negative bool) string {
	if negative {
		return "-"
	}
	return ""
}

// positional puts the decimal point after the first point digits.
func positional(digits string, point int) string {
	switch {
	case point <= 0:
		return "0." + strings.Repeat("0", -point) + digits
	case point >= len(digits):
		return digits + strings.Repeat("0", point-len(digits))
	}
	return digits[:point] + "." + digits[point:]
}
