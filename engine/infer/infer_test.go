package infer_test

import (
	"context"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"fmt"
	"hash"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/infer"
	"sigscope/internal/sampletest"
	"sigscope/profiles"
)

const secret = "demo-secret"

func plain(h func() hash.Hash, text string) []byte {
	sum := h()
	sum.Write([]byte(text))
	return sum.Sum(nil)
}

func keyed(h func() hash.Hash, text string) []byte {
	return plain(func() hash.Hash { return hmac.New(h, []byte(secret)) }, text)
}

var (
	lower = func(b []byte) string { return fmt.Sprintf("%x", b) }
	upper = func(b []byte) string { return fmt.Sprintf("%X", b) }
	b64   = base64.StdEncoding.EncodeToString
)

const order = `{"orderId":"A1","amount":AMOUNT,"Title":"Tea & cake","remark":"","signType":"X","nonce":"0123456789abcdef0123456789abcdef","sign":"SIGNATURE"}`

// In each string, N stands for the nonce and K for the secret.
var schemes = []struct {
	message, text string
	sign          func(string) string
}{
	{order, "Title=Tea & cake&amount=AMOUNT&nonce=N&orderId=A1&key=K", func(s string) string { return upper(plain(md5.New, s)) }},
	{order, "KTitleTea & cakeamountAMOUNTnonceNorderIdA1remarksignTypeXK", func(s string) string { return lower(plain(sha1.New, s)) }},
	{order, "amount=AMOUNT&nonce=N&orderid=A1&signtype=X&title=Tea%20%26%20cake", func(s string) string { return b64(keyed(sha512.New, s)) }},
	{order, "AMOUNT:N:A1::X:Tea & cake:K", func(s string) string { return lower(plain(sha256.New, s)) }},
	{order, "Title=Tea & cake&amount=AMOUNT&appSecret=K&nonce=N&orderId=A1&signType=X", func(s string) string { return lower(plain(md5.New, s)) }},
	{order, "Title=Tea & cakeKamount=AMOUNTKnonce=NKorderId=A1KsignType=XK", func(s string) string { return lower(plain(sha256.New, s)) }},
	{order, "orderId=A1&amount=AMOUNT&Title=Tea+%26+cake&remark=&nonce=N&app_secret=K", func(s string) string { return upper(plain(sha256.New, s)) }},
	{order, "Title=Tea & cake&amount=AMOUNT&nonce=N&orderId=A1&signType=X", func(s string) string { return lower(keyed(sha256.New, upper(plain(md5.New, s)))) }},
	{order, "Title=Tea & cake&amount=AMOUNT&nonce=N&orderId=A1&signType=X", func(s string) string { return lower(plain(md5.New, lower(plain(md5.New, s))+secret)) }},
	{order, "N|A1|AMOUNT|K", func(s string) string { return lower(plain(sha512.New, s)) }},
	{`{"code":0,"data":{"b":AMOUNT,"a":true},"mac":"SIGNATURE"}`, "a=1&b=AMOUNT", func(s string) string { return lower(keyed(sha256.New, s)) }},
	{`{"b":AMOUNT,"c":{"z":1,"y":[2]},"mac":"SIGNATURE"}`, "b=AMOUNT&c.y.0=2&c.z=1", func(s string) string { return lower(keyed(sha256.New, s)) }},
	{"POST /a HTTP/1.1\nX-Sig: sha256=SIGNATURE\n\n{\"a\": AMOUNT}", `{"a": AMOUNT}`, func(s string) string { return lower(keyed(sha256.New, s)) }},
	{"POST /a HTTP/1.1\nX-Sig: t=17,s=SIGNATURE\n\n{\"a\": AMOUNT}", `17.{"a": AMOUNT}`, func(s string) string { return b64(keyed(sha256.New, s)) }},
	{"POST /a?b HTTP/1.1\nX-Time: 17\nX-Sig: SIGNATURE\n\nAMOUNT", "17POST/a?bAMOUNT", func(s string) string { return b64(keyed(sha256.New, s)) }},
}

func example(t testing.TB, index int, signedAmount, sentAmount string) engine.Input {
	c := schemes[index]
	text := strings.ReplaceAll(c.text, "AMOUNT", signedAmount)
	text = strings.NewReplacer("N", "0123456789abcdef0123456789abcdef", "K", secret).Replace(text)
	return sampletest.Input(t, strings.NewReplacer("AMOUNT", sentAmount, "SIGNATURE", c.sign(text)).Replace(c.message), secret)
}

func TestAnInferredProfileLoadsAndTellsOtherMessagesApart(t *testing.T) {
	for i, c := range schemes {
		found, err := infer.Scheme(context.Background(), []engine.Input{example(t, i, "25", "25")}, nil)
		if err != nil || found.Scheme == nil {
			t.Errorf("%q: nothing in %d trials (%v)", c.text, found.Tried, err)
			continue
		}
		t.Logf("%d trials for %q", found.Tried, c.text)
		source := profiles.Inferred(found, 1)
		p, err := new(profiles.Library).Parse("new.toml", []byte(source))
		if err != nil || strings.Contains(source, secret) {
			t.Fatalf("%v:\n%s", err, source)
		}
		good, bad := engine.Verify(p.Schemes[0], example(t, i, "31", "31")), engine.Verify(p.Schemes[0], example(t, i, "31", "32"))
		if good.Verdict != engine.Match || bad.Verdict != engine.Mismatch {
			t.Errorf("%s and %s, from\n%s", good.Verdict, bad.Verdict, source)
		}
	}
}

func TestMoreExamplesSettleMore(t *testing.T) {
	signed := func(members, text string) engine.Input {
		return sampletest.Input(t, "{"+members+`,"sign":"`+lower(keyed(sha256.New, text))+`"}`, secret)
	}
	examples := []engine.Input{signed(`"a":1,"b":2`, "a=1&b=2"), signed(`"b":1,"a":2`, "b=1&a=2")}
	one, _ := infer.Scheme(context.Background(), examples[:1], nil)
	two, _ := infer.Scheme(context.Background(), examples, nil)
	if !strings.Contains(fmt.Sprint(one.Unsettled), "did not sort") || two.Scheme.Fields.Order != "received" || strings.Contains(fmt.Sprint(two.Unsettled), "order:") {
		t.Errorf("got %q, and then %q", one.Unsettled, two.Unsettled)
	}
}

func TestNothingIsFoundUnderAnotherKey(t *testing.T) {
	in := sampletest.Input(t, "a=1&sign="+strings.Repeat("0", 32), secret)
	if found, err := infer.Scheme(context.Background(), []engine.Input{in}, nil); err != nil || found.Scheme != nil || found.Tried == 0 {
		t.Errorf("got %+v, %v", found, err)
	}
}

func BenchmarkFruitlessSearch(b *testing.B) {
	in := example(b, 1, "25", "26")
	for b.Loop() {
		found, _ := infer.Scheme(context.Background(), []engine.Input{in}, nil)
		b.ReportMetric(float64(found.Tried), "trials")
	}
}
