package wire

import (
	"fmt"
	"strconv"

	"sigscope/engine/message"
)

// The statuses that are given or acted on.
const (
	switchingProtocols = 101
	ok                 = 200
	noContent          = 204
	notModified        = 304
	badRequest         = 400
	requestTimeout     = 408
	contentTooLarge    = 413
	headersTooLarge    = 431
	notImplemented     = 501
	badGateway         = 502
	unavailable        = 503
	gatewayTimeout     = 504
)

func reasonFor(status int) string {
	return map[int]string{
		ok:              "OK",
		badRequest:      "Bad Request",
		requestTimeout:  "Request Timeout",
		contentTooLarge: "Content Too Large",
		headersTooLarge: "Request Header Fields Too Large",
		notImplemented:  "Not Implemented",
		badGateway:      "Bad Gateway",
		unavailable:     "Service Unavailable",
		gatewayTimeout:  "Gateway Timeout",
	}[status]
}

// ownReply returns a reply of the listener's own to a request, which is nil if it could not be read.
func ownReply(request *Message, status int, text string) *Message {
	body := "sigscope: " + text + "\n"
	m := &Message{Version: "HTTP/1.1", Status: status, Reason: reasonFor(status)}
	m.Headers = []message.Header{
		{Name: "Content-Type", Value: "text/plain; charset=utf-8"},
		{Name: "Content-Length", Value: strconv.Itoa(len(body))},
	}
	if request == nil || request.isLast() {
		m.Headers = append(m.Headers, message.Header{Name: "Connection", Value: "close"})
	}
	if request == nil || request.Method != "HEAD" {
		m.Body = body
	}

	head := fmt.Sprintf("%s %d %s\r\n", m.Version, m.Status, m.Reason)
	for _, h := range m.Headers {
		head += h.Name + ": " + h.Value + "\r\n"
	}
	head += "\r\n"
	m.headSize = len(head)
	m.Raw = head + m.Body
	return m
}
