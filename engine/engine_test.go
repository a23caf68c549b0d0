package engine_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"sigscope/engine"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/sampletest"
	"sigscope/profiles"
)

func Example() {
	scheme, _ := new(profiles.Library).Scheme("cpay/request")
	m, _ := message.Read("xx=1001&yy=&aa=hello", message.Options{})
	trace := engine.Sign(scheme, engine.Input{Message: m, Keys: keys.Read("abc123", keys.Options{})})
	fmt.Println(trace.Secrets.HideText(trace.String).Value)
	fmt.Println(trace.Signature)
	// Output:
	// aa=hello&xx=1001&key=••••••
	// 1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825
}

// The strings are worked out from the providers' rules.
func TestStrings(t *testing.T) {
	for _, c := range []struct{ scheme, message, want, note string }{
		{"cpay", `{"a":10.50,"b":1.0,"c":1e2,"d":"10.50","e":12345678901234567890.10}`, "a=10.5&b=1&c=100&d=10.50&e=12345678901234567890.1&key=K3y!", ""},
		{"cpay", `{"b":0,"a":false,"Z":" x "}`, "Z= x &a=false&b=0&key=K3y!", "php"},
		{"cpay", `{"a":{"z": 1.50, "y":"\u00e9"}}`, `a={"z":1.50,"y":"\u00e9"}&key=K3y!`, "nested"},
		{"cpay", "a=2&a=1", "a=2&a=1&key=K3y!", "repeated"},
		{"cpay", `{"sign":"x"}`, "key=K3y!", ""},
		{"palmpay", `{"a":" ","b":200.0,"c":null,"d":"\u00a0x\t"}`, "a=&b=200.0&d=\u00a0x", "java-sdk"},
		{"vnpay/payment", `{"vnp_A":"a b~*","vnp_B":"","x":"1","vnp_SecureHashType":"SHA256"}`, "vnp_A=a+b%7E%2A", "vnpay/unencoded"},
		{"vnpay/unencoded", `{"vnp_A":"a b","vnp_B":"","x":"1"}`, "vnp_A=a b&vnp_B=&x=1", "vnpay/payment"},
		{"vnpay/querydr-request", `{"vnp_OrderInfo":"x","vnp_RequestId":"1"}`, "1||||||||x", "Absent"},
		{"shopline", `{"a":[],"b":{},"c":[1,null,"x"],"d":"","e":[null,{"f":1}],"sign":"x","g":{"sign":"y"}}`, "c=1,,x&d=&f=1&sign=y", "empty list"},
		{"shopify/oauth", "https://a.example/?ids[]=2&ids[]=1&a%3Db=c%26d", `a%3Db=c%26d&ids=["2", "1"]`, ""},
		{"twilio/form", "POST /a HTTP/1.1\nHost: h\n\nb=2&a=9&b=1&b=2", "https://h/aa9b1b2", "Host"},
		{"payos/webhook", `{"data":{"b":"undefined","a":null,"c":[{"z":1,"y":2}]}}`, `a=&b=&c=[{"y":2,"z":1}]`, ""},
		{"mercadopago", "POST /a HTTP/1.1\nx-signature: ts=5,v1=ab\n\n", "ts:5;", "body is not signed"},
		{"alipay/notify", "charset=GBK&subject=%B2%E8", "charset=GBK&subject=\xb2\xe8", "GBK"},
	} {
		trace := engine.Sign(sampletest.Scheme(t, c.scheme), sampletest.Input(t, c.message, "K3y!"))
		if trace.String.Value != c.want || !strings.Contains(strings.Join(trace.Notes, "\n"), c.note) {
			t.Errorf("%s of %s:\ngot  %q %q\nwant %q with a note on %q", c.scheme, c.message, trace.String.Value, trace.Notes, c.want, c.note)
		}
	}
}

// Each case takes a good message and changes one thing.
func TestVerdicts(t *testing.T) {
	replace := func(old, other string) func(string, string) string {
		return func(text, _ string) string { return strings.Replace(text, old, other, 1) }
	}
	signature := func(change func(string) string) func(string, string) string {
		return func(text, signature string) string { return strings.Replace(text, signature, change(signature), 1) }
	}
	secondItem := func(change func(string) string) func(string, string) string {
		return func(text, _ string) string {
			start, end := strings.Index(text, "[")+1, strings.LastIndex(text, "]")
			return text[:end] + "," + change(text[start:end]) + text[end:]
		}
	}
	for _, c := range []struct {
		scheme, about string
		change        func(text, signature string) string
		want          engine.Verdict
	}{
		{"vnpay/payment", "upper-case hex", signature(strings.ToUpper), engine.Match},
		{"cpay/request", "upper-case hex", signature(strings.ToUpper), engine.Mismatch},
		{"cpay/request", "a cut signature", signature(func(s string) string { return s[:32] }), engine.Mismatch},
		{"cpay/request", "an empty signature", signature(func(string) string { return "" }), engine.Unchecked},
		{"cpay/request", "a second signature", replace(`"aa"`, `"sign":"00","aa"`), engine.Mismatch},
		{"cpay/request", "a repeated field", replace(`"aa"`, `"xx":5,"aa"`), engine.Mismatch},
		{"cpay/request", "a field repeated as null", replace(`"aa"`, `"xx":null,"aa"`), engine.Mismatch},
		{"cpay/request", "a cut message", func(text, _ string) string { return text[:len(text)-1] }, engine.Unchecked},
		{"palmpay/webhook", "a decoded signature", signature(strings.NewReplacer("%2B", "+", "%2F", "/", "%3D", "=").Replace), engine.Match},
		{"tokapay/request", "padding", signature(func(s string) string { return s + "==" }), engine.Match},
		{"tokapay/request", "another label", replace("RSA256,", "SHA256withRSA, "), engine.Match},
		{"tokapay/request", "a wrong label", replace("RSA256", "none"), engine.Mismatch},
		{"tokapay/request", "white space in the body", replace(`{"productCode":`, `{ "productCode": `), engine.Match},
		{"tokapay/response", "white space in the body", replace(`{"result":`, `{ "result": `), engine.Mismatch},
		{"github/webhook", "no prefix", replace("sha256=", ""), engine.Mismatch},
		{"github/webhook", "a final newline", replace("World!", "World!\n"), engine.Mismatch},
		{"stripe/webhook", "only v0 being right", func(text, signature string) string { return strings.Replace(text, "v1="+signature, "v0="+signature, 1) }, engine.Mismatch},
		{"stripe/webhook", "two timestamps", replace("t=", "t=1,t="), engine.Unchecked},
		{"standard-webhooks/webhook", "Svix's names", func(text, _ string) string { return strings.ReplaceAll(text, "webhook-", "svix-") }, engine.Match},
		{"standard-webhooks/webhook", "a rotated key", replace("v1,", "v1,AAAA v1,"), engine.Match},
		{"twilio/json", "another body", replace("2500", "2501"), engine.Mismatch},
		{"twilio/form", "a port", replace("shop.example", "shop.example:8443"), engine.Match},
		{"wechatpay/v2-hmac", "another sign_type", replace("<body>", "<sign_type>MD5</sign_type><body>"), engine.Mismatch},
		{"adyen/standard", "two good items", secondItem(func(item string) string { return item }), engine.Match},
		{"adyen/standard", "one bad item", secondItem(strings.NewReplacer("2500", "1").Replace), engine.Mismatch},
		{"adyen/standard", "one unsigned item", secondItem(strings.NewReplacer("hmacSignature", "x").Replace), engine.Mismatch},
	} {
		s := sampletest.Scheme(t, c.scheme)
		in := sampletest.Demo(t, s)
		text := c.change(in.Message.String(), engine.Sign(s, in).Signature)
		if text == in.Message.String() {
			t.Fatalf("%s, %s: nothing changed", c.scheme, c.about)
		}
		in.Message = sampletest.Input(t, text, "").Message
		if trace := engine.Verify(s, in); trace.Verdict != c.want {
			t.Errorf("%s with %s: %s (%v), want %s", c.scheme, c.about, trace.Verdict, trace.Err, c.want)
		}
	}
}

func TestWithoutAKeyTheEarlierStepsStillShow(t *testing.T) {
	trace := engine.Sign(sampletest.Scheme(t, "palmpay"), sampletest.Input(t, "a=1", ""))
	// printf a=1 | openssl md5
	if !errors.Is(trace.Err, keys.ErrNoKey) || trace.Digest != "3872C9AE3F427AF0BE0EAD09D07AE2CF" || trace.Signature != "" {
		t.Errorf("got %v, %q, %q", trace.Err, trace.Digest, trace.Signature)
	}
}

func TestAPublicKeyIsNeverASecret(t *testing.T) {
	public := sampletest.Demo(t, sampletest.Scheme(t, "shopline")).Keys
	key, _ := public.Pick(keys.Want{Kind: keys.RSA})
	pem, _ := key.PublicHalf().Write("pkcs8-pem")
	for _, s := range sampletest.Schemes(t) {
		in := sampletest.Demo(t, s)
		in.Keys = keys.Read(string(pem), keys.Options{})
		if trace := engine.Verify(s, in); s.KeyKind() == keys.Secret && (trace.Err == nil || trace.Verdict != engine.Unchecked) {
			t.Errorf("%s took a public key: %s", s.Name, trace.Verdict)
		}
	}
}

func TestSecretsAreHiddenInEveryStep(t *testing.T) {
	for _, s := range sampletest.Schemes(t) {
		in := sampletest.Demo(t, s)
		trace := engine.Verify(s, in)
		shown := strings.ToLower(trace.Secrets.HideText(trace.String).Value + strings.Join(trace.Notes, " "))
		for _, secret := range []string{trace.Key.Secret, trace.Inputs["hash_iv"], trace.Inputs["access_token"]} {
			if secret != "" && strings.Contains(shown, strings.ToLower(secret)) {
				t.Errorf("%s shows a secret: %s", s.Name, shown)
			}
		}
	}
}

func TestAgeNeverChangesTheVerdict(t *testing.T) {
	s := sampletest.Scheme(t, "stripe")
	in := sampletest.Demo(t, s)
	in.Now = time.Date(2026, 1, 4, 0, 0, 0, 0, time.UTC)
	if trace := engine.Verify(s, in); trace.Verdict != engine.Match || trace.Age != "timestamp 3 days old, beyond the provider's 5 minutes" {
		t.Errorf("got %s, %q", trace.Verdict, trace.Age)
	}
}

func TestFreshValuesGiveAMessageThatVerifies(t *testing.T) {
	for _, s := range sampletest.Schemes(t) {
		in := sampletest.Demo(t, s)
		old := engine.Sign(s, in).Signature
		in.Now = time.Unix(1800000000, 0)
		in, err := engine.Freshen(s, in)
		if (err != nil) != (len(s.Fresh) == 0) {
			t.Fatalf("%s: %v", s.Name, err)
		}
		trace := engine.Sign(s, in)
		if _, unfinished := trace.Finished(); unfinished != nil || err == nil && trace.Signature == old {
			t.Errorf("%s: %v, or the signature is still %s", s.Name, unfinished, old)
		}
	}
}

func TestFieldsBeyondTheListedOnesAreSigned(t *testing.T) {
	pairs := make([]string, engine.MaxParams+500)
	for i := range pairs {
		pairs[i] = fmt.Sprintf("f%06d=%d", i*7919%len(pairs), i)
	}
	trace := engine.Sign(sampletest.Scheme(t, "cpay"), sampletest.Input(t, strings.Join(pairs, "&"), "K3y!"))
	slices.Sort(pairs)
	if trace.Secrets.HideText(trace.String).Value != strings.Join(pairs, "&")+"&key="+engine.Mask || trace.Signed != len(pairs) || len(trace.Params) != engine.MaxParams {
		t.Errorf("%d signed, %d listed, in a string of %d bytes", trace.Signed, len(trace.Params), len(trace.String.Value))
	}
}
