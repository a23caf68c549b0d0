package ui

import (
	"errors"
	"maps"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/job"
	"sigscope/samples"
	"sigscope/ui/editor"
)

// The places that can have the focus, besides a scheme's own inputs.
const (
	messagePane    = "Message"
	keyPane        = "Key"
	comparePane    = "Compare"
	stepsPane      = "Steps"
	signatureInput = "signature"
	passwordInput  = "key password"
)

// A desk is one case: everything that the user has typed or chosen.
type desk struct {
	editors  map[string]*editor.Editor // by pane or input
	settings job.Job                   // but for the texts, which are in the editors
	sample   *samples.Sample
	lineEnds string // what a terminal's paste did to those of the message
}

func newDesk(j job.Job, sample *samples.Sample) *desk {
	d := &desk{settings: j, sample: sample, editors: map[string]*editor.Editor{
		messagePane: editor.New(j.Message), keyPane: editor.New(j.Key), comparePane: editor.New(""),
		signatureInput: editor.New(j.Signature), passwordInput: editor.New(j.KeyOptions.Password),
	}}
	for name, value := range j.Vars {
		d.editors[varKey(name)] = editor.New(value)
	}
	return d
}

// varKey keeps the editor of a variable apart from the panes', and the same
// however its name is spelled.
func varKey(name string) string { return "$" + strings.ReplaceAll(strings.ToLower(name), "-", "_") }

func (d *desk) editor(name string) *editor.Editor {
	if d.editors[name] == nil {
		d.editors[name] = editor.New("")
	}
	return d.editors[name]
}

func (d *desk) text(name string) string { return d.editor(name).Text() }

func (d *desk) job() job.Job {
	j := d.settings
	j.Message, j.Key, j.Signature, j.KeyOptions.Password = d.text(messagePane), d.text(keyPane), d.text(signatureInput), d.text(passwordInput)
	j.Vars = map[string]string{}
	for name, e := range d.editors {
		if variable, ok := strings.CutPrefix(name, "$"); ok && e.Text() != "" {
			j.Vars[variable] = e.Text()
		}
	}
	return j
}

// An input is a row of the Inputs pane.
type input struct {
	engine.Need
	editor string
}

// inputs returns what the scheme needs, whatever else holds a value, and the signature.
func (m *model) inputs() []input {
	var all []input
	if s := m.outcome.Scheme; s != nil {
		for _, need := range s.Needs() {
			all = append(all, input{need, varKey(need.Name)})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.editors)) {
		listed := slices.ContainsFunc(all, func(in input) bool { return in.editor == name })
		if name[0] == '$' && !listed && (m.text(name) != "" || m.focus == name) {
			all = append(all, input{engine.Need{Name: name[1:], Secret: true}, name}) // no scheme says that it is not
		}
	}
	if _, err := m.outcome.Input.Keys.All(); errors.Is(err, keys.ErrPassword) || m.text(passwordInput) != "" || m.focus == passwordInput {
		all = append([]input{{engine.Need{Name: "password", About: "of the key file", Secret: true}, passwordInput}}, all...)
	}
	return append(all, input{engine.Need{Name: "signature", About: "if it came apart"}, signatureInput})
}

// openSample turns to a sample's desk. Each desk stays as it was left, so that
// nothing typed is lost by looking at a sample.
func (m *model) openSample(s *samples.Sample) tea.Cmd {
	if m.sampleDesks[s.Name] == nil {
		m.sampleDesks[s.Name] = newDesk(job.FromSample(s), s)
	}
	return m.turnTo(m.sampleDesks[s.Name])
}

func (m *model) turnTo(d *desk) tea.Cmd {
	m.desk, m.screen, m.focus = d, nil, messagePane
	m.steps.GotoTop()
	return m.changed()
}
