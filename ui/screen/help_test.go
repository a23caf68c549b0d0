package screen

import (
	"testing"

	"sigscope/ui/editor"
	"sigscope/ui/keymap"
)

func TestTheHelpListsEveryKey(t *testing.T) {
	b := newBench(t, contextOf(t, cpay), Help())
	bindings := editor.Bindings()
	for _, action := range keymap.All() {
		bindings = append(bindings, action.Binding())
	}
	for _, binding := range bindings {
		b.shows(binding.Help().Key, binding.Help().Desc)
	}
}
