package capture

import (
	"regexp"
	"strings"

	"sigscope/internal/lazy"
)

// A prefix is what a collector of logs puts before every line, also within one print.
type prefix struct {
	layer   string
	pattern func() *regexp.Regexp
}

const isoTime = `\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6,9}(?:Z|[+-]\d\d:\d\d)`

var prefixes = []prefix{
	{"Compose log", lazy.Regexp(`^(?:\x1b\[\d+m)?(?:\d+\|)?[A-Za-z][\w.-]* +\|(?:\x1b\[0m)?(?: (?:\x1b\[0m)?|$)`)},
	{"kubectl log", lazy.Regexp(`^\[pod/[^\]\s]+\](?: |$)`)},
	{"container log", lazy.Regexp(`^` + isoTime + ` (?:std(?:out|err) [FP]|\w+\[[\w.]+\]:|\d{4}/\S+)(?: |$)`)},
	{"container log", lazy.Regexp(`^` + isoTime + `(?: |$)`)},
	{"system log", lazy.Regexp(`^[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \S+ [\w./-]+\[\d+\]:(?: |$)`)},
}

// readPrefixed takes one such prefix off the lines, if most of the first ones have it.
func (f *finder) readPrefixed(text string) bool {
	for _, p := range prefixes {
		if p.starts(text) {
			f.within(p.layer, func() { f.scan(p.removedFrom(text)) })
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

func (p prefix) removedFrom(text string) string {
	const longestPrefix = 200
	var out strings.Builder
	out.Grow(len(text))
	for line := range strings.Lines(text) {
		found := p.pattern().FindString(trimLineEnds(line[:min(len(line), longestPrefix)]))
		line = line[len(found):]
		isPartial := strings.HasSuffix(found, " P ") // a container runtime has split a long line
		if isPartial {
			line = strings.TrimSuffix(line, "\n")
		}
		out.WriteString(line)
	}
	return out.String()
}
