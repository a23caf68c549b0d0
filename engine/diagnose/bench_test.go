package diagnose

import (
	"crypto/hmac"
	"crypto/sha256"
	"crypto/sha512"
	"fmt"
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/internal/sampletest"
)

const benchSecret = "3a902931cd447e35b8b6d8fe442e3d43"

// twentyFields has a value of every kind, so that most mistakes change its string.
func twentyFields(b *testing.B) engine.Input {
	fields := []string{
		`"title":"Trà đào & (cake) ~*"`, `"remark":""`, `"memo":null`, `"paid":true`, `"price":"10.50"`, `"fee":0`,
		`"amount":79100`, `"timestamp":1767225600`, `"notifyUrl":"https://shop.example/a?b=1"`, `"Zone":" north "`,
		`"extra":{"b":1.0,"a":"é"}`,
	}
	for i := len(fields); i < 20; i++ {
		fields = append(fields, fmt.Sprintf(`"order_field%dId":"value-%d"`, i, i))
	}
	return sampletest.Input(b, "{"+strings.Join(fields, ",")+"}", benchSecret)
}

func twentyFormFields(b *testing.B) engine.Input {
	var fields []string
	for i := range 20 {
		fields = append(fields, fmt.Sprintf("vnp_Field%d=value+%d", i, i))
	}
	return sampletest.Input(b, strings.Join(fields, "&"), benchSecret)
}

func BenchmarkFruitlessSearchOn20Fields(b *testing.B) {
	b.Run("cpay", func(b *testing.B) { searchInVain(b, "cpay", twentyFields(b), sha256.Size) })
	b.Run("vnpay", func(b *testing.B) { searchInVain(b, "vnpay/payment", twentyFormFields(b), sha512.Size) })
}

func BenchmarkFruitlessSearchOn1000Fields(b *testing.B) {
	searchInVain(b, "cpay", sampletest.Input(b, manyFields(1000), benchSecret), sha256.Size)
}

// manyFields is a form whose names are in no order.
func manyFields(count int) string {
	var fields []string
	for i := range count {
		fields = append(fields, fmt.Sprintf("field%04dName=value+%07d", i*7919%count, i))
	}
	return strings.Join(fields, "&")
}

func searchInVain(b *testing.B, scheme string, in engine.Input, signatureSize int) {
	trials := 0
	for b.Loop() {
		trials += diagnosisOf(b, scheme, in, strings.Repeat("00", signatureSize)).Tried
	}
	b.ReportMetric(float64(trials/b.N), "trials")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(trials), "ns/trial")
}

// No trial can cost less than the HMAC of its string, under a key that is set up already.
func BenchmarkBareHMACOn20Fields(b *testing.B) {
	text := []byte(engine.Sign(sampletest.Scheme(b, "cpay"), twentyFields(b)).String.Value)
	mac := hmac.New(sha256.New, []byte(benchSecret))
	var sum []byte
	for b.Loop() {
		mac.Reset()
		mac.Write(text)
		sum = mac.Sum(sum[:0])
	}
	b.ReportMetric(float64(len(text)), "bytes")
}
