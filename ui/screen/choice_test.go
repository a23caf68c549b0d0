package screen

import (
	"slices"
	"testing"
)

func TestMatching(t *testing.T) {
	all := []choice{{label: "PalmPay"}, {label: "PayU", words: "sha512"}, {label: "Stripe", words: "sha256"}}
	for query, want := range map[string][]string{
		" ":       {"PalmPay", "PayU", "Stripe"},
		"PAY":     {"PayU", "PalmPay"},
		"sha":     {"PayU", "Stripe"},
		"512 pay": {"PayU"},
		"md5":     nil,
	} {
		var got []string
		for _, c := range matching(all, query) {
			got = append(got, c.label)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", query, got, want)
		}
	}
}
