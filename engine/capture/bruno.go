package capture

import (
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var brunoBlock = lazy.Regexp(`(?ms)^([\w:-]+) \{\r?\n(.*?)^\}`)

// readBruno reads a .bru file, which is blocks whose lines are indented by two spaces.
func (f *finder) readBruno(text string) bool {
	if !hasAnyPrefix(trimLeft(text), "meta {", "post {", "get {", "put {") {
		return false
	}
	blocks := map[string]string{}
	d := &draft{hasBody: true}
	for _, block := range brunoBlock().FindAllStringSubmatch(text, -1) {
		blocks[plainName(block[1])] = block[2]
		if isMethod(block[1]) {
			d.Method = strings.ToUpper(block[1])
		}
	}
	request := object(brunoRows(blocks[strings.ToLower(d.Method)]))
	d.URL = request.text("url")
	d.addQuery(brunoRows(blocks["params:query"] + blocks["query"]))
	for _, row := range brunoRows(blocks["headers"]) {
		d.addHeader(row.Name, row.Text)
	}

	// A file keeps the bodies of other kinds too, and sends only this one.
	switch kind := plainName(request.text("body")); kind {
	case "formurlencoded", "multipartform":
		d.takeRows(brunoRows(blocks["body:"+kind]), kind == "formurlencoded")
	default:
		d.setBody(unindented(blocks["body:"+kind]))
	}

	known := variables{}
	for _, row := range brunoRows(blocks["vars:prerequest"]) {
		known[row.Name] = row.Text
	}
	known.fillIn(d)
	f.emitDraft("Bruno file", d)
	return true
}

// brunoRows leaves out those that are switched off, which start with ~.
func brunoRows(block string) []message.Field {
	var rows []message.Field
	for line := range strings.Lines(block) {
		name, value, isRow := strings.Cut(strings.TrimSpace(line), ":")
		if isRow && !strings.HasPrefix(name, "~") {
			rows = append(rows, textField(name, strings.TrimSpace(value)))
		}
	}
	return rows
}

func textField(name, text string) message.Field {
	return message.Field{Name: name, Value: message.Value{Text: text}}
}

func unindented(block string) string {
	var lines []string
	for line := range strings.Lines(block) {
		lines = append(lines, strings.TrimPrefix(trimLineEnds(line), "  "))
	}
	return strings.Join(lines, "\n")
}
