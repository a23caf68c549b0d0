package wire

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"sigscope/engine/message"
)

// maxHead bounds the first line with the headers, and any one line among chunks.
const maxHead = 64 << 10

// A fault is what is wrong with a message, and the status that says so to its sender.
// It never quotes the message.
type fault struct {
	status  int
	problem string
}

func (f *fault) Error() string { return f.problem }

func malformed(problem string) error { return &fault{status: badRequest, problem: problem} }

var errLongHead = &fault{status: headersTooLarge, problem: "its headers are over the limit of 64 KiB"}

// A reader reads one message, and keeps each byte of it.
type reader struct {
	from  *bufio.Reader
	limit int
	raw   strings.Builder
}

func (r *reader) errTooLarge() error {
	size := fmt.Sprintf("%d bytes", r.limit)
	if r.limit%(1<<20) == 0 {
		size = fmt.Sprintf("%d MiB", r.limit>>20)
	}
	return &fault{status: contentTooLarge, problem: "it is over the limit of " + size}
}

// line returns the next line without its end, which may be CRLF or LF.
func (r *reader) line() (string, error) {
	start := r.raw.Len()
	for {
		piece, err := r.from.ReadSlice('\n')
		r.raw.Write(piece)
		switch {
		case r.raw.Len()-start > maxHead:
			return "", errLongHead
		case r.raw.Len() > r.limit:
			return "", r.errTooLarge()
		case errors.Is(err, bufio.ErrBufferFull):
			continue
		case err != nil:
			return "", err
		}

		line := strings.TrimSuffix(r.raw.String()[start:], "\n")
		line = strings.TrimSuffix(line, "\r")
		if strings.ContainsAny(line, "\r\x00") {
			return "", malformed("a line outside its body has a NUL, or a CR without LF")
		}
		return line, nil
	}
}

// headers reads up to an empty line.
func (r *reader) headers() ([]message.Header, error) {
	start := r.raw.Len()
	var headers []message.Header
	for {
		line, err := r.line()
		if err != nil {
			return nil, err
		}
		if r.raw.Len()-start > maxHead {
			return nil, errLongHead
		}
		if line == "" {
			return headers, nil
		}

		name, value, hasColon := strings.Cut(line, ":")
		if !hasColon || !isToken(name) {
			return nil, malformed("a header is folded, or is not a name, a colon and a value")
		}
		headers = append(headers, message.Header{Name: name, Value: trimSpaces(value)})
	}
}

// head reads a first line, which parse makes a message of, and the headers.
func (r *reader) head(parse func(line string) (*Message, error)) (*Message, error) {
	line, err := r.line()
	if err != nil {
		return nil, err
	}
	m, err := parse(line)
	if err != nil {
		return nil, err
	}
	m.Headers, err = r.headers()
	if err != nil {
		return nil, err
	}
	m.Raw = r.raw.String()
	m.headSize = len(m.Raw)
	return m, nil
}

func parseRequestLine(line string) (*Message, error) {
	parts := strings.Split(line, " ")
	if len(parts) != 3 || !isToken(parts[0]) || !isTarget(parts[1]) || !isVersion(parts[2]) {
		return nil, malformed("its first line is not a method, a path and HTTP/1.1")
	}
	return &Message{Method: parts[0], Target: parts[1], Version: parts[2]}, nil
}

func parseStatusLine(line string) (*Message, error) {
	version, rest, _ := strings.Cut(line, " ")
	digits, reason, _ := strings.Cut(rest, " ")
	status, err := strconv.Atoi(digits)
	if err != nil || !isVersion(version) || len(digits) != 3 || status < 100 {
		return nil, malformed("its first line is not HTTP/1.1 and a status")
	}
	return &Message{Version: version, Status: status, Reason: reason}, nil
}

func isVersion(text string) bool { return text == "HTTP/1.1" || text == "HTTP/1.0" }

func isTarget(text string) bool {
	hasPath := strings.HasPrefix(text, "/")
	isURL := strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://")
	return (hasPath || isURL || text == "*") && !strings.ContainsFunc(text, isSpaceOrControl)
}

func isSpaceOrControl(r rune) bool { return r <= ' ' || r == 0x7f }

// isToken reports whether a text can be a method or a header's name, by RFC 9110, section 5.6.2.
func isToken(text string) bool {
	isForbidden := func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r) }
	return text != "" && !strings.ContainsFunc(text, isForbidden)
}

// request reads a request. It calls proceed between headers that are in order and the body.
func (r *reader) request(proceed func(head *Message)) (*Message, error) {
	m, err := r.head(parseRequestLine)
	if err != nil {
		return nil, err
	}
	length, err := r.lengthOf(m)
	if err != nil {
		return nil, err
	}
	if length == unstated {
		return m, nil
	}
	proceed(m)
	return m, r.body(m, length)
}

// reply reads a reply to a request with the given method.
func (r *reader) reply(method string) (*Message, error) {
	m, err := r.head(parseStatusLine)
	if err != nil {
		return nil, err
	}
	m.endsAtClose = m.Status == switchingProtocols
	if method == "HEAD" || m.Status < ok || m.Status == noContent || m.Status == notModified {
		return m, nil
	}
	length, err := r.lengthOf(m)
	if err != nil {
		return nil, err
	}
	m.endsAtClose = length == unstated
	return m, r.body(m, length)
}

// NewRequest writes a request. It refuses parts that would not be read back as they were given.
func NewRequest(method, target string, headers []message.Header, body string) (*Message, error) {
	if !isToken(method) {
		return nil, errors.New("the method is not one that HTTP allows")
	}
	if !isTarget(target) {
		return nil, errors.New("the URL has a space or a control character, which must be written as %XX")
	}

	var text strings.Builder
	text.WriteString(method + " " + target + " HTTP/1.1\r\n")
	for _, h := range headers {
		if !isToken(h.Name) || strings.ContainsAny(h.Value, "\r\n\x00") || h.Value != trimSpaces(h.Value) {
			return nil, errors.New("a header has a control character, a space at its edge or a name that HTTP forbids")
		}
		text.WriteString(h.Name + ": " + h.Value + "\r\n")
	}
	text.WriteString("\r\n" + body)

	m, err := ParseRequest(text.String())
	if err != nil {
		return nil, fmt.Errorf("the request cannot be sent: %w", err)
	}
	return m, nil
}

// ParseRequest reads a text that is exactly one request.
func ParseRequest(text string) (*Message, error) {
	r := reader{from: bufio.NewReader(strings.NewReader(text)), limit: message.MaxSize}
	m, err := r.request(func(*Message) {})
	if errors.Is(err, io.EOF) {
		return nil, errCutShort
	}
	if err != nil {
		return nil, err
	}
	if len(m.Raw) != len(text) {
		return nil, malformed("its body is longer than its headers say")
	}
	return m, nil
}
