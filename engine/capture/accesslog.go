package capture

import (
	"encoding/hex"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	// accessField is a quoted field, perhaps with a name before it.
	accessField = lazy.Regexp(`(?:([\w-]+)[:=] ?)?"((?:[^"\\]|\\.)*)"`)
	logEscape   = lazy.Regexp(`\\(?:x[0-9A-Fa-f]{2}|.)`)
	payloadLook = lazy.Regexp(`^(?:[{<]|[\w.%\[\]-]+=[^&\s]*&)`)

	// signatureLook is a digest with the name of its kind, which no id of a request has.
	signatureLook = lazy.Regexp(`^(?:t=\d+,)?(?:sha\d+|v\d)[=,][\w+/]{40}`)
)

// readAccessLine reads a line of nginx's or Apache's access log. Its format may add the body
// and some headers as further fields.
func (f *finder) readAccessLine(text string) (rest string, found bool) {
	line, rest := cutLine(text)
	before, after, isQuoted := strings.Cut(line, `"`)
	request, fields, _ := strings.Cut(after, `"`)
	method, target, _ := strings.Cut(request, " ")
	target, version, _ := strings.Cut(target, " ")
	if !isQuoted || !isMethod(method) || !strings.HasPrefix(version, "HTTP/") || strings.Contains(before, "{") {
		return text, false
	}

	d := &draft{}
	d.Method = method
	d.URL = unescapeLog(target)
	if d.Method != "GET" {
		d.takeAccessFields(fields)
	}
	f.emitDraft("access log", d)
	return rest, true
}

func (d *draft) takeAccessFields(fields string) {
	for _, field := range accessField().FindAllStringSubmatch(fields, -1) {
		name := strings.ToLower(field[1])
		value := unescapeLog(field[2])
		header := strings.ReplaceAll(strings.TrimPrefix(name, "http_"), "_", "-")
		switch {
		case value == "-" || value == "":
		case strings.Contains(name, "resp"):
		case isHeaderName(header):
			d.addHeader(header, value)
		case strings.HasPrefix(name, "sig"), name == "" && signatureLook().MatchString(value):
			d.signature = value
		case !d.hasBody && payloadLook().MatchString(value):
			d.setBody(value)
		}
	}

	// A format may end with the body, in no quotes.
	last := strings.TrimLeft(fields[strings.LastIndexByte(fields, '"')+1:], " ")
	if !d.hasBody && payloadLook().MatchString(last) {
		d.setBody(unescapeLog(last))
	}
}

// unescapeLog undoes nginx's \x22, and Apache's \" and \n.
func unescapeLog(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	return logEscape().ReplaceAllStringFunc(text, func(escape string) string {
		if decoded, err := hex.DecodeString(escape[len(`\x`):]); err == nil && len(decoded) > 0 {
			return string(decoded)
		}
		if i := strings.Index(`"\nrt`, escape[1:]); i >= 0 {
			return "\"\\\n\r\t"[i : i+1]
		}
		return escape
	})
}

// takeAccessRecord reads a line of nginx's log in JSON, whose members are named after its variables.
func (d *draft) takeAccessRecord(o object, v message.Value) bool {
	if request := requestLine().FindStringSubmatch(o.text("request")); request != nil && o.has("status") {
		d.Method = request[1]
		d.URL = request[2]
	} else if !o.has("requestmethod") || !o.has("requesturi") {
		return false
	}
	for member := range v.Members() {
		name, isHeader := strings.CutPrefix(member.Name, "http_")
		if isHeader && member.Text != "" && member.Text != "-" {
			d.addHeader(headerNameOf(name), member.Text)
		}
	}
	return true
}
