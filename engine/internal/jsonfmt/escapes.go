package jsonfmt

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"sigscope/engine/message"
)

// Escapes says which characters a serialiser escapes, beyond those that it must.
type Escapes struct {
	NonASCII bool   // as \uXXXX
	Slash    bool   // as \/
	Also     string // as \uXXXX
	Upper    bool   // hex digits
}

// Apply writes each string in text anew.
func (e Escapes) Apply(text string) string {
	return mapTokens(text, func(token string) string {
		if token[0] != '"' {
			return token
		}
		return e.rewrite(withFewestEscapes(token))
	})
}

func withFewestEscapes(quoted string) string {
	if !strings.Contains(quoted, `\`) {
		return quoted
	}
	value, _ := message.ParseJSON(quoted)
	return value.JSON()
}

func (e Escapes) rewrite(quoted string) string {
	out := make([]byte, 0, len(quoted))
	for quoted != "" {
		r, size := utf8.DecodeRuneInString(quoted)
		switch {
		case r == '/' && e.Slash:
			out = append(out, `\/`...)
		case r >= utf8.RuneSelf && e.NonASCII, strings.ContainsRune(e.Also, r):
			out = e.appendUTF16(out, r)
		default:
			out = append(out, quoted[:size]...) // not r, which would replace an invalid byte
		}
		quoted = quoted[size:]
	}
	return string(out)
}

func (e Escapes) appendUTF16(out []byte, r rune) []byte {
	format := `\u%04x`
	if e.Upper {
		format = `\u%04X`
	}
	for _, unit := range utf16.Encode([]rune{r}) {
		out = fmt.Appendf(out, format, unit)
	}
	return out
}
