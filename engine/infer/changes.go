package infer

import (
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/search"
)

// maxFields is how many fields are each tried as one that is not signed.
const maxFields = 40

// fieldNames returns the names that could be signed.
func (h *hunt) fieldNames() []string {
	fields := h.base.Input.Message.Params()
	if h.root != "" {
		fields = message.Find(fields, h.root)[0].Fields()
	}
	var names []string
	for _, f := range fields {
		if f.Name != h.rule.Field && len(names) < maxFields && !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}

var (
	describesSignature = lazy.Regexp(`(?i)(?:sig|hash).*(?:type|method|alg|version)|^(?:algorithm|charset)$`)
	groupPrefix        = lazy.Regexp(`^[A-Za-z]+_`)
)

// selections are the changes to which fields are signed.
func (h *hunt) selections() []*search.Alteration {
	var all []*search.Alteration
	add := func(slot string, cost int, change func(*engine.Fields)) {
		all = append(all, &search.Alteration{Slot: slot, Cost: cost, Apply: search.OnFields(change)})
	}
	for _, name := range h.fieldNames() {
		cost := 3
		if describesSignature().MatchString(name) {
			cost = 1
		}
		add("field "+name, cost, excluding(name))
		if prefix := groupPrefix().FindString(name); prefix != "" {
			add("group", 2, func(f *engine.Fields) { f.Only = []string{prefix + "*"} })
		}
	}
	if outer, inner, isNested := strings.Cut(h.rule.Field, "."); isNested {
		add("source", 1, excluding(outer, inner))
	}
	add("source", 1, func(f *engine.Fields) { f.From = "both" })
	add("source", 2, func(f *engine.Fields) { f.From = "query" })
	return all
}

func excluding(names ...string) func(*engine.Fields) {
	return func(f *engine.Fields) { f.Exclude = slices.Concat(f.Exclude, names) }
}

// The chains that are tried, the commonest first.
var (
	commonDigests = []string{"md5|hex", "md5|hex-upper", "sha256|hex", "sha1|hex", "base64"}
	rareDigests   = []string{"sha256", "sha256|hex-upper", "sha1|hex-upper", "md5", "sha512|hex"}
	transforms    = []string{"upper", "lower", "form-encode", "percent-encode -_.~"}
	keyDecodings  = []string{"from-hex", "from-base64", "strip-prefix whsec_|from-base64"}
)

// sealings are the changes that act after the fields are laid out, and the ways of
// putting the secret among them.
func (h *hunt) sealings() []*search.Alteration {
	var all []*search.Alteration
	add := func(slot string, cost int, change func(*engine.Scheme)) {
		all = append(all, &search.Alteration{Slot: slot, Cost: cost, Apply: onScheme(change)})
	}
	for rank, chain := range slices.Concat(commonDigests, rareDigests) {
		add("digest", 2+rank/3, func(s *engine.Scheme) { s.Digest = chain })
		if h.hasSecret && rank < len(commonDigests) { // the secret may stand beside the digest
			add("digest", 3+rank/3, func(s *engine.Scheme) { s.String = "{fields|" + chain + "}" })
		}
	}
	for rank, chain := range transforms {
		add("transform", 3+rank/2, func(s *engine.Scheme) { s.Transform = chain })
	}
	if !h.hasSecret {
		return all
	}

	for rank, name := range slices.Concat(usualNames, commonNames) {
		add("secret", min(2+rank/2, 4), func(s *engine.Scheme) { s.Fields.Add = map[string]string{name: "{key}"} })
	}
	add("secret", 2, func(s *engine.Scheme) { s.Fields.Pair += "{key}" })
	for _, chain := range keyDecodings {
		add("key", 3, func(s *engine.Scheme) { s.Key.Decode = chain })
	}
	return all
}

func onScheme(change func(*engine.Scheme)) func(*search.Trial) {
	return func(t *search.Trial) { change(&t.Scheme) }
}
