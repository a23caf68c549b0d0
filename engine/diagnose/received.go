package diagnose

import (
	"bytes"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/algorithm"
	"sigscope/engine/internal/percent"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
	"sigscope/internal/lazy"
)

const encodingSlot = "signature encoding"

// A reading is the bytes that a received signature may stand for.
type reading struct {
	bytes    []byte
	text     string // as received
	encoding string // in words
	damage   *damage
}

// A damage is something that happens to a signature on its way, with its repair.
type damage struct {
	did, fix string
	undo     func(string) string
}

var (
	labelPrefix = lazy.Regexp(`^[\w-]{1,16}[=, ]([^=].{15,})`)
	whiteSpace  = lazy.Regexp(`\s|\\[nr]`)
)

func damages() []damage {
	return []damage{
		{"sent a signature whose + became a space on the way", "Percent-encode the signature in a URL or form, and decode it only once.",
			func(s string) string { return strings.ReplaceAll(s, " ", "+") }},
		{"percent-encoded the signature once too often", "Encode it just once, and let the receiver decode it before checking.", percent.Decode},
		{"percent-encoded the signature twice too often", "Encode it just once.", func(s string) string { return percent.Decode(percent.Decode(s)) }},
		{"left white space or line breaks in the signature", "Write it on one line, with nothing around it.",
			func(s string) string { return whiteSpace().ReplaceAllString(s, "") }},
		{"put quotes or a label around the signature", "", func(s string) string {
			return strings.Trim(labelPrefix().ReplaceAllString(strings.TrimPrefix(s, "b'"), "$1"), `"'`)
		}},
		{"escaped the signature for JSON", `Turn each \/ back into /.`, strings.NewReplacer(`\/`, "/", `\u002B`, "+", `\u002b`, "+", `\u003d`, "=").Replace},
		{"put dashes between the hex digits, as .NET's BitConverter does", "", func(s string) string { return strings.ReplaceAll(s, "-", "") }},
		{"lost the signature's leading zeros, as Java's BigInteger does", "Write two hex digits for every byte.", func(s string) string {
			return strings.Repeat("0", -len(s)&7) + s
		}},
	}
}

// readings returns each distinct way to read the received signatures, the
// plainest first.
func readings(received []string) []reading {
	const most = 4
	var all []reading
	for _, text := range received[:min(len(received), most)] {
		add := func(repaired string, d *damage) {
			for _, r := range search.Readings(repaired) {
				if !slices.ContainsFunc(all, func(old reading) bool { return bytes.Equal(old.bytes, r.Bytes) }) {
					all = append(all, reading{r.Bytes, repaired, r.Encoding.About, d})
				}
			}
		}
		add(text, nil)
		for _, d := range damages() {
			add(d.undo(text), &d)
		}
	}
	return all
}

// mistakes returns what is wrong with the way the signature was written.
func (r reading) mistakes(rule engine.Signature) search.Combination {
	var found search.Combination
	if decoded, _, ok := rule.Decode(r.text); !ok || !bytes.Equal(decoded, r.bytes) {
		found = append(found, &search.Alteration{Slot: encodingSlot, Kind: "signature-encoding", Did: "wrote the signature as " + r.encoding})
	}
	if r.damage != nil {
		found = append(found, &search.Alteration{Slot: encodingSlot, Kind: "signature-encoding", Did: r.damage.did, Fix: r.damage.fix})
	}
	return found
}

// signatureGoal returns what to search for, or nil if the signature alone settles
// the matter.
func (d *diagnosis) signatureGoal() goal {
	t := d.trace
	if d.cutOff() {
		return nil
	}
	all := readings(t.Received)
	switch t.Scheme.KeyKind() {
	case keys.RSA:
		return d.openRSA(all)
	case keys.Secret:
		if all = slices.DeleteFunc(all, func(r reading) bool { return search.HashOfSize(len(r.bytes)) == 0 }); len(all) > 0 {
			return macGoal{all}
		}
	default:
		const verificationCost = 40 // in hashes of a short string
		d.budget = min(d.budget, workBudget/trialOverhead/verificationCost)
		a, _ := algorithm.Find(t.Algorithm)
		if all = slices.DeleteFunc(all, func(r reading) bool { return !a.Fits(len(r.bytes)) }); len(all) > 0 {
			return curveGoal{all, t.Key}
		}
	}
	d.Findings = append(d.Findings, "The received signature is not whole: in no encoding does it have the length of a signature. It is cut off, masked or something else.")
	return nil
}

// cutOff recognises the start of the right signature.
func (d *diagnosis) cutOff() bool {
	const convincing = 16
	t := d.trace
	got := strings.TrimRight(t.Received[0], ".…")
	right := t.Signature
	if !strings.HasPrefix(right, got) {
		right = percent.Decode(right)
	}
	if len(got) < convincing || len(got) >= len(strings.TrimRight(percent.Decode(right), "=")) || !strings.HasPrefix(right, got) {
		return false
	}
	d.Causes = append(d.Causes, Cause{
		Kinds: []string{"signature-encoding"}, String: t.String,
		Summary: "The signature is right as far as it goes, but it is cut off.",
		Fix:     "Copy it whole, and look for a log or a database column that is too short for it.",
	})
	return true
}

// explainObjection is for a right signature in a message that is refused anyway.
func (d *diagnosis) explainObjection() {
	t, in := d.trace, d.base.Input
	if t.Objection == "" {
		return
	}
	if in.Signature = t.Received[0]; len(t.Received) > 1 || engine.Verify(t.Scheme.Alone(), in).Verdict != engine.Match {
		d.Findings = append(d.Findings, "The key and the signature are right, but "+t.Objection+".")
		return
	}
	d.Causes = append(d.Causes, Cause{
		Kinds: []string{"signature-encoding"}, String: t.String,
		Summary: "The signature is right, but " + t.Objection + ".",
		Fix:     "Send it as " + t.Scheme.Signature.Format + ".",
	})
}
