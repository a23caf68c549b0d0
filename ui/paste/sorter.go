package paste

import (
	"bytes"
	"strings"
	"time"

	"sigscope/internal/lazy"
)

const (
	// stalledGap is [burstGap] for the late rest of a paste, which may come in a trickle.
	stalledGap = 100 * time.Millisecond
	// longestStall is how long the rest of a paste is looked out for once the user types again.
	longestStall = time.Minute
	// escapeKey is that key in a form that Bubble Tea need not wait after.
	escapeKey = "\x1b[27u"
)

var unfinishedClipboard = lazy.Regexp(`\x1b\]52;[^\a\x1b]*$`)

// A sorter tells pastes from keys.
type sorter struct {
	stream stream
	passed bytes.Buffer // for Bubble Tea
	pieces []Piece

	lastPiece time.Time
	joinable  bool   // the last thing sorted was text of a paste
	wasBare   bool   // the last paste had no brackets
	unended   bool   // it had the first, and lacks the end mark
	stalled   bool   // it is unended, and no key has come since
	torn      string // what may be the start of that mark
	inReply   bool   // the terminal is sending its clipboard, which may take many bursts
}

// next sorts the burst that is waiting, with the rest of any paste that begins in it.
func (s *sorter) next() []Piece {
	gap := burstGap
	if s.stalled {
		gap = stalledGap
	}
	burst := s.stream.burst(0, gap)
	for burst != "" {
		burst = s.sort(s.stream.complete(burst))
	}

	pieces := s.pieces
	s.pieces = nil
	return pieces
}

// sort deals with the start of a burst, and returns the bytes that are left to sort.
func (s *sorter) sort(burst string) string {
	before, after, opens := strings.Cut(burst, opening)
	switch {
	case strings.Contains(s.torn+before, closing):
		return s.bracketed(burst)
	case opens:
		s.beforeOpening(before)
		return s.bracketed(after)
	case s.inReply:
		s.pass(burst)
		s.inReply = !strings.ContainsAny(burst, "\a"+escape)
	case s.resumesBracketed(burst):
		return s.bracketed(burst)
	case s.resumesBare(burst):
		return s.bare(burst)
	case looksPasted(burst):
		s.joinable = false
		return s.bare(burst)
	default:
		s.pass(burst)
	}
	return ""
}

// beforeOpening deals with what precedes a new paste, and forgets the last one.
func (s *sorter) beforeOpening(before string) {
	switch {
	case before == "":
	case s.resumesBracketed(before) || looksPasted(before):
		s.deliver(before, false)
	default:
		s.pass(before)
	}
	s.joinable = false
	s.torn = ""
}

func (s *sorter) resumesBracketed(burst string) bool {
	if s.stalled {
		return !isSurelyKeys(burst)
	}
	return s.unended && s.sinceLastPiece() < longestStall && !isLikelyKeys(burst)
}

func (s *sorter) resumesBare(burst string) bool {
	return s.wasBare && s.joinable && s.sinceLastPiece() < patience && !isLikelyKeys(burst)
}

func (s *sorter) sinceLastPiece() time.Duration { return s.stream.keyboard.now().Sub(s.lastPiece) }

// pass hands keys on to Bubble Tea.
func (s *sorter) pass(keys string) {
	s.joinable = false
	s.stalled = false
	s.inReply = unfinishedClipboard().MatchString(keys)
	if keys == escape {
		keys = escapeKey
	}
	s.passed.WriteString(keys)
}

// deliver keeps a piece for the model, and marks its place among the keys.
func (s *sorter) deliver(text string, unended bool) {
	s.pieces = append(s.pieces, Piece{Text: text, Continues: s.joinable, Unended: unended})
	s.passed.WriteString(opening + closing)

	s.lastPiece = s.stream.keyboard.now()
	s.joinable = s.joinable || text != ""
	s.unended = unended
	s.stalled = unended
	s.wasBare = false
	s.torn = ""
}
