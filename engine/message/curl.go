package message

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/percent"
)

func (r *reader) readCurl(text string) (*Message, error) {
	before, text := cutBeforeCurl(trimLeft(text))
	text = fromCmd(text)
	words, after, err := splitCommand(text, &r.notes)
	if err != nil {
		return nil, err
	}
	c, err := r.parseCurl(text, words)
	if err != nil {
		return nil, err
	}
	r.checkIgnored(before + "\n" + after)

	url, err := c.fullURL()
	if err != nil {
		placed := syntaxError(text, c.url.at, err.Error())
		return nil, hint.Add(placed, cmp.Or(hint.Of(err), "write the URL as it is sent"))
	}
	body := c.body()
	headers := c.allHeaders()
	r.doubtRepeatedHeaders(headers)
	to := r.readAddress(url, headers)

	m := r.readBody(bodyUnder(headers, to.query, body))
	if c.parts != nil {
		m.Lost = "curl makes up a new boundary for each multipart body"
	}
	m.Form = within("curl command", m.Form)
	m.Method = cmp.Or(c.method, c.defaultMethod())
	m.Headers = headers
	m.setAddress(to)
	r.checkLength(m)
	return m, nil
}

// A curlCommand is what the options of curl say.
type curlCommand struct {
	reader *reader // takes the notes and the doubts

	method string
	head   bool

	url      word
	scheme   string   // for a URL that has none
	query    []string // to add to the URL's own
	target   string   // in place of the URL's own
	get      bool     // the data goes into the query
	globOff  bool
	pathAsIs bool

	headers []Header
	removed []Header // curl's own, by -H 'Name:'
	implied []Header // by other options, unless -H has the name; the last of a name counts
	cookies []string
	hasUser bool
	bearer  bool

	data    []byte
	hasData bool
	parts   []formPart
}

// parseCurl takes the text of the command for the places of its faults.
func (r *reader) parseCurl(text string, words []word) (*curlCommand, error) {
	if len(words) > 0 {
		words = words[1:] // curl itself
	}
	options, err := curlOptions(text, words)
	if err != nil {
		return nil, err
	}

	c := &curlCommand{reader: r}
	for _, o := range options {
		if err := c.apply(o); err != nil {
			placed := syntaxError(text, o.value.at, err.Error())
			return nil, hint.Add(placed, "put the text itself in the command: sigscope never runs one")
		}
	}
	if c.url.text == "" {
		return nil, expected(text, len(text), "the URL of the curl command")
	}
	if conflict := c.conflict(); conflict != "" {
		return nil, hint.New("the curl command has "+conflict, "keep just one of the two")
	}
	return c, nil
}

// conflict names options that curl refuses together, or of which it drops one.
func (c *curlCommand) conflict() string {
	switch {
	case c.parts != nil && c.hasData:
		return "both --form and --data"
	case c.parts != nil && c.hasForeignType():
		return "--form under a Content-Type that is not multipart/form-data, or has a boundary"
	case c.head && c.sendsBody():
		return "both --head and a body"
	case c.get && c.hasData && c.query != nil:
		return "both --url-query and --get with data"
	case c.hasUser && c.bearer:
		return "both --user and --oauth2-bearer"
	}
	return ""
}

func (c *curlCommand) sendsBody() bool { return c.parts != nil || c.hasData && !c.get }

func (c *curlCommand) body() string {
	switch {
	case c.parts != nil:
		return c.multipartBody()
	case c.get:
		return ""
	}
	return string(c.data)
}

func (c *curlCommand) defaultMethod() string {
	switch {
	case c.head:
		return "HEAD"
	case c.sendsBody():
		return "POST"
	}
	return "GET"
}

// Why the value of an option cannot be known.
var (
	errFromFile  = errors.New("this value is read from a file or standard input, which the command does not show")
	errExpands   = errors.New("this holds a shell variable or command, whose value is unknown")
	errSecondURL = errors.New("this is a second URL, or a value that lacks its quotes")
)

// apply takes in one option, and passes over those that do not shape the message.
func (c *curlCommand) apply(o curlOption) error {
	if err := o.refusal(); err != nil {
		return err
	}
	switch o.name {
	case "header", "user", "oauth2-bearer", "cookie", "user-agent", "referer", "range":
		return c.applyHeader(o)
	case "data", "data-ascii", "data-binary", "data-raw", "data-urlencode", "json", "form", "form-string":
		return c.applyData(o)
	case "request", "url", "url-query", "request-target", "proto-default":
		return c.applyRequestLine(o)
	case "get":
		c.get = !o.off
	case "head":
		c.head = !o.off
	case "globoff":
		c.globOff = !o.off
	case "path-as-is":
		c.pathAsIs = !o.off
	}
	return nil
}

func (c *curlCommand) applyRequestLine(o curlOption) error {
	text := o.value.text
	if o.value.expands {
		return errExpands
	}
	switch o.name {
	case "request":
		if !isToken(text) {
			return errors.New("this is not a method of HTTP")
		}
		c.method = text
	case "url":
		if c.url.text != "" {
			return errSecondURL
		}
		if strings.HasPrefix(text, "@") {
			return errFromFile
		}
		c.url = o.value
	case "url-query":
		return c.addQuery(text)
	case "request-target":
		if !strings.HasPrefix(text, "/") || strings.ContainsAny(text, "# \t\r\n") {
			return fmt.Errorf("this --%s is not a path with a query", o.name)
		}
		c.target = text
	case "proto-default":
		c.scheme = text
	}
	return nil
}

func (c *curlCommand) addQuery(text string) error {
	if encoded, ok := strings.CutPrefix(text, "+"); ok {
		c.query = append(c.query, encoded)
		return nil
	}
	encoded, err := urlencodeData(text)
	c.query = append(c.query, encoded)
	return err
}

func (c *curlCommand) applyData(o curlOption) error {
	text := o.value.text
	if o.value.expands {
		return errExpands
	}
	switch o.name {
	case "form", "form-string":
		p, err := c.readFormPart(text, o.name == "form-string")
		c.parts = append(c.parts, p)
		return err
	case "data-urlencode":
		encoded, err := urlencodeData(text)
		c.addData("&", encoded)
		return err
	case "json":
		c.imply("Content-Type", "application/json")
		c.imply("Accept", "application/json")
		c.addData("", text)
	default:
		c.addData("&", text)
	}
	if o.name != "data-raw" && strings.HasPrefix(text, "@") {
		return errFromFile
	}
	return nil
}

func (c *curlCommand) addData(separator, text string) {
	if c.hasData {
		c.data = append(c.data, separator...)
	}
	c.data = append(c.data, text...)
	c.hasData = true
}

// urlencodeData follows --data-urlencode, which takes "content", "=content",
// "name=content", "@file" or "name@file".
func urlencodeData(text string) (string, error) {
	encode := func(content string) string { return percent.Encode(content, "-._~", "+") }
	name, content, hasEquals := strings.Cut(text, "=")
	switch {
	case !hasEquals && strings.Contains(text, "@"):
		return "", errFromFile
	case !hasEquals:
		return encode(text), nil
	case name == "":
		return encode(content), nil
	}
	return name + "=" + encode(content), nil
}
