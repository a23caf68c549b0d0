package capture

import (
	"cmp"
	"slices"
	"strings"
)

// A source is what one container or one connection has written to a log that it shares.
type source struct {
	text  strings.Builder
	lines []int // where each of its lines starts in the log, from 0
}

type sources struct {
	list   []*source
	byName map[string]*source
}

// add appends what a line of the log holds, which may be a part of a line or several.
func (all *sources) add(name, text string, line int) {
	s := all.byName[name]
	if s == nil {
		if all.byName == nil {
			all.byName = map[string]*source{}
		}
		s = &source{}
		all.byName[name] = s
		all.list = append(all.list, s)
	}
	for part := range strings.Lines(text) {
		if s.text.Len() == 0 || strings.HasSuffix(s.text.String(), "\n") {
			s.lines = append(s.lines, line)
		}
		s.text.WriteString(part)
	}
}

// scanSources searches each source alone, and yields the messages in the order of the log.
func (f *finder) scanSources(list []*source) {
	var items []Item
	for _, s := range list {
		inner := finder{layers: f.layers, removed: f.removed, line: 1}
		inner.yield = func(it Item) bool {
			it.Line = s.lines[min(max(it.Line, 1), len(s.lines))-1]
			items = append(items, it)
			return true
		}
		inner.scan(s.text.String())
	}
	slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(a.Line, b.Line) })

	outer := f.layers
	for _, it := range items {
		if f.moved {
			it.Line = 0
		}
		it.Line += f.line
		f.layers = it.Layers
		f.emit(it)
	}
	f.layers = outer
}
