package ui

import (
	"testing"

	"sigscope/job"
	"sigscope/ui/paste"
	"sigscope/ui/uitest"
)

func TestAPasteInPiecesIsOnePaste(t *testing.T) {
	b := newBench(t, 80, 24, job.Job{Message: "kept"})
	b.do("ctrl+end")
	b.send(paste.Piece{Text: "a\r\rb\r", Unended: true})
	b.shows("The paste has not ended")

	b.send(paste.Piece{Text: "\rc\r\r", Continues: true})
	uitest.Lacks(t, b.frame(), "The paste has not ended")
	if got := b.desk().Work().Job.Message; got != "kepta\r\nb\r\nc\r\n" {
		t.Errorf("the message is %q", got)
	}
	if got := b.do("alt+u").desk().Work().Job.Message; got != "kept" {
		t.Errorf("after undo the message is %q", got)
	}
}

func TestTheRestOfAKeyJoinsItsStart(t *testing.T) {
	for start, focus := range map[string][]string{"abc": {"tab"}, "-----BEGIN X": nil} {
		b := newBench(t, 80, 24, cpay).do(focus...)
		b.send(paste.Piece{Text: start, Unended: true})
		b.send(paste.Piece{Text: "def", Continues: true})
		if got := b.desk().Work().Job; got.Key != start+"def" || got.Message != "" {
			t.Errorf("the key is %q, and the message %q", got.Key, got.Message)
		}
	}
}
