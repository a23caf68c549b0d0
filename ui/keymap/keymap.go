// Package keymap lists what the user can do from any pane, and the keys for it. It
// serves the workbench, and is not part of the supported API.
//
// An [Action] is a constant and a row of one table. The help and the hints in the last
// row are made from that table, so they cannot disagree with what the keys do.
package keymap

import (
	"runtime"
	"slices"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
)

// An Action is something that a key does in every pane. It is also the message that
// asks for that.
type Action int

// The actions, in the order of the help.
const (
	NextPane Action = iota
	PreviousPane
	PickProfile
	BrowseSamples
	TrySample
	Back
	CopySignature
	PickCopy
	CopyReport
	Reveal
	OpenFile
	ReadClipboard
	PickForm
	PickEntry
	Freshen
	Send
	Infer
	Code
	Tour
	SaveSample
	Help
	Quit
	Suspend
)

var table = [...]struct {
	about       string
	keys        []string // the help shows the first
	usesOutcome bool
}{
	NextPane:      {about: "next pane", keys: []string{"tab"}},
	PreviousPane:  {about: "previous pane", keys: []string{"shift+tab"}},
	PickProfile:   {about: "profile", keys: []string{"ctrl+p"}},
	BrowseSamples: {about: "samples", keys: []string{"ctrl+o"}},
	TrySample:     {about: "try a sample", keys: []string{"f2", "alt+s"}},
	Back:          {about: "back to your work", keys: []string{"esc"}},
	CopySignature: {about: "copy signature", keys: []string{"ctrl+y"}, usesOutcome: true},
	PickCopy:      {about: "copy a step or message", keys: []string{"ctrl+x"}, usesOutcome: true},
	CopyReport:    {about: "copy a support report", keys: []string{"f5", "alt+c"}, usesOutcome: true},
	Reveal:        {about: "reveal or mask secrets", keys: []string{"ctrl+r"}},
	OpenFile:      {about: "open a file", keys: []string{"ctrl+f"}},
	ReadClipboard: {about: "read the clipboard", keys: []string{"ctrl+v"}},
	PickForm:      {about: "read the message as…", keys: []string{"f3", "alt+m"}},
	PickEntry:     {about: "take the key from…", keys: []string{"f6", "alt+k"}, usesOutcome: true},
	Freshen:       {about: "fresh nonce and time", keys: []string{"ctrl+n"}, usesOutcome: true},
	Send:          {about: "send to an address", keys: []string{"f7", "alt+p"}, usesOutcome: true},
	Infer:         {about: "infer the scheme", keys: []string{"f4", "alt+i"}, usesOutcome: true},
	Code:          {about: "code for the scheme", keys: []string{"ctrl+g"}, usesOutcome: true},
	Tour:          {about: "guided tour", keys: []string{"ctrl+t"}, usesOutcome: true},
	SaveSample:    {about: "save as a sample", keys: []string{"ctrl+s"}, usesOutcome: true},
	Help:          {about: "help", keys: []string{"f1", "alt+h"}},
	Quit:          {about: "quit", keys: []string{"ctrl+c", "ctrl+q"}},
	Suspend:       {about: "suspend", keys: []string{"ctrl+z"}},
}

// All returns every action that this system has.
func All() []Action {
	all := make([]Action, len(table))
	for i := range all {
		all[i] = Action(i)
	}
	return slices.DeleteFunc(all, Action.isAbsent)
}

// isAbsent leaves ctrl+z to the editor on Windows, which cannot suspend a program.
func (a Action) isAbsent() bool { return a == Suspend && runtime.GOOS == "windows" }

// Find returns the action of a key, if it has one.
func Find(press tea.KeyPressMsg) (Action, bool) {
	for _, action := range All() {
		if action.Matches(press) {
			return action, true
		}
	}
	return 0, false
}

// Matches reports whether a key is one of the action's.
func (a Action) Matches(press tea.KeyPressMsg) bool {
	return slices.Contains(table[a].keys, press.String())
}

// Key returns the name of the action's first key.
func (a Action) Key() string { return table[a].keys[0] }

// Binding returns the action's keys and its words in the help.
func (a Action) Binding() key.Binding { return Bind(table[a].about, table[a].keys...) }

// UsesOutcome reports whether the action must wait for the outcome of the last edit,
// so that it never uses a stale value.
func (a Action) UsesOutcome() bool { return table[a].usesOutcome }

// WorksOnScreens reports whether the action's keys work even while a screen covers the panes.
func (a Action) WorksOnScreens() bool { return a == Quit || a == Suspend }

// Bind returns a binding that the help shows by its first key.
func Bind(about string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(keys[0], about))
}

// HintsBesideList is [Hints] for when there is a list of messages to go back to.
func HintsBesideList() []key.Binding {
	hints := []key.Binding{Bind("the list", Back.Key()), Bind("pane", NextPane.Key()), Bind("send", Send.Key())}
	for _, a := range []Action{PickProfile, Help, CopySignature, Quit} {
		hints = append(hints, a.Binding())
	}
	return hints
}

// Hints returns the keys for the last row while the panes show, the most useful first.
func Hints(inSample bool) []key.Binding {
	actions := []Action{PickProfile, BrowseSamples, CopySignature, Help, Tour, Quit}
	if inSample {
		actions = []Action{Back, CopySignature, Help, PickProfile, BrowseSamples, Tour, Quit}
	}

	hints := []key.Binding{Bind("pane", NextPane.Key())} // shorter, so that help fits in 80 columns
	for _, a := range actions {
		hints = append(hints, a.Binding())
	}
	return hints
}
