package clipboard

import (
	tea "charm.land/bubbletea/v2"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/internal/render"
	"sigscope/ui/live"
	"sigscope/ui/status"
)

// Nothing says that there is nothing to copy.
func Nothing() status.Say { return status.Warn("There is nothing to copy yet.") }

// Signature asks for a copy of the right signature, or says why there is none.
func Signature(o *live.Outcome) tea.Msg {
	switch {
	case o.Trace != nil && o.Trace.Signature != "":
		return Copy{What: "the signature", Text: o.Trace.Signature}
	case o.Matches():
		return Copy{What: "the received signature", Text: o.Trace.Received[0]}
	case o.Verdict() == engine.Mismatch:
		return status.Warn("A public key cannot make the right signature. ctrl+x copies other values.")
	}
	return status.Warn("There is no signature to copy yet.")
}

// Report asks for a copy of the report for a provider's support desk, if there is one.
func Report(o *live.Outcome) tea.Msg {
	if o.Trace == nil || !o.Trace.Complete() {
		return Nothing()
	}
	var found diagnose.Report
	if o.Diagnosis != nil {
		found = *o.Diagnosis
	}
	return Copy{What: "the report, without secrets", Text: render.Markdown(o.Trace, found, o.Secrets)}
}

// A Form is a way to write the finished message. Its text is its name on the screen.
type Form string

// The forms.
const (
	WholeMessage Form = "finished message"
	CurlCommand  Form = "curl command"
	CompactBody  Form = "compact body"
)

func (f Form) write(t *engine.Trace) (string, error) {
	finished, err := t.Finished()
	switch {
	case err != nil:
		return "", err
	case f == CurlCommand:
		return finished.ExactCurl(t.Scheme.SignsRawBody())
	case f == CompactBody:
		return finished.Body, nil
	}
	return finished.String(), nil
}

// CopyFinished asks for a copy of the message with its computed signature in place.
// That is built only when asked for, and in the background, since it is verified once more.
type CopyFinished struct {
	Outcome *live.Outcome
	Form    Form
}

func (request CopyFinished) build() tea.Msg {
	text, err := request.Form.write(request.Outcome.Trace)
	if err != nil {
		return status.Complain(err)
	}
	return Copy{
		What:        "the " + string(request.Form),
		Text:        text,
		HoldsSecret: request.Outcome.Secrets.Hide(text) != text,
	}
}
