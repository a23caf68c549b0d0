// Package number writes a JSON number as each language prints it. A provider's
// sample code parses 10.50 into its own type before it signs, and the text that
// comes back out differs from one language to the next.
package number

import (
	"math"
	"strconv"
	"strings"
)

// A Style is one way of printing numbers.
type Style struct {
	Name, About string
	Format      func(text string) string
}

// Styles lists every style.
var Styles = []Style{
	{"written", "as written", func(text string) string { return text }},
	{"plain", "as plain decimals without trailing zeros", Plain},
	{"javascript", "as JavaScript prints them", javascript},
	{"java", "as Java prints a double", decimals(java)},
	{"php", "as PHP prints them", php},
	{"python", "as Python prints them", decimals(python)},
	{"go", "as Go prints a float64 without an exponent", decimals(func(f float64) string { return Plain(strconv.FormatFloat(f, 'e', -1, 64)) })},
}

// Find returns the style with the given name.
func Find(name string) (Style, bool) {
	for _, style := range Styles {
		if style.Name == name {
			return style, true
		}
	}
	return Style{}, false
}

func isInteger(text string) bool { return !strings.ContainsAny(text, ".eE") }

// decimals leaves integers alone, as a language with an integer type does.
func decimals(format func(float64) string) func(string) string {
	return func(text string) string {
		f, err := strconv.ParseFloat(text, 64)
		if isInteger(text) || err != nil {
			return text
		}
		return format(f)
	}
}

// MaxExponent is the largest exponent that Plain writes out. It is beyond the
// range of a double, and keeps 1e999999999 from filling the memory.
const MaxExponent = 400

// Plain writes the exact value with no exponent and no trailing zeros.
func Plain(text string) string { return Shift(text, 0) }

// Shift is Plain after multiplying by a power of ten.
func Shift(text string, power int) string {
	unsigned, negative := strings.CutPrefix(text, "-")
	mantissa, exponentText, scientific := strings.Cut(strings.ToLower(unsigned), "e")
	if scientific {
		exponent, err := strconv.Atoi(exponentText)
		if err != nil || exponent > MaxExponent || exponent < -MaxExponent {
			return text
		}
		power += exponent
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	point := len(digits) - len(fraction) + power
	if digits = strings.TrimRight(digits, "0"); digits == "" {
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

// split returns f as ±d.ddd × 10^exponent, with up to precision digits after the
// first, or with the fewest that identify f if precision is -1.
func split(f float64, precision int) (minus, digits string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(math.Abs(f), 'e', precision, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return sign(math.Signbit(f)), mantissa[:1] + strings.Trim(strings.TrimRight(mantissa[1:], "0"), "."), exponent
}

func withPoint(text string) string {
	if strings.Contains(text, ".") {
		return text
	}
	return text + ".0"
}

func signed(exponent, width int) string {
	digits := strconv.Itoa(max(exponent, -exponent))
	digits = strings.Repeat("0", max(0, width-len(digits))) + digits
	if exponent < 0 {
		return "-" + digits
	}
	return "+" + digits
}

func javascript(text string) string {
	f, err := strconv.ParseFloat(text, 64)
	switch minus, digits, exponent := split(f, -1); {
	case err != nil:
		return sign(f < 0) + "Infinity"
	case f == 0:
		return "0"
	case exponent < -6 || exponent >= 21:
		return minus + positional(digits, 1) + "e" + signed(exponent, 1)
	default:
		return minus + positional(digits, exponent+1)
	}
}

func java(f float64) string {
	minus, digits, exponent := split(f, -1)
	if exponent < -3 || exponent >= 7 {
		return minus + withPoint(positional(digits, 1)) + "E" + strconv.Itoa(exponent)
	}
	return minus + withPoint(positional(digits, exponent+1))
}

func python(f float64) string {
	minus, digits, exponent := split(f, -1)
	if exponent < -4 || exponent >= 16 {
		return minus + positional(digits, 1) + "e" + signed(exponent, 2)
	}
	return minus + withPoint(positional(digits, exponent+1))
}

// php rounds to the 14 digits of PHP's default precision setting. An integer
// beyond 64 bits is a float there.
func php(text string) string {
	const precision = 14
	f, err := strconv.ParseFloat(text, 64)
	if _, notInt := strconv.ParseInt(text, 10, 64); notInt == nil || err != nil {
		return text
	}
	minus, digits, exponent := split(f, precision-1)
	if exponent < -4 || exponent >= precision {
		return minus + withPoint(positional(digits, 1)) + "E" + signed(exponent, 1)
	}
	return minus + positional(digits, exponent+1)
}
