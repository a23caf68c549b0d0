package message

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/internal/lazy"
)

// declaration finds a character set named by a Content-Type, a charset field or
// an XML declaration.
var declaration = lazy.Regexp(`^(?:charset|encoding)["'>]?\s*[=:]?\s*(?:<!\[CDATA\[)?["']?([\w-]+)`)

// declared returns the character set that the user names, or else the message.
func (r *reader) declared(text string) charset.Charset {
	if r.options.Charset != "" {
		return r.charset
	}
	for _, place := range []string{strings.ToLower(r.firstHeader("Content-Type")), r.URL, text} {
		for _, word := range []string{"charset", "encoding"} {
			i := strings.Index(place, word)
			if i < 0 {
				continue
			}
			if found := declaration().FindStringSubmatch(head(place[i:])); found != nil {
				if set, err := charset.Find(found[1]); err == nil {
					return set
				}
			}
		}
	}
	return charset.Charset{}
}

// decodeText converts a payload to UTF-8. Text that is UTF-8 already is left
// alone whatever it declares, since a terminal or an editor has converted it.
func (r *reader) decodeText(text string) (string, error) {
	if r.options.Charset == "" && utf8.ValidString(text) {
		return text, nil
	}
	return r.decode(r.declared(text), text)
}

// decodeFields converts the fields of a form in place. Percent escapes pass
// through a terminal unchanged, so here the declaration is believed.
func (r *reader) decodeFields(fields []Field, source string) (err error) {
	foreign := func(f Field) bool { return !isASCII(f.Name) || !isASCII(f.Text) }
	if !slices.ContainsFunc(fields, foreign) {
		return nil
	}
	set := r.declared(source)
	if r.options.Charset == "" && !isASCII(source) && utf8.ValidString(source) {
		set = charset.Charset{}
	}
	for i := range fields {
		if fields[i].Name, err = r.decode(set, fields[i].Name); err != nil {
			return err
		}
		if fields[i].Text, err = r.decode(set, fields[i].Text); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) decode(set charset.Charset, text string) (string, error) {
	if isASCII(text) {
		return text, nil
	}
	if set.IsUTF8() {
		if !utf8.ValidString(text) {
			return "", hint.New("the message is not UTF-8 and does not name its character set",
				"name it with --charset gbk or --charset latin-1")
		}
		return text, nil
	}
	r.note("The fields were decoded from " + set.Name + ".")
	return set.Decode(text)
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
