package engine

import (
	"sigscope/engine/internal/filter"
	"sigscope/engine/message"
	"sigscope/internal/number"
)

// A drop is a kind of value that a scheme leaves out.
type drop struct {
	name    string
	applies func(message.Value) bool
}

// drops are the values of [Fields.Drop].
var drops = map[string]func(message.Value) bool{
	"null":   func(v message.Value) bool { return v.Kind == message.Null },
	"empty":  func(v message.Value) bool { return v.Text == "" },
	"blank":  func(v message.Value) bool { return filter.Trim(v.Text) == "" },
	"false":  func(v message.Value) bool { return v.Kind == message.Bool && v.Text == "false" },
	"nested": message.Value.Nested,
	"zero":   isZero,
}

func isZero(v message.Value) bool {
	if v.Kind == message.Number {
		return number.Plain(v.Text) == "0"
	}
	return v.Text == "0"
}

func parseDrops(names []string) []drop {
	parsed := make([]drop, 0, len(names))
	for _, name := range names {
		if applies, known := drops[name]; known {
			parsed = append(parsed, drop{name: name, applies: applies})
		}
	}
	return parsed
}

// dropReason returns the name of the drop that leaves a value out, or "".
func (r *choiceRule) dropReason(v message.Value) string {
	for _, d := range r.drops {
		if d.applies(v) {
			return d.name
		}
	}
	return ""
}
