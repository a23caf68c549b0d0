package diff_test

import (
	"fmt"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/diff"
	"sigscope/engine/message"
	"sigscope/internal/sampletest"
)

const (
	cpay      = `{"xx":1001,"yy":"","aa":"hello"}`
	signature = "1c4492e23f7812c5781a30046c5d760ba3ae344de99a5700542715866f448825"

	momo = `{"accessKey":"A","amount":5,"extraData":"","ipnUrl":"https://a.example/?x=1&y=2",` +
		`"orderId":"o","orderInfo":"i","partnerCode":"P","redirectUrl":"r","requestId":"q","requestType":"t"}`
	echoed = "accessKey=A&amount=5&extraData=&ipnUrl=https://a.example/?x=1&y=2" +
		"&orderId=o&orderInfo=i&partnerCode=P&redirectUrl=r&requestId=q&requestType=t"
)

var cases = []struct{ scheme, message, key, pasted, want string }{
	{"cpay", cpay, "abc123", "aa=hello&xx=1001&key=abc123", "string equal"},
	{"cpay", cpay, "abc123", "aa=hello&xx=1001&key=abc123\n", "string equal"},
	{"cpay", cpay, "", "aa=hello&xx=1001&key=whatever", "string equal"},
	{"cpay", cpay, "abc123", "aa=hello&xx=1001&key=***", "string equal"},
	{
		scheme:  "cpay",
		message: cpay,
		key:     "abc123",
		pasted:  "aa=hello&xx=1001&key=abc124",
		want:    "string at 26 in key: [{different key •••••• ••••••}]",
	},
	{"cpay", cpay, "abc123", "aa=hello &xx=1001&key=abc123", "string at 8 in : [{different aa hello hello }]"},
	{"cpay", cpay, "", "aa=hello&xx=1001&yy=&key=k", "string at 17 in : [{extra yy  }]"},
	{"cpay", cpay, "", "xx=1001&key=k", "string at 0 in aa: [{missing aa hello }]"},
	{"cpay", cpay, "", "xx=1001&AA=hello&key=k", "string at 0 in aa: [{renamed aa aa AA} {moved AA  }]"},
	{"cpay", cpay, "abc123", "DEBUG signing: aa=hello&xx=1001&key=abc123", "string equal"},
	{"cpay", cpay, "abc123", signature, "signature equal"},
	{"cpay", cpay, "abc123", `"sign": "` + signature + `",`, "signature equal"},
	{"cpay", cpay, "abc123", strings.ToUpper(signature), "signature at 1 in : []"},
	{"palmpay", "a=1", "", "3872C9AE3F427AF0BE0EAD09D07AE2CF", "digest equal"},
	{"palmpay", "a=1", "", "3872c9ae3f427af0be0ead09d07ae2cf", "digest at 4 in : []"},
	{
		scheme:  "vnpay",
		message: "vnp_A=a+b&vnp_B=1",
		pasted:  "vnp_A=a%20b&vnp_B=1",
		want:    "string at 7 in vnp_A: [{encoded differently vnp_A a+b a%20b}]",
	},
	{
		scheme:  "razorpay",
		message: "razorpay_order_id=o&razorpay_payment_id=p",
		pasted:  "p|o",
		want:    "string at 0 in razorpay_order_id: [{moved razorpay_order_id  } {moved razorpay_payment_id  }]",
	},
	{
		scheme:  "momo",
		message: momo,
		pasted:  `{"resultCode":11007,"message":"Invalid signature. Raw signature: ` + echoed + `"}`,
		want:    "string equal",
	},
	{
		scheme:  "momo",
		message: momo,
		pasted:  "<p>Bad sign, the string is [" + strings.ReplaceAll(echoed, "&", "&amp;") + "] sorry</p>",
		want:    "string equal",
	},
	{
		scheme:  "momo",
		message: momo,
		pasted:  `{"message":"Raw: ` + strings.Replace(echoed, "amount=5", "amount=50", 1) + `"}`,
		want:    "string at 20 in : [{different amount 5 50}]",
	},
	{
		scheme:  "alipay",
		message: "app_id=1&b=2",
		pasted:  `{"sub_msg":"验签字符串为：app_auth_token=t&amp;app_id=1&amp;b=2. Please check."}`,
		want:    "string at 4 in app_id: [{extra app_auth_token  t}]",
	},
	{"github", "Hello", "", "Hello\n\n", "string at 5 in body: []"},
}

func TestCompare(t *testing.T) {
	for _, c := range cases {
		r, err := diff.Compare(sampletest.Scheme(t, c.scheme), sampletest.Input(t, c.message, c.key), c.pasted)
		if err != nil {
			t.Fatalf("%q: %v", c.pasted, err)
		}
		got := fmt.Sprintf("%s at %d in %s: %v", r.Step, r.Offset, r.Field, r.Changes)
		if r.Equal {
			got = r.Step + " equal"
		}
		if got != c.want {
			t.Errorf("%q:\ngot  %s\nwant %s", c.pasted, got, c.want)
		}
	}
}

func TestEverySampleEqualsItsOwnValues(t *testing.T) {
	for _, s := range sampletest.Schemes(t) {
		in := sampletest.Demo(t, s)
		trace := engine.Sign(s, in)
		values := map[string]string{
			engine.StringStep:    trace.String.Value,
			engine.DigestStep:    trace.Digest,
			engine.SignatureStep: trace.Signature,
		}
		for step, value := range values {
			if value == "" {
				continue
			}
			r, err := diff.Compare(s, in, value)
			if err != nil || !r.Equal || r.Step != step {
				t.Errorf("%s, its own %s: %v, %+v", s.Name, step, err, r)
			}
		}
	}
}

func FuzzCompare(f *testing.F) {
	schemes := sampletest.Schemes(f)
	for i, c := range cases {
		f.Add(uint8(i), c.message, c.pasted)
	}
	for i, s := range schemes {
		in := sampletest.Demo(f, s)
		f.Add(uint8(i), in.Message.String(), "error: "+engine.Sign(s, in).String.Value+"x")
	}
	ring := sampletest.Input(f, "", "deadbeefdeadbeefdeadbeefdeadbeef").Keys
	f.Fuzz(func(t *testing.T, index uint8, text, pasted string) {
		m, err := message.Read(text, message.Options{})
		if err != nil {
			return
		}
		s := schemes[int(index)%len(schemes)]
		r, err := diff.Compare(s, engine.Input{Message: m, Keys: ring}, pasted)
		if err == nil && r.Equal && r.Step == engine.StringStep && r.Ours.Value != r.Theirs.Value {
			t.Errorf("%q was called equal to %q", r.Theirs.Value, r.Ours.Value)
		}
	})
}
