package settings

import (
	"encoding/base64"
	"strings"

	"sigscope/engine/keys/internal/tree"
)

// addSecret reads a Kubernetes Secret, in which stringData replaces data of the same name.
func (f *flattener) addSecret(secret *tree.Node, path string) {
	isReplaced := map[string]bool{}
	for _, n := range childrenOf(secret.Get("stringData")) {
		isReplaced[n.Name] = true
	}
	for _, n := range childrenOf(secret.Get("data")) {
		if !isReplaced[n.Name] && !f.isFull() {
			f.addHeld(decoded(settingOf(n, join(join(path, "data"), n.Name))))
		}
	}
	for _, n := range childrenOf(secret.Get("stringData")) {
		if f.isFull() {
			return
		}
		s := settingOf(n, join(join(path, "stringData"), n.Name))
		f.addHeld(refusePlaceholders([]Setting{s})[0])
	}
}

func (f *flattener) addHeld(s Setting) {
	s.IsKey = true
	f.bytes += len(s.Name)
	f.add(s)
}

func childrenOf(n *tree.Node) []*tree.Node {
	if n == nil {
		return nil
	}
	return n.Children
}

func decoded(s Setting) Setting {
	value, err := base64.StdEncoding.DecodeString(s.Value)
	if err != nil {
		return Setting{Name: s.Name, Err: unknownValue(s.Name, "is not Base64, as the data of a Secret must be")}
	}
	s.Value = string(value)
	if trimmed := strings.TrimRight(s.Value, "\r\n"); trimmed != s.Value && !strings.Contains(trimmed, "\n") {
		s.Notes = append(s.Notes, "The value of "+s.Name+" ends in a newline, as after echo without -n.")
	}
	return s
}
