package cli

import (
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/x/term"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/internal/glyph"
	"sigscope/internal/render"
)

const (
	maxWidth     = 100  // of wrapped prose, in cells
	paramsListed = 1000 // on a page, at most
	columnGap    = 2
)

// A printer writes to one stream, in colour if that is a terminal.
type printer struct {
	w        io.Writer
	terminal bool
	width    int
	theme    render.Theme
	secrets  engine.Secrets // to hide in sentences
	failure  error          // the first write that failed
}

func newPrinter(w io.Writer) *printer {
	p := &printer{w: w, width: maxWidth}
	file, isFile := w.(*os.File)
	if !isFile || !term.IsTerminal(file.Fd()) {
		return p
	}

	p.terminal = true
	if width, _, err := term.GetSize(file.Fd()); err == nil && width > 0 {
		p.width = min(width, maxWidth)
	}
	if !wantsColour() {
		return p
	}
	drawsColour := enableColour(file)
	if drawsColour {
		p.theme = render.NewTheme(hasDarkBackground())
	}
	return p
}

func wantsColour() bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// hasDarkBackground does not ask the terminal, which could stall. Some terminals state
// their colours in COLORFGBG, the background last; 7 and 15 are the whites.
func hasDarkBackground() bool {
	colours := os.Getenv("COLORFGBG")
	isLight := strings.HasSuffix(colours, ";7") || strings.HasSuffix(colours, ";15")
	return !isLight
}

func (p *printer) write(text string) {
	_, err := io.WriteString(p.w, text)
	p.record(err)
}

// record keeps the first failure, which fails the command when it ends.
func (p *printer) record(err error) {
	if p.failure == nil {
		p.failure = err
	}
}

// line prints a sentence.
func (p *printer) line(text string) {
	p.write(glyph.Safe(p.secrets.Hide(text)) + "\n")
}

// exact prints bytes as they are, unless a terminal would act on them.
func (p *printer) exact(text string) {
	if p.terminal {
		text = strings.TrimSuffix(glyph.SafeLines(text), "\n") + "\n"
	}
	p.write(text)
}

func (p *printer) fault(err error) {
	p.line("sigscope: " + err.Error())
	if advice := hint.Of(err); advice != "" {
		p.hint(advice)
	}
}

func (p *printer) faults(errs []error) {
	for _, err := range errs {
		p.fault(err)
	}
}

func (p *printer) hint(text string) { p.line("hint: " + text) }

func (p *printer) note(text string) { p.line("note: " + text) }

func (p *printer) newPage(secrets engine.Secrets) *render.Page {
	return &render.Page{
		Width:   p.width,
		Secrets: secrets,
		Detail:  render.Detail{Why: true, Spaced: true, MaxParams: paramsListed},
	}
}

func (p *printer) page(page *render.Page) {
	text := strings.TrimRight(p.theme.Paint(page.Lines...), "\n")
	if text != "" {
		p.write(text + "\n")
	}
}

// table prints rows in columns. The last column is as long as it is.
func (p *printer) table(rows [][]string) {
	widths := columnWidths(rows)
	for _, row := range rows {
		line := render.Say(render.Name, row[0])
		for i := 1; i < len(row); i++ {
			padding := widths[i-1] - glyph.Width(row[i-1])
			line = render.Join(line, render.Gap(padding+columnGap), render.Say(render.Plain, row[i]))
		}
		p.write(strings.TrimRight(p.theme.Paint(line), " ") + "\n")
	}
}

func columnWidths(rows [][]string) map[int]int {
	widths := map[int]int{}
	for _, row := range rows {
		for column, cell := range row {
			widths[column] = max(widths[column], glyph.Width(cell))
		}
	}
	return widths
}
