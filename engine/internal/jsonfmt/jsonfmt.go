// Package jsonfmt rewrites JSON text the way different serialisers write it.
// Each function changes one aspect and keeps every other byte. They all expect
// valid JSON.
package jsonfmt

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"sigscope/engine/message"
)

// tokens yields each string, number, word, punctuation mark and run of white space.
func tokens(text string) iter.Seq[string] {
	const punctuation, space = `{}[],:`, " \t\r\n"
	return func(yield func(string) bool) {
		for text != "" {
			end := 1
			switch {
			case text[0] == '"':
				for ; end < len(text) && text[end] != '"'; end++ {
					if text[end] == '\\' {
						end++
					}
				}
				end = min(end+1, len(text))
			case strings.IndexByte(space, text[0]) >= 0:
				end = len(text) - len(strings.TrimLeft(text, space))
			case strings.IndexByte(punctuation, text[0]) < 0:
				if end = strings.IndexAny(text, punctuation+space); end < 0 {
					end = len(text)
				}
			}
			if !yield(text[:end]) {
				return
			}
			text = text[end:]
		}
	}
}

func mapTokens(text string, change func(token string) string) string {
	var out strings.Builder
	out.Grow(len(text))
	for token := range tokens(text) {
		out.WriteString(change(token))
	}
	return out.String()
}

// Compact removes the white space outside strings.
func Compact(text string) string {
	return mapTokens(text, func(token string) string {
		if token[0] <= ' ' {
			return ""
		}
		return token
	})
}

// A Layout says where white space goes.
type Layout struct {
	Comma, Colon string
	Indent       string // with one, each entry has a line of its own
	Return       string // before each line feed
	InlineLists  bool   // as Jackson: [ 1, 2 ], and { } for an empty object
}

// Apply lays text out anew.
func (l Layout) Apply(text string) string {
	var open []string
	depth, previous := 0, ""
	gap := func(bracket string) string {
		switch {
		case l.Indent == "":
			return ""
		case l.InlineLists && bracket == "[":
			return " "
		}
		return l.Return + "\n" + strings.Repeat(l.Indent, depth)
	}
	deepen := func(bracket string, by int) {
		if bracket == "{" || !l.InlineLists {
			depth += by
		}
	}
	return mapTokens(Compact(text), func(token string) (out string) {
		opened := previous == "{" || previous == "["
		closing := (token == "}" || token == "]") && len(open) > 0
		switch {
		case closing:
			bracket := open[len(open)-1]
			open = open[:len(open)-1]
			if deepen(bracket, -1); !opened {
				out = gap(bracket)
			} else if l.InlineLists {
				out = " "
			}
		case (opened || previous == ",") && len(open) > 0:
			out = gap(open[len(open)-1])
		}
		switch previous = token; token {
		case "{", "[":
			open = append(open, token)
			deepen(token, 1)
		case ",":
			token = l.Comma
		case ":":
			token = l.Colon
		}
		return out + token
	})
}

// Escapes says which characters a serialiser escapes, beyond those that it must.
type Escapes struct {
	NonASCII bool   // as \uXXXX
	Slash    bool   // as \/
	Also     string // as \uXXXX
	Upper    bool   // hex digits
}

// Apply writes each string in text anew.
func (e Escapes) Apply(text string) string {
	format := `\u%04x`
	if e.Upper {
		format = `\u%04X`
	}
	return mapTokens(text, func(token string) string {
		if token[0] != '"' {
			return token
		}
		if strings.Contains(token, `\`) {
			value, _ := message.ParseJSON(token)
			token = value.JSON()
		}
		var out []byte
		for i, r := range token {
			switch {
			case r == '/' && e.Slash:
				out = append(out, `\/`...)
			case r >= utf8.RuneSelf && e.NonASCII, strings.ContainsRune(e.Also, r):
				for _, unit := range utf16.Encode([]rune{r}) {
					out = fmt.Appendf(out, format, unit)
				}
			default:
				_, size := utf8.DecodeRuneInString(token[i:])
				out = append(out, token[i:i+size]...)
			}
		}
		return string(out)
	})
}

// Numbers passes each number in text through format.
func Numbers(text string, format func(string) string) string {
	return mapTokens(text, func(token string) string {
		if message.IsNumber(token) {
			return format(token)
		}
		return token
	})
}

// Sorted writes v compactly, with the names of its objects in byte order down to
// the given number of levels.
func Sorted(v message.Value, levels int) string {
	if !v.Nested() {
		return v.JSON()
	}
	if levels == 0 {
		return Compact(v.Text)
	}
	fields := v.Fields()
	if v.Kind == message.Object {
		slices.SortStableFunc(fields, func(a, b message.Field) int { return strings.Compare(a.Name, b.Name) })
	}
	entries := make([]string, len(fields))
	for i, f := range fields {
		if entries[i] = Sorted(f.Value, levels-1); v.Kind == message.Object {
			entries[i] = message.Value{Text: f.Name}.JSON() + ":" + entries[i]
		}
	}
	return v.Text[:1] + strings.Join(entries, ",") + v.Text[len(v.Text)-1:]
}
