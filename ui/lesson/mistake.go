package lesson

import (
	"encoding/json"
	"net/url"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/samples"
)

// mistakes are common ones, the most instructive first. The last applies to any scheme.
var mistakes = []func(*engine.Scheme, *engine.Input){
	func(s *engine.Scheme, _ *engine.Input) { s.Digest = strings.TrimSuffix(s.Digest, "-upper") },
	func(s *engine.Scheme, _ *engine.Input) { s.Fields.Values = "" },
	func(s *engine.Scheme, _ *engine.Input) {
		s.Fields.Drop = slices.DeleteFunc(slices.Clone(s.Fields.Drop), isEmpty)
	},
	func(s *engine.Scheme, _ *engine.Input) { s.Fields.Drop = append(slices.Clip(s.Fields.Drop), "empty") },
	func(s *engine.Scheme, _ *engine.Input) { s.Fields.Order = "received" },
	func(s *engine.Scheme, in *engine.Input) {
		if s.Uses("body") {
			m := *in.Message
			if m.Body = strings.NewReplacer(`":`, `": `, `,"`, `, "`).Replace(m.Body); !json.Valid([]byte(m.Body)) || strings.Contains(m.Body, `:  `) {
				m.Body = in.Message.Body + "\n"
			}
			s.String, in.Message = strings.ReplaceAll(s.String, "|compact-json", ""), &m
		}
	},
	func(s *engine.Scheme, in *engine.Input) {
		if key, err := in.Keys.Pick(s.Wants(true)); err == nil && key.Kind == keys.Secret {
			in.Keys = keys.Hold(keys.Key{Kind: keys.Secret, Secret: key.Secret + "\n"})
		}
	},
	func(s *engine.Scheme, _ *engine.Input) { s.String += "\n" },
}

func isEmpty(drop string) bool { return drop == "empty" }

// breakSample signs the sample with the first mistake that matters, and returns
// the message with that signature, and its verification.
func breakSample(right *engine.Trace, sample *samples.Sample, in engine.Input) (string, *engine.Trace) {
	for _, mistake := range mistakes {
		s, altered := *right.Scheme, in
		mistake(&s, &altered)
		wrong := engine.Sign(&s, altered).Signature
		if wrong == "" || wrong == right.Signature {
			continue
		}
		in.Signature = wrong
		old := right.Received[0]
		return strings.NewReplacer(old, wrong, url.QueryEscape(old), url.QueryEscape(wrong)).Replace(sample.Message), engine.Verify(right.Scheme, in)
	}
	return "", nil
}
