package cli

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestJSONCannotCommandATerminal(t *testing.T) {
	tests := []struct {
		name string
		text string
		want string
	}{
		{"other scripts and HTML stay", "é漢<&>", `"é漢<&>"`},
		{"DEL and C1 controls", "a\x7f\u009bb", `"a\u007f\u009bb"`},
		{"just past the controls", "\u00a0", "\"\u00a0\""},
		{"overrides", "\u202a\u202e", `"\u202a\u202e"`},
		{"isolates", "\u2066\u2069", `"\u2066\u2069"`},
	}
	for _, test := range tests {
		var stdout strings.Builder
		printJSON(&app{stdout: newPrinter(&stdout)}, &report{Message: test.text})
		printed := stdout.String()
		if !strings.Contains(printed, `"message":`+test.want) {
			t.Errorf("%s: %s is not in %s", test.name, test.want, printed)
		}

		var read report
		if err := json.Unmarshal([]byte(printed), &read); err != nil || read.Message != test.text {
			t.Errorf("%s: it reads back as %q, %v", test.name, read.Message, err)
		}
	}
}
