package engine_test

import (
	"slices"
	"testing"

	"sigscope/engine"
	"sigscope/profiles"
	"sigscope/samples"
)

func TestAPreparedSchemeAgreesOnEverySample(t *testing.T) {
	all, faults := samples.Library{}.All()
	if len(all) == 0 || faults != nil {
		t.Fatal(faults)
	}
	library := new(profiles.Library)
	for _, sample := range all {
		s, err := library.Scheme(sample.Profile)
		if err != nil {
			t.Fatal(err)
		}
		in, err := sample.Input()
		if err != nil {
			t.Fatal(err)
		}

		prepared := engine.Prepare(s)
		got, want := prepared.Verify(in), engine.Verify(s, in)
		if got.Verdict != want.Verdict || !slices.Equal(got.Cautions, want.Cautions) {
			t.Errorf("%s: %s %q, want %s %q", sample.Name, got.Verdict, got.Cautions, want.Verdict, want.Cautions)
		}
		carried := engine.Received(s, engine.Input{Message: in.Message})
		if got := prepared.Received(in.Message); !slices.Equal(got, carried) {
			t.Errorf("%s: received %q, want %q", sample.Name, got, carried)
		}
	}
}
