package message

import (
	"strings"

	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

var (
	formStart            = lazy.Regexp(`^[\pL\pN_%][\pL\pN_.%+\[\]$-]*=`)
	logfmtKey            = lazy.Regexp(`^[^&{]*\s[\w.]+=`)
	loggerKey            = lazy.Regexp(`^(?i:level|lvl|severity|time|timestamp|ts|t|at|msg|logger|caller)=`)
	payloadAsValue       = lazy.Regexp(`^[^&]*\s[\w.]+=(?:["'{\[<]|[^\s&]*[=?])`)
	pairAfterBrace       = lazy.Regexp(`^[^'"]*\}&[^&=\s]+=`)
	lineBreakAtAmpersand = lazy.Regexp(`[ \t]*[\r\n]+[ \t]*&|&[ \t]*[\r\n]+[ \t]*`)
)

// looksLikeForm tells a form from a logfmt record, an assignment and name=value lines.
func looksLikeForm(text string) bool {
	if !formStart().MatchString(head(text)) {
		return false
	}
	if isLogfmt(firstLine(head(text))) || isTightAssignment(text) {
		return false
	}
	if !hasLineEnd(text) {
		return true
	}
	mended := lineBreakAtAmpersand().ReplaceAllString(text, "&")
	return !hasLineEnd(mended)
}

// isLogfmt tells a record of key=value words from a form whose first value has a space.
func isLogfmt(line string) bool {
	if !logfmtKey().MatchString(line) {
		return false
	}
	return !strings.Contains(line, "&") || loggerKey().MatchString(line) || payloadAsValue().MatchString(line)
}

// isTightAssignment tells params={'a': 1} from a form whose field holds JSON.
func isTightAssignment(text string) bool {
	_, value, _ := strings.Cut(text, "=")
	value = strings.TrimSuffix(value, ";")
	inBraces := strings.HasPrefix(value, "{") && strings.HasSuffix(value, "}")
	return inBraces && !strings.HasPrefix(value, `{"`) && !pairAfterBrace().MatchString(value)
}

// readPastedForm reads a form with no envelope, which may have come by way of a page.
func (r *reader) readPastedForm(text string) (*Message, error) {
	parsed, err := r.parseForm(rawPayload{text: r.mendQuery(text)})
	return newMessage(text, parsed, err), nil
}

// mendQuery undoes what pages and documents do to a pasted query.
func (r *reader) mendQuery(text string) string {
	if hasLineEnd(text) && lineBreakAtAmpersand().MatchString(text) {
		r.notes.add("Line breaks between the parameters were removed.")
		text = lineBreakAtAmpersand().ReplaceAllString(text, "&")
	}
	for _, escape := range []string{"&amp;", `\u0026`} {
		if ampersandsAreAll(escape, text) {
			r.notes.add("Each " + escape + " was read as &.")
			text = strings.ReplaceAll(text, escape, "&")
		}
	}
	return text
}

// ampersandsAreAll is false for a mixture, since an escaper leaves no bare ampersand behind.
func ampersandsAreAll(escape, text string) bool {
	if !strings.Contains(text, escape) {
		return false
	}
	others := strings.ReplaceAll(text, escape, "")
	return !strings.Contains(others, "&")
}

func (r *reader) parseForm(raw rawPayload) (payload, error) {
	raw.text = r.trimForm(raw)
	fields, err := r.decodeForm(raw)
	return payload{form: "form", syntax: formSyntax, fields: fields}, err
}

// trimForm removes the line end that a file or a paste adds. Spaces may belong to
// the last value, so they stay.
func (r *reader) trimForm(raw rawPayload) string {
	before, text := cutBlanks(raw.text)
	text = strings.TrimPrefix(text, "?")
	if len(text) < len(raw.text) {
		r.notes.add("What stands before the first name of the form was left out.")
	}

	after := ""
	end := len(trimRight(text))
	if spaces := strings.IndexAny(text[end:], "\r\n"); spaces >= 0 {
		r.notes.add("The line end after the form was not taken as part of its last value.")
		after = text[end+spaces:]
		text = text[:end+spaces]
	}
	if len(text) > end {
		r.notes.add("The last value ends with white space, which was kept.")
	}

	switch {
	case !isASCII(before) || !isASCII(after):
		r.bodyDoubts.add(Doubt{Of: AllFields, Reason: "the form starts or ends with an invisible character"})
	case raw.exact && len(text) < len(raw.text):
		r.bodyDoubts.add(paddedForm)
	}
	return text
}

var paddedForm = Doubt{
	Of:     AllFields,
	Reason: "a blank, a line end or a ? at the edge of the form is within its length, so is part of a field",
}

// decodeForm returns the fields of a query or a form body, in UTF-8.
func (r *reader) decodeForm(raw rawPayload) ([]Field, error) {
	if tooManyFields(countPairs(raw.text), len(raw.text)) {
		return nil, ErrTooManyFields
	}
	if percent.HasStray(raw.text) {
		r.notes.add("A % that starts no %XX escape was kept as it is.")
	}
	if strings.Contains(raw.text, " ") && strings.ContainsAny(raw.text, "+%") {
		r.notes.add("The form has bare spaces, so it may be decoded already, " +
			"but + and %XX were decoded all the same. If they are literal, write %2B and %25.")
	}

	fields := splitForm(raw.text)
	if looksLikeBase64(raw.text, fields) {
		r.notes.add("This was read as one field without a value, but it looks like Base64. If so, decode it first.")
	}
	if err := r.decodeFields(fields, raw); err != nil {
		return nil, err
	}
	return fields, nil
}

// looksLikeBase64 reports whether the only equals signs of a form could be padding.
func looksLikeBase64(text string, fields []Field) bool {
	const group = 4 // Base64 is padded to a multiple of four characters
	if len(fields) != 1 || len(text)%group != 0 || len(text) <= 2*group {
		return false
	}
	return strings.Trim(fields[0].Text, "=") == ""
}

// splitForm undoes the escapes of a form, and leaves its character set as it is.
func splitForm(text string) []Field {
	if text == "" {
		return nil
	}
	fields := make([]Field, 0, countPairs(text))
	for pair := range strings.SplitSeq(text, "&") {
		if pair == "" {
			continue
		}
		name, value, _ := strings.Cut(pair, "=")
		fields = append(fields, textField(percent.DecodeForm(name), percent.DecodeForm(value)))
	}
	return fields
}

func countPairs(text string) int {
	count := 0
	for pair := range strings.SplitSeq(text, "&") {
		if pair != "" {
			count++
		}
	}
	return count
}

// EncodeForm writes fields as a query or a form body.
func EncodeForm(fields []Field) string {
	pairs := make([]string, len(fields))
	for i, f := range fields {
		pairs[i] = encodePair(f.Name, f.Text)
	}
	return strings.Join(pairs, "&")
}

func encodePair(name, value string) string {
	return percent.Form(name) + "=" + percent.Form(value)
}
