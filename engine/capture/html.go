package capture

import (
	"cmp"
	"html"
	"slices"
	"strings"

	"sigscope/engine/message"
	"sigscope/internal/lazy"
)

var (
	htmlStart = lazy.Regexp(`(?i)^(?:<!doctype html|<(?:html|head|body|div|form|input)[\s>]|<!--)`)

	// htmlTag also matches what a browser passes over, so that no field is taken from there.
	htmlTag = lazy.Regexp(`(?is)<!--.*?-->|<script\b.*?</script>` +
		`|<textarea\b(` + tagRest + `)>\r?\n?(.*?)</textarea>` +
		`|<(/?form|input|/?select|option)\b(` + tagRest + `)>`)
	htmlAttribute = lazy.Regexp(`([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?`)
	htmlEntity    = lazy.Regexp(`&#?\w+;`)
)

const tagRest = `(?:[^>"']|"[^"]*"|'[^']*')*`

// readHTML reads the forms of a page, as a browser would submit them.
func (f *finder) readHTML(text string) bool {
	text = trimLeft(text)
	if !strings.HasPrefix(text, "<") || !htmlStart().MatchString(head(text)) {
		return false
	}
	before := f.found
	var form htmlForm
	for _, tag := range htmlTag().FindAllStringSubmatch(text, -1) {
		name := strings.ToLower(tag[3])
		attributes := attributesOf(tag[1] + tag[4])
		switch {
		case name == "form" || name == "/form":
			f.emitForm(form)
			form = htmlForm{attributes: attributes}
		case tag[1] != "":
			form.add(attributes, unescapeHTML(tag[2]))
		default:
			form.take(name, attributes)
		}
	}
	f.emitForm(form)
	return f.found > before
}

type htmlForm struct {
	attributes map[string]string
	fields     []message.Field
	list       map[string]string // the attributes of the select that is open
	hasOption  bool
}

func (form *htmlForm) take(tag string, attributes map[string]string) {
	_, isChecked := attributes["checked"]
	_, isSelected := attributes["selected"]
	switch kind := strings.ToLower(attributes["type"]); {
	case tag == "select" || tag == "/select":
		form.list = attributes
		form.hasOption = false
	case tag == "option" && !form.hasOption:
		form.hasOption = form.add(form.list, attributes["value"])
	case tag == "option" && isSelected:
		form.fields[len(form.fields)-1].Text = attributes["value"]
	case tag != "input":
	case kind == "checkbox" || kind == "radio":
		if isChecked {
			form.add(attributes, cmp.Or(attributes["value"], "on"))
		}
	case !slices.Contains([]string{"submit", "button", "image", "reset", "file"}, kind):
		form.add(attributes, attributes["value"])
	}
}

// add reports whether a control is sent.
func (form *htmlForm) add(attributes map[string]string, value string) bool {
	if _, isDisabled := attributes["disabled"]; isDisabled || attributes["name"] == "" {
		return false
	}
	// A browser sends each line end as CRLF.
	value = strings.NewReplacer("\r\n", "\r\n", "\r", "\r\n", "\n", "\r\n").Replace(value)
	form.fields = append(form.fields, textField(attributes["name"], value))
	return true
}

func (f *finder) emitForm(form htmlForm) {
	if form.fields == nil {
		return
	}
	d := &draft{hasBody: true}
	d.URL = form.attributes["action"]
	if form.attributes != nil && !strings.EqualFold(form.attributes["method"], "post") {
		d.Method = "GET"
		d.URL, _, _ = strings.Cut(d.URL, "?")
		d.addRawQuery(message.EncodeForm(form.fields))
	} else {
		d.Method = "POST"
		d.takeRows(form.fields, true)
	}
	f.emitDraft("HTML form", d)
}

// attributesOf keeps the first of a repeated name, as a browser does.
func attributesOf(source string) map[string]string {
	attributes := map[string]string{}
	for _, found := range slices.Backward(htmlAttribute().FindAllStringSubmatch(source, -1)) {
		attributes[strings.ToLower(found[1])] = unescapeHTML(found[2] + found[3] + found[4])
	}
	return attributes
}

// unescapeHTML leaves an entity without its semicolon alone. In an attribute a browser does too,
// where the library would make ×tamp of &timestamp.
func unescapeHTML(text string) string {
	return htmlEntity().ReplaceAllStringFunc(text, html.UnescapeString)
}
