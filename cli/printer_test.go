package cli

import (
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/hint"
)

func TestPrinter(t *testing.T) {
	tests := []struct {
		name     string
		terminal bool
		print    func(*printer)
		want     string
	}{
		{
			name:  "exact bytes into a pipe",
			print: func(p *printer) { p.exact("a\x1b\xff") },
			want:  "a\x1b\xff",
		},
		{
			name:     "exact bytes on a terminal",
			terminal: true,
			print:    func(p *printer) { p.exact("a\x1b\n\xff") },
			want:     "a␛\n\\xFF\n",
		},
		{
			name:  "a fault with its hint",
			print: func(p *printer) { p.fault(hint.New("topsecret is\nwrong", "not topsecret")) },
			want:  "sigscope: •••••• is↵wrong\nhint: not ••••••\n",
		},
		{
			name:  "a table lines up in cells",
			print: func(p *printer) { p.table([][]string{{"漢字", "a", "last"}, {"b", "wider", ""}}) },
			want:  "漢字  a      last\nb     wider\n",
		},
	}
	for _, test := range tests {
		var out strings.Builder
		test.print(&printer{w: &out, terminal: test.terminal, secrets: engine.Secrets{"topsecret"}})
		if got := out.String(); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}
