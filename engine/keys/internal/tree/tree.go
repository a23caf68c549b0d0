// Package tree is the shape that source code and nested settings files have in common.
package tree

import "sigscope/engine/hint"

// MaxDepth is the limit on nesting.
const MaxDepth = 200

// ErrTooDeep is for a file that is nested further.
var ErrTooDeep = hint.New("the key's file is nested over the limit of 200 levels", "give the key by itself")

// A Node is a value, or a group of them. Text is what the file's own reader would give,
// and for a number or a date it is what was written.
type Node struct {
	Name     string // empty in a list
	Text     string
	Children []*Node
	IsGroup  bool

	// Each of these finishes a sentence that starts "the value of NAME", and never quotes the value.
	Unknown string // why the file does not give the value
	Note    string
}

// Group returns a node that holds others.
func Group(children ...*Node) *Node { return &Node{IsGroup: true, Children: children} }

// Named gives the node a name, and returns it.
func (n *Node) Named(name string) *Node {
	n.Name = name
	return n
}

// Get returns the child with a name, or nil. It may be called on nil.
func (n *Node) Get(name string) *Node {
	if n == nil {
		return nil
	}
	for _, child := range n.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// TextOf returns the text of a child, or "" if there is none.
func (n *Node) TextOf(name string) string {
	child := n.Get(name)
	if child == nil {
		return ""
	}
	return child.Text
}
