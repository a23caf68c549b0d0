// Package jsonfmt rewrites JSON text the way different serialisers write it.
//
// Each function changes one aspect and keeps every other byte: [Compact] and
// [Layout] the white space, [Escapes] the strings, [Numbers] the numbers and
// [Sorted] the order of names. They all expect valid JSON.
package jsonfmt

import (
	"slices"
	"strings"

	"sigscope/engine/message"
)

// Compact removes the white space outside strings.
func Compact(text string) string {
	var out strings.Builder
	copied := 0 // all of text before this offset is in out, or dropped
	for start := 0; start < len(text); {
		end := tokenEnd(text, start)
		if isBlank(text[start:end]) {
			if copied == 0 {
				out.Grow(len(text))
			}
			out.WriteString(text[copied:start])
			copied = end
		}
		start = end
	}

	if copied == 0 {
		return text
	}
	out.WriteString(text[copied:])
	return out.String()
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

	isObject := v.Kind == message.Object
	fields := v.Fields()
	if isObject {
		slices.SortStableFunc(fields, func(a, b message.Field) int { return strings.Compare(a.Name, b.Name) })
	}

	entries := make([]string, len(fields))
	for i, f := range fields {
		entries[i] = Sorted(f.Value, levels-1)
		if isObject {
			name := message.Value{Kind: message.String, Text: f.Name}
			entries[i] = name.JSON() + ":" + entries[i]
		}
	}
	opening := v.Text[:1]
	closing := v.Text[len(v.Text)-1:]
	return opening + strings.Join(entries, ",") + closing
}
