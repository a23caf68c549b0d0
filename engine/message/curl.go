package message

import (
	"cmp"
	"errors"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

// curlStart allows for the prompt of a shell.
var curlStart = lazy.Regexp(`^(?:[$%>] +)?curl(?:\.exe)?\s`)

// curlWithin finds a command in other text, by an option or a URL after its name.
var curlWithin = lazy.Regexp(`\bcurl(?:\.exe)?[ \t]+(?:--?\w|\\\r?\n|["'^$]|https?://|[a-z][\w.-]*[:/.]\w)`)

func looksLikeCurl(text string) bool {
	top := head(text)
	return strings.Contains(top, "curl") && curlStart().MatchString(top)
}

func (r *reader) readCurl(text string) (*Message, error) {
	withoutPrompt := strings.TrimLeft(trimLeft(text), "$%> ")
	c, err := parseCurl(fromCmd(withoutPrompt))
	if err != nil {
		return nil, err
	}
	if c.headerExpands {
		r.notes.add("A shell variable in a header was kept as it is written.")
	}

	url, body := c.urlAndBody()
	to := r.readAddress(url, c.headers)
	m := r.readBody(bodyUnder(c.headers, to.query, body))
	if c.multipart != nil {
		m.Form = "multipart form"
		m.Fields = c.multipart
		m.Lost = "curl makes up a new boundary for each multipart body"
	}
	m.Form = within("curl command", m.Form)
	m.Method = cmp.Or(c.method, c.defaultMethod())
	m.Headers = c.headers
	m.setAddress(to)
	r.checkLength(m)
	return m, nil
}

// A curlCommand is what the options of curl say.
type curlCommand struct {
	method        string
	url           string
	headers       []Header
	data          []string
	multipart     []Field
	get           bool // the data goes into the query
	headerExpands bool // a header holds a shell variable
}

func parseCurl(text string) (curlCommand, error) {
	words, err := splitCommand(text)
	if err != nil {
		return curlCommand{}, err
	}
	if len(words) > 0 {
		words = words[1:] // curl itself
	}

	var c curlCommand
	for _, o := range curlOptions(words) {
		if err := c.apply(o); err != nil {
			placed := syntaxError(text, o.value.at, err.Error())
			return curlCommand{}, hint.Add(placed, "put the text itself in the command: sigscope never runs one")
		}
	}
	if c.url == "" {
		return curlCommand{}, expected(text, len(text), "the URL of the curl command")
	}
	return c, nil
}

// urlAndBody returns what curl would send.
func (c *curlCommand) urlAndBody() (url, body string) {
	url = c.url
	body = strings.Join(c.data, "&")
	if c.get && body != "" {
		url = appendQuery(url, body)
		body = ""
	}
	if !strings.Contains(url, "://") && !strings.HasPrefix(url, "/") {
		url = "http://" + url
	}
	return url, body
}

func appendQuery(url, query string) string {
	if strings.Contains(url, "?") {
		return url + "&" + query
	}
	return url + "?" + query
}

func (c *curlCommand) defaultMethod() string {
	dataIsInQuery := c.get && strings.Join(c.data, "&") != ""
	hasData := c.data != nil || c.multipart != nil
	if hasData && !dataIsInQuery {
		return "POST"
	}
	return "GET"
}

// Why the value of an option cannot be known.
var (
	errFromFile  = errors.New("this value is read from a file, which the command does not show")
	errExpands   = errors.New("this holds a shell variable or command, whose value is unknown")
	errSecondURL = errors.New("this is a second URL, or a value that lacks its quotes")
)

// apply takes in one option, and passes over those that do not shape the message.
func (c *curlCommand) apply(o curlOption) error {
	text := o.value.text
	namesFile := strings.HasPrefix(text, "@")
	switch o.name {
	case "H", "header":
		name, value, _ := strings.Cut(text, ":")
		c.headers = append(c.headers, Header{Name: trim(name), Value: trim(value)})
		c.headerExpands = c.headerExpands || o.value.expands
		return nil // a token in a variable is common, and seldom signed
	case "get":
		c.get = true
	case "X", "request":
		c.method = text
	case "url":
		if c.url != "" {
			return errSecondURL
		}
		c.url = text
	case "d", "data", "data-ascii", "data-binary", "json":
		if namesFile {
			return errFromFile
		}
		c.data = append(c.data, text)
	case "data-raw":
		c.data = append(c.data, text)
	case "data-urlencode":
		encoded, err := urlencodeData(text)
		if err != nil {
			return err
		}
		c.data = append(c.data, encoded)
	case "F", "form":
		field, err := multipartField(text)
		if err != nil {
			return err
		}
		c.multipart = append(c.multipart, field)
	case "form-string":
		name, value, _ := strings.Cut(text, "=")
		c.multipart = append(c.multipart, textField(name, value))
	case "T", "upload-file":
		return errFromFile
	default:
		return nil
	}

	if o.value.expands {
		return errExpands
	}
	return nil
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

// multipartField follows --form, which takes name=content, name="content" or name=@file.
func multipartField(text string) (Field, error) {
	name, value, _ := strings.Cut(text, "=")
	if strings.HasPrefix(value, "@") {
		return Field{}, errFromFile
	}
	isQuoted := len(value) > 1 && strings.HasPrefix(value, `"`) && strings.HasSuffix(value, `"`)
	if isQuoted {
		escapes := strings.NewReplacer(`\"`, `"`, `\\`, `\`) // curl knows no others
		value = escapes.Replace(value[1 : len(value)-1])
	}
	return textField(name, value), nil
}
