package profiles

import (
	"maps"
	"slices"

	"sigscope/engine"
	"sigscope/engine/infer"
	"sigscope/internal/prose"
	"sigscope/internal/tomlfile"
)

// Inferred writes a scheme that was inferred as a commented profile, with only the
// settings that differ from the defaults.
func Inferred(result infer.Result, examples int) string {
	s, usual := result.Scheme, engine.NewScheme()
	f := s.Fields
	var w tomlfile.Writer
	changed := func(key, value, byDefault string) {
		if value != byDefault {
			w.WriteString(key + " = " + tomlfile.Quote(value) + "\n")
		}
	}
	w.Comment("Inferred from " + prose.Count(examples, "signed example") + ". Check it against the provider's guide.")
	w.WriteString("format = 1\n")
	w.Table("schemes", "inferred")
	if s.Uses("fields") {
		w.Comment("Which fields are signed, and how they are written.")
		changed("fields.from", f.From, "")
		changed("fields.root", f.Root, "")
		w.List("fields.list", f.List)
		w.List("fields.only", f.Only)
		w.List("fields.exclude", f.Exclude)
		w.List("fields.drop", f.Drop)
		for _, name := range slices.Sorted(maps.Keys(f.Add)) {
			changed("fields.add."+tomlfile.Key(name), f.Add[name], "")
		}
		changed("fields.null", f.Null, "")
		changed("fields.true", f.True, usual.Fields.True)
		changed("fields.false", f.False, usual.Fields.False)
		changed("fields.numbers", f.Numbers, usual.Fields.Numbers)
		changed("fields.nested", f.Nested, "")
		changed("fields.names", f.Names, "")
		changed("fields.values", f.Values, "")
		changed("fields.order", f.Ordering(), "listed")
		changed("fields.pair", f.Pair, "")
		w.WriteString("fields.join = " + tomlfile.Quote(f.Join) + "\n")
	}
	w.Comment("The string, and how it is signed.")
	for _, name := range slices.Sorted(maps.Keys(s.Inputs)) {
		changed("inputs."+name+".from", s.Inputs[name].From, "")
	}
	changed("string", s.String, "")
	changed("transform", s.Transform, "")
	changed("digest", s.Digest, "")
	changed("key.decode", s.Key.Decode, "")
	changed("algorithm", s.Algorithm, "")
	w.Comment("Where the signature travels.")
	changed("signature.field", s.Signature.Field, "")
	changed("signature.header", s.Signature.Header, "")
	changed("signature.format", s.Signature.Format, usual.Signature.Format)
	changed("signature.part", s.Signature.Part, "")
	changed("signature.encoding", s.Signature.Encoding, "")
	if len(result.Unsettled) > 0 {
		w.WriteString("\n")
		w.Comment("Not settled. More examples would narrow these:")
		for _, choice := range result.Unsettled {
			w.Comment("- " + choice)
		}
	}
	return w.String()
}
