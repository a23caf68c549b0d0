package paste

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"
)

// An arrival is bytes that come after a pause.
type arrival struct {
	pause time.Duration
	bytes string
}

const (
	atOnce = 0
	soon   = 20 * time.Millisecond
	later  = 300 * time.Millisecond
	late   = 5 * time.Second
)

// A script is a keyboard whose clock moves only while it is waited for.
type script struct {
	arrivals []arrival
	clock    time.Time
}

func (s *script) now() time.Time { return s.clock }

func (s *script) read(p []byte, wait time.Duration) (int, error) {
	wait = max(wait, 0)
	if len(s.arrivals) == 0 {
		s.clock = s.clock.Add(wait)
		return 0, nil
	}
	next := &s.arrivals[0]
	waited := min(wait, next.pause)
	s.clock = s.clock.Add(waited)
	next.pause -= waited
	if next.pause > 0 {
		return 0, nil
	}

	n := copy(p, next.bytes)
	next.bytes = next.bytes[n:]
	if next.bytes == "" {
		s.arrivals = s.arrivals[1:]
	}
	return n, nil
}

// play reads a tap as Bubble Tea does, only when bytes are waiting. It returns the keys,
// with each piece in its place as «text», after + if it continues and before … if unended.
func play(t *testing.T, arrivals ...arrival) string {
	keyboard := &script{arrivals: slices.Clone(arrivals)}
	tap := &Tap{sorter: sorter{stream: stream{keyboard: keyboard}}}
	var seen strings.Builder
	for len(keyboard.arrivals) > 0 {
		keyboard.clock = keyboard.clock.Add(keyboard.arrivals[0].pause)
		keyboard.arrivals[0].pause = 0

		p := make([]byte, 4096)
		n, err := tap.Read(p)
		if err != nil || tap.sorter.passed.Len() > 0 {
			t.Fatalf("the error is %v, and %d bytes were held back", err, tap.sorter.passed.Len())
		}
		for i, keys := range strings.Split(string(p[:n]), opening+closing) {
			if i > 0 {
				seen.WriteString(describe(tap.Take("nothing")))
			}
			seen.WriteString(keys)
		}
	}
	return seen.String()
}

func describe(piece Piece) string {
	text := "«" + piece.Text + "»"
	if piece.Continues {
		text = "+" + text
	}
	if piece.Unended {
		text += "…"
	}
	return text
}

func inChunks(text string, size int, pause time.Duration) []arrival {
	var all []arrival
	for chunk := range slices.Chunk([]byte(text), size) {
		all = append(all, arrival{pause, string(chunk)})
	}
	return all
}

func expect(t *testing.T, want string, arrivals ...arrival) {
	t.Helper()
	if got := play(t, arrivals...); got != want {
		t.Errorf("got %.200q, want %.200q", got, want)
	}
}

func FuzzTheTapKeepsEveryByte(f *testing.F) {
	f.Add("a\x1b[31m\xff\ufffd\x1b[200~\x1b[201", uint8(3))
	f.Add("\x03\x03a\x03", uint8(0))
	f.Fuzz(func(t *testing.T, text string, size uint8) {
		if strings.Contains(text, closing) {
			return
		}
		expect(t, "x«"+text+"»y", inChunks("x"+opening+text+closing+"y", int(size)+1, time.Millisecond)...)
	})
}

func TestPastesKeepTheirOrder(t *testing.T) {
	expect(t, "«one»\t«two»«three»", arrival{atOnce, opening + "one" + closing + "\t" + opening + "two" + closing},
		arrival{soon, opening + "three" + closing})
	if got := new(Tap).Take("decoded"); got.Text != "decoded" {
		t.Errorf("took %+v", got)
	}
}

func TestASlowPasteIsNotCut(t *testing.T) {
	text := strings.Repeat("{\r\t\"a\": \"é\x03\"\r}", 10_000)
	expect(t, "«"+text+"»", inChunks(opening+text+closing, 1400, patience-time.Millisecond)...)
	expect(t, "«a\tb»", inChunks(opening+"a\tb"+closing, 1, soon)...)
}

func TestAPasteWithoutAnEndMark(t *testing.T) {
	start := arrival{atOnce, opening + "a=1"}
	for name, c := range map[string]struct {
		then []arrival
		want string
	}{
		"nothing":           {nil, ""},
		"an early ctrl+c":   {[]arrival{{later, "\x03"}}, "\x03"},
		"a late ctrl+c":     {[]arrival{{late, "\x03"}}, "\x03"},
		"ctrl+c many times": {inChunks("\x03\x03\x03\x03\x03", 1, later), "\x03\x03\x03"},
		"typing":            {[]arrival{{late, "\t"}, {later, "k"}, {later, "\x7f"}}, "\tk\x7f"},
		"a click":           {[]arrival{{late, "\x1b[<0;3;4M\x1b[<0;3;4m"}}, "\x1b[<0;3;4M\x1b[<0;3;4m"},
		"the rest":          {[]arrival{{late, "\t\x03b" + closing + "k"}}, "+«\t\x03b»k"},
		"the rest in parts": {[]arrival{{late, "\tb"}, {late, "\t" + closing}}, "+«\tb»…+«\t»"},
		"a trickle":         {append([]arrival{{late, "\t"}}, inChunks("\x13b"+closing, 1, soon)...), "+«\t\x13b»"},
		"a key, the rest":   {[]arrival{{late, "k"}, {late, "\t\"b"}, {later, closing}}, "k«\t\"b»"},
		"a torn end mark":   {[]arrival{{soon, "\x1b[201"}, {late, "~"}}, "+«»"},
		"another paste":     {[]arrival{{late, opening + "b" + closing}}, "«b»"},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, "«a=1»…"+c.want, append([]arrival{start}, c.then...)...)
		})
	}
}

func TestAPasteWithoutBrackets(t *testing.T) {
	for _, text := range []string{
		"{\r\t\"a\": 1\r}",
		"{\r\r\t\"a\": \"Việt 支付\"\r\r}\r\r",
		"{\r\n\t\"a\": \"\x03\x1a\x1b\"\r\n}",
		"\t{\r\t}",
		"{\"a\":\t1}",
		"A=1\rB=2",
		"a=\xff\u200b",
		"\x1b[31merror\x1b[0m a=1",
		"[" + strings.Repeat("\r\t\"é\",", 50_000) + "\t",
	} {
		expect(t, "«"+text+"»", arrival{atOnce, text})
		expect(t, "«"+text+"»", inChunks(text, 1, time.Millisecond)...)
		expect(t, "«"+text+"»\tkey", arrival{atOnce, text}, arrival{soon, "\tkey"})
	}
}

func TestASlowPasteWithoutBracketsIsJoined(t *testing.T) {
	expect(t, "«{\r\t\"a\": 1,\r»+«\t\"b\": 2»\t",
		arrival{atOnce, "{\r\t\"a\": 1,\r"}, arrival{later, "\t\"b\": 2"}, arrival{later, "\t"})
}

func TestKeysStayKeys(t *testing.T) {
	for i, keys := range []string{
		"\t",
		"支付",
		"\t\t\r",
		"xx=1001&aa=hello\tabc123\r",
		"{\"a\":1}\tabc123",
		"\x10cpay\ra=1\tabc123",
		"cpay/request\r\tabc123",
		"\x1b[B\x1b[B\r\x1bs\x1bOP",
		strings.Repeat("\x7f", 500),
		strings.Repeat("\x1b[<65;10;10M", 1000),
		"\x1b[M \xa0\xa0",
		"\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[?2026;2$y",
		"\x1b]52;c;" + strings.Repeat("QUJD", 5000) + "\a",
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) { expect(t, keys, arrival{atOnce, keys}) })
	}

	typed := "{\r\t\"a\": 1\r}" + strings.Repeat("a", 500)
	expect(t, typed, inChunks(typed, 1, soon)...)
	expect(t, escapeKey+"a", arrival{atOnce, escape}, arrival{later, "a"})
}

type hungUp struct{ script }

func (*hungUp) read([]byte, time.Duration) (int, error) { return 0, io.EOF }

func TestTheEndOfInputIsPassedOn(t *testing.T) {
	tap := &Tap{sorter: sorter{stream: stream{keyboard: &hungUp{}}}}
	if _, err := tap.Read(make([]byte, 1)); !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}
