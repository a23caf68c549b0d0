package samples_test

import (
	"slices"
	"testing"

	"sigscope/engine"
	"sigscope/samples"
)

func TestCompare(t *testing.T) {
	// As with a public key, it matches although no signature was computed.
	trace := &engine.Trace{
		Params: []engine.Param{{Name: "b"}, {Name: "a"}, {Name: "z", LeftOut: "empty"}, {Name: "y", LeftOut: "null"}},
		String: engine.Text{
			Value: "ba:secret",
			Spans: []engine.Span{{End: 3}, {Start: 3, End: 9, Label: "key", Role: engine.Secret}},
		},
		Digest:   "d1",
		Received: []string{"s1", "s2"},
		Verdict:  engine.Match,
	}
	tests := []struct {
		name   string
		expect samples.Expect
		want   []string
	}{
		{"nothing", samples.Expect{}, nil},
		{"signed names", samples.Expect{Signed: []string{"b", "a"}}, []string{"params equal"}},
		{"signed names out of order", samples.Expect{Signed: []string{"a", "b"}}, []string{"params differs"}},
		{"others in any order", samples.Expect{LeftOut: []string{"y", "z"}}, []string{"params equal"}},
		{"too few others", samples.Expect{LeftOut: []string{"y"}}, []string{"params differs"}},
		{"the string", samples.Expect{String: "ba:secret"}, []string{"string equal"}},
		{"a placeholder", samples.Expect{String: "ba:<key>"}, []string{"string equal"}},
		{"a wrong placeholder", samples.Expect{String: "ba:<salt>"}, []string{"string differs"}},
		{"the signature that matched", samples.Expect{Signature: "s1"}, []string{"signature equal"}},
		{"another signature", samples.Expect{Signature: "s2"}, []string{"signature differs"}},
		{
			name:   "two steps",
			expect: samples.Expect{Digest: "d1", Verdict: engine.Mismatch},
			want:   []string{"digest equal", "verdict differs"},
		},
	}
	for _, test := range tests {
		sample := samples.Sample{Expect: test.expect}
		var got []string
		for _, outcome := range sample.Compare(trace) {
			if outcome.Equal() {
				got = append(got, outcome.Step+" equal")
			} else {
				got = append(got, outcome.Step+" differs")
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}
