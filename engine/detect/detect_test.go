package detect_test

import (
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/detect"
	"sigscope/engine/keys"
	"sigscope/internal/sampletest"
)

func TestEverySampleIsDetectedWithItsKey(t *testing.T) {
	schemes := sampletest.Schemes(t)
	for _, s := range schemes {
		ranked := detect.Rank(schemes, sampletest.Demo(t, s))
		if !detect.Sure(ranked) || !ranked[0].Verified || ranked[0].Scheme.Provider != s.Provider {
			t.Errorf("%s: got %+v", s.Name, ranked[0])
		}
	}
}

func TestWithoutAKeyItIsRightOrUnsure(t *testing.T) {
	schemes, sure := sampletest.Schemes(t), 0
	for _, s := range schemes {
		in := sampletest.Demo(t, s)
		in.Keys = keys.Ring{}
		if ranked := detect.Rank(schemes, in); detect.Sure(ranked) {
			if sure++; ranked[0].Verified || ranked[0].Scheme.Provider != s.Provider {
				t.Errorf("%s was taken for %s: %s", s.Name, ranked[0].Scheme.Name, ranked[0].Why())
			}
		} else {
			t.Logf("unsure of %s", s.Name)
		}
	}
	if sure < len(schemes)*8/10 {
		t.Errorf("sure of only %d of %d", sure, len(schemes))
	}
}

func TestAMessageCannotChooseAWeakerCheck(t *testing.T) {
	all, _ := sampletest.Demo(t, sampletest.Scheme(t, "shopline")).Keys.All()
	public, _ := all[0].PublicHalf().Write("pkcs8-base64")
	for about, c := range map[string]struct{ scheme, forgedWith, userHas string }{
		"a public key as the secret": {"github", strings.TrimSpace(string(public)), string(public)},
		"no key at all":              {"payfast/itn", "", ""},
		"a checksum beside a secret": {"payfast/itn", "", "the-secret"},
	} {
		s := sampletest.Scheme(t, c.scheme)
		in := sampletest.Demo(t, s)
		if in.Keys = (keys.Ring{}); c.forgedWith != "" {
			in.Keys = keys.Hold(keys.Key{Kind: keys.Secret, Secret: c.forgedWith})
		}
		forged, err := engine.Sign(s, in).Finished()
		if err != nil {
			t.Fatal(err)
		}
		if ranked := detect.Rank(sampletest.Schemes(t), sampletest.Input(t, forged.String(), c.userHas)); ranked[0].Verified {
			t.Errorf("%s: verified as %s", about, ranked[0].Scheme.Name)
		}
	}
}
