package tomlfile

import (
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"

	"sigscope/engine/hint"
)

// A Node is a table, a list or a value, with its place in its file. A nil Node is one
// that is absent, and [Node.Get], [Node.Tables] and [Overlay] accept it.
type Node struct {
	Name     string
	Children []*Node // a table's members in the file's order, or a list's items

	byName map[string]*Node // of a table with more than maxSearched members
	kind   unstable.Kind
	text   string
	path   string
	line   int
}

// maxSearched is how many members a table has before they get an index. Most have a
// few, and a map for each would slow start-up.
const maxSearched = 64

// add appends a child, which is a table until it is given a value.
func (n *Node) add(name string, line int) *Node {
	child := &Node{Name: name, kind: unstable.Table, path: n.path, line: line}
	n.Children = append(n.Children, child)
	if n.kind != unstable.Table || len(n.Children) <= maxSearched {
		return child
	}

	if n.byName == nil {
		n.byName = map[string]*Node{}
	}
	unindexed := n.Children[len(n.byName):]
	for _, member := range unindexed {
		n.byName[member.Name] = member
	}
	return child
}

// Get returns the node at a key below n, or nil.
func (n *Node) Get(key ...string) *Node {
	for _, name := range key {
		n = n.member(name)
	}
	return n
}

func (n *Node) member(name string) *Node {
	if n == nil {
		return nil
	}
	if n.byName != nil {
		return n.byName[name]
	}
	for _, child := range n.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// Tables returns the members of the table with a name, each of which should be a table.
func (n *Node) Tables(name string) ([]*Node, error) {
	parent := n.Get(name)
	if parent == nil {
		return nil, nil
	}
	if parent.kind != unstable.Table {
		return nil, parent.wrongType("a table, such as [" + name + ".name]")
	}
	return parent.Children, nil
}

// Fault places err at a key below n, or as far down that key as the file goes.
func (n *Node) Fault(err error, key ...string) error {
	for _, name := range key {
		child := n.member(name)
		if child == nil {
			break
		}
		n = child
	}
	return &LineError{Path: n.path, Line: n.line, Err: err}
}

func (n *Node) wrongType(want string) error {
	return n.Fault(hint.New("this value has the wrong type", "it should be "+want))
}

// A LineError is a fault at a line of a file.
type LineError struct {
	Path string
	Line int
	Err  error
}

func (e *LineError) Error() string {
	return e.Path + ":" + strconv.Itoa(e.Line) + ": " + e.Err.Error()
}

func (e *LineError) Unwrap() error { return e.Err }
