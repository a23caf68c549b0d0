package message

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/internal/lazy"
)

// charsetFields are the names under which gateways and browsers give a character set.
var charsetFields = []string{"charset", "_input_charset", "input_charset", "_charset_", "encoding"}

// A decoding is the character set of a payload, and what chose it. The zero value is
// UTF-8, chosen by nothing.
type decoding struct {
	set     charset.Charset
	field   string // the name of the field that chose it, if one did
	unknown error  // a label was given that names no known set
}

// chooseDecoding goes by the user, the Content-Type, an XML declaration and the fields,
// in that order. The fields are still undecoded.
func (r *reader) chooseDecoding(raw rawPayload, fields []Field) decoding {
	if r.options.Charset != "" {
		return decoding{set: r.charset}
	}
	inHeader := raw.contentType.parameter("charset")
	inXML := xmlEncoding(raw.text)
	if inHeader == "" && inXML == "" {
		return r.decodingInFields(raw, fields)
	}
	if inHeader == "" {
		return declaredDecoding(inXML)
	}

	chosen := declaredDecoding(inHeader)
	if inXML != "" && declaredDecoding(inXML).set.Name != chosen.set.Name {
		r.doubtsOf(raw).add(Doubt{
			Of:     AllFields,
			Reason: "the Content-Type and the XML declaration name different character sets",
		})
	}
	return chosen
}

func declaredDecoding(label string) decoding {
	set, err := charset.Find(label)
	return decoding{set: set, unknown: err}
}

var xmlDeclaration = lazy.Regexp(`^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]+)`)

func xmlEncoding(text string) string {
	found := xmlDeclaration().FindStringSubmatch(head(text))
	if found == nil {
		return ""
	}
	return found[1]
}

// maxLabels bounds the fields that are looked up as character sets.
const maxLabels = 16

// decodingInFields returns the first known set that a field of the payload names, or
// else one of the query.
func (r *reader) decodingInFields(raw rawPayload, fields []Field) decoding {
	labels := slices.Concat(charsetLabels(fields), charsetLabels(raw.query))
	disagreement := Doubt{Of: AllFields, Reason: "the fields name more than one character set"}
	if len(labels) > maxLabels {
		r.doubtsOf(raw).add(disagreement)
		labels = labels[:maxLabels]
	}

	var chosen decoding
	for _, f := range labels {
		next := declaredDecoding(f.Text)
		next.field = f.Name
		isFirst := chosen.field == ""
		switch {
		case isFirst, chosen.unknown != nil && next.unknown == nil:
			chosen = next
		case next.unknown == nil && next.set.Name != chosen.set.Name:
			r.doubtsOf(raw).add(disagreement)
		}
	}
	return chosen
}

func charsetLabels(fields []Field) []Field {
	var labels []Field
	for _, f := range fields {
		if f.Kind == String && f.Text != "" && slices.Contains(charsetFields, f.Name) {
			labels = append(labels, f)
		}
	}
	return labels
}

// forBareUTF8 returns the decoding of text that is UTF-8 as it stands. A terminal or an
// editor has converted it, whatever it declares, unless its length shows that none has.
func (r *reader) forBareUTF8(raw rawPayload, declared decoding) decoding {
	if r.options.Charset != "" {
		return declared
	}
	namesAnother := !declared.set.IsUTF8() || declared.unknown != nil
	if raw.exact && namesAnother && declared.field == "" {
		r.notes.add("The body was read as UTF-8, although it declares another character set.")
		r.doubtsOf(raw).add(Doubt{Of: AllFields, Reason: "the body is UTF-8, and declares another character set"})
	}
	return decoding{}
}

// A textParser reads a payload that is in UTF-8.
type textParser func(r *reader, text string) (payload, error)

// parseDecoded converts a payload to UTF-8 and parses it. If it cannot be converted, it
// goes by the name of the form that it was presumed to have.
func (r *reader) parseDecoded(raw rawPayload, presumed string, parse textParser) (payload, error) {
	if isASCII(raw.text) {
		return parse(r, raw.text)
	}
	var how decoding
	if utf8.ValidString(raw.text) {
		how = r.forBareUTF8(raw, r.chooseDecoding(raw, nil))
	} else {
		how = r.chooseDecoding(raw, fieldsInASCII(raw.text, parse))
	}

	text, err := r.decode(how, raw.text)
	if err != nil {
		return payload{form: presumed}, err
	}
	parsed, err := parse(r, text)
	r.doubtConverted(raw, how, "", parsed.fields)
	return parsed, err
}

// fieldsInASCII parses text of an unknown character set, to find the field that names it.
// A backslash after a high byte is an escape in some sets, and half a character in others.
func fieldsInASCII(text string, parse textParser) []Field {
	for _, hidden := range []string{"", `\`} {
		parsed, err := parse(new(reader), maskHighBytes(text, hidden))
		if err == nil {
			return parsed.fields
		}
	}
	return nil
}

// maskHighBytes puts a letter for each byte beyond ASCII, and for each of the followers after one.
func maskHighBytes(text, followers string) string {
	masked := []byte(text)
	afterHigh := false
	for i, c := range masked {
		isHigh := c >= utf8.RuneSelf
		if isHigh || afterHigh && isOneOf(c, followers) {
			masked[i] = 'x'
		}
		afterHigh = isHigh
	}
	return string(masked)
}

// decodeFields converts the fields of a form to UTF-8, in place. It believes a
// declaration, since percent escapes pass through a terminal unchanged.
func (r *reader) decodeFields(fields []Field, raw rawPayload) error {
	if !slices.ContainsFunc(fields, isBeyondASCII) {
		return nil
	}
	how := r.chooseDecoding(raw, fields)
	if !isASCII(raw.text) && utf8.ValidString(raw.text) {
		how = r.forBareUTF8(raw, how)
	}
	for i, f := range fields {
		decoded, err := r.decodeField(how, f)
		if err != nil {
			return err
		}
		fields[i] = decoded
	}
	r.doubtConverted(raw, how, "", fields)
	return nil
}

func isBeyondASCII(f Field) bool { return !isASCII(f.Name) || !isASCII(f.Text) }

func (r *reader) decodeField(how decoding, f Field) (Field, error) {
	name, err := r.decode(how, f.Name)
	if err != nil {
		return Field{}, err
	}
	text, err := r.decode(how, f.Text)
	return textField(name, text), err
}

func (r *reader) decode(how decoding, text string) (string, error) {
	if isASCII(text) {
		return text, nil
	}
	if !how.set.IsUTF8() {
		r.notes.add("The fields were decoded from " + how.set.Name + ".")
		return how.set.Decode(text)
	}

	// A field named "encoding" may be about something else, such as Base64.
	isUTF8 := utf8.ValidString(text)
	switch {
	case isUTF8 && (how.unknown == nil || how.field != ""):
		return text, nil
	case how.unknown != nil:
		return "", hint.Add(fmt.Errorf("the message declares an %w", how.unknown),
			"convert it to UTF-8, or name a known set with --charset")
	}
	return "", hint.New("the message is not UTF-8 and does not name its character set",
		"name it with --charset gbk or --charset latin-1")
}

// doubtConverted doubts each field that was converted on the word of another, since
// anyone could have added that one and changed the bytes to suit it.
func (r *reader) doubtConverted(raw rawPayload, how decoding, parent string, fields []Field) {
	if how.field == "" || how.set.IsUTF8() {
		return
	}
	raised := r.doubtsOf(raw)
	if len(parent) > maxDoubtedPath {
		reason := "only the field " + named(how.field) + " says which character set the fields are in"
		raised.add(Doubt{Of: AllFields, Reason: reason, Unless: how.field})
		return
	}
	for _, f := range fields {
		if raised.full() {
			return
		}
		if !isBeyondASCII(f) {
			continue
		}
		path := strings.TrimPrefix(parent+"."+f.Name, ".")
		raised.add(Doubt{
			Of:     OneField,
			Name:   path,
			Reason: "only the field " + named(how.field) + " says which character set " + named(path) + " is in",
			Unless: how.field,
		})
		r.doubtConverted(raw, how, path, f.Fields())
	}
}
