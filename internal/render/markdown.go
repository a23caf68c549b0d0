package render

import (
	"fmt"
	"strings"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
)

// Markdown returns a report for a provider's support desk. It never holds a secret,
// and leaves out the message's headers, which may.
func Markdown(t *engine.Trace, r diagnose.Report, secrets engine.Secrets) string {
	secrets = secrets.With(t.Secrets...)
	var b strings.Builder
	block := func(title, text string) {
		if text = glyph.SafeLines(text[:min(len(text), maxShown)]) + prose.If(len(text) > maxShown, "…"); text == "" {
			return
		}
		fence := "```"
		for strings.Contains(text, fence) {
			fence += "`"
		}
		fmt.Fprintf(&b, "\n**%s**\n\n%s\n%s\n%s\n", title, fence, text, fence)
	}
	said := func(texts ...string) string { return secrets.Hide(prose.Join("\n", texts...)) }
	fmt.Fprintf(&b, "## Signature check: %s\n", Verdict(t.Verdict))
	block("Scheme", said(t.Scheme.Title(), t.Algorithm, prose.If(t.Key.Public != nil, t.Key.PublicHalf().String()+", SHA-256 "+t.Key.Fingerprint()), t.Objection, t.Age))
	var leftOut []string
	for _, param := range t.Params[len(signedParams(t.Params)):] {
		leftOut = append(leftOut, param.Name+": "+param.LeftOut)
	}
	block("Fields left out", said(leftOut...))
	block("String to sign", secrets.HideText(t.String).Value)
	block("Digest", t.Digest)
	block("Signature computed", t.Signature)
	block("Signature received", said(t.Received...))
	for _, cause := range r.Causes[:min(len(r.Causes), 1)] {
		block("Cause", said(cause.Summary, cause.Fix))
		block("String that gives the received signature", secrets.HideText(cause.String).Value)
	}
	block("Findings", said(r.Findings...))
	block("No cause was found", prose.If(len(r.Causes) == 0, r.Effort()))
	return b.String() + "\nSecrets are shown as " + engine.Mask + ".\n"
}
