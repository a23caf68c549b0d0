package charset

import (
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding/unicode"
)

// The byte-order marks of UTF-16.
const (
	littleEndianMark = "\xff\xfe"
	bigEndianMark    = "\xfe\xff"
)

// FromUTF16 converts s if it is UTF-16, which is how Windows PowerShell saves
// redirected output. Without a byte-order mark, it goes by the zero bytes that
// accompany the first few ASCII characters.
func FromUTF16(s string) (text string, converted bool, err error) {
	order, units, ok := byteOrder(s)
	if !ok {
		return s, false, nil
	}
	text, err = utf16In(order).Decode(units)
	return text, err == nil, err
}

// ToUTF16 converts s to little-endian UTF-16 without a byte-order mark.
func ToUTF16(s string) string {
	var text strings.Builder
	text.Grow(2 * len(s))
	var buffer [2]uint16
	for _, r := range s {
		for _, unit := range utf16.AppendRune(buffer[:0], r) {
			text.WriteByte(byte(unit))
			text.WriteByte(byte(unit >> 8))
		}
	}
	return text.String()
}

func utf16In(order unicode.Endianness) Charset {
	return Charset{Name: "UTF-16", codec: unicode.UTF16(order, unicode.IgnoreBOM)}
}

// byteOrder reports whether s is UTF-16, and returns it without its mark.
func byteOrder(s string) (order unicode.Endianness, units string, ok bool) {
	if units, marked := strings.CutPrefix(s, littleEndianMark); marked {
		return unicode.LittleEndian, units, true
	}
	if units, marked := strings.CutPrefix(s, bigEndianMark); marked {
		return unicode.BigEndian, units, true
	}
	if startsWithASCII(s, unicode.LittleEndian) {
		return unicode.LittleEndian, s, true
	}
	return unicode.BigEndian, s, startsWithASCII(s, unicode.BigEndian)
}

// startsWithASCII reports whether s, as UTF-16 in that order, starts with three ASCII characters.
func startsWithASCII(s string, order unicode.Endianness) bool {
	const (
		unitSize  = 2
		probeSize = 3 * unitSize
	)
	if len(s) < probeSize || len(s)%unitSize != 0 {
		return false
	}
	for i := 0; i < probeSize; i += unitSize {
		unit := unitAt(s, i, order)
		if unit < '\t' || unit > '~' {
			return false
		}
	}
	return true
}

func unitAt(s string, i int, order unicode.Endianness) int {
	if order == unicode.BigEndian {
		return 256*int(s[i]) + int(s[i+1])
	}
	return 256*int(s[i+1]) + int(s[i])
}
