// Package encoding writes signatures as text and reads them back.
//
// [All] is the whole list: profiles name its entries, and a search tries each.
package encoding

import (
	"encoding/base64"
	"encoding/hex"
	"strings"

	"sigscope/engine/internal/percent"
)

// An Encoding is one way of writing a signature.
type Encoding struct {
	Name   string
	About  string
	Encode func([]byte) string

	decode func(string) ([]byte, error)
	// canonical maps every accepted spelling to the same text, if there are several.
	canonical func(string) string
}

// All lists the encodings, the commonest first.
var All = []Encoding{
	{
		Name:   "hex",
		About:  "lower-case hex",
		Encode: hex.EncodeToString,
		decode: hex.DecodeString,
	},
	{
		Name:   "hex-upper",
		About:  "upper-case hex",
		Encode: upperHex,
		decode: hex.DecodeString,
	},
	inBase64("base64", "Base64", base64.StdEncoding),
	inBase64("base64url", "Base64URL without padding", base64.RawURLEncoding),
	inBase64("base64url-padded", "Base64URL with padding", base64.URLEncoding),
	inBase64("base64-unpadded", "Base64 without padding", base64.RawStdEncoding),
	{
		Name:      "base64-percent",
		About:     "percent-encoded Base64",
		Encode:    percentBase64,
		decode:    fromPercentBase64,
		canonical: percent.Decode,
	},
	base64OfHex("base64-of-hex", "Base64 of the lower-case hex", hex.EncodeToString),
	base64OfHex("base64-of-hex-upper", "Base64 of the upper-case hex", upperHex),
	{
		Name:      "hex-any-case",
		About:     "hex",
		Encode:    hex.EncodeToString,
		decode:    hex.DecodeString,
		canonical: strings.ToLower,
	},
}

// Find returns the encoding with the given name.
func Find(name string) (Encoding, bool) {
	for _, e := range All {
		if e.Name == name {
			return e, true
		}
	}
	return Encoding{}, false
}

// Names lists the names of All.
func Names() []string {
	names := make([]string, len(All))
	for i, e := range All {
		names[i] = e.Name
	}
	return names
}

// Decode accepts only what Encode could have written. Go's decoders pass over
// case, line ends and spare bits, and a provider that compares text does not.
func (e Encoding) Decode(text string) ([]byte, bool) {
	data, err := e.decode(text)
	if err != nil {
		return data, false
	}

	written := e.Encode(data)
	if e.canonical != nil {
		return data, e.canonical(text) == e.canonical(written)
	}
	return data, text == written
}

func upperHex(data []byte) string {
	return strings.ToUpper(hex.EncodeToString(data))
}

func percentBase64(data []byte) string {
	return percent.Form(base64.StdEncoding.EncodeToString(data))
}

func fromPercentBase64(text string) ([]byte, error) {
	return base64.StdEncoding.DecodeString(percent.Decode(text))
}

func inBase64(name, about string, alphabet *base64.Encoding) Encoding {
	return Encoding{
		Name:   name,
		About:  about,
		Encode: alphabet.EncodeToString,
		decode: alphabet.DecodeString,
	}
}

func base64OfHex(name, about string, toHex func([]byte) string) Encoding {
	return Encoding{
		Name:  name,
		About: about,
		Encode: func(data []byte) string {
			return base64.StdEncoding.EncodeToString([]byte(toHex(data)))
		},
		decode: fromBase64OfHex,
	}
}

func fromBase64OfHex(text string) ([]byte, error) {
	digits, err := base64.StdEncoding.DecodeString(text)
	if err != nil {
		return nil, err
	}
	return hex.DecodeString(string(digits))
}
