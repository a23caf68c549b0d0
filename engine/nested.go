package engine

import (
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/message"
)

// maxPath bounds the name of an object, which each of its members repeats.
const maxPath = 256

// areTooDense keeps, for what is inside objects and lists, the limit that a reader keeps for
// outer fields. A comma stands for a member.
func areTooDense(fields []message.Field) bool {
	const (
		manyMembers = 100_000
		leastBytes  = 8 // of each, on average
	)
	size := 0
	members := 0
	for i := range fields {
		if fields[i].Nested() {
			size += len(fields[i].Text)
			members += strings.Count(fields[i].Text, ",")
		}
	}
	return members > manyMembers && size < leastBytes*members
}

func shortPath(path string) string {
	if len(path) <= maxPath {
		return path
	}
	return "…" + strings.ToValidUTF8(path[len(path)-maxPath/2:], "")
}

// spread appends the fields to out, with each object and list replaced by the values
// inside it. Their names spell their paths, each step between before and after.
func spread(out, fields []message.Field, before, after string) ([]message.Field, error) {
	for _, f := range fields {
		if !f.Nested() {
			out = append(out, f)
			continue
		}
		if len(f.Name) > maxPath {
			return nil, hint.New("a nested value has a path of over 256 bytes", "send it as a string")
		}
		members := f.Fields()
		for i := range members {
			members[i].Name = f.Name + before + members[i].Name + after
		}
		var err error
		if out, err = spread(out, members, before, after); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// flatten walks the members of the object at path, at every depth, and sorts each
// level by itself. The object's first member gets the glue given.
func (l *entryList) flatten(fields []message.Field, path string, first glue) {
	path = shortPath(path)
	l.rule.order.sortFields(fields)
	isInner := path != ""
	if isInner {
		l.rule.choice.noteRepeats(fields, &l.said)
	}
	for i, f := range fields {
		if i > 0 && isInner && l.namesObjects() {
			l.flattenMember(f, path, unlessFirst)
		} else {
			l.flattenMember(f, path, first)
		}
	}
}

func (l *entryList) namesObjects() bool { return l.rule.values.nesting == flattenedWithNames }

// innerGlue is for the first member of an inner object.
func (l *entryList) innerGlue() glue {
	if l.namesObjects() {
		return never
	}
	return unlessEmpty
}

func (l *entryList) flattenMember(f message.Field, path string, before glue) {
	if l.namesObjects() {
		// The member's separator comes first, whatever the member turns out to write.
		l.entries = append(l.entries, entry{glue: before, blank: true})
		before = never
	}
	switch {
	case l.drops(f, path):
	case f.Kind == message.Object:
		l.flattenObject(f, path, before)
	case f.Kind == message.List:
		l.flattenList(f, path, before)
	default:
		l.add(f, path, before)
	}
}

func (l *entryList) flattenObject(f message.Field, path string, before glue) {
	members := f.Fields()
	if l.namesObjects() {
		l.add(textField(f.Name, ""), path, before)
	} else if members == nil {
		l.leaveOut(f, path, "an empty object")
	}
	l.flatten(members, path+f.Name+".", l.innerGlue())
}

// flattenList goes by the first item to tell a list of scalars from one of objects.
func (l *entryList) flattenList(f message.Field, path string, before glue) {
	items := f.Fields()
	if items == nil {
		l.flattenEmptyList(f, path, before)
		return
	}
	whole := path + f.Name
	if startsWithScalar(f.Value) {
		joined := l.rule.values.joinMembers(whole, f.Value, ",", &l.said)
		l.add(textField(f.Name, joined), path, never)
		return
	}
	for _, item := range items {
		if item.Kind == message.Object {
			l.flatten(item.Fields(), whole+"."+item.Name+".", l.innerGlue())
		} else {
			l.leaveOut(item, whole+".", "not an object, in a list of objects")
		}
	}
}

func (l *entryList) flattenEmptyList(f message.Field, path string, before glue) {
	if l.rule.emptyList != "" {
		l.add(textField(f.Name, l.rule.emptyList), path, before)
		return
	}
	l.leaveOut(f, path, "an empty list")
	l.said.note("The empty list " + path + f.Name + " adds nothing here, but sample code differs on it, " +
		"and some throws. Safer is not to send it.")
}
