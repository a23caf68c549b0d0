package diagnose

import (
	"encoding/hex"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"sigscope/internal/sampletest"
)

// The signatures in the file were made by Python's hmac and hashlib, with the secret K3y!.
func TestMistakesSignedElsewhere(t *testing.T) {
	data, err := os.ReadFile("testdata/mistakes.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct{ Name, Scheme, Message, Signed, Signature, Kinds string }
	if err := json.Unmarshal(data, &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			r := diagnosisOf(t, c.Scheme, sampletest.Input(t, c.Message, "K3y!"), c.Signature)
			if len(r.Causes) == 0 {
				t.Fatalf("no cause for %q", c.Signed)
			}
			first := r.Causes[0]
			if first.String.Value != c.Signed || strings.Join(first.Kinds, " ") != c.Kinds || first.Fix == "" {
				t.Errorf("want %s and %q, got %+v", c.Kinds, c.Signed, first)
			}
		})
	}
}

func TestAnotherSumHasNoCause(t *testing.T) {
	in := sampletest.Input(t, `{"amount":"12.50","id":"A1"}`, "K3y!")
	for _, amount := range []string{"12", "13", "12.49", "12.51", "125.00", "1.25", "-12.50", "0"} {
		signature := hex.EncodeToString(mac("K3y!", "amount="+amount+"&id=A1&key=K3y!"))
		if r := diagnosisOf(t, "cpay", in, signature); len(r.Causes) > 0 {
			t.Errorf("%s: %+v", amount, r.Causes)
		}
	}
}

func TestAPrefixIsTakenOffTheSecretWithoutQuotingIt(t *testing.T) {
	signature := hex.EncodeToString(mac("K3y_long", "a=1&key=K3y_long"))
	r := diagnosisOf(t, "cpay", sampletest.Input(t, "a=1", "hush,K3y_long"), signature)
	if len(r.Causes) == 0 || r.Causes[0].Kinds[0] != "key-bytes" || strings.Contains(r.Causes[0].Summary, "hush") {
		t.Errorf("got %+v", r)
	}
}

func TestTheFixNamesTheEncoder(t *testing.T) {
	// From Python's hmac, for vnp_A=x%20y~.
	const signature = "c43a1b9b1390ac3aa6c4697009f824c6aa0110e7f5fc8e3d24db36c7df56e963" +
		"8d2f2a7d60caaa3b3f75e5f42fea871236c706ad6c45bf3f6c22ee1e34db00c4"
	r := diagnosisOf(t, "vnpay/payment", sampletest.Input(t, "vnp_A=x+y~", "K3y!"), signature)
	if len(r.Causes) == 0 || !strings.Contains(r.Causes[0].Fix, "PHP's urlencode, not PHP's rawurlencode") {
		t.Errorf("got %+v", r)
	}
}

func TestACommonMistakeAmongManyFieldsIsFoundEarly(t *testing.T) {
	form := manyFields(1000)
	in := sampletest.Input(t, form, "K3y!")
	unsorted := strings.ReplaceAll(form, "+", " ") + "&key=K3y!"
	r := diagnosisOf(t, "cpay", in, hex.EncodeToString(mac("K3y!", unsorted)))
	if len(r.Causes) == 0 || r.Tried > 400 {
		t.Errorf("%d causes after %d trials", len(r.Causes), r.Tried)
	}

	r = diagnosisOf(t, "cpay", in, hex.EncodeToString(mac("K3y!", form+"&key=K3y!")))
	if len(r.Causes) == 0 || len(r.Causes[0].Kinds) != 2 {
		t.Errorf("%d causes for a common pair, after %d trials", len(r.Causes), r.Tried)
	}
}

func TestDeepJSONIsChargedForItsIndentation(t *testing.T) {
	body := `{"a":` + strings.Repeat("[", 190) + strings.Repeat("1,", 20000) + "1" + strings.Repeat("]", 190) + "}"
	r := diagnosisOf(t, "github", sampletest.Input(t, body, "K3y!"), strings.Repeat("0", 64))
	if !r.Stopped || r.Tried > 20 {
		t.Errorf("tried %d", r.Tried)
	}
}
