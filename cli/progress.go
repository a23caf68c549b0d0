package cli

import (
	"fmt"
	"io"
	"time"

	"sigscope/engine/message"
	"sigscope/internal/prose"
)

// A progress counts what is read of a capture, and shows it on one line of a terminal.
type progress struct {
	source io.Reader
	screen *printer
	read   int
	next   time.Time // at which to draw
	drawn  bool
	count  int
}

const progressInterval = 250 * time.Millisecond

func (a *app) newProgress(given openJob) *progress {
	return &progress{source: given.rest, screen: a.stderr, next: time.Now().Add(progressInterval)}
}

func (p *progress) Read(buffer []byte) (int, error) {
	n, err := p.source.Read(buffer)
	p.read += n
	p.show(p.count)
	return n, err
}

func (p *progress) show(count int) {
	p.count = count
	if !p.screen.terminal || time.Now().Before(p.next) {
		return
	}
	p.next = time.Now().Add(progressInterval)
	p.drawn = true
	text := "Checked " + prose.Count(count, "signed message")
	if p.read > 0 {
		text += fmt.Sprintf(" in %d MiB", (message.MaxSize+p.read)>>20)
	}
	p.screen.write("\r" + text + "…")
}

// clear blanks the line with spaces, which a terminal without escape sequences takes too.
func (p *progress) clear() {
	const longest = 60
	if p.drawn {
		p.screen.write(fmt.Sprintf("\r%*s\r", longest, ""))
		p.drawn = false
	}
}
