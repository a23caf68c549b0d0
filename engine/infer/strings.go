package infer

import (
	"iter"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/search"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
)

// maxFields is how many fields are each tried as one that is not signed.
const maxFields = 40

var (
	describesSignature = lazy.Regexp(`(?i)(?:sig|hash).*(?:type|method|alg|version)|^(?:algorithm|charset)$`)
	groupPrefix        = lazy.Regexp(`^[A-Za-z]+_`)
	standardHeader     = lazy.Regexp(`(?i)^(?:host|content-.*|accept.*|user-agent|connection|cookie|cache-control|x-forwarded-.*)$|[^\w-]`)
)

// fieldNames returns the names that could be signed.
func (h *hunt) fieldNames() []string {
	var names []string
	fields := h.base.Input.Message.Params()
	if h.root != "" {
		fields = message.Find(fields, h.root)[0].Fields()
	}
	for _, f := range fields {
		if f.Name != h.rule.Field && len(names) < maxFields && !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}

// selections are the changes to which fields are signed.
func (h *hunt) selections() []*search.Alteration {
	var all []*search.Alteration
	add := func(slot string, cost int, change func(*engine.Fields)) {
		all = append(all, &search.Alteration{Slot: slot, Cost: cost, Apply: func(t *search.Trial) { change(&t.Scheme.Fields) }})
	}
	for _, name := range h.fieldNames() {
		cost := 3
		if describesSignature().MatchString(name) {
			cost = 1
		}
		add("field "+name, cost, func(f *engine.Fields) { f.Exclude = append(slices.Clip(f.Exclude), name) })
		if prefix := groupPrefix().FindString(name); prefix != "" {
			add("group", 2, func(f *engine.Fields) { f.Only = []string{prefix + "*"} })
		}
	}
	if outer, _, nested := strings.Cut(h.rule.Field, "."); nested {
		add("source", 1, func(f *engine.Fields) { f.Exclude = append(slices.Clip(f.Exclude), outer, h.rule.Field[len(outer)+1:]) })
	}
	add("source", 1, func(f *engine.Fields) { f.From = "both" })
	add("source", 2, func(f *engine.Fields) { f.From = "query" })
	return all
}

// roots returns the objects that might be the signed part of a message.
func roots(m *message.Message) []string {
	var names []string
	for _, f := range m.Fields {
		if f.Kind == message.Object && len(names) < 3 {
			names = append(names, f.Name)
		}
	}
	return names
}

func trial(change func(*engine.Scheme)) search.Combination {
	return search.Combination{{Apply: func(t *search.Trial) { change(&t.Scheme) }}}
}

// arrangements yields each ordered choice of n items or, unless shuffled, only
// those that keep the items' order.
func arrangements(items []string, n int, shuffled bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if n == 0 {
			yield(nil)
			return
		}
		for i, first := range items {
			rest := items[i+1:]
			if shuffled {
				rest = slices.Concat(items[:i], rest)
			}
			for tail := range arrangements(rest, n-1, shuffled) {
				if !yield(append([]string{first}, tail...)) {
					return
				}
			}
		}
	}
}

// listTrials yields fixed lists of fields. Short lists are tried in any order, and
// those of a small message in its own or in sorted order.
func (h *hunt) listTrials(cost int) iter.Seq[search.Combination] {
	const small, mostShuffled = 11, 7000
	names := h.fieldNames()
	var lists []iter.Seq[[]string]
	count := 1
	for n := 1; n <= len(names); n++ {
		count = min(count*(len(names)-n+1), mostShuffled+1)
		switch {
		case count <= mostShuffled && cost == bits.Len(uint(count))/2+1:
			lists = append(lists, arrangements(names, n, true))
		case count > mostShuffled && len(names) <= small && cost == 6:
			lists = append(lists, arrangements(names, n, false), arrangements(slices.Sorted(slices.Values(names)), n, false))
		}
	}
	forms := [][2]string{{"{value}", ""}, {"{value}", "|"}, {"{name}={value}", "&"}, {"{value}", ":"}}
	return func(yield func(search.Combination) bool) {
		for _, all := range lists {
			for list := range all {
				for _, form := range forms {
					if !yield(trial(func(s *engine.Scheme) {
						s.Fields.List, s.Fields.Drop, s.Fields.Pair, s.Fields.Join = list, nil, form[0], form[1]
					})) {
						return
					}
				}
			}
		}
	}
}

// bodyTrials yields the raw body with cost other parts of the request around it.
func (h *hunt) bodyTrials(cost int) iter.Seq[search.Combination] {
	m := h.base.Input.Message
	parts := h.requestParts()
	bodies := []string{"{body}"}
	if cost > 0 {
		bodies = append(bodies, "{body|sha256|hex}", "{body|compact-json}", "{body|base64}", "{body|md5|hex}")
	}
	if strings.Contains(m.Body, h.rule.Field) && h.rule.Field != "" { // a body cannot sign itself
		bodies = []string{"{body|without " + h.rule.Field + "}"}
	}
	return func(yield func(search.Combination) bool) {
		for extra, body := range bodies {
			n := cost - min(extra, 2)
			if h.root != "" || n < 0 || n > 4 || n == 4 && len(parts) > 6 {
				continue
			}
			for others := range arrangements(parts, n, true) {
				for _, source := range joinings(others, body) {
					for _, decode := range append([]string{""}, keyDecodings...) {
						if (decode == "" || n < 3) && !yield(trial(func(s *engine.Scheme) { s.String, s.Key.Decode = source, decode })) {
							return
						}
					}
				}
			}
		}
	}
}

func (h *hunt) requestParts() []string {
	const most = 8
	m := h.base.Input.Message
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(h.inputs)) {
		parts = append(parts, "{"+name+"}")
	}
	if m.Method != "" {
		parts = append(parts, "{method}", "{target}", prose.If(m.RawQuery() != "", "{path}"), prose.If(m.Origin() != "", "{url}"))
	}
	for _, header := range m.Headers {
		if !standardHeader().MatchString(header.Name) && header.Name != h.rule.Header {
			parts = append(parts, "{header."+header.Name+"}")
		}
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	telling := func(part string) int { return -len(stampOrNonce().FindString(part)) }
	slices.SortStableFunc(parts, func(a, b string) int { return max(telling(a), -1) - max(telling(b), -1) })
	return parts[:min(len(parts), most)]
}

var stampOrNonce = lazy.Regexp(`(?i)part_|time|date|nonce|-id|method|target`)

func joinings(others []string, body string) []string {
	if others == nil {
		return []string{body}
	}
	var all []string
	for _, separator := range []string{".", "", ":", "\n", "|", "&", ",", ";"} {
		before := strings.Join(others, separator)
		all = append(all, before+separator+body)
		if len(others) < 3 {
			all = append(all, body+separator+before)
		}
		if separator == "\n" {
			all = append(all, before+"\n"+body+"\n")
		}
		if len(others) == 1 && separator != "" {
			all = append(all, "v0"+separator+before+separator+body, "v1"+separator+before+separator+body)
		}
	}
	return all
}
