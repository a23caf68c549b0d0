package pane

import (
	"strings"
	"testing"

	"sigscope/engine/keys"
	"sigscope/job"
	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

func TestASecretIsMaskedUntilRevealed(t *testing.T) {
	b := newBench(t, NewKey(uitest.Key, false), cpay)
	b.shows("••••••")
	b.lacks(uitest.Key)
	b.Reveal = true
	b.shows(uitest.Key)
}

func TestAPublicKeyShowsOnlyAsItWasRead(t *testing.T) {
	j := job.FromSample(uitest.Sample(t, "palmpay/webhook"))
	k := NewKey(j.Key, false)
	b := newBench(t, k, j)
	b.shows("public key")
	b.lacks("••••••")

	b.send(Paste{Text: "a private half, perhaps"})
	b.shows("••••••")
	if rows := k.Rows(b.Context); rows != 1 {
		t.Errorf("a mask takes %d rows", rows)
	}
}

func TestEnterAddsNoNewlineToASecret(t *testing.T) {
	uitest.Asks(t, newBench(t, NewKey("abc", false), cpay).press("enter"), MoveFocus{By: 1})
	uitest.Asks(t, newBench(t, NewKey("-----BEGIN", false), cpay).press("enter"), Edited{})
	uitest.Asks(t, newBench(t, NewKey("A=1\nB=2", false), cpay).press("enter"), Edited{})
}

func TestAPasteReplacesAMaskedKey(t *testing.T) {
	k := NewKey("from a file\n", true)
	asked := newBench(t, k, cpay).send(Paste{Text: "pasted"})
	uitest.Asks(t, asked, status.Note("The paste replaced the key. alt+u brings the old one back."), Edited{})
	if j := workOf(k).Job; j.Key != "pasted" || j.KeyOptions.File {
		t.Errorf("the key is %q, with %+v", j.Key, j.KeyOptions)
	}
}

func TestAKeyIsAFilesUntilItIsCleared(t *testing.T) {
	k := NewKey("", false)
	if err := k.Load("abc\n"); err != nil || !workOf(k).Job.KeyOptions.File {
		t.Fatalf("not a file's key: %v", err)
	}
	b := newBench(t, k, cpay)
	b.press("ctrl+l")
	b.send(Edited{})
	if workOf(k).Job.KeyOptions.File {
		t.Error("still a file's key")
	}
}

func TestAKeyThatIsTooLargeIsRefused(t *testing.T) {
	asked := newBench(t, NewKey("", false), cpay).send(Paste{Text: strings.Repeat("x", keys.MaxSize+1)})
	uitest.Asks(t, asked, status.Complain(keys.ErrTooLarge))
}

func TestASamplesKeyIsCalledADemo(t *testing.T) {
	sample := uitest.Sample(t, "cpay/empty-signed")
	b := newBench(t, NewKey(sample.Key, false), job.FromSample(sample))
	b.Work.Sample = sample
	b.shows("Demo key")
	b.press("x")
	b.lacks("Demo key")
}

func TestASettingsFileStaysMaskedWhenItsPublicKeyIsChosen(t *testing.T) {
	j := job.FromSample(uitest.Sample(t, "palmpay/webhook"))
	j.Key = "DB_PASSWORD=hunter2\nTHEIRS='" + j.Key + "'"
	j.KeyOptions.Name = "THEIRS"
	k := NewKey(j.Key, false).Using("THEIRS")
	b := newBench(t, k, j)
	b.shows("Key · THEIRS", "••••••", "f6")
	b.lacks("hunter2")

	b.send(Paste{Text: "another"})
	if k.entry != "" {
		t.Error("the choice outlived its file")
	}
}
