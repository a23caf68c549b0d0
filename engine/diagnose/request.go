package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/percent"
	"sigscope/engine/internal/search"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
)

var (
	urlOrigin = lazy.Regexp(`^https?://[^/?]*`)
	urlPort   = lazy.Regexp(`^(https?://[^/?:]*)(:\d+)?`)
)

// urls alters the URL or path in the string, and the method.
func (d *diagnosis) urls() []*search.Alteration {
	m := d.base.Input.Message
	isURL := func(s engine.Span) bool {
		return s.Role == engine.Part && slices.Contains([]string{"url", "target", "path"}, s.Label)
	}
	if !slices.ContainsFunc(d.trace.String.Spans, isURL) {
		return nil
	}
	fix := "Sign the path" + prose.If(d.base.Scheme.Uses("target"), " with its query") + ", as it is sent, and without the host."
	if d.base.Scheme.Uses("url") {
		fix = "Use the URL that the provider calls, on both sides. Behind a proxy, take it from your settings and not from the request."
	}
	var all []*search.Alteration
	add := func(slot string, cost int, did string, change func(string) string) {
		all = append(all, &search.Alteration{Slot: slot, Kind: "signed-url", Cost: cost, Did: did, Fix: fix, Apply: eachSpan(func(s engine.Span, text string) string {
			if isURL(s) {
				return change(text)
			}
			return text
		})})
	}
	replace := func(old, other string) func(string) string {
		return func(url string) string { return strings.Replace(url, old, other, 1) }
	}
	thePath := func(change func(string) string) func(string) string {
		return func(url string) string {
			path, _, _ := strings.Cut(url, "?")
			return change(path) + url[len(path):]
		}
	}
	add("protocol", 1, "had http:// in the URL", replace("https://", "http://"))
	add("protocol", 1, "had https:// in the URL", replace("http://", "https://"))
	add("query", 1, "left the query out of the URL", func(url string) string { return strings.SplitN(url, "?", 2)[0] })
	add("query", 1, "kept the query in the URL", func(url string) string {
		return url + prose.If(m.RawQuery() != "" && !strings.Contains(url, "?"), "?"+m.RawQuery())
	})
	add("query", 2, "had the URL decoded", percent.Decode)
	add("host", 1, "signed the path, not the whole URL", func(url string) string { return urlOrigin().ReplaceAllString(url, "") })
	add("host", 1, "signed the whole URL, not the path", func(url string) string { return prose.If(strings.HasPrefix(url, "/"), m.Origin()) + url })
	add("host", 1, "kept a prefix of the path that is not signed", func(url string) string {
		return prose.If(strings.HasSuffix(m.Path(), url), strings.TrimSuffix(m.Path(), url)) + url
	})
	add("host", 3, "had www. in the URL", replace("://", "://www."))
	add("host", 3, "had no www. in the URL", replace("://www.", "://"))
	add("slash", 1, "had a slash at the end of the path", thePath(func(path string) string { return path + "/" }))
	add("slash", 1, "had no slash at the end of the path", thePath(func(path string) string { return strings.TrimSuffix(path, "/") }))
	add("slash", 3, "had no slash at the start of the path", func(url string) string { return strings.TrimPrefix(url, "/") })
	for i, port := range []string{"", ":443", ":80", ":8080", ":8443", ":3000", ":8000", ":5000"} {
		add("port", min(1+i/3*2, 4), "had "+cmp.Or(port, "no port")+" in the URL", func(url string) string { return urlPort().ReplaceAllString(url, "${1}"+port) })
	}
	return append(all, &search.Alteration{Slot: "method", Kind: "template", Cost: 2, Did: "wrote the method in lower case", Apply: eachSpan(func(s engine.Span, text string) string {
		if s.Label == "method" {
			return strings.ToLower(text)
		}
		return text
	})})
}

// unixTime is seconds or milliseconds since 2001, at the end of a span.
var unixTime = lazy.Regexp(`(?:^|\D)([12]\d{9}(?:\d{3})?)$`)

// timestamps alters each value in the string that looks like a Unix time.
func (d *diagnosis) timestamps() []*search.Alteration {
	const mostTimes, secondsOff = 3, 10
	var all []*search.Alteration
	text, times := d.trace.String, 0
	for _, s := range text.Spans[:min(len(text.Spans), 2*maxFields)] {
		piece := text.Of(s)
		found := unixTime().FindStringSubmatch(piece[max(0, len(piece)-14):])
		if found == nil || s.Role >= engine.Secret || s.Label == "body" || times == mostTimes {
			continue
		}
		times++
		stamp, _ := strconv.ParseInt(found[1], 10, 64)
		add := func(cost int, other int64, how string) {
			all = append(all, &search.Alteration{Slot: "field " + s.Label, Kind: "timestamp", Cost: cost, Did: fmt.Sprintf("had %d for %s, %s", other, s.Label, how),
				Fix: "Read the clock once, and use that one value both in the string and in the message.",
				Apply: eachSpan(func(at engine.Span, text string) string {
					if start, ok := strings.CutSuffix(text, found[1]); ok && at.Label == s.Label {
						return start + strconv.FormatInt(other, 10)
					}
					return text
				})})
		}
		second := int64(1)
		if len(found[1]) == 13 {
			second = 1000
			add(2, stamp/1000, "in seconds")
		} else {
			add(2, stamp*1000, "in milliseconds")
		}
		for off := int64(1); off <= secondsOff; off++ {
			cost := min(int(off)+1, 5)
			add(cost, stamp+off*second, fmt.Sprintf("%d s later", off))
			add(cost, stamp-off*second, fmt.Sprintf("%d s earlier", off))
			if second > 1 {
				add(5, stamp+off, fmt.Sprintf("%d ms later", off))
				add(5, stamp-off, fmt.Sprintf("%d ms earlier", off))
			}
		}
	}
	return all
}
