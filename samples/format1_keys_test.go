package samples_test

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

// The list is frozen with the folder, so a key that a later release adds is not asked for.
func TestFormat1UsesEveryKey(t *testing.T) {
	used := usage{}
	for _, file := range frozenFiles(t) {
		if path.Ext(file) != ".toml" {
			continue
		}
		// The library's own decoder reads it, so that this does not rest on the code under test.
		var top map[string]any
		source := bytes.TrimPrefix(readFrozen(t, file), []byte("\ufeff"))
		if err := toml.Unmarshal(source, &top); err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		for key, value := range top {
			used.add(key, value)
		}
	}

	for _, entry := range entriesOf(readFrozen(t, "recorded/keys.txt")) {
		if !used.has(entry) {
			t.Errorf("no frozen file has %s", entry)
		}
	}
}

// entriesOf returns the lines of a list that are neither blank nor comments.
func entriesOf(list []byte) []string {
	var entries []string
	for line := range strings.Lines(string(list)) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "#") {
			entries = append(entries, line)
		}
	}
	return entries
}

// namedByUser are the tables whose members' names are not keys of the format.
var namedByUser = []string{
	"schemes",
	"schemes.*.choice.options",
	"schemes.*.fields.add",
	"schemes.*.fresh",
	"schemes.*.inputs",
	"samples",
	"samples.*.vars",
}

// A usage has the values that each dotted key was given. A table has one empty value.
type usage map[string][]string

func (u usage) add(key string, value any) {
	switch value := value.(type) {
	case map[string]any:
		u[key] = append(u[key], "")
		for name, member := range value {
			u.add(memberKey(key, name), member)
		}
	case []any:
		for _, item := range value {
			u.add(key, item)
		}
	default:
		u[key] = append(u[key], fmt.Sprint(value))
	}
}

func memberKey(table, name string) string {
	switch {
	case table == "defaults":
		return "schemes.*." + name
	case table == "schemes.*.dialects":
		return "schemes.*"
	case slices.Contains(namedByUser, table):
		return table + ".*"
	}
	return table + "." + name
}

// has takes an entry of recorded/keys.txt, which explains the notation.
func (u usage) has(entry string) bool {
	if key, value, found := strings.Cut(entry, " = "); found {
		return slices.Contains(u[key], value)
	}
	if key, text, found := strings.Cut(entry, " ~ "); found {
		return slices.ContainsFunc(u[key], func(value string) bool { return strings.Contains(value, text) })
	}
	return u[entry] != nil
}
