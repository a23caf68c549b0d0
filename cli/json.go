package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"unicode/utf8"
)

func (a *app) printReport(r *report) { a.printJSON(func(e *json.Encoder) error { return e.Encode(r) }) }

func (a *app) printJSON(encode func(*json.Encoder) error) {
	encoder := json.NewEncoder(jsonWriter{a.out})
	encoder.SetEscapeHTML(false)
	if a.out.terminal {
		encoder.SetIndent("", "  ")
	}
	a.printed, a.out.failure = true, cmp.Or(encode(encoder), a.out.failure)
}

// A jsonWriter escapes what encoding/json leaves bare and a terminal may still act on.
type jsonWriter struct{ *printer }

func (w jsonWriter) Write(data []byte) (int, error) {
	risky := func(r rune) bool {
		return 0x7f <= r && r <= 0x9f || 0x202a <= r && r <= 0x202e || 0x2066 <= r && r <= 0x2069
	}
	for rest := data; len(rest) > 0; {
		end := bytes.IndexFunc(rest, risky)
		if end < 0 {
			_, err := w.w.Write(rest)
			return len(data), err
		}
		r, size := utf8.DecodeRune(rest[end:])
		w.write(fmt.Sprintf(`%s\u%04x`, rest[:end], r))
		rest = rest[end+size:]
	}
	return len(data), w.failure
}
