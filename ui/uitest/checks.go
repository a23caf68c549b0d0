package uitest

import (
	"reflect"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
)

// Shows ends the test unless what was drawn holds each of the texts.
func Shows(t testing.TB, drawn string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(drawn, text) {
			t.Fatalf("no %q in\n%s", text, drawn)
		}
	}
}

// Lacks ends the test if what was drawn holds any of the texts.
func Lacks(t testing.TB, drawn string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(drawn, text) {
			t.Fatalf("there is %q in\n%s", text, drawn)
		}
	}
}

// Asks ends the test unless a model returned just the wanted messages, in their order.
func Asks(t testing.TB, got []tea.Msg, want ...tea.Msg) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("asked for %#v, want %#v", got, want)
	}
}

// Only returns the one message that a model returned, which must be of type T.
func Only[T tea.Msg](t testing.TB, got ...tea.Msg) T {
	t.Helper()
	var want T
	if len(got) != 1 {
		t.Fatalf("asked for %#v, want one %T", got, want)
	}
	only, ok := got[0].(T)
	if !ok {
		t.Fatalf("asked for %#v, want a %T", got[0], want)
	}
	return only
}
