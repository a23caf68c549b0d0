// Package charset converts between UTF-8 and the other encodings that payment
// messages and key files arrive in. A conversion that would lose a character is
// an error.
package charset

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"sigscope/engine/hint"
)

// BOM is the byte-order mark in UTF-8.
const BOM = "\xef\xbb\xbf"

// A Charset is a character encoding. The zero value is UTF-8.
type Charset struct {
	Name  string
	codec encoding.Encoding
}

// Find returns the character set with the given label.
func Find(label string) (Charset, error) {
	switch strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(label), "-", ""), "_", "") {
	case "", "utf8", "ascii", "usascii":
		return Charset{}, nil
	case "gbk", "gb2312", "cp936":
		return Charset{"GBK", simplifiedchinese.GBK}, nil
	case "gb18030":
		return Charset{"GB18030", simplifiedchinese.GB18030}, nil
	case "latin1", "iso88591":
		return Charset{"Latin-1", charmap.ISO8859_1}, nil
	case "windows1252", "cp1252":
		return Charset{"Windows-1252", charmap.Windows1252}, nil
	}
	return Charset{}, hint.New(fmt.Sprintf("unknown character set %.40q", label),
		"the character sets are utf-8, gbk, gb18030, latin-1 and windows-1252")
}

// IsUTF8 reports whether text in c needs no conversion.
func (c Charset) IsUTF8() bool { return c.codec == nil }

// Decode converts s from c to UTF-8.
func (c Charset) Decode(s string) (string, error) {
	if c.IsUTF8() {
		return s, nil
	}
	text, err := c.codec.NewDecoder().String(s)
	if err == nil && strings.ContainsRune(text, utf8.RuneError) {
		// Decoders write U+FFFD for bad bytes. A real one survives the way back.
		if back, _ := c.Encode(text); back != s {
			err = errors.New("bad bytes")
		}
	}
	if err != nil {
		return "", fmt.Errorf("the text is not valid %s", c.Name)
	}
	return text, nil
}

// Encode converts s from UTF-8 to c.
func (c Charset) Encode(s string) (string, error) {
	if c.IsUTF8() {
		return s, nil
	}
	text, err := c.codec.NewEncoder().String(s)
	if err != nil {
		return "", fmt.Errorf("the text has a character that %s cannot hold", c.Name)
	}
	return text, nil
}

// FromUTF16 converts s if it is UTF-16, which is how Windows PowerShell saves
// redirected output. Without a byte-order mark, it goes by the zero bytes that
// accompany the first few ASCII characters.
func FromUTF16(s string) (text string, converted bool, err error) {
	var order unicode.Endianness
	switch {
	case strings.HasPrefix(s, "\xff\xfe"):
		s, order = s[2:], unicode.LittleEndian
	case strings.HasPrefix(s, "\xfe\xff"):
		s, order = s[2:], unicode.BigEndian
	case zeroesAt(s, 1):
		order = unicode.LittleEndian
	case zeroesAt(s, 0):
		order = unicode.BigEndian
	default:
		return s, false, nil
	}
	text, err = Charset{"UTF-16", unicode.UTF16(order, unicode.IgnoreBOM)}.Decode(s)
	return text, err == nil, err
}

func zeroesAt(s string, half int) bool {
	const probe = 6
	if len(s) < probe || len(s)%2 != 0 {
		return false
	}
	for i := 0; i < probe; i += 2 {
		if s[i+half] != 0 || s[i+1-half] < '\t' || s[i+1-half] > '~' {
			return false
		}
	}
	return true
}

// ToUTF16 converts s to little-endian UTF-16 without a byte-order mark.
func ToUTF16(s string) string {
	text, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(s)
	return text
}
