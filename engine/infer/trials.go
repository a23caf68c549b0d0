package infer

import (
	"iter"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/internal/lazy"
	"sigscope/internal/search"
)

// fieldTrials yields the changes to sorted pairs that add up to a cost.
func (h *hunt) fieldTrials(cost int) iter.Seq[search.Combination] {
	hasFields := len(h.base.Input.Message.Params()) > 0
	if cost < 0 || !hasFields {
		return slices.Values([]search.Combination{})
	}
	return search.Combinations(h.changes, cost, cost)
}

func single(change func(*engine.Scheme)) search.Combination {
	return search.Combination{{Apply: onScheme(change)}}
}

// listForms are the ways in which a fixed list of fields is written.
var listForms = []struct{ pair, join string }{
	{"{value}", ""},
	{"{value}", "|"},
	{"{name}={value}", "&"},
	{"{value}", ":"},
}

// listTrials yields fixed lists of fields, in each form.
func (h *hunt) listTrials(cost int) iter.Seq[search.Combination] {
	return func(yield func(search.Combination) bool) {
		for list := range concat(listsOfCost(h.fieldNames(), cost)) {
			for _, form := range listForms {
				useList := single(func(s *engine.Scheme) {
					s.Fields.List = list
					s.Fields.Drop = nil
					s.Fields.Pair = form.pair
					s.Fields.Join = form.join
				})
				if !yield(useList) {
					return
				}
			}
		}
	}
}

// listsOfCost has short lists in any order, which cost more the more of them there are.
// Longer lists are tried for a small message only, in its own or in sorted order.
func listsOfCost(names []string, cost int) []iter.Seq[[]string] {
	const (
		mostShuffled = 7000
		smallMessage = 11 // fields
		longListCost = 6
	)
	var lists []iter.Seq[[]string]
	orders := 1 // of n names among all
	for n := 1; n <= len(names); n++ {
		orders = min(orders*(len(names)-n+1), mostShuffled+1)
		isShort := orders <= mostShuffled
		switch {
		case isShort && cost == bits.Len(uint(orders))/2+1:
			lists = append(lists, permutations(names, n))
		case !isShort && len(names) <= smallMessage && cost == longListCost:
			sorted := slices.Sorted(slices.Values(names))
			lists = append(lists, subsequences(names, n), subsequences(sorted, n))
		}
	}
	return lists
}

// bodyTrials yields the raw body with other parts of the request around it, each of
// which costs 1.
func (h *hunt) bodyTrials(cost int) iter.Seq[search.Combination] {
	return func(yield func(search.Combination) bool) {
		if h.root != "" {
			return
		}
		parts := h.requestParts()
		for rank, body := range h.bodyReferences(cost) {
			count := cost - min(rank, 2)
			if count < 0 || count > mostAround(parts) {
				continue
			}
			for others := range permutations(parts, count) {
				if !yieldJoinings(others, body, yield) {
					return
				}
			}
		}
	}
}

// mostAround keeps the number of orders in the hundreds.
func mostAround(parts []string) int {
	if len(parts) > 6 {
		return 3
	}
	return 4
}

func yieldJoinings(others []string, body string, yield func(search.Combination) bool) bool {
	decodings := []string{""}
	if len(others) < 3 {
		decodings = append(decodings, keyDecodings...)
	}
	for _, source := range joinings(others, body) {
		for _, decode := range decodings {
			useString := single(func(s *engine.Scheme) {
				s.String = source
				s.Key.Decode = decode
			})
			if !yield(useString) {
				return false
			}
		}
	}
	return true
}

// bodyReferences returns what may stand for the body, the commonest first.
func (h *hunt) bodyReferences(cost int) []string {
	carrier := h.rule.Field
	switch {
	case carrier != "" && strings.Contains(h.base.Input.Message.Body, carrier): // a body cannot sign itself
		return []string{"{body|without " + carrier + "}"}
	case cost == 0:
		return []string{"{body}"}
	}
	return []string{"{body}", "{body|sha256|hex}", "{body|compact-json}", "{body|base64}", "{body|md5|hex}"}
}

var (
	// Besides the standard headers, this takes out names that a template cannot hold.
	unsignedHeader = lazy.Regexp(
		`(?i)^(?:host|content-.*|accept.*|user-agent|connection|cookie|cache-control|x-forwarded-.*)$|[^\w-]`)
	oftenSigned = lazy.Regexp(`(?i)part_|time|date|nonce|-id|method|target`)
)

// requestParts returns references to what may be signed with the body, the likeliest first.
func (h *hunt) requestParts() []string {
	const most = 8
	var likely, others []string
	for _, part := range h.allRequestParts() {
		if oftenSigned().MatchString(part) {
			likely = append(likely, part)
		} else {
			others = append(others, part)
		}
	}
	parts := slices.Concat(likely, others)
	return parts[:min(len(parts), most)]
}

func (h *hunt) allRequestParts() []string {
	m := h.base.Input.Message
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(h.inputs)) {
		parts = append(parts, "{"+name+"}")
	}
	if m.Method != "" {
		parts = append(parts, "{method}", "{target}")
		if m.RawQuery() != "" {
			parts = append(parts, "{path}")
		}
		if m.Origin() != "" {
			parts = append(parts, "{url}")
		}
	}
	for _, header := range m.Headers {
		if header.Name != h.rule.Header && !unsignedHeader().MatchString(header.Name) {
			parts = append(parts, "{header."+header.Name+"}")
		}
	}
	return parts
}

// joinings returns the templates that join the body with other parts, in their order.
func joinings(others []string, body string) []string {
	if len(others) == 0 {
		return []string{body}
	}
	var all []string
	for _, separator := range []string{".", "", ":", "\n", "|", "&", ",", ";"} {
		joined := strings.Join(others, separator)
		bodyLast := joined + separator + body
		all = append(all, bodyLast)
		if len(others) < 3 {
			all = append(all, body+separator+joined)
		}
		if separator == "\n" {
			all = append(all, bodyLast+"\n")
		}
		if len(others) == 1 && separator != "" {
			all = append(all, "v0"+separator+bodyLast, "v1"+separator+bodyLast)
		}
	}
	return all
}
