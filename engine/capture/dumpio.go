package capture

import (
	"slices"
	"strings"

	"sigscope/internal/lazy"
)

var (
	dumpIOLine = lazy.Regexp(`^\[.*?(?:\[client (\S+)\] )?mod_dumpio: +dumpio_(in|out)(?: \(data-\w+\): )?`)
	dumpIOSize = lazy.Regexp(`^\d+ bytes$`)
)

const apacheLayer = "Apache log"

// readDumpIO reads Apache's error log, in which mod_dumpio shows each piece that was read or written.
func (f *finder) readDumpIO(text string) bool {
	const longestStart = 64 << 10
	isErrorLog := strings.HasPrefix(text, "[") && !strings.Contains(firstLine(head(text)), "{")
	if !isErrorLog || slices.Contains(f.layers, apacheLayer) {
		return false
	}
	if !strings.Contains(text[:min(len(text), longestStart)], "] mod_dumpio: ") {
		return false
	}
	var all sources
	number := 0
	for line := range strings.Lines(text) {
		all.addDumped(line, number)
		number++
	}
	f.within(apacheLayer, func() { f.scanSources(all.list) })
	return true
}

func (all *sources) addDumped(line string, number int) {
	found := dumpIOLine().FindStringSubmatch(head(line))
	if found == nil {
		all.add("", line, number)
		return
	}
	data := trimLineEnds(line[len(found[0]):])
	if strings.HasSuffix(found[0], "): ") && !dumpIOSize().MatchString(data) {
		all.add(found[1]+found[2], unescapeLog(data), number)
	}
}
