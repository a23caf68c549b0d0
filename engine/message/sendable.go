package message

import "strings"

// Sendable returns the message with the Content-Type that its curl command would send, if
// it has none. It fails as [Message.ExactCurl] does where a receiver would not find the
// signed fields in the body.
func (m *Message) Sendable(signsRawBody bool) (*Message, error) {
	if !signsRawBody && !m.bodyGivesFields() {
		return nil, errFieldsNotInBody
	}
	if m.Body == "" || m.Header("Content-Type") != nil {
		return m, nil
	}
	line := m.contentTypeLine()
	if line == "" { // which leaves it to curl
		return m.WithHeader("Content-Type", "application/x-www-form-urlencoded"), nil
	}
	if value, isKnown := strings.CutPrefix(line, "Content-Type: "); isKnown {
		return m.WithHeader("Content-Type", value), nil
	}
	return m, nil
}
