package capture_test

import (
	"slices"
	"testing"

	"sigscope/engine/capture"
	"sigscope/engine/message"
)

const fieldOnEachLine = `[2026-01-05 10:00:00] shop.INFO: amount=10 [] []
[2026-01-05 10:00:00] shop.INFO: memo=green tea [] []
[2026-01-05 10:00:00] shop.INFO: note= [] []
[2026-01-05 10:00:00] shop.INFO: sign=ab [] []
`

func TestAFieldOnEachLine(t *testing.T) {
	var got []string
	for it := range capture.Find(fieldOnEachLine + fieldOnEachLine) {
		m, err := it.Message(message.Options{})
		if err != nil || m.Lost == "" {
			t.Fatalf("got %+v, %v", m, err)
		}
		got = append(got, message.EncodeForm(m.Fields))
	}
	const want = "amount=10&memo=green+tea&note=&sign=ab"
	if !slices.Equal(got, []string{want, want}) {
		t.Errorf("got %q", got)
	}
}

func FuzzFieldLines(f *testing.F) { fuzzSamples(f, []sample{{text: fieldOnEachLine}}) }
