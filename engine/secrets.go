package engine

import (
	"encoding/base64"
	"encoding/hex"
	"slices"
	"sort"
	"strings"

	"sigscope/engine/internal/escaped"
	"sigscope/engine/internal/percent"
)

// Mask stands for a secret. Its length gives nothing away.
const Mask = "••••••"

// Secrets are the texts to hide until the user reveals them. Nil hides nothing.
type Secrets []string

// minSought is the shortest secret that is looked for in other text. Masking each
// "1" in a message would ruin it, and show what the secret is.
const minSought = 4

// Hide masks each secret wherever it occurs in text, also with the escapes of JSON, a URL,
// a page or a shell in it.
func (secrets Secrets) Hide(text string) string {
	for _, s := range secrets {
		if len(s) >= minSought && len(s) <= len(text) {
			text = escaped.ReplaceAll(text, s, Mask)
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

// WithEncoded is [Secrets.With] for each secret as it is, and as a message or a log may
// hold it: trimmed, in another case, in hex, or somewhere within Base64.
func (secrets Secrets) WithEncoded(more ...string) Secrets {
	var spellings []string
	for _, secret := range more {
		bare := strings.TrimSpace(secret)
		spellings = append(spellings, secret, bare, strings.ToUpper(bare), strings.ToLower(bare))
		if len(bare) < minSought {
			continue
		}
		inHex := hex.EncodeToString([]byte(bare))
		spellings = append(spellings, inHex, strings.ToUpper(inHex))

		inPHPsJSON := strings.ReplaceAll(bare, "/", `\/`)
		for _, text := range appendNew([]string{bare}, inPHPsJSON, percent.Form(bare)) {
			spellings = append(spellings, withinBase64(text)...)
		}
	}
	return secrets.With(spellings...)
}

// withinBase64 returns the characters that a text alone decides, in each alphabet and at each
// of the three places that it can have in a group of bytes.
func withinBase64(text string) []string {
	const (
		bitsEach = 6
		telling  = 6 // characters; fewer may be there by chance
	)
	var cores []string
	for offset := range 3 {
		encoded := base64.RawStdEncoding.EncodeToString(append(make([]byte, offset), text...))
		start := (8*offset + bitsEach - 1) / bitsEach
		end := 8 * (offset + len(text)) / bitsEach
		if core := encoded[start:end]; len(core) >= telling {
			cores = append(cores, core, strings.ReplaceAll(strings.ReplaceAll(core, "+", "-"), "/", "_"))
		}
	}
	return cores
}
