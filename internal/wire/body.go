package wire

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

// What a body has in place of a length.
const (
	unstated = -1
	chunked  = -2
)

var errCutShort = &fault{status: badRequest, problem: "it ended before it was complete"}

// lengthOf refuses headers by which two readers could find different bodies.
func (r *reader) lengthOf(m *Message) (int, error) {
	codings := m.list("Transfer-Encoding")
	lengths := slices.Compact(m.values("Content-Length"))
	switch {
	case codings != nil && lengths != nil:
		return 0, malformed("it has both Content-Length and Transfer-Encoding")
	case codings != nil && m.Version != "HTTP/1.1":
		return 0, malformed("it has a Transfer-Encoding, which HTTP/1.0 lacks")
	case slices.Equal(codings, []string{"chunked"}):
		return chunked, nil
	case codings != nil:
		return 0, &fault{status: notImplemented, problem: "it has a Transfer-Encoding other than chunked"}
	case lengths == nil:
		return unstated, nil
	case len(lengths) > 1:
		return 0, malformed("it gives its Content-Length in two ways")
	}
	return r.size(lengths[0], 10)
}

// size reads the number of bytes that are to follow, and refuses too many before they come.
func (r *reader) size(digits string, base int) (int, error) {
	const bits = 31 // so that it fits an int everywhere
	size, err := strconv.ParseUint(digits, base, bits)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, malformed("the length of its body, or of a chunk, is not a number")
	case err != nil || int(size) > r.limit-r.raw.Len():
		return 0, r.errTooLarge()
	}
	return int(size), nil
}

// body completes a message whose head has been read.
func (r *reader) body(m *Message, length int) (err error) {
	switch length {
	case chunked:
		m.Body, err = r.chunks()
	case unstated:
		m.Body, err = r.rest()
	default:
		m.Body, err = r.take(length)
	}
	m.Raw = r.raw.String()
	return err
}

// take claims memory as bytes come, and not on the sender's word.
func (r *reader) take(size int) (string, error) {
	start := r.raw.Len()
	_, err := io.CopyN(&r.raw, r.from, int64(size))
	return r.raw.String()[start:], err
}

// rest reads until the other side closes the connection.
func (r *reader) rest() (string, error) {
	body, err := r.take(r.limit - r.raw.Len() + 1)
	switch {
	case err == nil:
		return "", r.errTooLarge()
	case errors.Is(err, io.EOF):
		return body, nil
	}
	return "", err
}

func (r *reader) chunks() (string, error) {
	var body strings.Builder
	for {
		size, err := r.chunkSize()
		if err != nil {
			return "", err
		}
		if size == 0 {
			_, err := r.headers() // the trailers, which stay in the raw bytes
			return body.String(), err
		}

		chunk, err := r.take(size + len("\r\n"))
		if err != nil {
			return "", err
		}
		data, endsRightly := strings.CutSuffix(chunk, "\r\n")
		if !endsRightly {
			return "", malformed("a chunk is not as long as it says")
		}
		body.WriteString(data)
	}
}

func (r *reader) chunkSize() (int, error) {
	line, err := r.line()
	if err != nil {
		return 0, err
	}
	if !strings.HasSuffix(r.raw.String(), "\r\n") {
		return 0, malformed("the size of a chunk does not end in CRLF")
	}
	digits, _, _ := strings.Cut(line, ";")
	return r.size(strings.TrimRight(digits, " \t"), 16)
}
