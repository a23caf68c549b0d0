package pane

import (
	"maps"
	"slices"
	"testing"

	"sigscope/job"
	"sigscope/ui/status"
	"sigscope/ui/uitest"
)

var tokapay = job.Job{Profile: "tokapay", Message: `{"a":1}`}

func TestWhichInputsAreListed(t *testing.T) {
	withPassword := cpay
	withPassword.KeyOptions.Password = "open sesame"
	withLeftovers := cpay
	withLeftovers.Vars = map[string]string{"Client-Id": "7", "empty": ""}

	for _, c := range []struct {
		job  job.Job
		want []Row
	}{
		{cpay, []Row{"signature"}},
		{withPassword, []Row{"key password", "signature"}},
		{withLeftovers, []Row{"$client_id", "signature"}},
		{tokapay, []Row{"$method", "$path", "$client_id", "$request_id", "$request_time", "$key_version", "signature"}},
	} {
		p := NewInputs(c.job)
		if got := p.Stops(newBench(t, p, c.job).Context); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestEditingAnInput(t *testing.T) {
	p := NewInputs(tokapay)
	b := newBench(t, p, tokapay)
	b.Focus.Row = "$path"
	b.shows("Client-Id    needed")

	uitest.Asks(t, b.press("up"), MoveFocus{By: -1})
	uitest.Asks(t, b.press("enter"), MoveFocus{By: 1})
	uitest.Asks(t, b.press("/"), Edited{})
	leftOut := status.Note("The line end after the pasted value was left out.")
	uitest.Asks(t, b.send(Paste{Text: "pay\r\n"}), leftOut, Edited{})
	b.send(FreshVars{Vars: map[string]string{"Request-Id": "9"}})

	want := map[string]string{"path": "/pay", "request_id": "9"}
	if got := workOf(p).Job.Vars; !maps.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAValueThatNoSchemeNamesIsMasked(t *testing.T) {
	j := cpay
	j.Vars = map[string]string{"token": "s3cr3t"}
	b := newBench(t, NewInputs(j), j)
	b.lacks("s3cr3t")
	b.Reveal = true
	b.shows("s3cr3t")
}

func TestTheFocusedInputIsInView(t *testing.T) {
	p := NewInputs(tokapay)
	b := newBench(t, p, tokapay)
	b.Box.Height = 4
	b.Focus.Row = "$request_id"
	b.shows("Client-Id", "Request-Id", "↑↓ more")

	for y, want := range []Row{"$client_id", "$client_id", "$request_id", "$request_id"} {
		if got := p.StopAt(b.Context, y); got != want {
			t.Errorf("a click in row %d is on %s, want %s", y, got, want)
		}
	}
}
