// Package percent encodes and decodes %XX escapes. Unlike net/url it lets the
// caller choose the bare characters, on which no two languages agree, and it
// keeps a stray percent sign instead of refusing the text.
package percent

import "strings"

// Unreserved is the punctuation that PHP's urlencode leaves bare. Every other
// common encoder leaves these and a few more.
const Unreserved = "-_."

const escapeLength = len("%XX")

// Encode escapes each byte that is not a letter, a digit or in bare, and writes
// a space as space.
func Encode(s, bare, space string) string {
	isBare := func(c byte) bool { return isAlphanumeric(c) || strings.IndexByte(bare, c) >= 0 }
	first := 0
	for first < len(s) && isBare(s[first]) {
		first++
	}
	if first == len(s) {
		return s
	}

	var short [128]byte // most values fit, and then this stays on the stack
	out := append(short[:0], s[:first]...)
	for _, c := range []byte(s[first:]) {
		switch {
		case isBare(c):
			out = append(out, c)
		case c == ' ':
			out = append(out, space...)
		default:
			out = appendEscape(out, c)
		}
	}
	return string(out)
}

// Form encodes s as a name or value of a form.
func Form(s string) string { return Encode(s, Unreserved, "+") }

// EncodeOnly escapes just the bytes in set.
func EncodeOnly(s, set string) string {
	var special byteSet
	special.add(set)

	escapes := 0
	for i := range len(s) {
		if special[s[i]] {
			escapes++
		}
	}
	if escapes == 0 {
		return s
	}

	out := make([]byte, 0, len(s)+escapes*len("XX"))
	for _, c := range []byte(s) {
		if special[c] {
			out = appendEscape(out, c)
		} else {
			out = append(out, c)
		}
	}
	return string(out)
}

// Decode undoes %XX escapes and leaves + alone.
func Decode(s string) string {
	if !strings.Contains(s, "%") {
		return s
	}

	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); {
		if s[i] == '%' && startsWithEscape(s[i:]) {
			out = append(out, 16*hexValue(s[i+1])+hexValue(s[i+2]))
			i += escapeLength
		} else {
			out = append(out, s[i])
			i++
		}
	}
	return string(out)
}

// DecodeForm undoes %XX escapes and reads + as a space.
func DecodeForm(s string) string { return Decode(strings.ReplaceAll(s, "+", " ")) }

// LowerEscapes writes the hex digits of each escape in lower case, as .NET does.
func LowerEscapes(s string) string {
	out := []byte(s)
	for i := range len(s) {
		if s[i] == '%' && startsWithEscape(s[i:]) {
			out[i+1] = lowerDigits[hexValue(s[i+1])]
			out[i+2] = lowerDigits[hexValue(s[i+2])]
		}
	}
	return string(out)
}

// HasStray reports whether s has a percent sign that starts no escape.
func HasStray(s string) bool {
	for i := range len(s) {
		if s[i] == '%' && !startsWithEscape(s[i:]) {
			return true
		}
	}
	return false
}

type byteSet [256]bool

func (set *byteSet) add(members string) {
	for _, c := range []byte(members) {
		set[c] = true
	}
}

func isAlphanumeric(c byte) bool {
	switch {
	case 'a' <= c && c <= 'z', '0' <= c && c <= '9', 'A' <= c && c <= 'Z':
		return true
	}
	return false
}

const (
	upperDigits = "0123456789ABCDEF"
	lowerDigits = "0123456789abcdef"
)

func appendEscape(out []byte, c byte) []byte {
	return append(out, '%', upperDigits[c/16], upperDigits[c%16])
}

func startsWithEscape(s string) bool {
	return len(s) >= escapeLength && s[0] == '%' && hexValue(s[1]) != notHex && hexValue(s[2]) != notHex
}

const notHex = 16

// hexValue returns the value of a hex digit, or notHex for any other byte.
func hexValue(c byte) byte {
	switch {
	case '0' <= c && c <= '9':
		return c - '0'
	case 'A' <= c && c <= 'F':
		return c - 'A' + 10
	case 'a' <= c && c <= 'f':
		return c - 'a' + 10
	}
	return notHex
}
