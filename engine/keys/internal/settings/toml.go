package settings

import (
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"sigscope/engine/keys/internal/tree"
)

// readTOML takes the parser's nodes, which keep the text of numbers and dates.
func readTOML(text string) (*tree.Node, error) {
	var parser unstable.Parser
	parser.Reset([]byte(text))
	root := tree.Group()
	table := root
	for parser.NextExpression() {
		expression := parser.Expression()
		if expression.Kind != unstable.KeyValue {
			table = tree.Group().Named(tomlName(expression))
			root.Children = append(root.Children, table)
			continue
		}
		child, err := tomlValue(expression, 0)
		if err != nil {
			return nil, err
		}
		table.Children = append(table.Children, child)
	}
	if parser.Error() != nil {
		return nil, errSyntax
	}
	return root, nil
}

func tomlName(n *unstable.Node) string {
	var parts []string
	for key := n.Key(); key.Next(); {
		parts = append(parts, string(key.Node().Data))
	}
	return strings.Join(parts, ".")
}

func tomlValue(n *unstable.Node, depth int) (*tree.Node, error) {
	switch {
	case depth > tree.MaxDepth:
		return nil, tree.ErrTooDeep
	case n.Kind == unstable.KeyValue:
		value, err := tomlValue(n.Value(), depth)
		if err != nil {
			return nil, err
		}
		return value.Named(tomlName(n)), nil
	case n.Kind != unstable.Array && n.Kind != unstable.InlineTable:
		return &tree.Node{Text: string(n.Data)}, nil
	}

	group := tree.Group()
	for children := n.Children(); children.Next(); {
		child, err := tomlValue(children.Node(), depth+1)
		if err != nil {
			return nil, err
		}
		group.Children = append(group.Children, child)
	}
	return group, nil
}
