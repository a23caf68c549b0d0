package message

import (
	"errors"
	"strings"

	"sigscope/engine/hint"
	"sigscope/internal/lazy"
)

// schemePattern is the scheme of RFC 3986, section 3.1, before a host.
const schemePattern = `[A-Za-z][A-Za-z\d+.-]*://`

var urlStart = lazy.Regexp(`^(?:` +
	schemePattern + // https://shop.example, or an app's own myapp://
	`|[A-Za-z][\w+.-]*:/[^\s/?]*\?` + // com.example.app:/return?a=1
	`|\?[^\s=]+=` + // ?a=1
	`|/[^\s?*/][^\s?]*\?` + // /return?a=1, but no comment of C's
	`|/\?` + // /?a=1
	`|[\w.-]+(?::\d+)?/[^\s?=]*\?` + // shop.example:8080/return?a=1
	`)`)

func looksLikeURL(text string) bool { return urlStart().MatchString(head(text)) }

func (r *reader) readURL(text string) (*Message, error) {
	to := r.readAddress(text, nil)
	if i := strings.IndexAny(to.url, "\r\n"); i >= 0 {
		err := syntaxError(to.url, i, "the URL is broken over more than one line")
		return nil, hint.Add(err, "join the lines or, if a body follows, put the method before the URL")
	}
	m := &Message{Form: "URL"}
	m.setAddress(to)
	return m, nil
}

// An address is a URL with the fields of its query.
type address struct {
	url      string
	query    []Field
	queryErr error // it matters only if the query is where the fields are
}

// readAddress mends a URL and decodes its query. The headers may name its character set.
func (r *reader) readAddress(url string, headers []Header) address {
	if hasInvisibleEdge(url) {
		r.notes.add("An invisible character at the edge of the URL was left out.")
		r.doubts.add(Doubt{Of: AllFields, Reason: "the URL starts or ends with an invisible character"})
	}
	url = trim(url)
	if strings.Contains(url, "#") {
		r.notes.add("What follows # in a URL is never sent, and was left out. If the # is part of a value, write %23.")
	}
	url = r.mendQuery(url)

	raw := rawPayload{
		text:        rawQuery(url),
		contentType: contentTypeOf(headers),
		isQuery:     true,
	}
	query, err := r.decodeForm(raw)
	if errors.Is(err, ErrTooManyFields) {
		return address{url: url, queryErr: err}
	}
	if err != nil {
		r.notes.add("The query is not UTF-8, and its bytes were kept as they are.")
		return address{url: url, query: splitForm(raw.text), queryErr: err}
	}
	return address{url: url, query: query}
}

// setAddress completes a message whose body has been read.
func (m *Message) setAddress(to address) {
	m.URL = to.url
	m.Query = to.query
	matters := m.paramsInQuery() || errors.Is(to.queryErr, ErrTooManyFields)
	if matters && m.FieldsErr == nil {
		m.FieldsErr = to.queryErr
	}
}

// splitURL returns the scheme with the host, and the path with the query. It drops a fragment.
func splitURL(url string) (origin, target string) {
	url, _, _ = strings.Cut(url, "#")
	scheme, rest, ok := strings.Cut(url, "://")
	if !ok || strings.ContainsAny(scheme, "/?") {
		return "", url
	}
	hostEnd := strings.IndexAny(rest, "/?")
	if hostEnd < 0 {
		return url, ""
	}
	target = rest[hostEnd:]
	return url[:len(url)-len(target)], target
}

func rawQuery(url string) string {
	_, target := splitURL(url)
	_, query, _ := strings.Cut(target, "?")
	return query
}
