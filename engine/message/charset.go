package message

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/internal/lazy"
)

// decodeText converts a payload to UTF-8. Text that is UTF-8 already is left
// alone whatever it declares, since a terminal or an editor has converted it.
func (r *reader) decodeText(raw rawPayload) (string, error) {
	switch {
	case r.options.Charset != "":
		return r.decode(r.charset, raw.text)
	case utf8.ValidString(raw.text):
		return raw.text, nil
	}
	return r.decode(raw.declaredCharset(), raw.text)
}

// decodeFields converts the fields of a form to UTF-8, in place.
func (r *reader) decodeFields(fields []Field, raw rawPayload) error {
	if !slices.ContainsFunc(fields, isBeyondASCII) {
		return nil
	}
	set := r.formCharset(raw)
	for i, f := range fields {
		name, err := r.decode(set, f.Name)
		if err != nil {
			return err
		}
		text, err := r.decode(set, f.Text)
		if err != nil {
			return err
		}
		fields[i] = textField(name, text)
	}
	return nil
}

func isBeyondASCII(f Field) bool { return !isASCII(f.Name) || !isASCII(f.Text) }

// formCharset believes a form's declaration, since percent escapes pass through
// a terminal unchanged. Bare UTF-8 in it shows that it has been converted after all.
func (r *reader) formCharset(raw rawPayload) charset.Charset {
	if r.options.Charset != "" {
		return r.charset
	}
	hasBareUTF8 := !isASCII(raw.text) && utf8.ValidString(raw.text)
	if hasBareUTF8 {
		return charset.Charset{}
	}
	return raw.declaredCharset()
}

func (r *reader) decode(set charset.Charset, text string) (string, error) {
	if isASCII(text) {
		return text, nil
	}
	if !set.IsUTF8() {
		r.notes.add("The fields were decoded from " + set.Name + ".")
		return set.Decode(text)
	}
	if !utf8.ValidString(text) {
		return "", hint.New("the message is not UTF-8 and does not name its character set",
			"name it with --charset gbk or --charset latin-1")
	}
	return text, nil
}

// declaredCharset returns the character set that the message names, or else UTF-8.
func (raw rawPayload) declaredCharset() charset.Charset {
	for _, place := range []string{strings.ToLower(raw.contentType), raw.url, raw.text} {
		for _, keyword := range []string{"charset", "encoding"} {
			if set, ok := charsetAfter(keyword, place); ok {
				return set
			}
		}
	}
	return charset.Charset{}
}

// declaration finds a character set named by a Content-Type, a charset field or
// an XML declaration.
var declaration = lazy.Regexp(`^(?:charset|encoding)["'>]?\s*[=:]?\s*(?:<!\[CDATA\[)?["']?([\w-]+)`)

// charsetAfter returns the character set that follows the first keyword in text.
func charsetAfter(keyword, text string) (charset.Charset, bool) {
	i := strings.Index(text, keyword)
	if i < 0 {
		return charset.Charset{}, false
	}
	found := declaration().FindStringSubmatch(head(text[i:]))
	if found == nil {
		return charset.Charset{}, false
	}
	set, err := charset.Find(found[1])
	return set, err == nil
}
