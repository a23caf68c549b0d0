// Package prose has the few helpers with which sigscope builds its sentences. It
// is not part of the supported API.
package prose

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// List writes names as "a, b and c".
func List(names []string, conjunction string) string {
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " " + conjunction + " " + names[last]
}

// Join joins the parts that are not empty.
func Join(separator string, parts ...string) string {
	isEmpty := func(part string) bool { return part == "" }
	kept := slices.DeleteFunc(slices.Clone(parts), isEmpty)
	return strings.Join(kept, separator)
}

// Sentences joins those that are not empty.
func Sentences(all ...string) string { return Join(" ", all...) }

// Sentence gives a phrase a capital and a full stop.
func Sentence(phrase string) string {
	if phrase == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(phrase)
	sentence := string(unicode.ToUpper(first)) + phrase[size:]
	if strings.HasSuffix(sentence, ".") || strings.HasSuffix(sentence, "?") {
		return sentence
	}
	return sentence + "."
}

// Count writes "1 byte" or "12,000 bytes".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return withCommas(n) + " " + noun + "s"
}

func withCommas(n int) string {
	const group = 3
	digits := strconv.Itoa(n)
	for i := len(digits) - group; i > 0; i -= group {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Shorten cuts a text to about so many bytes, between characters, and marks the cut.
func Shorten(text string, size int) string {
	if len(text) <= size {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size] + "…"
}
