package render

import (
	"fmt"
	"slices"

	"sigscope/engine"
	"sigscope/internal/glyph"
)

// params draws a table of fields. The trace may list fewer than its total.
func (p *Page) params(listed []engine.Param, total int) {
	shown := chooseParams(listed, p.MaxParams)
	column := min(widestName(shown), (p.Width-valueIndent)/2)
	for _, param := range shown {
		p.param(param, column)
	}
	if hidden := total - len(shown); hidden > 0 && p.MaxParams > 0 {
		p.Add(Gap(valueIndent), Say(Faint, fmt.Sprintf("… and %d more", hidden)))
	}
}

// chooseParams returns as many as fit in some rows. It keeps half the room for those
// left out, which are where the surprises are.
func chooseParams(all []engine.Param, rows int) []engine.Param {
	if len(all) <= rows {
		return all
	}
	signed, leftOut := splitParams(all)
	room := max(rows-1, 0) // one row says how many more there are
	half := (room + 1) / 2
	leftOutCount := min(len(leftOut), max(room-len(signed), half))
	signedCount := min(len(signed), room-leftOutCount)
	return slices.Concat(signed[:signedCount], leftOut[:leftOutCount])
}

// splitParams relies on a trace listing the signed ones first.
func splitParams(all []engine.Param) (signed, leftOut []engine.Param) {
	for i, param := range all {
		if param.LeftOut != "" {
			return all[:i], all[i:]
		}
	}
	return all, nil
}

func widestName(params []engine.Param) int {
	const mostMeasured = 200 // bytes, which is wider than any column gets
	widest := 0
	for _, param := range params {
		widest = max(widest, glyph.Width(firstBytes(param.Name, mostMeasured)))
	}
	return widest
}

// param draws a field, with its name in a column of the given width.
func (p *Page) param(param engine.Param, column int) {
	name := p.paramName(param)
	value := p.paramValue(param)
	if param.Change != "" {
		value = Join(value, Say(Warning, "  "+p.Secrets.Hide(param.Change)))
	}

	if !p.wraps() {
		padding := max(column-name.Width(), 0)
		p.Add(Gap(valueIndent), name, Gap(padding+columnGap), value)
		return
	}
	lead := Join(Gap(valueIndent), name.Fit(column), Gap(columnGap))
	if p.Why {
		p.Value(lead, value)
	} else {
		p.addClipped(lead, value)
	}
}

func (p *Page) paramName(param engine.Param) Line {
	if param.LeftOut != "" {
		return p.data(Faint, param.Name)
	}
	return p.data(Name, param.Name)
}

func (p *Page) paramValue(param engine.Param) Line {
	switch {
	case param.LeftOut != "":
		return Say(Faint, "left out: "+param.LeftOut)
	case p.masks(param.Role):
		return Say(Symbol, engine.Mask)
	case param.Value == "":
		return Say(Faint, "(empty)")
	}
	return p.data(Value, param.Value)
}
