package message

import (
	"encoding/hex"
	"iter"
	"slices"
	"strings"
)

// Kind is the type of a value. Forms and XML have no types, so give only strings.
type Kind uint8

// The kinds of value.
const (
	String Kind = iota
	Number
	Bool
	Null
	Object
	List
)

// A Value is kept as text. For a String that is its decoded content; for every
// other kind it is the JSON source, so 10.50 stays 10.50. Objects and lists are
// opened on demand, which keeps a large message cheap.
type Value struct {
	Kind Kind
	Text string
}

// A Field is a named value.
type Field struct {
	Name string
	Value
}

func textValue(text string) Value { return Value{Kind: String, Text: text} }

func nullValue() Value { return Value{Kind: Null, Text: "null"} }

func textField(name, text string) Field { return Field{Name: name, Value: textValue(text)} }

// Nested reports whether v is an object or a list.
func (v Value) Nested() bool { return v.Kind == Object || v.Kind == List }

// Members yields the members of an object, or the items of a list named by their
// index, in the order written.
func (v Value) Members() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		if !v.Nested() {
			return
		}
		for m := range members(v.Text) {
			if !yield(Field{Name: m.name, Value: valueOf(v.Text[m.start:m.end])}) {
				return
			}
		}
	}
}

// largeValue is the size from which counting the members is cheaper than growing a slice.
const largeValue = 64 << 10

// Fields returns all of [Value.Members].
func (v Value) Fields() []Field {
	var fields []Field
	if len(v.Text) > largeValue && v.Nested() {
		fields = slices.Grow(fields, countMembers(v.Text))
	}
	return slices.AppendSeq(fields, v.Members())
}

// JSON returns v as JSON text.
func (v Value) JSON() string {
	if v.Kind == String {
		return quote(v.Text)
	}
	return v.Text
}

// Find returns the values at a path such as "amount.value" or "items.0.id".
// There are several where a name is repeated. A name may itself hold dots.
func Find(fields []Field, path string) []Value {
	var found []Value
	for _, f := range fields {
		if f.Name == path {
			found = append(found, f.Value)
			continue
		}
		if rest, ok := below(path, f.Name); ok && f.Nested() {
			found = append(found, Find(f.Fields(), rest)...)
		}
	}
	return found
}

// below returns the rest of a path that leads through name.
func below(path, name string) (string, bool) {
	if len(path) > len(name) && path[len(name)] == '.' && strings.HasPrefix(path, name) {
		return path[len(name)+1:], true
	}
	return "", false
}

// ObjectOf returns the fields as one compact object.
func ObjectOf(fields []Field) Value { return Container(Object, fields) }

// Container returns the fields as one compact object, or their values as a list.
func Container(kind Kind, fields []Field) Value {
	brackets := "[]"
	if kind == Object {
		brackets = "{}"
	}

	var b strings.Builder
	b.WriteByte(brackets[0])
	for i, f := range fields {
		if i > 0 {
			b.WriteByte(',')
		}
		if kind == Object {
			b.WriteString(quote(f.Name))
			b.WriteByte(':')
		}
		b.WriteString(f.JSON())
	}
	b.WriteByte(brackets[1])
	return Value{Kind: kind, Text: b.String()}
}

// quote writes a JSON string with the fewest escapes, as JavaScript does.
func quote(s string) string {
	out := make([]byte, 0, len(s)+len(`""`))
	out = append(out, '"')
	for _, c := range []byte(s) {
		if c >= ' ' && c != '"' && c != '\\' {
			out = append(out, c)
			continue
		}
		if i := strings.IndexByte(escapedBytes, c); i >= 0 {
			out = append(out, '\\', escapeLetters[i])
			continue
		}
		out = append(out, `\u00`...)
		out = hex.AppendEncode(out, []byte{c})
	}
	out = append(out, '"')
	return string(out)
}
