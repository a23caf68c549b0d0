package tomlfile

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"sigscope/engine/hint"
)

// Into sets exactly those parts of *target that n has, so that one table can be
// laid over another, and "" and [] override too. It never writes into a map or a
// slice that target shares. A name that is neither a toml tag nor one of others
// is an error.
//
// The library's decoder cannot tell an absent setting from an empty one, lets a
// wrong case pass, suggests nothing, and takes longer to start than signing does.
func (n *Node) Into(target reflect.Value, others ...string) error {
	if n == nil {
		return nil
	}
	switch v := reflect.Indirect(target); v.Kind() {
	case reflect.Struct:
		return n.intoStruct(v, others)
	case reflect.Map:
		return n.intoMap(v)
	case reflect.Slice:
		return n.intoSlice(v)
	case reflect.Bool:
		v.SetBool(n.text == "true")
		return n.expect(unstable.Bool, "true or false")
	case reflect.Int:
		number, _ := strconv.ParseInt(n.text, 0, 32) // one that is too large becomes the largest
		v.SetInt(number)
		return n.expect(unstable.Integer, "a whole number")
	default:
		v.SetString(n.text)
		return n.expect(unstable.String, "text in quotes")
	}
}

func (n *Node) expect(kind unstable.Kind, what string) error {
	if n.kind != kind {
		return n.Fault(hint.New("this value has the wrong type", "it should be "+what))
	}
	return nil
}

const aTable = "a table, such as { name = value }"

func (n *Node) intoStruct(v reflect.Value, others []string) error {
	names := make([]string, v.NumField())
	for i := range names {
		names[i] = strings.TrimPrefix(v.Type().Field(i).Tag.Get("toml"), "-")
	}
	err := n.expect(unstable.Table, aTable)
	for _, child := range n.Children {
		switch i := slices.Index(names, child.Name); {
		case err != nil || slices.Contains(others, child.Name):
		case i < 0 || child.Name == "":
			known := slices.DeleteFunc(slices.Concat(names, others), func(name string) bool { return name == "" })
			err = child.Fault(hint.Unknown("setting", child.Name, slices.Sorted(slices.Values(known))))
		default:
			err = child.Into(v.Field(i))
		}
	}
	return err
}

// intoMap merges by name, except that {} clears.
func (n *Node) intoMap(v reflect.Value) error {
	merged := reflect.MakeMap(v.Type())
	for name, value := range v.Seq2() {
		if len(n.Children) > 0 {
			merged.SetMapIndex(name, value)
		}
	}
	v.Set(merged)
	err := n.expect(unstable.Table, aTable)
	for _, child := range n.Children {
		name, element := reflect.ValueOf(child.Name), reflect.New(v.Type().Elem()).Elem()
		if old := merged.MapIndex(name); old.IsValid() {
			element.Set(old)
		}
		err = cmp.Or(err, child.Into(element))
		merged.SetMapIndex(name, element)
	}
	return err
}

func (n *Node) intoSlice(v reflect.Value) error {
	if v.SetZero(); len(n.Children) > 0 {
		v.Set(reflect.MakeSlice(v.Type(), len(n.Children), len(n.Children)))
	}
	err := n.expect(unstable.Array, `a list, such as ["a", "b"]`)
	for i, child := range n.Children {
		err = cmp.Or(err, child.Into(v.Index(i)))
	}
	return err
}
