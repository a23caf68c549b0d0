package render_test

import (
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/internal/render"
)

func TestMarkdown(t *testing.T) {
	caused := diagnose.Report{Causes: []diagnose.Cause{
		{Summary: "It used " + secret + " twice.", Fix: "Use it once.", String: engine.Text{Value: secret + "a=1"}},
		{Summary: "A tie."},
	}}
	tests := []struct {
		name    string
		message string
		report  diagnose.Report
		want    string
		notWant string
	}{
		{
			name:    "the string, masked although no secrets are passed",
			message: "a=1",
			want:    "**String to sign**\n\n```\na=1&key=••••••\n```\n",
			notWant: "Fields left out",
		},
		{
			name:    "fields left out",
			message: "a=1&b=",
			want:    "**Fields left out**\n\n```\nb: empty\n```\n",
			notWant: "Digest",
		},
		{
			name:    "a fence that the text cannot close",
			message: `{"a":"\n` + "````" + `\u001b"}`,
			want:    "\n`````\na=\n````␛&key=••••••\n`````\n",
			notWant: "\x1b",
		},
		{
			name:    "only the best cause",
			message: "a=1",
			report:  caused,
			want:    "**Cause**\n\n```\nIt used •••••• twice.\nUse it once.\n```\n",
			notWant: "A tie.",
		},
		{
			name:    "no cause",
			message: "a=1",
			report:  diagnose.Report{Tried: 7},
			want:    "**No cause was found**\n\n```\nTried 7 variations",
			notWant: "**Cause**",
		},
		{
			name:    "a long string is cut off",
			message: "a=" + strings.Repeat("x", 70_000),
			want:    "x…\n```\n",
			notWant: "&key=",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := render.Markdown(signedTrace(t, test.message), test.report, nil)
			if !strings.Contains(got, test.want) {
				t.Errorf("%q is not in\n%.2000s", test.want, got)
			}
			for _, unwanted := range []string{test.notWant, secret} {
				if strings.Contains(got, unwanted) {
					t.Errorf("%q is in\n%.2000s", unwanted, got)
				}
			}
		})
	}
}
