package diff_test

import (
	"html"
	"strconv"
	"strings"
	"testing"
)

const (
	alipay       = `app_id=1&biz_content={"subject":"Tea. 茶，好"}&timestamp=2026-01-01+08:00:00&version=1.0`
	alipayString = `app_id=1&biz_content={"subject":"Tea. 茶，好"}&timestamp=2026-01-01 08:00:00&version=1.0`

	amazon       = "access_code=A&amount=5&merchant_identifier=M"
	amazonFields = "access_code=Aamount=5merchant_identifier=M"
)

func TestEchoes(t *testing.T) {
	escaped := html.EscapeString(alipayString)
	momoMasked := strings.Replace(echoed, "accessKey=A", "accessKey=*****", 1)
	inGoJSON := strings.ReplaceAll(momoMasked, "&", `\u0026`)
	tests := []struct {
		scheme, message string
		echoes          []string
	}{
		{"alipay", alipay, []string{
			"网关生成的验签字符串为：" + escaped,
			"网关生成的验签字符串为：" + escaped + "。请检查",
			"网关生成的验签字符串为：" + html.EscapeString(escaped) + "，请检查",
			"<div>验签字符串为：" + escaped + "<br/>请检查</div>",
			"验签字符串为【" + alipayString + "】，见【文档】",
			"String: " + alipayString + ". See https://docs.example/?a=1&b=2.",
			`WARN reply {"sub_msg":` + strconv.Quote("字符串为："+alipayString) + `} in 20 ms`,
			strings.Replace(alipayString, "Tea. 茶，好", "***", 1),
			alipayString + ".",
			alipayString + "।",
			alipayString + "۔",
			alipayString + "．",
		}},
		{"momo", momo, []string{
			`{"message":"Dữ liệu gốc: ` + momoMasked + `."}`,
			`{"message":"` + momoMasked + `. Vui lòng thử lại."}`,
			`400 Bad Request: {"message":"Raw: ` + inGoJSON + `.","resultCode":`,
			"Raw signature [" + momoMasked + "]. See [1].",
			"Raw signature: " + momoMasked + ", please check!",
		}},
		{"wechatpay/v2-md5", "appid=wx1&mch_id=19", []string{
			"<xml><return_msg><![CDATA[签名错误：appid=wx1&mch_id=19&key=xxx。]]></return_msg></xml>",
			"stringSignTemp: appid=wx1&mch_id=19&key=" + cardKey + ".",
			"appid=wx1&mch_id=19&key=" + cardKey + ".",
		}},
		{"vnpay/legacy", "vnp_Amount=5&vnp_TmnCode=D", []string{
			"Sai chữ ký. hashData: ******vnp_Amount=5&vnp_TmnCode=D.",
		}},
		{"amazon-payment-services", amazon, []string{
			"***" + amazonFields + "***",
			"Signature mismatch: " + cardKey + amazonFields + cardKey + ". Try again.",
			`{"response_message":"Signature mismatch: XXXXXX` + amazonFields + `XXXXXX."}`,
		}},
	}
	for _, test := range tests {
		for _, echo := range test.echoes {
			for _, key := range []string{cardKey, ""} {
				if test.scheme == "alipay" {
					key = ""
				}
				if r := compare(t, test.scheme, test.message, key, echo); !r.Equal {
					t.Errorf("%s with key %q:\ngot  %s\nwant %s", echo, key, r.Theirs.Value, r.Ours.Value)
				}
			}
		}
	}
}

func TestWhatIsNoFullStop(t *testing.T) {
	tests := []struct{ about, scheme, message, pasted string }{
		{"decimals", "vnpay", "vnp_A=12", "String: vnp_A=12.50"},
		{"more fields after it", "vnpay", "vnp_A=12", "String: vnp_A=12. Tea&vnp_B=1"},
		{"an ellipsis", "vnpay", "vnp_A=12", "String: vnp_A=12..."},
		{"the end of a raw body", "github", "Hello", "Hello."},
		{"the string's own", "vnpay", "vnp_A=12.", "String: vnp_A=12"},
	}
	for _, test := range tests {
		if compare(t, test.scheme, test.message, "", test.pasted).Equal {
			t.Errorf("%s: %q was called equal", test.about, test.pasted)
		}
	}
}

func TestACutOffEchoListsNoChanges(t *testing.T) {
	for _, pasted := range []string{
		"Raw: accessKey=***&amount=5&extra...",
		"Raw: accessKey=A&amp;amount=5&am…",
		`{"message":"accessKey=A&amount=5... (truncated)"}`,
	} {
		if r := compare(t, "momo", momo, "", pasted); r.Equal || !r.CutOff || r.Changes != nil {
			t.Errorf("%q: got %q, cut off %t, changes %v", pasted, r.Theirs.Value, r.CutOff, r.Changes)
		}
	}
}
