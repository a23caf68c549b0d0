package settings

import (
	"encoding/base64"
	"errors"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"

	"sigscope/engine/keys/internal/tree"
)

// readYAML takes the library's nodes, and not its values, in which 0123 would become 83.
func readYAML(text string) (*tree.Node, error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var reader yamlReader
	var documents []*tree.Node
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return asOneTree(documents), nil
		}
		if err != nil {
			return nil, errSyntax
		}
		root, err := reader.convert(document.Content[0], 0)
		if err != nil {
			return nil, err
		}
		if root.IsGroup {
			documents = append(documents, root)
		}
	}
}

// asOneTree puts each of several Kubernetes objects under its name.
func asOneTree(documents []*tree.Node) *tree.Node {
	if len(documents) == 1 {
		return documents[0]
	}
	root := tree.Group()
	for _, document := range documents {
		if document.Get("kind") == nil {
			root.Children = append(root.Children, document.Children...)
			continue
		}
		root.Children = append(root.Children, document)
	}
	return root
}

type yamlReader struct{ nodes int }

func (r *yamlReader) convert(n *yaml.Node, depth int) (*tree.Node, error) {
	const maxNodes = 5 * maxSettings
	r.nodes++
	isOwnTag := n.Tag != "" && !strings.HasPrefix(n.Tag, "!!")
	switch {
	case r.nodes > maxNodes:
		return nil, errTooMany
	case depth > tree.MaxDepth:
		return nil, tree.ErrTooDeep
	case n.Kind == yaml.AliasNode:
		return r.convert(n.Alias, depth+1)
	case isOwnTag:
		return &tree.Node{Unknown: "has a YAML tag, so it is filled in from elsewhere or lacks its quotes"}, nil
	case n.Kind == yaml.MappingNode:
		return r.mapping(n, depth)
	case n.Kind == yaml.ScalarNode:
		return scalar(n), nil
	}

	list := tree.Group()
	for _, item := range n.Content {
		child, err := r.convert(item, depth+1)
		if err != nil {
			return nil, err
		}
		list.Children = append(list.Children, child)
	}
	return list, nil
}

func (r *yamlReader) mapping(n *yaml.Node, depth int) (*tree.Node, error) {
	group := tree.Group()
	var merged []*tree.Node
	isSet := map[string]bool{}
	for i := 0; i+1 < len(n.Content); i += 2 {
		key := n.Content[i]
		value := n.Content[i+1]
		child, err := r.convert(value, depth+1)
		if err != nil {
			return nil, err
		}
		// In {key: ab,cd} the second name is the end of a value.
		isStray := n.Style == yaml.FlowStyle && value.Tag == "!!null"
		switch {
		case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = append(merged, child.Children...)
		case key.Tag == "!!merge":
			merged = append(merged, child)
		case key.Kind == yaml.ScalarNode && !isStray:
			group.Children = append(group.Children, child.Named(key.Value))
			isSet[key.Value] = true
		}
	}

	for _, source := range merged {
		for _, child := range source.Children {
			if !isSet[child.Name] {
				group.Children = append(group.Children, child)
			}
			isSet[child.Name] = true
		}
	}
	return group, nil
}

func scalar(n *yaml.Node) *tree.Node {
	switch n.Tag {
	case "!!null":
		return &tree.Node{}
	case "!!binary":
		data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(n.Value), ""))
		if err != nil {
			return &tree.Node{Unknown: "is not Base64, as its tag says"}
		}
		return &tree.Node{Text: string(data)}
	}
	return &tree.Node{Text: n.Value}
}
