package render_test

import (
	"testing"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/internal/render"
)

func TestDiagnosis(t *testing.T) {
	causes := diagnose.Report{
		Causes: []diagnose.Cause{
			{Summary: "Unsorted.", Fix: "Sort.", String: engine.Text{Value: "b&a"}},
			{Summary: "Reversed."},
		},
		Tried: 9,
	}
	fruitless := diagnose.Report{
		Findings: []string{"It is too short."},
		Hints:    []string{"Check " + secret + ".", "Check the URL."},
		Tried:    1200,
	}
	tests := []struct {
		name   string
		report diagnose.Report
		right  string
		why    bool
		want   []string
	}{
		{name: "nothing to diagnose"},
		{name: "the best cause", report: causes, want: []string{"Cause: Unsorted.", "Fix: Sort."}},
		{
			name:   "with the right string and the ties",
			report: causes,
			right:  "a&b",
			why:    true,
			want:   []string{"Cause: Unsorted.", "  right  a&b", "  signed b&a", "Fix: Sort.", "Equally: Reversed."},
		},
		{name: "the string was right", report: causes, right: "b&a", want: []string{"Cause: Unsorted.", "Fix: Sort."}},
		{
			name:   "no cause",
			report: fruitless,
			want: []string{
				"Found: It is too short.",
				"No cause found. Tried 1,200 variations.",
				"Hint: Check ••••••.",
			},
		},
		{
			name:   "no cause, explained",
			report: fruitless,
			why:    true,
			want: []string{
				"Found: It is too short.",
				"No cause found. " + fruitless.Effort(),
				"Hint: Check ••••••.",
				"Hint: Check the URL.",
			},
		},
		{
			name:   "stopped",
			report: diagnose.Report{Tried: 1, Stopped: true},
			want:   []string{"No cause found. Tried 1 variation, up to the budget."},
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			page := newPage(100, render.Detail{Why: test.why})
			page.Diagnosis(test.report, engine.Text{Value: test.right})
			checkRows(t, page, test.want)
		})
	}
}
