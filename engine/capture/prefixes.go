package capture

import (
	"regexp"
	"slices"
	"strings"

	"sigscope/internal/lazy"
)

// A prefix is what a collector of logs puts before every line, also within one print.
type prefix struct {
	layer   string
	pattern func() *regexp.Regexp

	namesSource bool
}

const isoTime = `\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6,9}(?:Z|[+-]\d\d:\d\d)`

var prefixes = []prefix{
	{
		layer:       "Compose log",
		pattern:     lazy.Regexp(`^(?:\x1b\[\d+m)?(?:\d+\|)?[A-Za-z][\w.-]* +\|(?:\x1b\[0m)?(?: (?:\x1b\[0m)?|$)`),
		namesSource: true,
	},
	{
		layer:       "kubectl log",
		pattern:     lazy.Regexp(`^\[pod/[^\]\s]+\](?: |$)`),
		namesSource: true,
	},
	{
		layer:   "container log",
		pattern: lazy.Regexp(`^` + isoTime + ` (?:std(?:out|err) [FP]|\w+\[[\w.]+\]:|\d{4}/\S+)(?: |$)`),
	},
	{layer: "container log", pattern: lazy.Regexp(`^` + isoTime + `(?: |$)`)},
	{layer: "timed log", pattern: lazy.Regexp(`^\d\d:\d\d:\d\d\.\d{6}(?: |$)`)}, // as of curl --trace-time
	{layer: "system log", pattern: lazy.Regexp(`^[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \S+ [\w./-]+\[\d+\]:(?: |$)`)},
}

// readPrefixed takes one such prefix off the lines, if most of the first ones have it.
func (f *finder) readPrefixed(text string) bool {
	for i, p := range prefixes {
		if !slices.Contains(f.removed, i) && p.starts(text) {
			outer := f.removed
			f.removed = append(slices.Clip(outer), i)
			f.within(p.layer, func() { f.scanSources(p.removedFrom(text)) })
			f.removed = outer
			return true
		}
	}
	return false
}

func (p prefix) starts(text string) bool {
	const (
		linesTried    = 8
		longestPrefix = 200
	)
	lines := 0
	prefixed := 0
	for ; text != "" && lines < linesTried; lines++ {
		line := firstLine(text[:min(len(text), longestPrefix)])
		if strings.ContainsAny(line, "|[:") && !strings.HasPrefix(line, "{") && p.pattern().MatchString(line) {
			prefixed++
		}
		text = afterLine(text)
	}
	return 2*prefixed > lines
}

// removedFrom returns the lines of each container, since those of several are interleaved.
func (p prefix) removedFrom(text string) []*source {
	const longestPrefix = 200
	var all sources
	name := ""
	number := 0
	for line := range strings.Lines(text) {
		found := p.pattern().FindString(trimLineEnds(line[:min(len(line), longestPrefix)]))
		line = line[len(found):]
		isPartial := strings.HasSuffix(found, " P ") // a container runtime has split a long line
		if isPartial {
			line = strings.TrimSuffix(line, "\n")
		}
		if p.namesSource && found != "" {
			name = found[:strings.LastIndexAny(found, "|]")]
		}
		all.add(name, line, number)
		number++
	}
	return all.list
}
