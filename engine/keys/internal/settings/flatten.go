package settings

import (
	"cmp"
	"encoding/json"
	"strconv"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/keys/internal/tree"
)

// Aliases and long paths can make far more of a file than was written.
const (
	maxSettings = 20_000
	maxBytes    = 8 << 20
)

var errTooMany = hint.New("the key's file is over the limit of 20,000 settings, or of 8 MiB once written out",
	"give just the part that holds the key")

// LoneKey stands for the name of a JWK that is the whole file.
const LoneKey = "JWK"

// A flattener lists the values of a tree under their paths.
type flattener struct {
	settings []Setting
	bytes    int
}

func flatten(root *tree.Node) ([]Setting, error) {
	var f flattener
	f.walk(root, "")
	if f.isFull() {
		return nil, errTooMany
	}
	return f.settings, nil
}

func (f *flattener) isFull() bool { return len(f.settings) > maxSettings || f.bytes > maxBytes }

func (f *flattener) add(s Setting) {
	f.bytes += len(s.Value)
	if s.Name != "" {
		f.settings = append(f.settings, s)
	}
}

func (f *flattener) walk(n *tree.Node, path string) {
	f.bytes += len(path)
	switch {
	case f.isFull():
	case !n.IsGroup:
		f.add(settingOf(n, path))
	case n.TextOf("kty") != "":
		f.add(Setting{Name: cmp.Or(path, LoneKey), Value: asJSON(n), IsKey: true})
	case n.TextOf("kind") == "Secret" && cmp.Or(n.Get("data"), n.Get("stringData")) != nil:
		f.addSecret(n, path)
	case n.Name == "environment":
		f.addEnvironment(n, path)
	default:
		f.walkChildren(n, path)
	}
}

func (f *flattener) walkChildren(n *tree.Node, path string) {
	for i, child := range n.Children {
		if f.isFull() {
			return
		}
		if child.Name != "" {
			f.walk(child, join(path, child.Name))
			continue
		}
		if name, value := asPair(child); value != nil {
			f.walk(value, join(path, name))
			continue
		}
		label := cmp.Or(child.TextOf("kid"), child.Get("metadata").TextOf("name"), strconv.Itoa(i))
		f.walk(child, join(path, label))
	}
}

// asPair reads an item of a list that has a name and a value, as a container's env does.
func asPair(item *tree.Node) (string, *tree.Node) {
	name := cmp.Or(item.TextOf("name"), item.TextOf("Name"), item.TextOf("key"))
	if name == "" {
		return "", nil
	}
	if item.Get("valueFrom") != nil {
		return name, &tree.Node{Unknown: "is filled in from elsewhere"}
	}
	return name, cmp.Or(item.Get("value"), item.Get("Value"))
}

func settingOf(n *tree.Node, path string) Setting {
	if n.Unknown != "" {
		return Setting{Name: path, Err: unknownValue(path, n.Unknown)}
	}
	s := Setting{Name: path, Value: n.Text}
	if n.Note != "" {
		s.Notes = []string{"The value of " + path + " " + n.Note}
	}
	return s
}

func join(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + strings.TrimPrefix(name, ".")
}

// asJSON keeps the members of a JWK together, so that none of a public key's passes for a secret.
func asJSON(jwk *tree.Node) string {
	members := map[string]string{}
	for _, member := range jwk.Children {
		if !member.IsGroup {
			members[member.Name] = member.Text
		}
	}
	text, _ := json.Marshal(members) // strings cannot fail
	return string(text)
}
