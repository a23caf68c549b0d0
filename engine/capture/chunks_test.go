package capture_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/capture"
)

// manyMessages is enough for several chunks.
const manyMessages = 1500

func numberedBody(i int) string {
	return fmt.Sprintf(`{"n": %d,"pad":"%s"}`, i, strings.Repeat("x", 300+i%70))
}

func numberedRequest(i int) string { return `{` + request + `,"body":` + quoted(numberedBody(i)) + `}` }

func repeated(entry func(int) string, between string) string {
	entries := make([]string, manyMessages)
	for i := range entries {
		entries[i] = entry(i)
	}
	return strings.Join(entries, between)
}

func largeDocument() string { return `{"log":{"entries":[` + repeated(numberedRequest, ",\n") + "]}}" }

// inChunks returns the messages up to the first error.
func inChunks(text string) (items []capture.Item, chunks int, err error) {
	for chunk, err := range capture.Chunks(strings.NewReader(text)) {
		if err != nil {
			return items, chunks, err
		}
		chunks++
		for it := range chunk.Find() {
			if it.Role != capture.Aside {
				items = append(items, it)
			}
		}
	}
	return items, chunks, nil
}

func TestChunksFindWhatFindDoes(t *testing.T) {
	entries := map[string]func(int) string{
		"JSON lines": numberedRequest,
		"raw":        func(i int) string { return post + " HTTP/1.1\r\n" + signed + "\r\n\r\n" + numberedBody(i) },
		"labels":     func(i int) string { return "10:00 " + signed + "\n10:00 Body: " + numberedBody(i) },
		"body first": func(i int) string { return "10:00 Body: " + numberedBody(i) + "\n10:00 " + signed },
		"Compose": func(i int) string {
			return "web | --> " + post + "\nweb | " + signed + "\nweb | \nweb | " + numberedBody(i) + "\nweb | --> END POST"
		},
		"Docker": func(i int) string {
			line := numberedRequest(i) + "\n"
			return dockerLine(line[:40]) + strings.TrimSpace(dockerLine(line[40:]))
		},
	}
	captures := map[string]string{"document": largeDocument()}
	for name, entry := range entries {
		captures[name] = repeated(entry, "\n")
	}
	for name, text := range captures {
		t.Run(name, func(t *testing.T) { checkChunks(t, text) })
		t.Run(name+" in gzip", func(t *testing.T) { checkChunks(t, gzipped(text)) })
	}
}

func checkChunks(t *testing.T, text string) {
	t.Helper()
	whole := messagesIn(text)
	items, chunks, err := inChunks(text)
	if err != nil || chunks < 2 || len(items) != manyMessages || len(whole) != manyMessages {
		t.Fatalf("%d messages in %d chunks, %d in the whole, error %v", len(items), chunks, len(whole), err)
	}
	for i, it := range items {
		if got := describe(it); got.body != numberedBody(i) || got.headers != signed {
			t.Fatalf("message %d is %q", i, got)
		}
		if it.Line != whole[i].Line {
			t.Fatalf("message %d is at line %d, and at %d in the whole", i, it.Line, whole[i].Line)
		}
	}
}

func TestChunksReportACaptureThatIsCutOff(t *testing.T) {
	for name, text := range map[string]string{
		"document":         largeDocument(),
		"document in gzip": gzipped(largeDocument()),
		"log in gzip":      gzipped(repeated(numberedRequest, "\n")),
	} {
		_, _, err := inChunks(text[:len(text)*3/4])
		if err == nil || !strings.Contains(err.Error(), "cut off") {
			t.Errorf("%s: error %v", name, err)
		}
	}
}

func TestChunksKeepTheLineAtWhichALogIsCutOff(t *testing.T) {
	log := repeated(numberedRequest, "\n")
	items, _, err := inChunks(log[:len(log)-20])
	if err != nil || len(items) != manyMessages || !items[manyMessages-1].Mentions("signature") {
		t.Errorf("%d messages, error %v", len(items), err)
	}
}

func FuzzChunks(f *testing.F) {
	for _, s := range slices.Concat(treeSamples, logRecordsSamples, gzipSamples) {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var end int64
		for chunk, err := range capture.Chunks(strings.NewReader(text)) {
			if err != nil {
				return
			}
			if chunk.End < end {
				t.Errorf("a chunk ends at %d, after one that ends at %d", chunk.End, end)
			}
			end = chunk.End
			for it := range chunk.Find() {
				describe(it)
			}
		}
	})
}
