package samples_test

import (
	"testing"

	"sigscope/engine"
	"sigscope/samples"
)

func TestAMadeUpMessageHasWhatTheSchemeSigns(t *testing.T) {
	const (
		start = "format = 1\n[schemes.a]\nalgorithm = 'hmac-sha256'\nsignature.field = 'mac'\n"
		order = "amount=2500&orderId=A-1001&remark=&title=Two coffees"
	)
	tests := []struct{ settings, want string }{
		{"", order},
		{"fields.from = 'query'", order},
		{"fields.root = 'data'", order},
		{"fields.list = ['b', 'a']", "b=demo-b&a=demo-a"},
		{"fields.only = ['id', 'x_*']", "id=demo-id"},
		{"fields.only = ['x_*']", "x_amount=2500&x_orderId=A-1001&x_remark=&x_title=Two coffees"},
		{"fields.list_from = 'names'", "orderId=A-1001&amount=2500"},
		{"fields = { only = ['a'], add.b = '{field.c}' }", "a=demo-a&b=demo-c"},
		{"string = '{field.buyer.name}'", "demo-buyer.name"},
		{"string = '{method} {url}'", "POST https://shop.example/payments"},
		{"string = '{header.X-Time} {header.X-Id}'", "1767225600 demo-x-id"},
	}
	for _, test := range tests {
		scheme := schemesOf(t, start+test.settings)[0]
		_, in := demoOf(t, samples.Library{}, scheme)
		trace := engine.Verify(scheme, in)
		if trace.String.Value != test.want || trace.Verdict != engine.Match {
			t.Errorf("%s: got %q (%s), want %q", test.settings, trace.String.Value, trace.Verdict, test.want)
		}
	}
}
