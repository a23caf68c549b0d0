package capture

import (
	"cmp"
	"strings"

	"sigscope/engine/message"
)

// An object is the members of a value, by their plain names.
type object []message.Field

func objectOf(v message.Value) object {
	if v.Kind != message.Object {
		return nil
	}
	fields := v.Fields()
	for i := range fields {
		fields[i].Name = plainName(fields[i].Name)
	}
	return fields
}

// get returns the first of the named members that has a value.
func (o object) get(names ...string) (message.Value, bool) {
	for _, name := range names {
		for i := range o {
			if o[i].Name == name && o[i].Kind != message.Null {
				return o[i].Value, true
			}
		}
	}
	return message.Value{Kind: message.Null}, false
}

// text returns the first of the named members that is a text, or a number.
func (o object) text(names ...string) string {
	for _, name := range names {
		if v, _ := o.get(name); v.Text != "" && !v.Nested() {
			return v.Text
		}
	}
	return ""
}

func (o object) child(names ...string) object {
	v, _ := o.get(names...)
	return objectOf(v)
}

func (o object) has(names ...string) bool {
	_, found := o.get(names...)
	return found
}

// An origin is what the values around an object say about a message in it.
type origin struct {
	method, url string
	isResponse  bool
	parent      object // which may hold the body beside it
	variables   variables
	depth       int
}

// maxTreeDepth is far beyond any tool's, and keeps a deep payload from being walked.
const maxTreeDepth = 16

// holdsRequest reports whether there is a message within a value.
func holdsRequest(v message.Value) bool {
	trial := finder{yield: func(Item) bool { return false }}
	trial.walk(v, origin{})
	var environment draft
	return trial.found > 0 || environment.takeEnvironment(v)
}

// walkWhole is walk for a value that is a whole capture. A list may be one of payloads.
func (f *finder) walkWhole(v message.Value) {
	before := f.found
	f.walk(v, origin{})
	if f.found > before || v.Kind != message.List {
		return
	}
	for item := range v.Members() {
		if item.Kind == message.Object {
			f.emitText("", Payload, item.Text)
		}
	}
}

// walk finds the messages at any depth of a value.
func (f *finder) walk(v message.Value, from origin) {
	if !v.Nested() || from.depth > maxTreeDepth || f.stopped || !mayHoldMessage(v.Text) {
		return
	}
	from.depth++
	if v.Kind == message.List {
		if f.readLogEvents(v) {
			return
		}
		from.parent = nil
		for item := range v.Members() {
			f.walk(item.Value, from)
		}
		return
	}

	o := objectOf(v)
	from.variables = from.variables.with(o)
	if f.takeExchange(o, v, from) {
		return
	}
	f.walkMembers(o, from)
}

// mayHoldMessage spares a large payload the walk. The words lack a first letter, which may be a capital.
func mayHoldMessage(text string) bool {
	words := []string{"eader", "ethod", "ETHOD", "HTTP_", " HTTP/", "essage", `"msg"`, `"log"`, "Payload", `"level"`}
	for _, word := range words {
		if strings.Contains(text, word) {
			return true
		}
	}
	return false
}

func (f *finder) walkMembers(o object, from origin) {
	before := f.found
	inner := origin{parent: o, variables: from.variables, depth: from.depth}
	request := o.child("request", "req")
	for _, member := range o {
		next := inner
		if member.Name == "response" || member.Name == "res" {
			next = origin{isResponse: true, method: methodIn(request), url: addressIn(request), depth: from.depth}
		}
		f.walk(member.Value, next)
	}
	if f.found == before && isLogRecord(o) {
		f.readLogRecord(o, f.line == 0 && from.depth == 1)
	}
}

// takeExchange reports whether an object is a message, or a request with its response.
func (f *finder) takeExchange(o object, v message.Value, from origin) bool {
	if f.takeRawMessage(o, from) {
		return true
	}
	d, found := messageIn(o, v, from)
	if !found {
		return false
	}
	from.variables.fillIn(d)
	d.depth = from.depth
	f.emitDraft("", d)

	// Postman's console has both in one object, and other tools the response inside the request.
	answer := &draft{Parts: message.Parts{Method: d.Method, URL: d.URL, Status: cmp.Or(statusIn(o), "200")}}
	if headers, _ := o.get("responseheaders"); answer.takeHeaders(headers) {
		answer.takeBody(o, []string{"responsebody"})
		f.emitDraft("", answer)
	}
	if response, found := o.get("response"); found {
		f.walk(response, origin{isResponse: true, method: d.Method, url: d.URL, depth: from.depth})
	}
	return true
}

// messageIn puts together the message that an object describes. It needs headers and one
// more part, or a method, an address and a body, since a payload may well have a url and a method.
func messageIn(o object, v message.Value, from origin) (*draft, bool) {
	d := &draft{}
	isEnvironment := d.takeEnvironment(v)
	headers := headersIn(o)
	hasHeaders := isEnvironment || d.takeHeaders(headers)
	d.Method = cmp.Or(d.Method, methodIn(o))
	d.URL = cmp.Or(d.URL, addressIn(o))
	isAccessRecord := !hasHeaders && d.takeAccessRecord(o, v)
	hasRequestLine := d.Method != "" && d.URL != ""
	if !hasHeaders && !hasRequestLine {
		return nil, false
	}

	status := statusIn(o)
	if from.isResponse || (status != "" && d.Method == "" && d.URL == "") {
		d.Status = cmp.Or(status, "200")
	}
	d.takeQuery(o)
	d.takeBody(o, bodyNames)
	if !d.hasRawBody() && d.Status == "" {
		d.takeBody(from.parent, siblingBodyNames)
	}

	isToolsRecord := isAccessRecord || o.has("requestcontext", "parentid") || isLogRecord(o) || isLogRecord(from.parent)
	hasQuery := strings.Contains(d.URL, "?")
	hasContent := d.hasBody || hasQuery
	switch {
	case hasHeaders && (isEnvironment || from.isResponse):
	case hasHeaders && hasRequestLine && (hasContent || headers.Kind == message.List):
	case hasHeaders && d.hasBody && from.method != "":
	case isKnownAsHeaders(d.Headers) && (hasContent || hasRequestLine):
	case hasRequestLine && (isToolsRecord || d.hasRawBody() && payloadLook().MatchString(d.Body)):
	default:
		return nil, false
	}
	d.Method = cmp.Or(d.Method, from.method)
	d.URL = cmp.Or(d.URL, from.url)
	d.takeOrigin(o)
	return d, true
}

// headersIn takes "header" only for a list, as in Postman, or for known headers, as in Go. Many
// payloads are an object of that name and a body.
func headersIn(o object) message.Value {
	headers, found := o.get("multivalueheaders", "headers", "requestheaders", "rawheaders", "httpheaders")
	if found {
		return headers
	}
	if header, _ := o.get("header"); header.Kind != message.Object || methodIn(o) != "" || looksLikeHeaders(header) {
		return header
	}
	return headers
}

func methodIn(o object) string {
	context := o.child("requestcontext")
	method := cmp.Or(o.text("method", "httpmethod", "requestmethod", "verb"), context.child("http").text("method"))
	if !isMethod(method) {
		return ""
	}
	return strings.ToUpper(method)
}

// addressIn prefers the URL as it was called to the path that a router has left of it.
func addressIn(o object) string {
	candidates := []string{
		o.text("fullurl"), o.text("requesturl"), o.text("href"), o.text("originalurl"),
		o.text("url"), urlOfPostman(o.child("url")), o.text("requesturi"), o.text("uri"), o.text("rawpath"),
	}
	if o.has("path") {
		candidates = append(candidates, o.child("requestcontext").text("path"), o.text("path"))
	}
	for _, address := range candidates {
		if isAddress(address) {
			return address
		}
	}
	return ""
}

// urlOfPostman adds the scheme that Postman lets its users leave out.
func urlOfPostman(url object) string {
	raw := url.text("raw")
	if raw == "" || isAddress(raw) {
		return raw
	}
	return "http://" + raw
}

func statusIn(o object) string {
	for _, name := range []string{"statuscode", "status", "code"} {
		status := o.text(name)
		if len(status) >= len("200") && strings.Trim(status[:len("200")], "0123456789") == "" {
			return status
		}
	}
	return ""
}

// takeQuery reads a query that stands apart from its path.
func (d *draft) takeQuery(o object) {
	if d.Status != "" || strings.Contains(d.URL, "?") {
		return
	}
	d.addRawQuery(o.text("rawquerystring", "querystring", "query", "args"))
	parsed, _ := o.get("multivaluequerystringparameters", "querystringparameters", "querystring", "query", "parameters")
	fields := pairsIn(parsed)
	if !o.child("requestcontext").has("elb") {
		d.addQuery(fields)
		return
	}
	// A load balancer does not decode them.
	var pairs []string
	for _, f := range fields {
		pairs = append(pairs, f.Name+"="+f.Text)
	}
	d.addRawQuery(strings.Join(pairs, "&"))
}

// takeOrigin completes a path where no Host header does.
func (d *draft) takeOrigin(o object) {
	host := cmp.Or(o.child("requestcontext").text("domainname"), o.text("host"))
	if host != "" && strings.HasPrefix(d.URL, "/") && d.header("Host") == "" && !strings.Contains(host, "/") {
		d.URL = "https://" + host + d.URL
	}
}

// nameOfTool names the layer of a value, if its members tell whose it is.
func nameOfTool(v message.Value, otherwise string) string {
	const markedPart = 400
	start := v.Text[:min(len(v.Text), markedPart)]
	for _, tool := range tools {
		if strings.Contains(start, tool.mark) {
			return tool.name
		}
	}
	return otherwise
}

var tools = []struct{ mark, name string }{
	{`"creator"`, "HAR"},
	{`"entries"`, "HAR"},
	{`"_postman_id"`, "Postman collection"},
	{`"Request Headers"`, "Postman console"},
	{`"__export_format"`, "Insomnia export"},
	{`"tunnel_name"`, "ngrok"},
	{`"token_id"`, "webhook.site"},
	{`"ingestionTime"`, "CloudWatch"},
	{`"routeKey"`, "Lambda event"},
	{`"httpMethod"`, "Lambda event"},
}
