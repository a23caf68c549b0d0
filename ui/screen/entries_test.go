package screen

import (
	"testing"

	"sigscope/ui/pane"
	"sigscope/ui/uitest"
)

func TestEntriesAreListedByNameWithTheOneThatFits(t *testing.T) {
	j := cpay
	j.Signature = uitest.Signature
	j.Key = "old: {secret: not-this-one}\nnew: {secret: " + uitest.Key + "}"
	j.KeyOptions.Name = "old.secret"
	c := contextOf(t, j)
	for query, want := range map[string]string{"new": "new.secret", "automatic": ""} {
		b := newBench(t, c, Entries(c))
		b.shows("old.secret", "in use", "✓ fits")
		b.lacks("not-this-one", uitest.Key)
		b.do(query)
		if got := b.choose(); got != (pane.UseEntry{Name: want}) {
			t.Errorf("%s: got %#v", query, got)
		}
	}
}
