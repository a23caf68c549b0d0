package render

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/diff"
	"sigscope/internal/glyph"
	"sigscope/internal/prose"
)

// Diagnosis draws the causes or, if there are none, what is known and worth checking.
// The string that was really signed is set against the right one, if that is given.
func (p *Page) Diagnosis(r diagnose.Report, right engine.Text) {
	for i, cause := range r.Causes {
		if i > 0 {
			if p.Why {
				p.Labelled(Faint, "Equally:", cause.Summary)
			}
			continue
		}
		p.Labelled(Bad, "Cause:", cause.Summary)
		if right.Value != "" && cause.String.Value != "" && cause.String.Value != right.Value {
			p.Contrast("right ", right, "signed", cause.String)
		}
		p.Labelled(Good, "Fix:", cause.Fix)
	}
	for _, finding := range r.Findings {
		p.Labelled(Bad, "Found:", finding)
	}
	if len(r.Causes) == 0 && r.Tried > 0 {
		effort := r.Effort()
		if !p.Why {
			effort = "Tried " + prose.Count(r.Tried, "variation") + prose.If(r.Stopped, ", up to the budget") + "."
		}
		p.Labelled(Strong, "No cause found.", effort)
	}
	for i, hint := range r.Hints {
		if p.Why || i == 0 {
			p.Labelled(Warning, "Hint:", hint)
		}
	}
	p.Break()
}

// Contrast draws two texts one above the other, around the part in which they differ.
func (p *Page) Contrast(firstLabel string, first engine.Text, secondLabel string, second engine.Text) {
	a, b := p.Secrets.HideText(first).Value, p.Secrets.HideText(second).Value
	if a == b {
		p.Text(2, Faint, "They differ only inside the secret.")
		return
	}
	start, end := diff.FirstDifference(a, b), 0
	for start > 0 && (start < len(a) && !utf8.RuneStart(a[start]) || start < len(b) && !utf8.RuneStart(b[start])) {
		start--
	}
	for end < min(len(a), len(b))-start && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	for end > 0 && !utf8.RuneStart(a[len(a)-end]) {
		end--
	}
	for _, side := range [][2]string{{firstLabel, a}, {secondLabel, b}} {
		lead, text := Say(Faint, "  "+side[0]+" "), side[1]
		room := p.Width - lead.Width()
		context := max(room/3, room-1-max(glyph.Width(a[start:min(len(a), start+4*room)]), glyph.Width(b[start:min(len(b), start+4*room)])))
		p.Add(lead, excerpt(text[:start], text[start:len(text)-end], text[len(text)-end:], context, room))
	}
}

// excerpt shows some bytes of context before the difference, and then what fits.
func excerpt(before, changed, after string, context, width int) Line {
	var line Line
	if from := len(before) - context; from > 1 {
		for !utf8.RuneStart(before[from]) && from < len(before)-1 {
			from++
		}
		line, before = Say(Faint, "…"), before[from:]
	}
	clip := func(text string) string { return text[:min(len(text), 4*width)] }
	marked := Say(Marked, strings.ReplaceAll(clip(changed), " ", glyph.Space))
	if changed == "" {
		marked = Line{{"‸", Marked}}
	}
	return Join(line, Say(Value, before), marked, Say(Value, clip(after))).Clip(width)
}

// Difference draws a comparison, with its diagnosis if there is one yet.
func (p *Page) Difference(r *diff.Result, found *diagnose.Report) {
	what := map[string]string{engine.StringStep: "string to sign"}[r.Step]
	if what == "" {
		what = r.Step
	}
	switch {
	case r.Equal:
		p.Text(0, Good, "✓ The pasted "+what+" is the same.")
	case r.Step == engine.SignatureStep && r.Ours.Value == "":
		p.Text(0, Bad, "✗ The pasted signature does not match.")
	default:
		place := prose.If(r.Field != "", ", in "+r.Field) + prose.If(r.Offset == len(r.Ours.Value), ", past the end of this one")
		p.Text(0, Bad, fmt.Sprintf("✗ The pasted %s differs at byte %d%s.", what, r.Offset+1, place))
		p.Contrast("here  ", r.Ours, "pasted", r.Theirs)
	}
	for _, c := range r.Changes[:min(len(r.Changes), max(p.MaxParams, 2))] {
		p.Value(Gap(2), Join(p.data(Name, c.Name), p.change(c)))
	}
	switch p.Notes(r.Notes); {
	case found == nil:
	case r.Step == engine.StringStep: // both strings are on the page already
		p.Diagnosis(*found, engine.Text{})
	default:
		p.Diagnosis(*found, r.Trace.String)
	}
}

func (p *Page) change(c diff.Change) Line {
	switch c.Kind {
	case diff.Missing:
		return Say(Plain, " is missing from the paste")
	case diff.Extra:
		return Say(Plain, " is only in the paste")
	case diff.Moved:
		return Say(Plain, " is in another place")
	case diff.Renamed:
		return Join(Say(Plain, " is spelled "), p.data(Name, c.Theirs))
	}
	if c.Ours == engine.Mask {
		return Say(Plain, " is another secret")
	}
	return Join(Say(Plain, " is "+string(c.Kind)+": "), p.data(Value, c.Theirs), Say(Faint, " for "), p.data(Value, c.Ours))
}

// Pointer draws the line of a text that holds an offset, with a mark under it.
func (p *Page) Pointer(text string, offset int) {
	before, after := text[max(0, offset-256):offset], text[offset:min(offset+256, len(text))]
	before = strings.ToValidUTF8(before[strings.LastIndexAny(before, "\r\n")+1:], "?")
	after, _, _ = strings.Cut(after, "\n")
	if p.Secrets.Hide(before+after) != before+after {
		return
	}
	for glyph.Width(before) > p.Width*2/3 {
		before = before[glyph.Next(before).Size:]
	}
	p.Add(Join(Gap(2), Say(Value, before+after)).Clip(p.Width))
	p.Add(Gap(2+glyph.Width(before)), Say(Bad, "^"))
}
