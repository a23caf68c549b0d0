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
	var w profileWriter
	w.Comment("Inferred from " + prose.Count(examples, "signed example") + ". Check it against the provider's guide.")
	w.Line("format = 1")
	w.Table("schemes", "inferred")

	scheme := result.Scheme
	if scheme.Uses("fields") {
		w.fields(scheme.Fields)
	}
	w.signing(scheme)
	w.signature(scheme.Signature)
	w.unsettled(result.Unsettled)
	return w.String()
}

type profileWriter struct {
	tomlfile.Writer
}

// changed writes a setting unless it has its usual value.
func (w *profileWriter) changed(key, value, usual string) {
	if value != usual {
		w.Setting(key, value)
	}
}

// given writes a setting that is usually empty.
func (w *profileWriter) given(key, value string) { w.changed(key, value, "") }

func (w *profileWriter) fields(fields engine.Fields) {
	w.Comment("Which fields are signed, and how they are written.")
	w.given("fields.from", fields.From)
	w.given("fields.root", fields.Root)
	w.List("fields.list", fields.List)
	w.List("fields.only", fields.Only)
	w.List("fields.exclude", fields.Exclude)
	w.List("fields.drop", fields.Drop)
	for _, name := range slices.Sorted(maps.Keys(fields.Add)) {
		w.given("fields.add."+tomlfile.Key(name), fields.Add[name])
	}

	usual := engine.NewScheme().Fields
	w.given("fields.null", fields.Null)
	w.changed("fields.true", fields.True, usual.True)
	w.changed("fields.false", fields.False, usual.False)
	w.changed("fields.numbers", fields.Numbers, usual.Numbers)
	w.given("fields.nested", fields.Nested)
	w.given("fields.names", fields.Names)
	w.given("fields.values", fields.Values)

	// The layout is spelled out even where it is the default, for a reader to check.
	w.changed("fields.order", fields.Ordering(), "listed")
	w.given("fields.pair", fields.Pair)
	w.Setting("fields.join", fields.Join)
}

func (w *profileWriter) signing(scheme *engine.Scheme) {
	w.Comment("The string, and how it is signed.")
	for _, name := range slices.Sorted(maps.Keys(scheme.Inputs)) {
		w.given("inputs."+name+".from", scheme.Inputs[name].From)
	}
	w.given("string", scheme.String)
	w.given("transform", scheme.Transform)
	w.given("digest", scheme.Digest)
	w.given("key.decode", scheme.Key.Decode)
	w.given("algorithm", scheme.Algorithm)
}

func (w *profileWriter) signature(signature engine.Signature) {
	usual := engine.NewScheme().Signature
	w.Comment("Where the signature travels.")
	w.given("signature.field", signature.Field)
	w.given("signature.header", signature.Header)
	w.changed("signature.format", signature.Format, usual.Format)
	w.given("signature.part", signature.Part)
	w.given("signature.encoding", signature.Encoding)
}

func (w *profileWriter) unsettled(choices []string) {
	if len(choices) == 0 {
		return
	}
	w.Line("")
	w.Comment("Not settled. More examples would narrow these:")
	for _, choice := range choices {
		w.Comment("- " + choice)
	}
}
