package screen

import (
	"path/filepath"
	"testing"

	"sigscope/job"
	"sigscope/ui/desk"
	"sigscope/ui/uitest"
)

const acmeProfile = `format = 1
name = "Acme"
[schemes.request]
string = "{fields}&key={key}"
algorithm = "md5"
`

func TestWhichProfileComesFirst(t *testing.T) {
	stripe := uitest.Sample(t, "stripe/webhook")
	path := filepath.Join(t.TempDir(), "acme.toml")
	writeFile(t, path, acmeProfile)

	for _, c := range []struct {
		job  job.Job
		keys []string
		want desk.UseProfile
	}{
		{job: cpay, want: desk.UseProfile{}},
		{job: job.Job{Message: stripe.Message}, want: desk.UseProfile{Name: "stripe/webhook"}},
		{job: job.Job{Profile: path}, keys: []string{"down"}, want: desk.UseProfile{Name: path + "/request"}},
	} {
		context := contextOf(t, c.job)
		b := newBench(t, context, Profiles(context))
		b.do(c.keys...)
		if got := b.choose(); got != c.want {
			t.Errorf("got %#v, want %#v", got, c.want)
		}
	}
}

func TestABrokenProfileIsListed(t *testing.T) {
	c := contextOf(t, cpay)
	writeFile(t, filepath.Join(c.Profiles.Dir, "acme.toml"), "format =")
	b := newBench(t, c, Profiles(c))
	uitest.Asks(t, b.do("down", "enter"))
	b.shows("▸ A profile of yours does not load", "acme.toml")
}
