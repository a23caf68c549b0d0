package capture

import (
	"cmp"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var fetchStart = lazy.Regexp(`^[ \t]*(?:(?:const|let|var) \w+ = )?(?:await )?fetch\(\s*`)

var errComputedFetch = hint.New("this call of fetch has more in it than plain values",
	`use the browser's "Copy as fetch", or put each value in its place`)

// readFetch reads a call as a browser copies it.
func (f *finder) readFetch(text string) (rest string, found bool) {
	if !strings.Contains(firstLine(head(text)), "fetch(") {
		return text, false
	}
	start := fetchStart().FindString(head(text))
	if start == "" {
		return text, false
	}
	d, rest, isPlain := cutFetch(text[len(start):])
	if !isPlain {
		source := cutBlock(text)
		f.emitDraft("fetch call", failed(source, errComputedFetch))
		return text[len(source):], true
	}
	f.emitDraft("fetch call", d)
	return afterLine(rest), true
}

func cutFetch(arguments string) (d *draft, rest string, isPlain bool) {
	url, rest, _, err := message.CutValue(arguments)
	if err != nil || url.Kind != message.String {
		return nil, "", false
	}
	d = &draft{hasBody: true}
	d.Method = "GET"
	d.URL = url.Text
	source, hasOptions := strings.CutPrefix(trimLeft(rest), ",")
	if !hasOptions {
		return d, rest, strings.HasPrefix(source, ")")
	}

	value, rest, _, err := message.CutValue(trimLeft(source))
	if _, isComputed := value.Abridged(); err != nil || isComputed {
		return nil, "", false
	}
	options := objectOf(value)
	d.Method = cmp.Or(methodIn(options), d.Method)
	headers, _ := options.get("headers")
	d.takeHeaders(headers)
	d.setBody(options.text("body"))
	return d, rest, options.child("body") == nil
}
