package cli

import (
	"cmp"
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/x/term"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/glyph"
	"sigscope/internal/render"
)

// A printer writes to one stream, in colour if that is a terminal.
type printer struct {
	w        io.Writer
	terminal bool
	width    int
	theme    render.Theme
	secrets  engine.Secrets // to hide in errors
	failure  error          // the first write that failed
}

func newPrinter(w io.Writer) *printer {
	const widest = 100
	p := &printer{w: w, width: widest}
	if f, ok := w.(*os.File); ok && term.IsTerminal(f.Fd()) {
		p.terminal = true
		if width, _, err := term.GetSize(f.Fd()); err == nil && width > 0 {
			p.width = min(width, widest)
		}
		if os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" {
			// Asking the terminal for its background could stall; some state it in COLORFGBG.
			background := os.Getenv("COLORFGBG")
			p.theme = render.NewTheme(!strings.HasSuffix(background, ";15") && !strings.HasSuffix(background, ";7"))
		}
	}
	return p
}

func (p *printer) write(text string) {
	_, err := io.WriteString(p.w, text)
	p.failure = cmp.Or(p.failure, err)
}

// line prints a sentence.
func (p *printer) line(text string) { p.write(glyph.Safe(p.secrets.Hide(text)) + "\n") }

// exact prints bytes as they are, unless a terminal would act on them.
func (p *printer) exact(text string) {
	if p.terminal {
		text = strings.TrimSuffix(glyph.SafeLines(text), "\n") + "\n"
	}
	p.write(text)
}

func (p *printer) newPage(secrets engine.Secrets) *render.Page {
	return &render.Page{Width: p.width, Secrets: secrets, Detail: render.Detail{Why: true, Spaced: true, MaxParams: 1000}}
}

func (p *printer) page(page *render.Page) {
	if text := strings.TrimRight(p.theme.Paint(page.Lines...), "\n"); text != "" {
		p.write(text + "\n")
	}
}

// table prints rows in columns. The last column is as long as it is.
func (p *printer) table(rows [][]string) {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], glyph.Width(cell))
		}
	}
	for _, row := range rows {
		line := render.Say(render.Name, row[0])
		for i, cell := range row[1:] {
			line = render.Join(line, render.Gap(widths[i]-glyph.Width(row[i])+2), render.Say(render.Plain, cell))
		}
		p.write(strings.TrimRight(p.theme.Paint(line), " ") + "\n")
	}
}

func (p *printer) fault(err error) {
	p.line("sigscope: " + err.Error())
	p.hint(hint.Of(err))
}

func (p *printer) hint(text string) {
	if text != "" {
		p.line("hint: " + text)
	}
}
