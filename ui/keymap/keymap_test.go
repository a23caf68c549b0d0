package keymap

import (
	"testing"

	"sigscope/ui/editor"
	"sigscope/ui/uitest"
)

func TestEveryKeyLeadsToItsOwnAction(t *testing.T) {
	for _, action := range All() {
		for _, name := range action.Binding().Keys() {
			found, ok := Find(uitest.Press(name))
			if !ok || found != action {
				t.Errorf("%s does not lead to %q", name, action.Binding().Help().Desc)
			}
		}
	}
}

func TestNoActionTakesAnEditorsKey(t *testing.T) {
	for _, binding := range editor.Bindings() {
		for _, name := range binding.Keys() {
			if action, taken := Find(uitest.Press(name)); taken {
				t.Errorf("%s is taken by %q", name, action.Binding().Help().Desc)
			}
		}
	}
}
