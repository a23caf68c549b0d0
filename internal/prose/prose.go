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
	return strings.Join(names[:len(names)-1], ", ") + " " + conjunction + " " + names[len(names)-1]
}

// Join joins the parts that are not empty.
func Join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(s string) bool { return s == "" }), separator)
}

// Sentences joins those that are not empty.
func Sentences(all ...string) string { return Join(" ", all...) }

// Sentence gives a phrase a capital and a full stop.
func Sentence(phrase string) string {
	if phrase == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(phrase)
	return string(unicode.ToUpper(first)) + phrase[size:] + If(!strings.ContainsAny(phrase[len(phrase)-1:], ".?"), ".")
}

// If returns text, or "" unless the condition holds.
func If(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Count writes "1 byte" or "12,000 bytes".
func Count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + noun + If(n != 1, "s")
}
