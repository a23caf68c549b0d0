package ui

import (
	"strings"
	"testing"

	"sigscope/job"
)

func TestTheComparePaneExplainsTheMessagesOwnSignatureOnce(t *testing.T) {
	// From: printf 'aa=hello&xx=1001&yy=&key=abc123' | openssl dgst -sha256 -hmac abc123
	const keptEmpty = "6c54863806f046256a687180e1c73dd6f9478fdd4146c70d8c6bea25ad913b70"
	const message = `{"xx":1001,"yy":"","aa":"hello","sign":"` + keptEmpty + `"}`

	for _, pasted := range []string{"We signed: aa=***&xx=1001&key=***.", "aa=hello&xx=1001&yy=&key=***", keptEmpty} {
		b := newBench(t, 160, 48, job.Job{Profile: "cpay", Key: "abc123"})
		frame := b.do("<"+message, "tab", "tab", "tab", "<"+pasted).frame()
		if !strings.Contains(frame, "own signature does not match") || strings.Count(frame, "kept empty values") != 1 {
			t.Errorf("%q:\n%s", pasted, frame)
		}
	}
}
