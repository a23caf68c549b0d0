package capture

import (
	"encoding/base64"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine/internal/percent"
	"sigscope/engine/message"
)

// The names of a body, the rawest first. Only some are a body's when they stand beside the request.
var (
	siblingBodyNames = []string{"rawbody", "bodyraw", "requestbody", "reqbody", "raw", "input", "body", "payload", "post"}
	bodyNames        = []string{
		"rawbody", "bodyraw", "bodyb64", "bodybase64", "raw", "requestbody", "postdata", "content", "body",
		"payload", "data", "text", "input", "json", "form", "formdata", "parsedbody", "post", "request",
	}
)

// takeBody looks for the bytes under each name, and failing those for the fields.
func (d *draft) takeBody(o object, names []string) {
	var parsed *message.Value
	for _, name := range names {
		v, found := o.get(name)
		switch {
		case !found:
		case name == "request" && v.Kind == message.String && requestLine().MatchString(v.Text):
		case v.Text == "-": // as nginx writes none
		case v.Kind == message.String:
			d.takeText(v.Text, name, o)
		case d.takeDescribed(v):
		case v.Nested() && (parsed == nil || isAbridged(*parsed)) && len(v.Text) > len("{}") && !looksLikeRequest(name, v):
			parsed = &v
		case v.Nested():
			d.hasBody = true
		}
		if d.hasRawBody() {
			return
		}
	}
	if parsed != nil && d.Fields == nil {
		d.setParsed(*parsed)
	}
}

func isAbridged(v message.Value) bool {
	_, found := v.Abridged()
	return found
}

// looksLikeRequest tells webhook.site's "request", which has a form's fields, from other tools'.
func looksLikeRequest(name string, v message.Value) bool {
	return name == "request" && objectOf(v).has("headers", "method", "url")
}

func (d *draft) takeText(text, name string, o object) {
	isEncoded := strings.HasSuffix(name, "64") || o.text("isbase64encoded") == "true" || o.text("encoding") == "base64"
	switch {
	case text == "":
		d.hasBody = true
	case !isEncoded && !d.onlyFitsDecoded(text):
		d.setBody(text)
	default:
		decoded, err := base64.StdEncoding.DecodeString(text)
		if err != nil {
			d.lose("the body is said to be Base64, and is not", "copy the capture again, whole")
			return
		}
		d.setBody(string(decoded))
	}
}

// onlyFitsDecoded reports whether Content-Length shows a text to be the Base64 of the body.
func (d *draft) onlyFitsDecoded(text string) bool {
	length := d.declaredLength()
	if length <= 0 || len(text) != base64.StdEncoding.EncodedLen(length) {
		return false
	}
	_, err := base64.StdEncoding.DecodeString(text)
	return err == nil
}

// takeDescribed reports whether an object describes a body, and is not the parsed body itself.
func (d *draft) takeDescribed(v message.Value) bool {
	if v.Kind != message.Object || !describesBody(v.Text) {
		return false
	}
	o := objectOf(v)
	mode := plainName(o.text("mode"))
	isOfHAR := o.has("mimetype") && (o.has("params") || o.has("size") && o.has("text"))
	switch {
	case !isOfHAR && slices.ContainsFunc(o, isPayloadsMember): // a HAR file may have members of its writer's own
		return false
	case o.text("type") == "Buffer" && len(o) == 2:
		data, _ := o.get("data")
		d.takeBytes(data)
	case o.has("mimetype"): // HAR's, or Insomnia's
		d.takeOfHAR(o)
	case slices.Contains([]string{"raw", "json", "text", "xml", "none"}, mode): // Postman's, or Bruno's
		d.setBody(o.text(mode))
	case slices.Contains([]string{"urlencoded", "formurlencoded", "formdata", "multipartform"}, mode):
		rows, _ := o.get(mode)
		d.takeRows(pairsIn(rows), strings.HasSuffix(mode, "urlencoded"))
	case mode == "file" || mode == "graphql":
		d.lose("the collection does not have the bytes of a "+mode+" body", `use Postman's console, or its cURL snippet`)
	default:
		return false
	}
	return true
}

// isPayloadsMember reports whether no tool describes a body with a member of this name. A payload
// may have a mode or a mimeType of its own.
func isPayloadsMember(member message.Field) bool {
	return !slices.Contains(describingNames, member.Name)
}

var describingNames = strings.Fields(`type data mimetype text params size compression encoding comment filename
	file mode raw options disabled urlencoded formdata graphql json xml sparql formurlencoded multipartform grpc ws`)

func describesBody(text string) bool {
	return strings.Contains(text, `"mimeType"`) || strings.Contains(text, `"mode"`) || strings.Contains(text, `"Buffer"`)
}

func (d *draft) takeRows(rows []message.Field, isForm bool) {
	d.setFields(rows, "the capture lists the form's fields, and not its bytes")
	if isForm {
		d.implyType(formType)
	}
}

// takeBytes reads a Buffer as JSON.stringify writes it.
func (d *draft) takeBytes(list message.Value) {
	var bytes []byte
	for item := range list.Members() {
		value, err := strconv.ParseUint(item.Text, 10, 8)
		if err != nil {
			d.lose("the log has abridged the Buffer of the body", "log it as text, with toString()")
			return
		}
		bytes = append(bytes, byte(value))
	}
	d.setBody(string(bytes))
}

func (d *draft) takeOfHAR(o object) {
	rows, _ := o.get("params")
	params := pairsIn(rows)
	text := o.text("text")
	isMultipart := strings.HasPrefix(o.text("mimetype"), "multipart/")
	switch {
	case text != "":
		d.takeText(text, "text", o)
	case len(params) > 0:
		d.takeRows(d.decodedOnce(params, isMultipart), !isMultipart)
	case o.text("size") != "" && o.text("size") != "0" && o.text("size") != "-1":
		d.lose("the HAR file was saved without this body", `save it again "with content"`)
	default:
		d.hasBody = true
	}
}

// decodedOnce allows for Chrome, which leaves a form's params encoded where other tools decode
// them. Content-Length tells which.
func (d *draft) decodedOnce(params []message.Field, isMultipart bool) []message.Field {
	length := len(params) - 1
	for _, p := range params {
		length += len(p.Name) + len("=") + len(p.Text)
	}
	if isMultipart || length != d.declaredLength() {
		return params
	}
	for i, p := range params {
		params[i].Name = percent.DecodeForm(p.Name)
		params[i].Text = percent.DecodeForm(p.Text)
	}
	return params
}

// takeRawMessage reads ngrok's "raw", which is a whole request or response in Base64.
func (f *finder) takeRawMessage(o object, from origin) bool {
	raw := o.text("raw")
	if raw == "" || !o.has("proto") {
		return false
	}
	decoded, err := base64.StdEncoding.DecodeString(raw)
	if err != nil {
		return false
	}
	role := Request
	if from.isResponse {
		role = Response
	}
	f.emitText("", role, string(decoded))
	return true
}
