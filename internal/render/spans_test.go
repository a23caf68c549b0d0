package render_test

import (
	"strings"
	"testing"

	"sigscope/engine"
	"sigscope/internal/render"
)

func TestSpans(t *testing.T) {
	text := engine.Text{
		Value: "id=7&ZW5jb2RlZA",
		Spans: []engine.Span{
			{Start: 0, End: 4, Label: "id", Role: engine.Pair},
			{Start: 4, End: 5, Role: engine.Literal},
			{Start: 5, End: 15, Label: "key", Role: engine.Secret},
		},
	}
	tests := []struct {
		name      string
		text      engine.Text
		secrets   engine.Secrets
		want      string
		wantNames string
	}{
		{
			name:      "a secret span, however encoded",
			text:      text,
			secrets:   engine.Secrets{},
			want:      "id=7&••••••",
			wantNames: "id",
		},
		{name: "revealed", text: text, want: text.Value, wantNames: "id"},
		{
			name:    "one piece",
			text:    engine.Text{Value: "id=" + secret},
			secrets: engine.Secrets{secret},
			want:    "id=••••••",
		},
		{
			name: "a value that holds an equals sign",
			text: engine.Text{Value: "YQ==", Spans: []engine.Span{{End: 4, Label: "id", Role: engine.Pair}}},
			want: "YQ==",
		},
		{
			name: "cut off at 64 KiB",
			text: engine.Text{Value: strings.Repeat("a", 65536+1200)},
			want: strings.Repeat("a", 65536) + "… and 1,200 more bytes",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := &render.Page{Width: 40, Secrets: test.secrets}
			page.Spans(test.text)
			checkRows(t, page, []string{test.want})
			if got := inTone(page.Lines[0], render.Name); got != test.wantNames {
				t.Errorf("the names are %q, want %q", got, test.wantNames)
			}
		})
	}
}
