package capture

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// pairsIn reads names with values, however a tool lists them: an object whose values may be
// lists, or a list of rows. A row that is switched off was not sent.
func pairsIn(v message.Value) []message.Field {
	var pairs []message.Field
	for member := range v.Members() {
		switch {
		case v.Kind == message.List:
			if pair, isSent := rowIn(member.Value); isSent {
				pairs = append(pairs, pair)
			}
		case member.Kind == message.List:
			for item := range member.Members() {
				pairs = append(pairs, message.Field{Name: member.Name, Value: item.Value})
			}
		case member.Kind != message.Null:
			pairs = append(pairs, member)
		}
	}
	return pairs
}

// rowIn reads {"name": "a", "value": "1"} or ["a", "1"].
func rowIn(v message.Value) (pair message.Field, isSent bool) {
	if items := v.Fields(); v.Kind == message.List && len(items) == 2 {
		return message.Field{Name: items[0].Text, Value: items[1].Value}, true
	}
	row := objectOf(v)
	pair.Name = row.text("name", "key")
	pair.Text = row.text("value")
	isOff := row.text("disabled") == "true" || row.text("enabled") == "false"
	isFile := row.text("type") == "file" || row.text("filename") != ""
	return pair, pair.Name != "" && !isOff && !isFile
}

// takeHeaders reports whether a value is a list of headers, if only an empty one.
func (d *draft) takeHeaders(v message.Value) bool {
	if v.Kind == message.String {
		return d.takeHeaderText(v.Text)
	}
	if _, isAbridged := v.Abridged(); !v.Nested() || isAbridged {
		return false
	}
	items := v.Fields()
	if v.Kind == message.List && len(items) > 0 && items[0].Kind == message.String {
		return d.takeHeaderList(items)
	}
	pairs := pairsIn(v)
	if slices.ContainsFunc(pairs, message.Field.Nested) {
		return false
	}
	for _, pair := range pairs {
		d.addHeader(pair.Name, pair.Text)
	}
	return true
}

// takeHeaderText reads headers that were logged as one string: of JSON, or of lines.
func (d *draft) takeHeaderText(text string) bool {
	if value, err := message.ParseJSON(text); err == nil {
		return value.Nested() && d.takeHeaders(value)
	}
	before := len(d.Headers)
	d.takeHeaderLines(text)
	return len(d.Headers) > before
}

// takeHeaderLines reads "Name: value" lines, and returns what follows them and their blank line.
func (d *draft) takeHeaderLines(text string) (rest string) {
	for text != "" {
		line, next := cutLine(text)
		if isBlank(line) {
			return next
		}
		header, isHeader := headerIn(line)
		if !isHeader {
			break
		}
		d.Headers = append(d.Headers, header)
		text = next
	}
	return text
}

var headerStart = lazy.Regexp(`^:?[\w.!#$%&'*+^|~-]+:`)

func headerIn(line string) (header message.Header, found bool) {
	start := headerStart().FindString(line)
	value := strings.TrimLeft(line[len(start):], " \t")
	return message.Header{Name: strings.TrimSuffix(start, ":"), Value: value}, start != ""
}

// takeHeaderList reads ["Name: value", …], or Node's rawHeaders, in which names and values take turns.
func (d *draft) takeHeaderList(items []message.Field) bool {
	if strings.Contains(items[0].Text, ": ") {
		for _, item := range items {
			d.takeHeaderLines(item.Text)
		}
		return true
	}
	for i := 0; i+1 < len(items); i += 2 {
		d.addHeader(items[i].Text, items[i+1].Text)
	}
	return len(items)%2 == 0
}

// looksLikeHeaders reports whether an object that has no label is a list of headers.
func looksLikeHeaders(v message.Value) bool {
	const largest = 64 << 10
	if v.Kind != message.Object || len(v.Text) > largest {
		return false
	}
	known := 0
	for member := range v.Members() {
		if member.Kind == message.Object {
			return false
		}
		if isHeaderName(member.Name) {
			known++
		}
	}
	return known >= 2
}

func isKnownAsHeaders(headers []message.Header) bool {
	return slices.ContainsFunc(headers, func(h message.Header) bool {
		return isHeaderName(h.Name) || strings.EqualFold(h.Name, "signature")
	})
}

// isHeaderName reports whether no payload would have a field of this name.
func isHeaderName(name string) bool {
	if !strings.Contains(name, "-") {
		return strings.EqualFold(name, "host")
	}
	name = strings.ToLower(name)
	return hasAnyPrefix(name, "content-", "user-agent", "accept-", "x-", "webhook-", "client-id") ||
		strings.Contains(name, "signature")
}

// takeEnvironment reads PHP's $_SERVER, and the like of WSGI and Rack, which follow CGI.
func (d *draft) takeEnvironment(v message.Value) bool {
	if v.Kind != message.Object || !strings.Contains(v.Text, `"HTTP_`) {
		return false
	}
	settings := map[string]string{}
	var headers []message.Header
	for member := range v.Members() {
		settings[member.Name] = member.Text
		if name, isHeader := strings.CutPrefix(member.Name, "HTTP_"); isHeader {
			headers = append(headers, message.Header{Name: headerNameOf(name), Value: member.Text})
		}
	}
	if headers == nil {
		return false
	}

	d.Headers = headers
	for _, name := range []string{"CONTENT_TYPE", "CONTENT_LENGTH"} {
		if settings[name] != "" && settings["HTTP_"+name] == "" {
			d.addHeader(headerNameOf(name), settings[name])
		}
	}
	d.Method = settings["REQUEST_METHOD"]
	d.URL = cmp.Or(settings["REQUEST_URI"], settings["RAW_URI"], settings["PATH_INFO"])
	d.addRawQuery(settings["QUERY_STRING"])
	return true
}

func headerNameOf(variable string) string {
	return strings.ToLower(strings.ReplaceAll(variable, "_", "-"))
}
