// Package percent encodes and decodes %XX escapes. Unlike net/url it lets the
// caller choose the bare characters, on which no two languages agree, and it
// keeps a stray percent sign instead of refusing the text.
package percent

import "strings"

// Unreserved is the punctuation that PHP's urlencode leaves bare. Every other
// common encoder leaves these and a few more.
const Unreserved = "-_."

// Encode escapes each byte that is not a letter, a digit or in bare, and writes
// a space as space.
func Encode(s, bare, space string) string {
	return escape(s, space, func(c byte) bool {
		alphanumeric := 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9'
		return !alphanumeric && strings.IndexByte(bare, c) < 0
	})
}

// Form encodes s as a name or value of a form.
func Form(s string) string { return Encode(s, Unreserved, "+") }

// EncodeOnly escapes just the bytes in set.
func EncodeOnly(s, set string) string {
	return escape(s, "%20", func(c byte) bool { return strings.IndexByte(set, c) >= 0 })
}

func escape(s, space string, needed func(byte) bool) string {
	const digits = "0123456789ABCDEF"
	first := 0
	for first < len(s) && !needed(s[first]) {
		first++
	}
	if first == len(s) {
		return s
	}
	out := append(make([]byte, 0, len(s)+len(s)/2+2), s[:first]...)
	for _, c := range []byte(s[first:]) {
		switch {
		case !needed(c):
			out = append(out, c)
		case c == ' ':
			out = append(out, space...)
		default:
			out = append(out, '%', digits[c>>4], digits[c&15])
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
	for i := 0; i < len(s); i++ {
		if isEscape(s[i:]) {
			out = append(out, nibble(s[i+1])<<4|nibble(s[i+2]))
			i += 2
		} else {
			out = append(out, s[i])
		}
	}
	return string(out)
}

// DecodeForm undoes %XX escapes and reads + as a space.
func DecodeForm(s string) string { return Decode(strings.ReplaceAll(s, "+", " ")) }

// LowerEscapes writes the hex digits of each escape in lower case, as .NET does.
func LowerEscapes(s string) string {
	out := []byte(s)
	for i := range out {
		if isEscape(s[i:]) {
			out[i+1] |= 0x20
			out[i+2] |= 0x20
		}
	}
	return string(out)
}

// HasStray reports whether s has a percent sign that starts no escape.
func HasStray(s string) bool {
	for i := range len(s) {
		if s[i] == '%' && !isEscape(s[i:]) {
			return true
		}
	}
	return false
}

func isEscape(s string) bool {
	return len(s) >= 3 && s[0] == '%' && nibble(s[1]) < 16 && nibble(s[2]) < 16
}

// nibble returns the value of a hex digit, or 16 for any other byte.
func nibble(c byte) byte {
	switch {
	case '0' <= c && c <= '9':
		return c - '0'
	case 'a' <= c|0x20 && c|0x20 <= 'f':
		return c | 0x20 - 'a' + 10
	}
	return 16
}
