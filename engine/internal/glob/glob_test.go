package glob

import "testing"

func TestMatch(t *testing.T) {
	tests := []struct {
		pattern, name string
		want          bool
	}{
		{"sign", "sign", true},
		{"sign", "signature", false},
		{"sign", "Sign", false},
		{"", "", true},
		{"", "a", false},
		{"*", "", true},
		{"vnp_*", "vnp_", true},
		{"vnp_*", "vnp_Amount", true},
		{"vnp_*", "x_vnp_Amount", false},
		{"*_id", "order_id", true},
		{"*_id", "order_ids", false},
		{"a*a", "a", false},
		{"a*b*c", "a/b.b-c", true},
		{"a*b*c", "acb", false},
		{"a*bc*c", "abc", false},
		{"a**b", "ab", true},
		{"ids[]", "ids[]", true},
		{"[ab]", "a", false},
		{"a?", "ab", false},
	}
	for _, test := range tests {
		if got := Match(test.pattern, test.name); got != test.want {
			t.Errorf("Match(%q, %q) = %v, want %v", test.pattern, test.name, got, test.want)
		}
	}
}

func TestAny(t *testing.T) {
	tests := []struct {
		patterns []string
		want     bool
	}{
		{nil, false},
		{[]string{"a", "b*"}, false},
		{[]string{"a", "s*"}, true},
	}
	for _, test := range tests {
		if got := Any(test.patterns, "sign"); got != test.want {
			t.Errorf("%q: got %v, want %v", test.patterns, got, test.want)
		}
	}
}
