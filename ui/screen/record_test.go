package screen

import (
	"path/filepath"
	"testing"

	"sigscope/job"
	"sigscope/ui/desk"
	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

func TestASampleHasItsKeyOnlyIfAsked(t *testing.T) {
	j := cpay
	j.Key += "\n"
	j.KeyOptions.File = true
	c := contextOf(t, j)

	asked := newBench(t, c, SaveSample(c)).do("shared", "enter")
	saved := status.Good("Saved as the sample shared/case.")
	uitest.Asks(t, asked, Close{}, desk.ForgetSample{Name: "shared/case"}, saved)
	uitest.Lacks(t, readFile(t, filepath.Join(c.Samples.Dir, "shared.toml")), uitest.Key)

	newBench(t, c, SaveSample(c)).do("private", "down", "enter")
	uitest.Shows(t, readFile(t, filepath.Join(c.Samples.Dir, "private.toml")), `key = "abc123"`, uitest.Signature)
}

func TestAKeyWithAPasswordIsNotSaved(t *testing.T) {
	j := cpay
	j.KeyOptions.Password = "open sesame"
	c := contextOf(t, j)
	b := newBench(t, c, SaveSample(c))
	b.do("mine", "down")
	uitest.Shows(t, uitest.Only[status.Say](t, b.choose()).Text, "An encrypted key cannot go into a sample.")
}

func TestThereIsNothingToSaveWithoutATrace(t *testing.T) {
	said := uitest.Only[status.Say](t, SaveSample(contextOf(t, job.Job{})))
	uitest.Shows(t, said.Text, "nothing to save yet")
}
