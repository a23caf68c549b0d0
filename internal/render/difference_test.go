package render_test

import (
	"testing"

	"sigscope/engine"
	"sigscope/engine/diff"
	"sigscope/internal/render"
)

func TestDifferenceSaysWhere(t *testing.T) {
	ours := engine.Text{Value: "a=1"}
	tests := []struct {
		result diff.Result
		want   string
	}{
		{
			result: diff.Result{Step: engine.StringStep, Equal: true},
			want:   "✓ The pasted string to sign is the same.",
		},
		{
			result: diff.Result{Step: engine.SignatureStep},
			want:   "✗ The pasted signature does not match.",
		},
		{
			result: diff.Result{Step: engine.DigestStep, Ours: ours},
			want:   "✗ The pasted digest differs at byte 1.",
		},
		{
			result: diff.Result{Step: engine.StringStep, Ours: ours, Offset: 2, Field: "a"},
			want:   "✗ The pasted string to sign differs at byte 3, in a.",
		},
		{
			result: diff.Result{Step: engine.StringStep, Ours: ours, Offset: 3},
			want:   "✗ The pasted string to sign differs at byte 4, past the end of this one.",
		},
		{
			result: diff.Result{Step: engine.StringStep, Ours: ours, Offset: 3, Field: "a"},
			want:   "✗ The pasted string to sign differs at byte 4, in a, past the end of this one.",
		},
	}
	for _, test := range tests {
		page := newPage(100, render.Detail{})
		page.Difference(&test.result, nil)
		if got := rowsOf(page)[0]; got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func TestDifferenceDescribesEachChange(t *testing.T) {
	tests := []struct {
		change diff.Change
		want   string
	}{
		{diff.Change{Kind: diff.Missing}, "  id is missing from the paste"},
		{diff.Change{Kind: diff.Extra}, "  id is only in the paste"},
		{diff.Change{Kind: diff.Moved}, "  id is in another place"},
		{diff.Change{Kind: diff.Renamed, Theirs: "ID"}, "  id is spelled ID"},
		{diff.Change{Kind: diff.Encoded, Ours: "a+b", Theirs: "a%20b"}, "  id is encoded differently: a%20b for a+b"},
		{diff.Change{Kind: diff.Different, Ours: "7", Theirs: "7 "}, "  id is different: 7· for 7"},
		{diff.Change{Kind: diff.Different, Ours: engine.Mask, Theirs: "theirs"}, "  id is another secret"},
	}
	for _, test := range tests {
		test.change.Name = "id"
		page := newPage(100, render.Detail{})
		page.Difference(&diff.Result{Step: engine.StringStep, Changes: []diff.Change{test.change}}, nil)
		rows := rowsOf(page)
		if got := rows[len(rows)-1]; got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}
