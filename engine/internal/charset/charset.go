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
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"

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
	switch simplify(label) {
	case "", "utf8", "ascii", "usascii":
		return Charset{}, nil
	case "gbk", "gb2312", "cp936":
		return Charset{Name: "GBK", codec: simplifiedchinese.GBK}, nil
	case "gb18030":
		return Charset{Name: "GB18030", codec: simplifiedchinese.GB18030}, nil
	case "latin1", "iso88591":
		return Charset{Name: "Latin-1", codec: charmap.ISO8859_1}, nil
	case "windows1252", "cp1252":
		return Charset{Name: "Windows-1252", codec: charmap.Windows1252}, nil
	}
	return Charset{}, hint.New(fmt.Sprintf("unknown character set %.40q", label),
		"the character sets are utf-8, gbk, gb18030, latin-1 and windows-1252")
}

// simplify drops the case and the punctuation, on which labels differ.
func simplify(label string) string {
	label = strings.ToLower(label)
	label = strings.ReplaceAll(label, "-", "")
	return strings.ReplaceAll(label, "_", "")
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
