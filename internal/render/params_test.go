package render_test

import (
	"testing"

	"sigscope/engine"
	"sigscope/internal/render"
)

func TestParams(t *testing.T) {
	trace := &engine.Trace{
		Steps: []engine.Step{{Name: engine.ParamsStep, Title: "Fields", Why: "Choose."}},
		Params: []engine.Param{
			{Name: "amount", Value: "25", Change: "trimmed"},
			{Name: "id"},
			{Name: "pass", Value: "ZW5jb2RlZA", Role: engine.Secret},
			{Name: "text", Value: "0123456789abcdefghijklmnopqrstuvwxyz"},
			{Name: "note", LeftOut: "empty"},
		},
		Signed:  4,
		LeftOut: 1,
	}
	const (
		heading       = "1 Fields  4 signed · 1 left out"
		spreadHeading = "1 Fields   4 signed · 1 left out"
		amountRow     = "    amount  25  trimmed"
		emptyRow      = "    id      (empty)"
		secretRow     = "    pass    ••••••"
		leftOutRow    = "    note    left out: empty"
		pageWidth     = 32
	)
	tests := []struct {
		name   string
		detail render.Detail
		want   []string
	}{
		{
			name:   "unwrapped",
			detail: render.Detail{MaxParams: 5},
			want: []string{
				heading, amountRow, emptyRow, secretRow,
				"    text    0123456789abcdefghijklmnopqrstuvwxyz",
				leftOutRow,
			},
		},
		{
			name:   "a row each",
			detail: render.Detail{MaxParams: 5, MaxRows: 3},
			want: []string{
				spreadHeading, amountRow, emptyRow, secretRow,
				"    text    0123456789abcdefghi…",
				leftOutRow,
			},
		},
		{
			name:   "wrapped where the page explains",
			detail: render.Detail{MaxParams: 5, MaxRows: 3, Why: true},
			want: []string{
				spreadHeading, "  Choose.", amountRow, emptyRow, secretRow,
				"    text    0123456789abcdefghij",
				"            klmnopqrstuvwxyz",
				leftOutRow,
			},
		},
		{
			name:   "signed ones give way to one left out",
			detail: render.Detail{MaxParams: 3},
			want:   []string{heading, amountRow, leftOutRow, "    … and 3 more"},
		},
		{
			name:   "room for the count alone",
			detail: render.Detail{MaxParams: 1},
			want:   []string{heading, "    … and 5 more"},
		},
		{name: "no room", want: []string{heading}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(pageWidth, test.detail)
			page.Step(trace, 0, nil)
			checkRows(t, page, test.want)
		})
	}
}
