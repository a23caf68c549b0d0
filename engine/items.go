package engine

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/filter"
	"sigscope/engine/message"
)

func (e *evaluation) unwrap() {
	rule := e.scheme.Unwrap
	if rule.Field == "" {
		return
	}
	wrapper, ok := e.one("field "+rule.Field, message.Find(e.fields, rule.Field))
	if !ok {
		return
	}
	text, err := wrapper.Text, error(nil)
	if rule.Base64 {
		// Base64 has no spaces, so any here were a + before the query was decoded.
		decode, _ := filter.Parse("from-base64")
		text, err = decode.Apply(strings.ReplaceAll(text, " ", "+"))
	}
	inner, syntax := message.ParseJSON(text)
	if err = cmp.Or(err, syntax); err != nil || inner.Kind != message.Object {
		e.fail(fmt.Errorf("the field %s should hold a JSON object: %w", rule.Field, cmp.Or(err, errors.New("it holds another value"))))
		return
	}
	e.note("The fields were read from the JSON in " + rule.Field + ".")
	for _, f := range e.fields {
		if f.Name != rule.Field {
			e.leaveOut(f, "outside "+rule.Field)
		}
	}
	e.fields, e.wrapped = inner.Fields(), true
}

// rewrap is the reverse of unwrap, after one field is set.
func (e *evaluation) rewrap(m *message.Message, path string, value message.Value) *message.Message {
	rule := e.scheme.Unwrap
	if !e.wrapped {
		return m.WithParam(e.path+path, value)
	}
	wrapper, _ := e.one("", message.Find(m.Params(), rule.Field))
	if rule.Base64 {
		wrapper.Text = message.ObjectOf(e.fields).Text
	}
	wrapper.Text = new(message.Message).WithBody(wrapper.Text).WithParam(path, value).Body
	if rule.Base64 {
		wrapper.Text = base64.StdEncoding.EncodeToString([]byte(wrapper.Text))
	}
	return m.WithParam(rule.Field, wrapper)
}

// split returns one evaluation for each item that is signed on its own. A message
// without the list is taken to be one bare item.
func (e *evaluation) split() []*evaluation {
	before, after, _ := strings.Cut(e.scheme.Items, ".*")
	lists := message.Find(e.fields, before)
	if e.scheme.Items == "" || lists == nil {
		return []*evaluation{e}
	}
	var items []*evaluation
	for _, list := range lists {
		for member := range list.Members() {
			item := *e
			item.notes, item.params = slices.Clip(e.notes), slices.Clip(e.params)
			item.path, item.fields = before+"."+member.Name+after+".", nil
			for _, value := range message.Find([]message.Field{{Name: "item", Value: member.Value}}, "item"+after) {
				item.fields = append(item.fields, value.Fields()...)
			}
			items = append(items, &item)
		}
	}
	if items == nil {
		e.fail(hint.New(before+" holds no items", "paste the whole message"))
		return []*evaluation{e}
	}
	return items
}
