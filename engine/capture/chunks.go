package capture

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"iter"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/charset"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// MaxSize is the limit, in bytes, on a capture of many messages.
const MaxSize = 1 << 30

// ErrTooLarge is for a capture beyond [MaxSize].
var ErrTooLarge = hint.New("the capture is over the limit of 1 GiB",
	"split it, or take the part that matters with grep")

// chunkSize is small enough to keep every core busy, and large enough that few messages lie
// near a cut.
const chunkSize = 256 << 10

// A Chunk is a piece of a capture that holds whole records.
type Chunk struct {
	Text string
	Line int   // at which it starts, from 1
	End  int64 // how much of the capture has been read with it

	inList bool // it is items of a list in one JSON document, each on a line
}

// Find is the package's [Find] for a chunk, all of whose messages it yields.
func (c Chunk) Find() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		f := finder{yield: yield, line: c.Line, moved: c.inList}
		if c.inList {
			f.walkWhole(message.Value{Kind: message.List, Text: c.Text})
		} else {
			f.scan(c.Text)
		}
	}
}

// IsLarge reports whether a capture that starts with a text is for [Chunks], and not for [Find].
func IsLarge(start string) bool {
	if len(start) > message.MaxSize || !strings.HasPrefix(start, gzipMark) {
		return len(start) > message.MaxSize
	}
	_, err := unpack(start)
	return errors.Is(err, message.ErrTooLarge)
}

// Chunks cuts a capture that may be too large to hold: a log between its records, and one JSON
// document between the items of its outermost lists. It ends after an error.
func Chunks(r io.Reader) iter.Seq2[Chunk, error] {
	return func(yield func(Chunk, error) bool) {
		source, err := unpackedIfGzip(bufio.NewReaderSize(r, chunkSize))
		if err != nil {
			yield(Chunk{}, err)
			return
		}
		c := cutter{source: source, line: 1}
		start, _ := c.source.Peek(chunkSize)
		next := c.nextLines
		if isOneDocument(string(start)) {
			next = c.nextItems
		}
		for !c.ended {
			chunk, err := next()
			if err == nil && c.read > MaxSize {
				err = ErrTooLarge
			}
			if !yield(chunk, err) || err != nil {
				return
			}
		}
	}
}

// isOneDocument reports whether a capture starts with a value of JSON that goes on and on.
func isOneDocument(start string) bool {
	start = trimLeft(strings.TrimPrefix(start, charset.BOM))
	if !hasAnyPrefix(start, "{", "[") || !hasAnyPrefix(strings.TrimLeft(start, "[{ \t\r\n"), `"`) {
		return false
	}
	var s jsonScanner
	for i := range len(start) {
		s.step(start[i])
		if s.depth == 0 || (start[i] == '\n' && strings.HasPrefix(start[i+1:], "{") && s.listDepth == 0) {
			return false
		}
	}
	return true
}

type cutter struct {
	source *bufio.Reader
	read   int64
	line   int
	ended  bool

	held    string // lines that belong with the next chunk
	scanner jsonScanner
}

func (c *cutter) nextLines() (Chunk, error) {
	text := c.held
	cut := 0
	for cut == 0 && !c.ended {
		if len(text) > message.MaxSize {
			return Chunk{}, message.ErrTooLarge
		}
		block := make([]byte, max(chunkSize, len(text)))
		n, err := io.ReadFull(c.source, block)
		c.read += int64(n)
		c.ended = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		if err != nil && !c.ended {
			return Chunk{}, err
		}
		text += string(block[:n])
		cut = lastRecordStart(text)
	}
	if c.ended {
		cut = len(text)
	}

	chunk := Chunk{Text: text[:cut], Line: c.line, End: c.read}
	c.held = text[cut:]
	c.line += strings.Count(chunk.Text, "\n")
	return chunk, nil
}

// lastRecordStart returns where to cut a text, or 0. A message may be spread over entries, so the
// best place is where a request starts. The next best is the label with which the text's own first
// message starts, and the last is any new entry.
func lastRecordStart(text string) int {
	const linesTried = 400
	firstLabel := labelIn(text[:min(len(text), chunkSize/16)])
	atLabel := 0
	atEntry := 0
	end := strings.LastIndexByte(text, '\n') // what follows may be half a line
	for tried := 0; end > 0 && (tried < linesTried || atEntry == 0); tried++ {
		start := strings.LastIndexByte(text[:end], '\n') + 1
		line := head(text[start:end])
		end = start - 1
		if start == 0 || endsWithinLine(text[:end]) {
			continue
		}
		isRecord := strings.HasPrefix(line, `{"`) && !strings.HasPrefix(line, `{"log":"`)
		if !isRecord && requestStart().MatchString(line) {
			return start
		}
		if !isRecord && atLabel == 0 && firstLabel != "" && labelIn(line) == firstLabel {
			atLabel = start
		}
		if atEntry == 0 && startsEntry(line) {
			atEntry = start
		}
	}
	return cmp.Or(atLabel, atEntry)
}

var (
	requestStart = lazy.Regexp(`(?:^|[ "\[>])(?:` + methodPattern + `) "?(?:/|https?://)` +
		`|\bcurl |\bfetch\(|START RequestId`)
	partLabel = lazy.Regexp(`(?i)(?:headers|signature(?:-\w+)?|body|payload): `)
)

// labelIn returns the first label of a part of a message.
func labelIn(text string) string {
	if !strings.Contains(text, ": ") {
		return ""
	}
	return partLabel().FindString(text)
}

// endsWithinLine reports whether a text ends with a piece of a line that Docker, or another
// container runtime, has split.
func endsWithinLine(text string) bool {
	line := text[strings.LastIndexByte(text, '\n')+1:]
	if strings.HasPrefix(line, `{"log":"`) {
		return !strings.Contains(line, `\n",`)
	}
	_, afterTime, _ := strings.Cut(head(line), " ")
	return hasAnyPrefix(afterTime, "stdout P ", "stderr P ")
}

// startsEntry is false for a line within an indented print, behind any prefix.
func startsEntry(line string) bool {
	line = strings.TrimPrefix(line, `{"log":"`)
	for _, p := range prefixes {
		line = line[len(p.pattern().FindString(line)):]
	}
	return !isBlank(line) && !strings.ContainsRune(" \t}])(", rune(line[0]))
}

// A jsonScanner follows the nesting of JSON, one byte at a time.
type jsonScanner struct {
	depth     int
	listDepth int // of the outermost list that is open, or 0
	inString  bool
	escaped   bool
}

func (s *jsonScanner) step(c byte) {
	switch {
	case s.escaped:
		s.escaped = false
	case s.inString:
		s.escaped = c == '\\'
		s.inString = c != '"'
	case c == '"':
		s.inString = true
	case c == '{' || c == '[':
		s.depth++
		if c == '[' && s.listDepth == 0 {
			s.listDepth = s.depth
		}
	case c == '}' || c == ']':
		if s.depth == s.listDepth {
			s.listDepth = 0
		}
		s.depth--
	}
}

func (s *jsonScanner) inItem() bool { return s.listDepth > 0 && s.depth > s.listDepth }

// nextItems gathers whole items into a list of their own.
func (c *cutter) nextItems() (Chunk, error) {
	items := []byte("[")
	for len(items) < chunkSize || c.scanner.inItem() {
		next, err := c.source.ReadByte()
		if err != nil {
			c.ended = true
			if err := c.faultAtEnd(err); err != nil {
				return Chunk{}, err
			}
			break
		}
		c.read++
		wasInItem := c.scanner.inItem()
		c.scanner.step(next)
		if !wasInItem && c.scanner.inItem() && len(items) > 1 {
			items = append(items, ',')
		}
		if wasInItem || c.scanner.inItem() {
			items = append(items, next)
		}
		if len(items) > message.MaxSize+chunkSize || c.read > MaxSize {
			return Chunk{}, message.ErrTooLarge
		}
	}

	list, err := message.ParseJSON(string(items) + "]")
	if err != nil {
		return Chunk{}, hint.New("the capture is not valid JSON", "export it again")
	}
	return Chunk{Text: list.Text, End: c.read, inList: true}, nil
}

func (c *cutter) faultAtEnd(err error) error {
	if !errors.Is(err, io.EOF) {
		return err
	}
	if c.scanner.depth > 0 {
		return hint.New("the capture's JSON is cut off", "export it again, whole")
	}
	return nil
}
