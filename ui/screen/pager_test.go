package screen

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sigscope/ui/uitest"
)

func longPager(t *testing.T) *bench {
	text := "first\n" + strings.Repeat("\tbetween\n", 50) + "last\n"
	return newBench(t, contextOf(t, cpay), Show{Screen: newPager("Long", "", sourceText(text))})
}

func TestAPagerScrolls(t *testing.T) {
	b := longPager(t)
	b.shows("first", "    between", "↓ more")
	b.do("end")
	b.shows("last", "↑ more")
}

func TestAPagerGivesWay(t *testing.T) {
	for _, name := range []string{"esc", "q", "f1"} {
		uitest.Asks(t, longPager(t).do(name), Close{})
	}
	uitest.Asks(t, longPager(t).do("<a=1"), Close{}, tea.PasteMsg{Content: "a=1"})
}
