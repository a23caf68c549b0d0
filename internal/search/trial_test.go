package search_test

import (
	"bytes"
	"crypto"
	"crypto/hmac"
	"crypto/sha256"
	"reflect"
	"slices"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/internal/sampletest"
	"sigscope/internal/search"
)

func trialOf(t *testing.T, scheme, text string) *search.Trial {
	return &search.Trial{Scheme: *sampletest.Scheme(t, scheme), Input: sampletest.Input(t, text, "K3y!")}
}

func TestRewritesSeeTidyPiecesAndTheSecret(t *testing.T) {
	trial := trialOf(t, "cpay", "b=2&a=1")
	trial.DecodeKey = strings.ToLower
	trial.Rewrites = []search.Rewrite{
		func(pieces []search.Piece, _ string) []search.Piece {
			pieces[2].Text = "" // b=2, between two literals
			return pieces
		},
		func(pieces []search.Piece, secret string) []search.Piece {
			if pieces[1].Text != "&&key=" {
				t.Errorf("the literals were not joined: %q", pieces[1].Text)
			}
			return slices.Insert(pieces, 0, search.Piece{Text: secret, Role: engine.Secret})
		},
	}
	var bench search.Bench
	o := bench.Run(trial)
	want := engine.Text{Value: "K3y!a=1&&key=K3y!", Spans: []engine.Span{
		{Start: 0, End: 4, Role: engine.Secret},
		{Start: 4, End: 7, Label: "a", Role: engine.Pair},
		{Start: 7, End: 13, Role: engine.Literal},
		{Start: 13, End: 17, Label: "key", Role: engine.Secret},
	}}
	if got := bench.Traced(trial); !reflect.DeepEqual(got, want) || o.Key != "k3y!" {
		t.Errorf("got %+v, with the key %q", got, o.Key)
	}
}

// One bench goes through every cheap pair of layouts, and must agree each time with a
// run that has nothing to reuse.
func TestReusedStagesGiveTheSameString(t *testing.T) {
	const text = `{"vnp_b":" é ","vnp_A":1.50,"vnp_e":"","n":null,"t":true,"o":{"y":[1,2],"x":0}}`
	for _, scheme := range []string{"cpay", "vnpay/payment", "shopline", "ecpay"} {
		base := trialOf(t, scheme, text)
		var bench search.Bench
		for c := range search.Combinations(search.Layouts(), 3, 2) {
			trial := base.With(c)
			want, _ := engine.StringToSign(&trial.Scheme, trial.Input)
			if got := bench.Run(trial).Text; string(got) != want.Value {
				t.Fatalf("%s, where the signer %s:\ngot  %s\nwant %s", scheme, c[len(c)-1].Did, got, want.Value)
			}
			if got := bench.Traced(trial); !reflect.DeepEqual(got, want) {
				t.Fatalf("%s, where the signer %s:\ngot  %+v\nwant %+v", scheme, c[len(c)-1].Did, got, want)
			}
		}
	}
}

func TestHasherAgreesWithTheLibrary(t *testing.T) {
	long := strings.Repeat("long text ", 1000)
	var h search.Hasher
	for range 2 { // the second time, states are reused
		for _, key := range []string{"", "K3y!", long} {
			mac := hmac.New(sha256.New, []byte(key))
			mac.Write([]byte("a" + long))
			if !bytes.Equal(h.MAC(crypto.SHA256, key, []byte("a"), nil, []byte(long)), mac.Sum(nil)) {
				t.Errorf("the HMAC differs under a key of %d bytes", len(key))
			}
		}
		if sum := sha256.Sum256([]byte("a" + long)); !bytes.Equal(h.Sum(crypto.SHA256, []byte("a"), []byte(long)), sum[:]) {
			t.Error("the hash differs")
		}
	}
}
