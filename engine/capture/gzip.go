package capture

import (
	"bufio"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/engine/message"
)

const gzipMark = "\x1f\x8b"

var errDamaged = hint.New("the compressed data is cut off or damaged",
	"a terminal or an editor changes such bytes: give the file as it was saved")

// isCompressed reports whether a body still is as its Content-Encoding says. Most tools
// unpack it, and leave the header in place.
func isCompressed(m *message.Message) bool {
	const zlibMark = "\x78"
	encoding := strings.ToLower(strings.Join(m.Header("Content-Encoding"), ","))
	isGzip := strings.Contains(encoding, "gzip") && strings.HasPrefix(m.Body, gzipMark)
	return isGzip || (encoding == "deflate" && strings.HasPrefix(m.Body, zlibMark) && !utf8.ValidString(m.Body))
}

// Inflated returns a message with its body unpacked, as that of any message in a capture is.
func Inflated(m *message.Message) (*message.Message, error) { return inflated(m) }

// inflated returns a message with its body unpacked.
func inflated(m *message.Message) (*message.Message, error) {
	if !isCompressed(m) {
		return m, nil
	}
	body, err := unpack(m.Body)
	if err != nil {
		return nil, err
	}
	m = m.WithBody(body)
	m.Headers = slices.DeleteFunc(slices.Clone(m.Headers), func(h message.Header) bool {
		return strings.EqualFold(h.Name, "Content-Encoding")
	})
	m.Notes = slices.DeleteFunc(m.Notes, func(note string) bool { return strings.HasPrefix(note, "Content-Length is") })
	m.Notes = append(m.Notes, "The body was unpacked, as its Content-Encoding says.")
	m.Form, _, _ = strings.Cut(m.Form, ", ")
	m.Form += ", unpacked"
	return m, nil
}

func unpack(packed string) (string, error) {
	reader, err := unpacker(packed)
	var text strings.Builder
	if err == nil {
		_, err = io.Copy(&text, io.LimitReader(reader, message.MaxSize+1))
	}
	switch {
	case err != nil:
		return "", errDamaged
	case text.Len() > message.MaxSize:
		return "", message.ErrTooLarge
	}
	return text.String(), nil
}

func unpacker(packed string) (io.Reader, error) {
	if !strings.HasPrefix(packed, gzipMark) {
		return zlib.NewReader(strings.NewReader(packed))
	}
	// An editor may have added a line end after the last member.
	return gzip.NewReader(strings.NewReader(withoutAddedLineEnd(packed)))
}

// withoutAddedLineEnd goes by gzip's last byte, the top one of a size, which is 0 below 16 MiB.
func withoutAddedLineEnd(packed string) string {
	if trimmed := strings.TrimRight(packed, "\r\n"); strings.HasSuffix(trimmed, "\x00") {
		return trimmed
	}
	return packed
}

func (f *finder) readGzip(text string) bool {
	if !strings.HasPrefix(text, gzipMark) {
		return false
	}
	inner, err := unpack(text)
	if err != nil {
		f.emitDraft("gzip", failed("", err))
		return true
	}
	f.within("gzip", func() { f.scanOrTake(inner) })
	return true
}

func unpackedIfGzip(source *bufio.Reader) (*bufio.Reader, error) {
	if start, _ := source.Peek(len(gzipMark)); string(start) != gzipMark {
		return source, nil
	}
	unpacked, err := gzip.NewReader(source)
	if err != nil {
		return nil, errDamaged
	}
	return bufio.NewReaderSize(damageReporter{unpacked}, chunkSize), nil
}

// A damageReporter keeps data that is cut off from passing for the end of a capture.
type damageReporter struct{ io.Reader }

func (d damageReporter) Read(buffer []byte) (int, error) {
	n, err := d.Reader.Read(buffer)
	if err != nil && !errors.Is(err, io.EOF) {
		return n, errDamaged
	}
	return n, err
}
