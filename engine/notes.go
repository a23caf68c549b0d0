package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"sigscope/engine/internal/charset"
	"sigscope/engine/internal/jsonfmt"
	"sigscope/internal/prose"
)

// maxCompared bounds a comparison that builds the string once more for each dialect.
const maxCompared = 64 << 10

// disagreements names the dialects and rival schemes that would sign another
// string for this message.
func disagreements(s *Scheme, in Input, own Text) []string {
	if len(s.Dialects)+len(s.Rivals) == 0 {
		return nil
	}
	if m := in.Message; len(m.Body)+len(m.URL) > maxCompared {
		return []string{"The message is over 64 KiB, so it was not compared with the scheme's dialects."}
	}
	differs := func(other *Scheme) bool {
		text, err := StringToSign(other, in)
		return err != nil || text.Value != own.Value
	}
	var notes, dialects []string
	for _, rival := range s.Rivals {
		if differs(rival) {
			notes = append(notes, rival.Name+" signs a different string for this message. "+rival.About)
		}
	}
	for _, d := range s.Dialects {
		if d != s && !slices.Contains(s.Tolerates, d.Dialect) && differs(d) {
			dialects = append(dialects, d.Dialect)
		}
	}
	switch len(dialects) {
	case 0:
		return notes
	case 1:
		return append(notes, "The provider's own code disagrees here: the dialect "+dialects[0]+" signs a different string.")
	}
	return append(notes, "The provider's own code disagrees here: the dialects "+prose.List(dialects, "and")+" sign a different string.")
}

// noteBody points out what an editor or a terminal may have done to a signed body.
func (e *evaluation) noteBody(t *Trace) {
	m := e.message
	if e.err != nil || !e.scheme.Uses("body") {
		return
	}
	if e.scheme.compactsBody() {
		if compact := jsonfmt.Compact(m.Body); compact != m.Body {
			e.note(fmt.Sprintf("Compacting removed white space from the body (%d bytes to %d). The compact body is the one that is signed, so send that one: the finished message has it.", len(m.Body), len(compact)))
		}
		return
	}
	if t.Verdict == Match {
		return
	}
	if strings.HasSuffix(m.Body, "\n") {
		e.note("The body ends with a line end, which is signed. Remove it if an editor or echo added it.")
	}
	if strings.HasPrefix(m.Body, charset.BOM) {
		e.note("The body starts with a byte-order mark, which is signed.")
	}
	if m.FieldsErr != nil && (m.Form == "JSON" || strings.HasSuffix(m.Form, ", JSON")) && strings.HasPrefix(strings.TrimSpace(m.Body), "{") {
		e.note("The body is signed as it is, but it is not whole JSON: " + m.FieldsErr.Error() + ".")
	}
}

// age says how old the message's timestamp is.
func (e *evaluation) age() string {
	rule := e.scheme.Timestamp
	if e.in.Now.IsZero() {
		return ""
	}
	probe := *e
	probe.explain, probe.missing = false, nil
	text, _ := probe.attempt(rule.From)
	stamp, ok := parseTime(text)
	if !ok {
		return ""
	}
	age := e.in.Now.Sub(stamp)
	phrase := "timestamp " + roughly(age.Abs()) + " old"
	if age < 0 {
		phrase = "timestamp " + roughly(age.Abs()) + " in the future"
	}
	if window := time.Duration(rule.Window) * time.Second; window > 0 && age.Abs() > window {
		phrase += ", beyond the provider's " + roughly(window)
	}
	return phrase
}

// parseTime reads RFC 3339, or Unix time in a unit told by its number of digits.
func parseTime(text string) (time.Time, bool) {
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err != nil:
		stamp, err := time.Parse(time.RFC3339, text)
		return stamp, err == nil
	case len(text) >= 15:
		return time.UnixMicro(n), true
	case len(text) >= 12:
		return time.UnixMilli(n), true
	}
	return time.Unix(n, 0), true
}

func roughly(d time.Duration) string {
	const day = 24 * time.Hour
	units := []struct {
		size time.Duration
		name string
	}{{365 * day, "years"}, {day, "days"}, {time.Hour, "hours"}, {time.Minute, "minutes"}}
	for _, unit := range units {
		if d >= 2*unit.size {
			return fmt.Sprintf("%d %s", d/unit.size, unit.name)
		}
	}
	return fmt.Sprintf("%d s", d/time.Second)
}
