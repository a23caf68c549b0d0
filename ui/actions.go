package ui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/internal/render"
)

// An action is a key that works in every pane. The help is made from these.
type action struct {
	key.Binding
	do func(*model) tea.Cmd
}

func binding(about string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(keys[0], about))
}

var (
	quitKey    = binding("quit", "ctrl+c", "ctrl+q")
	nextKey    = binding("next pane", "tab")
	profileKey = binding("profile", "ctrl+p")
	samplesKey = binding("samples", "ctrl+o")
	copyKey    = binding("copy signature", "ctrl+y")
	helpKey    = binding("help", "f1", "alt+h")
	tryKey     = binding("try a sample", "f2", "alt+s")
	tourKey    = binding("guided tour", "ctrl+t")
	saveKey    = binding("save as a sample", "ctrl+s")
	ownKey     = binding("back to your work", "esc")
	closeKey   = binding("close", "esc")
)

func actions() []action {
	return []action{
		{nextKey, func(m *model) tea.Cmd { return m.moveFocus(1) }},
		{binding("previous pane", "shift+tab"), func(m *model) tea.Cmd { return m.moveFocus(-1) }},
		{profileKey, (*model).pickProfile},
		{samplesKey, (*model).browseSamples},
		{tryKey, (*model).trySample},
		{ownKey, (*model).back},
		{copyKey, current((*model).copySignature)},
		{binding("copy a step or message", "ctrl+x"), current((*model).pickCopy)},
		{binding("copy a support report", "f5", "alt+c"), current((*model).copyReport)},
		{binding("reveal or mask secrets", "ctrl+r"), (*model).toggleReveal},
		{binding("open a file", "ctrl+f"), (*model).pickFile},
		{binding("read the clipboard", "ctrl+v"), (*model).readClipboard},
		{binding("read the message as…", "f3", "alt+m"), (*model).pickForm},
		{binding("fresh nonce and time", "ctrl+n"), current((*model).freshen)},
		{binding("infer the scheme", "f4", "alt+i"), current((*model).infer)},
		{binding("code for the scheme", "ctrl+g"), current((*model).showCode)},
		{tourKey, current((*model).startTour)},
		{saveKey, current((*model).saveSample)},
		{helpKey, (*model).showHelp},
		{quitKey, func(*model) tea.Cmd { return tea.Quit }},
	}
}

// hints returns the keys for the last row.
func (m *model) hints() []key.Binding {
	nextKey := binding("pane", "tab") // shorter, so that help fits in 80 columns
	switch {
	case m.screen != nil:
		return m.screen.hints()
	case m.sample != nil:
		return []key.Binding{nextKey, ownKey, copyKey, helpKey, profileKey, samplesKey, tourKey, quitKey}
	}
	return []key.Binding{nextKey, profileKey, samplesKey, copyKey, helpKey, tourKey, quitKey}
}

func (m *model) moveFocus(by int) tea.Cmd {
	order := []string{messagePane, keyPane}
	for _, in := range m.inputs() {
		order = append(order, in.editor)
	}
	order = append(order, comparePane, stepsPane)
	m.setFocus(order[(max(0, slices.Index(order, m.focus))+by+len(order))%len(order)])
	return nil
}

func (m *model) setFocus(place string) {
	if (place == stepsPane) != (m.focus == stepsPane) {
		m.stepsStale = true
		m.steps.GotoTop()
	}
	if m.focus = place; place == keyPane {
		m.editor(keyPane).ShowCursor()
	}
}

func (m *model) back() tea.Cmd {
	if m.sample == nil {
		m.setFocus(messagePane)
		return nil
	}
	return m.turnTo(m.own)
}

func (m *model) toggleReveal() tea.Cmd {
	m.reveal, m.stepsStale = !m.reveal, true
	return nil
}

func (m *model) inInput() bool {
	return !slices.Contains([]string{messagePane, keyPane, comparePane, stepsPane}, m.focus)
}

func (m *model) pressInPane(press tea.KeyPressMsg) tea.Cmd {
	// Enter in a masked secret would add a newline that nobody can see.
	oneLine := m.inInput() || m.focus == keyPane && !strings.ContainsAny(m.text(keyPane), "\n") && !strings.HasPrefix(m.text(keyPane), "-----")
	switch name := press.String(); {
	case m.focus == stepsPane:
		scroll(&m.steps, press)
	case oneLine && name == "enter", m.inInput() && name == "down":
		return m.moveFocus(1)
	case m.inInput() && name == "up":
		return m.moveFocus(-1)
	case m.editor(m.focus).Press(press):
		return m.edited()
	}
	return nil
}

// edited follows a change to the focused editor.
func (m *model) edited() tea.Cmd {
	if m.text(messagePane) == "" {
		m.lineEnds = ""
	}
	if m.text(keyPane) == "" {
		m.settings.KeyOptions.File = false
	}
	return m.changed()
}

func (m *model) freshen() tea.Cmd {
	o := m.outcome
	if o.Scheme == nil || o.Input.Message == nil {
		m.say(render.Warning, "Choose a profile first, with ctrl+p.")
		return nil
	}
	o.Input.Now = m.now()
	in, err := engine.Freshen(o.Scheme, o.Input)
	if err != nil {
		m.complain(err)
		return nil
	}
	if old, fresh := o.Input.Message, *in.Message; old.Body != fresh.Body || old.URL != fresh.URL {
		if len(old.Headers) == 0 {
			fresh.Headers = nil // they go into the inputs
		}
		m.editor(messagePane).Replace(fresh.String())
	}
	for name, value := range in.Vars {
		if e := m.editor(varKey(name)); e.Text() != value {
			e.Replace(value)
		}
	}
	m.say(render.Good, "Filled in fresh values. ctrl+x copies the finished message.")
	return m.changed()
}
