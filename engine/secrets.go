package engine

import (
	"slices"
	"sort"
	"strings"

	"sigscope/engine/internal/percent"
)

// Mask stands for a secret. Its length gives nothing away.
const Mask = "••••••"

// Secrets are the texts to hide until the user reveals them. Nil hides nothing.
type Secrets []string

// minSought is the shortest secret that is looked for in other text. Masking each
// "1" in a message would ruin it, and show what the secret is.
const minSought = 4

// Hide masks each secret wherever it occurs in text.
func (secrets Secrets) Hide(text string) string {
	for _, s := range secrets {
		if len(s) >= minSought {
			text = strings.ReplaceAll(text, s, Mask)
		}
	}
	return text
}

// HideText masks the secret spans of t, and secrets that the message itself holds.
func (secrets Secrets) HideText(t Text) Text {
	switch {
	case secrets == nil:
		return t
	case t.Spans == nil:
		return Text{Value: secrets.Hide(t.Value)}
	}
	return t.Map(func(s Span) string {
		if s.Role == Secret {
			return Mask
		}
		return secrets.Hide(t.Of(s))
	})
}

// With returns the secrets and some more, the longest first so that none is left
// half hidden.
func (secrets Secrets) With(more ...string) Secrets {
	all := append(Secrets{}, secrets...)
	for _, s := range more {
		if s != "" && !slices.Contains(all, s) {
			all = append(all, s)
		}
	}
	slices.SortStableFunc(all, func(a, b string) int { return len(b) - len(a) })
	return all
}

// WithStartsIn adds the longest start of each secret that text holds, since a secret
// that is cut off or mistyped gives most of itself away.
func (secrets Secrets) WithStartsIn(text string) Secrets {
	const telling = 6 // bytes; a shorter start may be there by chance
	all := secrets.With()
	for _, s := range secrets {
		held := sort.Search(len(s), func(n int) bool { return !strings.Contains(text, s[:n+1]) })
		if held >= telling {
			all = all.With(s[:held])
		}
	}
	return all
}

// inEverySpelling returns the secrets, also as a log or a URL may hold them.
func inEverySpelling(secrets []string) Secrets {
	var all Secrets
	for _, secret := range secrets {
		bare := strings.TrimSpace(secret)
		all = all.With(
			secret,
			bare,
			percent.Form(bare),
			percent.Encode(bare, "-_.~", "%20"),
			strings.ToUpper(bare),
			strings.ToLower(bare),
		)
	}
	return all
}
