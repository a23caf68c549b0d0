package encoding

import "strings"

// A Reading is one way to take a text for a signature.
type Reading struct {
	Encoding Encoding
	Bytes    []byte
}

// Readings decodes text in each encoding that could have written it. Hex digits
// are valid Base64 too, but Base64 is never made of them alone.
func Readings(text string) []Reading {
	onlyHex := strings.Trim(text, "0123456789abcdefABCDEF") == ""
	var readings []Reading
	for _, e := range All {
		if onlyHex && !strings.HasPrefix(e.Name, "hex") {
			continue
		}
		if data, ok := e.Decode(text); ok && len(data) > 0 {
			readings = append(readings, Reading{Encoding: e, Bytes: data})
		}
	}
	return readings
}
