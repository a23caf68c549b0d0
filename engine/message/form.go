package message

import (
	"strings"

	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

func parseForm(text string) []Field {
	if text == "" {
		return nil
	}
	fields := make([]Field, 0, strings.Count(text, "=")+1)
	for pair := range strings.SplitSeq(text, "&") {
		if pair != "" {
			name, value, _ := strings.Cut(pair, "=")
			fields = append(fields, Field{percent.DecodeForm(name), Value{Text: percent.DecodeForm(value)}})
		}
	}
	return fields
}

// readForm decodes a query or a form body.
func (r *reader) readForm(text string) ([]Field, error) {
	if percent.HasStray(text) {
		r.note("A % that starts no %XX escape was kept as it is.")
	}
	if strings.Contains(text, " ") && strings.ContainsAny(text, "+%") {
		r.note("The form has bare spaces, so it may be decoded already, but + and %XX were decoded all the same. If they are literal, write %2B and %25.")
	}
	fields := parseForm(text)
	if len(fields) == 1 && len(text)%4 == 0 && len(text) > 8 && strings.Trim(fields[0].Text, "=") == "" {
		r.note("This was read as one field without a value, but it looks like Base64. If so, decode it first.")
	}
	return fields, r.decodeFields(fields, text)
}

var lineBreakAtAmpersand = lazy.Regexp(`[ \t]*[\r\n]+[ \t]*&|&[ \t]*[\r\n]+[ \t]*`)

// mendQuery undoes what pages and documents do to a pasted query.
func (r *reader) mendQuery(text string) string {
	if strings.ContainsAny(text, "\r\n") && lineBreakAtAmpersand().MatchString(text) {
		r.note("Line breaks between the parameters were removed.")
		text = lineBreakAtAmpersand().ReplaceAllString(text, "&")
	}
	for _, escaped := range []string{"&amp;", `\u0026`} {
		// An escaper leaves no bare ampersand behind, so a mixture is left alone.
		if strings.Contains(text, escaped) && !strings.Contains(strings.ReplaceAll(text, escaped, ""), "&") {
			r.note("Each " + escaped + " was read as &.")
			text = strings.ReplaceAll(text, escaped, "&")
		}
	}
	return text
}

func (r *reader) setURL(url string) {
	if strings.Contains(url, "#") {
		r.note("What follows # in a URL is never sent, and was left out. If the # is part of a value, write %23.")
	}
	r.URL = r.mendQuery(url)
	if r.Query, r.queryErr = r.readForm(r.RawQuery()); r.queryErr != nil {
		r.Query = parseForm(r.RawQuery())
		r.note("The query is not UTF-8, and its bytes were kept as they are.")
	}
}

var (
	formStart = lazy.Regexp(`^[\pL\pN_%][\pL\pN_.%+\[\]$-]*=`)
	logfmtKey = lazy.Regexp(`^[^&{]*\s[\w.]+=`)
)

// looksLikeForm tells a form from name=value lines and from a logfmt record.
func looksLikeForm(text string) bool {
	if !formStart().MatchString(head(text)) || logfmtKey().MatchString(head(firstLine(text))) {
		return false
	}
	return !strings.ContainsAny(text, "\r\n") ||
		!strings.ContainsAny(lineBreakAtAmpersand().ReplaceAllString(text, "&"), "\r\n")
}

// EncodeForm writes fields as a query or a form body.
func EncodeForm(fields []Field) string {
	pairs := make([]string, len(fields))
	for i, f := range fields {
		pairs[i] = percent.Form(f.Name) + "=" + percent.Form(f.Text)
	}
	return strings.Join(pairs, "&")
}
