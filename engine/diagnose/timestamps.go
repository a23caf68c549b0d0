package diagnose

import (
	"fmt"
	"strconv"
	"strings"

	"sigscope/engine"
	"sigscope/internal/lazy"
	"sigscope/internal/search"
)

const (
	maxTimestamps     = 3
	maxOff            = 10 // seconds, and also milliseconds
	millisecondDigits = 13
)

// timestamps alters each value in the string that looks like a Unix time.
func (sc *scene) timestamps() []*mistake {
	var all []*mistake
	found := 0
	for _, s := range sc.firstSpans() {
		if s.Role == engine.Secret || s.Role == engine.Missing || s.Label == "body" {
			continue
		}
		digits := unixTimeAtEnd(sc.trace.String.Of(s))
		if digits == "" {
			continue
		}
		all = append(all, otherTimes(s.Label, digits)...)
		found++
		if found == maxTimestamps {
			break
		}
	}
	return all
}

// unixTime is seconds or milliseconds since 2001.
var unixTime = lazy.Regexp(`(?:^|\D)([12]\d{9}(?:\d{3})?)$`)

func unixTimeAtEnd(text string) string {
	end := text[max(0, len(text)-millisecondDigits-1):]
	groups := unixTime().FindStringSubmatch(end)
	if groups == nil {
		return ""
	}
	return groups[1]
}

// otherTimes has the other unit, and a clock that was read twice.
func otherTimes(label, digits string) []*mistake {
	var all []*mistake
	add := func(cost int, other int64, how string) {
		all = append(all, &mistake{
			Slot:  fieldSlot(label),
			Kind:  "timestamp",
			Cost:  cost,
			Did:   fmt.Sprintf("had %d for %s, %s", other, label, how),
			Fix:   "Put the message's own timestamp into the string, and never read the clock again for it.",
			Apply: replaceEnd(label, digits, strconv.FormatInt(other, 10)),
		})
	}

	stamp, _ := strconv.ParseInt(digits, 10, 64)
	inMilliseconds := len(digits) == millisecondDigits
	second := int64(1)
	if inMilliseconds {
		second = 1000
		add(2, stamp/1000, "in seconds")
	} else {
		add(2, stamp*1000, "in milliseconds")
	}
	for off := int64(1); off <= maxOff; off++ {
		cost := min(int(off)+1, 5)
		add(cost, stamp+off*second, fmt.Sprintf("%d s later", off))
		add(cost, stamp-off*second, fmt.Sprintf("%d s earlier", off))
		if inMilliseconds {
			add(5, stamp+off, fmt.Sprintf("%d ms later", off))
			add(5, stamp-off, fmt.Sprintf("%d ms earlier", off))
		}
	}
	return all
}

// replaceEnd changes how the pieces with a label end.
func replaceEnd(label, old, other string) edit {
	return eachPiece(func(p search.Piece) string {
		if p.Label != label || !strings.HasSuffix(p.Text, old) {
			return p.Text
		}
		return strings.TrimSuffix(p.Text, old) + other
	})
}
