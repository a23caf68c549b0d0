package capture

import (
	"encoding/hex"
	"strconv"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	traceBlock = lazy.Regexp(`(?m)(=> Send|<= Recv) (SSL )?(header|data), (\d+) bytes \(0x[0-9a-f]+\)\r?\n` +
		`((?:[0-9a-f]{4,}: .*\n?)*)`)
	hexRow = lazy.Regexp(`^(?:[0-9a-f]{2} ){1,16}`)
)

// readTrace reads the output of curl --trace and --trace-ascii.
func (f *finder) readTrace(text string) bool {
	const longestHandshake = 256 << 10
	startsLikeOne := strings.Contains(head(text), "== Info: ") || strings.Contains(head(text), "=> Send header")
	if !startsLikeOne || !strings.Contains(text[:min(len(text), longestHandshake)], "=> Send header, ") {
		return false
	}

	var current tracedMessage
	for _, block := range traceBlock().FindAllStringSubmatch(text, -1) {
		if block[2] != "" {
			continue // it is still encrypted
		}
		size, _ := strconv.Atoi(block[4])
		bytes, isExact := tracedBytes(block[5], size)
		isHeader := block[3] == "header"
		if isHeader && (block[1] != current.side || strings.HasSuffix(current.head, "\r\n\r\n")) {
			f.emitTraced(current)
			current = tracedMessage{side: block[1], isExact: isExact}
		}
		if isHeader {
			current.head += bytes
		} else {
			current.body += bytes
		}
	}
	f.emitTraced(current)
	return true
}

type tracedMessage struct {
	side       string
	head, body string
	isExact    bool
}

func (f *finder) emitTraced(m tracedMessage) {
	if m.head == "" {
		return
	}
	if m.isExact || !hasLostBytes(m.body) {
		f.emitRaw("curl trace", m.head+m.body)
		return
	}
	d := &draft{}
	if request := requestLine().FindStringSubmatch(firstLine(m.head)); request != nil {
		d.Method = request[1]
		d.URL = request[2]
	} else {
		d.Status = "200"
	}
	d.takeHeaderLines(afterLine(m.head))
	d.lose("curl --trace-ascii writes a dot for each line feed and each byte beyond ASCII", "use --trace - instead")
	d.source = m.body
	f.emitDraft("curl trace", d)
}

// hasLostBytes looks for dots that stand for something else: two or more for a character
// beyond ASCII, or one where JSON has none.
func hasLostBytes(body string) bool {
	_, err := message.ParseJSON(body)
	isBrokenJSON := strings.HasPrefix(body, "{") && err != nil
	return strings.Contains(body, "..") || isBrokenJSON || strings.Contains(body, ">.<")
}

// tracedBytes joins the rows of a block. In text, a row that is shorter than the offsets say
// ended with CRLF.
func tracedBytes(rows string, size int) (bytes string, isExact bool) {
	var out strings.Builder
	isExact = isHexDump(rows, size)
	for row := range strings.Lines(rows) {
		label, content, _ := strings.Cut(trimLineEnds(row), ":")
		content = strings.TrimPrefix(content, " ")
		if offset, _ := strconv.ParseInt(label, 16, 0); int(offset) == out.Len()+len("\r\n") {
			out.WriteString("\r\n")
		}
		if isExact {
			digits := hexRow().FindString(content + " ")
			decoded, _ := hex.DecodeString(strings.ReplaceAll(digits, " ", "")) // the pattern has checked it
			content = string(decoded[:min(len(decoded), max(0, size-out.Len()))])
		}
		out.WriteString(content)
	}
	if out.Len()+len("\r\n") == size {
		out.WriteString("\r\n")
	}
	return out.String(), isExact
}

func isHexDump(rows string, size int) bool {
	const bytesInRow = 16
	_, content, _ := strings.Cut(firstLine(rows), ": ")
	return size > 0 && len(hexRow().FindString(content)) >= len("XX ")*min(size, bytesInRow)
}
