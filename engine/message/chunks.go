package message

import (
	"strconv"
	"strings"
)

// isChunked reports whether the last transfer coding is "chunked".
func isChunked(headers []Header) bool {
	codings := strings.Join(headerValues(headers, "Transfer-Encoding"), ",")
	last := codings[strings.LastIndexByte(codings, ',')+1:]
	return strings.EqualFold(trimSpaces(last), "chunked")
}

// dechunk joins the chunks of a body, and reports whether it had any. Most tools have
// done so already, and leave the header in place, so another body is returned as it is.
func (r *reader) dechunk(headers []Header, body string) (string, bool, error) {
	if !isChunked(headers) {
		return body, false, nil
	}
	joined, rest, ok := joinChunks(body)
	if !ok {
		return body, false, nil
	}
	r.notes.add("The chunks of the body were joined.")
	return joined, true, r.skipTrailers(body, rest)
}

// joinChunks also returns what follows the line of the last chunk.
func joinChunks(body string) (joined, rest string, ok bool) {
	var out strings.Builder
	for {
		line, data := cutLine(body)
		size, ok := chunkSize(line)
		if !ok || size > len(data) {
			return "", "", false
		}
		if size == 0 {
			return out.String(), data, true
		}

		out.WriteString(data[:size])
		surplus, next := cutLine(data[size:])
		if surplus != "" {
			return "", "", false
		}
		body = next
	}
}

// chunkSize ignores extensions, as RFC 9112, section 7.1.1, tells a recipient to.
func chunkSize(line string) (int, bool) {
	const sizeBits = 31 // so that it fits an int everywhere
	digits, _, _ := strings.Cut(line, ";")
	size, err := strconv.ParseUint(strings.TrimRight(digits, " \t"), 16, sizeBits)
	return int(size), err == nil
}

// skipTrailers checks that the rest of a body, after its last chunk, has nothing else.
func (r *reader) skipTrailers(body, rest string) error {
	for {
		line, next := cutLine(rest)
		name, _, isTrailer := cutHeader(line)
		if !isTrailer {
			break
		}
		r.notes.add("The trailers after the last chunk were left out.")
		r.doubtHeader(name, "also comes as a trailer, which some readers take for the header")
		rest = next
	}
	if allBlank(rest) {
		return nil
	}
	return syntaxError(body, len(body)-len(trimLeft(rest)), "more text follows the last chunk of the body")
}
