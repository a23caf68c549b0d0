package message

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/hint"
)

// Curl returns a command for sh that sends the message, as nearly as curl can. Where the
// host is unknown, it uses example.com. [Message.ExactCurl] refuses to come just near.
func (m *Message) Curl() string {
	command := "curl --globoff"
	if hasDotSegments(m.Path()) {
		command += " --path-as-is"
	}
	switch {
	case m.Method == "HEAD" && m.Body == "":
		command += " --head" // with -X, curl would wait for a body
	case m.Method != "" && m.Method != m.impliedMethod():
		command += " -X " + shellQuote(m.Method)
	}
	url := cmp.Or(m.Origin(), "https://example.com") + m.Target()
	lines := []string{command + " --url " + shellQuote(url)}

	for _, h := range m.Headers {
		if m.belongsInCurl(h) {
			lines = append(lines, "-H "+shellQuote(curlHeader(h)))
		}
	}
	if line := m.contentTypeLine(); line != "" {
		lines = append(lines, "-H "+shellQuote(line))
	}
	if m.Body != "" {
		lines = append(lines, "--data-raw "+shellQuote(m.Body))
	}
	return strings.Join(lines, " \\\n  ")
}

// curlHeader writes an empty value as "Name;", since "Name:" tells curl to send none.
func curlHeader(h Header) string {
	if h.Value == "" {
		return h.Name + ";"
	}
	return h.Name + ": " + h.Value
}

// belongsInCurl leaves out what curl works out for itself.
func (m *Message) belongsInCurl(h Header) bool {
	switch strings.ToLower(h.Name) {
	case "host":
		return !strings.HasSuffix(m.Origin(), "://"+h.Value) || hasDefaultPort(m.Origin())
	case "content-length":
		return m.Body == "" && h.Value == "0"
	case "transfer-encoding":
		return false
	}
	return !strings.HasPrefix(h.Name, "@") // curl would read the header from a file
}

// hasDefaultPort reports whether curl would leave the port out of its Host header.
func hasDefaultPort(origin string) bool {
	return strings.HasSuffix(origin, ":443") || strings.HasSuffix(origin, ":80")
}

// contentTypeLine keeps curl from calling a body without a Content-Type a form, unless it is one.
func (m *Message) contentTypeLine() string {
	if m.Body == "" || m.Header("Content-Type") != nil {
		return ""
	}
	switch m.reread().syntax {
	case formSyntax:
		return ""
	case jsonSyntax:
		return "Content-Type: application/json"
	case xmlSyntax:
		return "Content-Type: text/xml"
	case multipartSyntax:
		return "Content-Type: " + multipartType + `; boundary="` + boundaryOf(m.Body, typedValue{}) + `"`
	}
	return "Content-Type:"
}

// maxArgument is the most that Linux passes to a program in one argument.
const maxArgument = 128<<10 - 1

const sendItYourself = "write the message with --print message, and send it another way"

var errFieldsNotInBody = hint.New("a receiver would not find the signed fields in the body as it is written",
	"give the body as it is sent: strict JSON, or a form with no &amp; and no line end, even after it")

// ExactCurl is [Message.Curl], but fails unless the command sends exactly this method,
// target, headers and body. If it is the fields that were signed and not the raw body, it
// also fails unless a receiver would find just those fields in that body.
func (m *Message) ExactCurl(signsRawBody bool) (string, error) {
	if err := cmp.Or(m.checkRequestLine(), m.checkHeaders(), m.checkBody()); err != nil {
		return "", err
	}
	if !signsRawBody && !m.bodyGivesFields() {
		return "", errFieldsNotInBody
	}
	return m.Curl(), nil
}

func (m *Message) checkRequestLine() error {
	origin := strings.ToLower(cmp.Or(m.Origin(), "https://example.com"))
	_, host, _ := strings.Cut(origin, "://")
	target := m.Target()
	switch {
	case m.Method != "" && !isToken(m.Method):
		return hint.New("the method is not one that HTTP allows", "give one such as POST")
	case !hasAnyPrefix(origin, "http://", "https://"):
		return hint.New("curl cannot send to a URL that is not http or https", "--var url=… gives another")
	case host == "" || strings.ContainsAny(host, "/?#") || strings.ContainsFunc(host, isSpaceOrControl):
		return hint.New("the host is not one that curl can send to", "--var url=… gives another")
	case target != "" && !hasAnyPrefix(target, "/", "?"):
		return hint.New("the URL starts with neither a scheme nor a path", "put https:// before it")
	case !isASCII(target) || strings.ContainsFunc(target, isSpaceOrControl):
		return hint.New("curl would change or refuse the URL, which has a space or a character beyond printable ASCII",
			"write each as %XX, and sign again")
	case len(m.URL) > maxArgument:
		return hint.New("the URL is over the 128 KiB that a command can carry", sendItYourself)
	}
	return nil
}

func (m *Message) checkHeaders() error {
	for _, h := range m.Headers {
		isSendable := isToken(h.Name) && !strings.ContainsAny(h.Value, "\x00\r\n\v\f")
		if !isSendable || h.Value != trimSpaces(h.Value) || len(curlHeader(h)) > maxArgument {
			return hint.New("curl cannot send the header "+named(h.Name)+" as it is",
				"check it for control characters, and for spaces at its edge")
		}
	}
	if len(m.Header("Host")) > 1 {
		return hint.New("curl sends just one Host header", "remove the others")
	}
	return nil
}

func (m *Message) checkBody() error {
	switch {
	case m.Method == "HEAD" && m.Body != "":
		return hint.New("curl sends no body with HEAD", "give another method, or no body")
	case strings.Contains(m.Body, "\x00"):
		return hint.New("the body has a NUL byte, at which a command would cut it", sendItYourself)
	case len(m.Body) > maxArgument:
		return hint.New("the body is over the 128 KiB that a command can carry", sendItYourself)
	}
	return nil
}

// bodyGivesFields reports whether the body, with nothing mended, has the fields of the message.
func (m *Message) bodyGivesFields() bool {
	if len(m.Fields) == 0 {
		return true
	}
	received := m.reread()
	isPadded := hasLineEnd(m.Body) || trimLeft(m.Body) != m.Body || strings.HasPrefix(m.Body, "?")
	if received.syntax == noSyntax || received.syntax == formSyntax && isPadded {
		return false
	}
	return slices.Equal(received.Fields, m.Fields)
}
