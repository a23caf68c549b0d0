package encoding

import (
	"bytes"
	"strings"
	"testing"

	"sigscope/engine/internal/percent"
)

// Go's decoders pass over line ends and spare bits. A provider that compares text does not.
func FuzzOnlyWhatWasWrittenIsRead(f *testing.F) {
	for _, text := range []string{"QQ==", "QR==", "QQ==\n", "ab", "AB", "QQ%3d%3D", "-_8"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, e := range All {
			if back, ok := e.Decode(e.Encode([]byte(text))); !ok || !bytes.Equal(back, []byte(text)) {
				t.Errorf("%s does not read what it wrote", e.Name)
			}
			data, ok := e.Decode(text)
			written := e.Encode(data)
			if ok && written != text && (e.Name != "hex-any-case" || written != strings.ToLower(text)) && (e.Name != "base64-percent" || percent.Decode(written) != percent.Decode(text)) {
				t.Errorf("%s read %q, which it writes as %q", e.Name, text, written)
			}
		}
	})
}
