// Package charset converts between UTF-8 and the other encodings that payment
// messages and key files arrive in. A conversion that would lose a character is
// an error.
//
// [Find] gives the [Charset] that a message or the user names. UTF-16 has no such
// label: [FromUTF16] tells it by its bytes.
package charset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// BOM is the byte-order mark in UTF-8.
const BOM = "\xef\xbb\xbf"

// A Charset is a character encoding. The zero value is UTF-8.
type Charset struct {
	Name  string
	codec encoding.Encoding
}

// IsUTF8 reports whether text in c needs no conversion.
func (c Charset) IsUTF8() bool { return c.codec == nil }

// Decode converts s from c to UTF-8.
func (c Charset) Decode(s string) (string, error) {
	if c.IsUTF8() {
		return s, nil
	}
	text, err := c.codec.NewDecoder().String(s)
	if err != nil || c.replacedBytes(s, text) {
		return "", fmt.Errorf("the text is not valid %s", c.Name)
	}
	return text, nil
}

// replacedBytes reports whether the decoder met bad bytes, for which it writes U+FFFD
// without an error. A real U+FFFD survives the way back.
func (c Charset) replacedBytes(original, decoded string) bool {
	if !strings.ContainsRune(decoded, utf8.RuneError) {
		return false
	}
	back, _ := c.Encode(decoded)
	return back != original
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
