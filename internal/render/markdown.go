package render

import (
	"fmt"
	"strings"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/keys"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
)

// Markdown returns a report for a provider's support desk. It never holds a secret,
// and leaves out the message's headers, which may.
func Markdown(t *engine.Trace, r diagnose.Report, secrets engine.Secrets) string {
	m := &markdown{secrets: secrets.With(t.Secrets...)}
	fmt.Fprintf(&m.text, "## Signature check: %s\n", Verdict(t.Verdict))

	m.lines("Scheme", t.Scheme.Title(), t.Algorithm, describePublicKey(t.Key), t.Objection, t.Age)
	m.lines("Fields left out", reasonsLeftOut(t.Params)...)
	m.signedString("String to sign", t.String)
	m.block("Digest", t.Digest)
	m.block("Signature computed", t.Signature)
	m.lines("Signature received", t.Received...)

	if len(r.Causes) > 0 {
		best := r.Causes[0]
		m.lines("Cause", best.Summary, best.Fix)
		m.signedString("String that gives the received signature", best.String)
	}
	m.lines("Findings", r.Findings...)
	if len(r.Causes) == 0 {
		m.block("No cause was found", r.Effort())
	}

	m.text.WriteString("\nSecrets are shown as " + engine.Mask + ".\n")
	return m.text.String()
}

// describePublicKey returns "" for a shared secret.
func describePublicKey(key keys.Key) string {
	if key.Public == nil {
		return ""
	}
	return key.PublicHalf().String() + ", SHA-256 " + key.Fingerprint()
}

func reasonsLeftOut(params []engine.Param) []string {
	var reasons []string
	_, leftOut := splitParams(params)
	for _, param := range leftOut {
		reasons = append(reasons, param.Name+": "+param.LeftOut)
	}
	return reasons
}

// A markdown is a report being written.
type markdown struct {
	text    strings.Builder
	secrets engine.Secrets
}

func (m *markdown) lines(title string, lines ...string) {
	m.block(title, m.secrets.Hide(prose.Join("\n", lines...)))
}

func (m *markdown) signedString(title string, text engine.Text) {
	m.block(title, m.secrets.HideText(text).Value)
}

// block writes a text as code, so that nothing in it is taken for Markdown. An empty
// text is left out with its title.
func (m *markdown) block(title, text string) {
	if text == "" {
		return
	}
	code := glyph.SafeLines(firstBytes(text, maxShown))
	if len(text) > maxShown {
		code += ellipsis
	}
	fence := fenceFor(code)
	fmt.Fprintf(&m.text, "\n**%s**\n\n%s\n%s\n%s\n", title, fence, code, fence)
}

// fenceFor returns a fence that the code cannot close.
func fenceFor(code string) string {
	fence := "```"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	return fence
}
