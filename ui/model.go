// Package ui is the workbench: a Bubble Tea program with a file for each pane and
// screen. It serves the command line, and is not part of the supported API.
package ui

import (
	"errors"
	"io"
	"os"
	"runtime"
	"time"

	"charm.land/bubbles/v2/help"
	"charm.land/bubbles/v2/key"
	"charm.land/bubbles/v2/spinner"
	"charm.land/bubbles/v2/viewport"
	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/internal/prose"
	"sigscope/internal/render"
	"sigscope/job"
	"sigscope/profiles"
	"sigscope/samples"
)

// Options are what the workbench starts with.
type Options struct {
	Job      job.Job
	Sample   *samples.Sample // that the job came from, if any
	Reveal   bool
	Profiles *profiles.Library
	Samples  samples.Library
}

// Run shows the workbench until the user quits. Bubble Tea restores the terminal
// on every exit, a panic or a signal included.
func Run(options Options, keyboard *os.File, screen io.Writer) error {
	m := newModel(options)
	input := tea.WithInput(keyboard)
	if m.tap.File = keyboard; runtime.GOOS != "windows" { // there, input is console events and not bytes
		input = tea.WithInput(&m.tap)
	}
	_, err := tea.NewProgram(m, input, tea.WithOutput(screen)).Run()
	if m.stopSearch(); errors.Is(err, tea.ErrInterrupted) {
		return nil
	}
	return err
}

// The model handles size, global keys and background work, and hands the rest to
// the focused pane or to the screen that covers the panes.
type model struct {
	profiles  *profiles.Library
	samples   samples.Library
	clipboard clipboard
	tap       tap
	now       func() time.Time

	*desk
	own         *desk // the user's own work
	sampleDesks map[string]*desk
	live

	focus         string // a pane, or the name of an input
	screen        screen // nil while the panes show
	reveal        bool
	askedTerminal bool        // for its clipboard
	status        render.Line // in place of the key hints, until the next key

	width, height int
	theme         render.Theme
	help          help.Model
	spinner       spinner.Model
	steps         viewport.Model
	stepsStale    bool
}

// A screen covers the panes.
type screen interface {
	// update gets keys, pastes and the mouse.
	update(m *model, msg tea.Msg) tea.Cmd
	view(m *model, area box) (rows []string, cursor *tea.Cursor)
	hints() []key.Binding
}

func newModel(o Options) *model {
	m := &model{
		profiles: o.Profiles, samples: o.Samples, clipboard: systemClipboard{}, now: time.Now,
		desk: newDesk(o.Job, o.Sample), sampleDesks: map[string]*desk{}, focus: messagePane, reveal: o.Reveal,
		help: help.New(), spinner: spinner.New(spinner.WithSpinner(spinner.MiniDot)), steps: viewport.New(),
	}
	if m.own = m.desk; o.Sample != nil {
		m.own, m.sampleDesks[o.Sample.Name] = newDesk(job.Job{}, nil), m.desk
	}
	m.setTheme(true)
	return m
}

func (m *model) setTheme(dark bool) {
	m.theme, m.stepsStale = render.NewTheme(dark), true
	m.help.ShortSeparator = " · "
	m.help.Styles.ShortKey, m.help.Styles.ShortDesc = m.theme.Style(render.Plain), m.theme.Style(render.Faint)
	m.help.Styles.ShortSeparator, m.help.Styles.Ellipsis = m.help.Styles.ShortDesc, m.help.Styles.ShortDesc
}

func (m *model) Init() tea.Cmd { return tea.Batch(tea.RequestBackgroundColor, m.changed(), m.watch()) }

// A done carries the outcome of background work to the update loop.
type done func(m *model) tea.Cmd

func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case done:
		cmd, m.stepsStale = msg(m), true
	case watchMsg:
		cmd = m.checkProfile(msg)
	case spinner.TickMsg:
		if m.search != nil {
			m.spinner, cmd = m.spinner.Update(msg)
		}
	case tea.WindowSizeMsg:
		m.width, m.height, m.stepsStale = msg.Width, msg.Height, true
	case tea.BackgroundColorMsg:
		m.setTheme(msg.IsDark())
	case tea.ClipboardMsg:
		cmd = m.terminalClipboard(msg.Content)
	case tea.PasteMsg:
		cmd = m.input(tea.PasteMsg{Content: m.tap.take(msg.Content)})
	case tea.KeyPressMsg, tea.MouseClickMsg, tea.MouseWheelMsg:
		cmd = m.input(msg)
	}
	m.arrange()
	return m, cmd
}

func (m *model) input(msg tea.Msg) tea.Cmd {
	press, isKey := msg.(tea.KeyPressMsg)
	if isKey && key.Matches(press, quitKey) {
		return tea.Quit
	}
	if m.status = nil; m.screen != nil {
		return m.screen.update(m, msg)
	}
	switch msg := msg.(type) {
	case tea.PasteMsg:
		return m.pasteFromTerminal(msg.Content)
	case tea.MouseMsg:
		m.mouse(msg)
		return nil
	}
	for _, a := range actions() {
		if key.Matches(press, a.Binding) {
			return a.do(m)
		}
	}
	return m.pressInPane(press)
}

// secrets returns what to mask.
func (m *model) secrets() engine.Secrets {
	if m.reveal {
		return nil
	}
	return m.outcome.secrets.With()
}

func (m *model) say(tone render.Tone, text string) {
	m.status = render.Say(tone, m.outcome.secrets.Hide(text))
}

func (m *model) complain(err error) {
	m.say(render.Bad, prose.Sentences(prose.Sentence(err.Error()), prose.Sentence(advice(err))))
}
