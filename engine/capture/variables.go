package capture

import (
	"cmp"
	"maps"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

// variables are what an API client fills in for {{name}}. Nil means that the capture is no
// such client's, and that braces in it are only text.
type variables map[string]string

// with adds those that a Postman collection or an Insomnia export defines.
func (v variables) with(o object) variables {
	rows, _ := o.get("variable")
	resources, isInsomnia := o.get("resources")
	isPostman := o.has("item") && (v != nil || o.has("info"))
	if !isInsomnia && !isPostman {
		return v
	}
	all := variables{}
	maps.Copy(all, v)
	for _, row := range pairsIn(rows) {
		all[row.Name] = row.Text
	}
	for resource := range resources.Members() {
		if r := objectOf(resource.Value); r.text("type") == "environment" {
			data, _ := r.get("data")
			for _, row := range pairsIn(data) {
				all[row.Name] = row.Text
			}
		}
	}
	return all
}

var variableReference = lazy.Regexp(`\{\{ *(?:_\.)?([$\w.-]+) *\}\}`)

// fillIn puts the values in. One that is unknown spoils a body, since that would be signed as it stands.
func (v variables) fillIn(d *draft) {
	if v == nil {
		return
	}
	var unknown string
	filledSize := 0
	fill := func(text string) string {
		if !strings.Contains(text, "{{") {
			return text
		}
		return variableReference().ReplaceAllStringFunc(text, func(reference string) string {
			value, known := v[variableReference().FindStringSubmatch(reference)[1]]
			filledSize += len(value)
			if !known || value == "" || filledSize > maxFilled {
				unknown = cmp.Or(unknown, reference)
				return reference
			}
			return value
		})
	}

	address, query, hasQuery := strings.Cut(d.URL, "?")
	d.URL = fill(address)
	for i := range d.Headers {
		d.Headers[i].Value = fill(d.Headers[i].Value)
	}
	if unknown != "" {
		d.note("The variable " + unknown + " has no value in the file, and was kept as it is written.")
	}

	unknown = ""
	if hasQuery {
		d.URL += "?" + fill(query)
	}
	d.Body = fill(d.Body)
	for i := range d.Fields {
		d.Fields[i].Text = fill(d.Fields[i].Text)
	}
	if unknown != "" {
		d.source = message.ObjectOf(d.Fields).Text
		d.err = hint.New("the request holds the variable "+unknown+", whose value is not in the file",
			"put the value in its place, or copy the request from the client's console")
	}
}

// maxFilled keeps one long value that is named many times from filling the memory.
const maxFilled = 1 << 20
