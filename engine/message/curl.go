package message

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine/hint"
	"sigscope/engine/internal/percent"
)

// The options of curl that take a value. Those that do not shape the message are
// listed so that their values are not taken for the URL.
const shortValued = "XHdFAbceEmouUwxTKrDyYzC"

var longValued = strings.Fields(`request header url data data-raw data-binary data-ascii data-urlencode json form
	form-string user user-agent cookie cookie-jar referer cert cert-type key key-type pass cacert capath max-time
	connect-timeout output proxy proxy-user write-out retry retry-delay resolve connect-to max-redirs dump-header
	upload-file config oauth2-bearer limit-rate interface trace trace-ascii range`)

// An option is a flag of curl with its value. The URL has the name "url".
type option struct {
	name string
	word
}

func curlOptions(words []word) []option {
	var options []option
	for len(words) > 0 {
		w := words[0]
		words = words[1:]
		name, valued := "url", false
		if long, ok := strings.CutPrefix(w.text, "--"); ok {
			var inline bool
			name, w.text, inline = strings.Cut(long, "=")
			valued = !inline && slices.Contains(longValued, name)
		} else if short, ok := strings.CutPrefix(w.text, "-"); ok {
			i := strings.IndexAny(short+"X", shortValued)
			if strings.Contains(short[:i], "G") {
				options = append(options, option{name: "get"})
			}
			if i == len(short) {
				continue
			}
			name, w.text = short[i:i+1], short[i+1:]
			valued = w.text == ""
		}
		if valued && len(words) > 0 {
			w, words = words[0], words[1:]
		}
		options = append(options, option{name, w})
	}
	return options
}

// A command collects what the options of curl say.
type command struct {
	url       string
	data      []string
	multipart []Field
	get       bool
}

func (r *reader) readCurl(text string) error {
	text = fromCmd(strings.TrimLeft(text, "$%> "))
	words, err := splitCommand(text)
	if err != nil {
		return err
	}
	var c command
	for _, o := range curlOptions(words[min(1, len(words)):]) {
		if problem := r.applyOption(&c, o); problem != "" {
			return hint.Add(syntaxError(text, o.at, problem), "put the text itself in the command: sigscope never runs one")
		}
	}
	if c.url == "" {
		return expected(text, len(text), "the URL of the curl command")
	}
	body, method := strings.Join(c.data, "&"), "GET"
	switch {
	case c.get && strings.Contains(c.url, "?") && body != "":
		c.url, body = c.url+"&"+body, ""
	case c.get && body != "":
		c.url, body = c.url+"?"+body, ""
	case c.data != nil || c.multipart != nil:
		method = "POST"
	}
	r.Method = cmp.Or(r.Method, method)
	if !strings.Contains(c.url, "://") && !strings.HasPrefix(c.url, "/") {
		c.url = "http://" + c.url
	}
	r.setURL(c.url)
	r.readBody(body)
	if c.multipart != nil {
		r.Form, r.Fields, r.Lost = "multipart form", c.multipart, "curl makes up a new boundary for each multipart body"
	}
	r.checkLength()
	r.within("curl command")
	return nil
}

// applyOption returns a problem if the option's value cannot be known.
func (r *reader) applyOption(c *command, o option) (problem string) {
	const fromFile = "this value is read from a file, which the command does not show"
	switch o.name {
	case "get":
		c.get = true
	case "X", "request":
		r.Method = o.text
	case "H", "header":
		name, value, _ := strings.Cut(o.text, ":")
		r.Headers = append(r.Headers, Header{trim(name), trim(value)})
		if o.expands {
			r.note("A shell variable in a header was kept as it is written.")
		}
		return ""
	case "url":
		if c.url != "" {
			return "this is a second URL, or a value that lacks its quotes"
		}
		c.url = o.text
	case "d", "data", "data-ascii", "data-binary", "json", "data-raw":
		if strings.HasPrefix(o.text, "@") && o.name != "data-raw" {
			return fromFile
		}
		c.data = append(c.data, o.text)
	case "data-urlencode":
		name, value, named := strings.Cut(o.text, "=")
		switch {
		case !named && strings.Contains(name, "@"):
			return fromFile
		case !named:
			name, value = "", name
		case name != "":
			name += "="
		}
		c.data = append(c.data, name+percent.Encode(value, "-._~", "+"))
	case "F", "form", "form-string":
		name, value, _ := strings.Cut(o.text, "=")
		if len(value) > 1 && value[0] == '"' && strings.HasSuffix(value, `"`) && o.name != "form-string" {
			value = strings.NewReplacer(`\"`, `"`, `\\`, `\`).Replace(value[1 : len(value)-1]) // curl knows no other escapes
		} else if strings.HasPrefix(value, "@") && o.name != "form-string" {
			return fromFile
		}
		c.multipart = append(c.multipart, Field{name, Value{Text: value}})
	case "T", "upload-file":
		return fromFile
	default:
		return ""
	}
	if o.expands {
		return "this holds a shell variable or command, whose value is unknown"
	}
	return ""
}

// Curl returns a command that sends the message. Where the host is unknown, it
// uses example.com.
func (m *Message) Curl() string {
	method := "GET"
	if m.Body != "" {
		method = "POST"
	}
	first := "curl --globoff"
	if m.Method != "" && m.Method != method {
		first += " -X " + shellQuote(m.Method)
	}
	lines := []string{first + " --url " + shellQuote(cmp.Or(m.Origin(), "https://example.com")+m.Target())}
	for _, h := range m.Headers {
		computed := slices.Contains([]string{"host", "content-length", "transfer-encoding"}, strings.ToLower(h.Name))
		// curl reads a header that starts with @ from a file.
		if !computed && !strings.HasPrefix(h.Name, "@") {
			lines = append(lines, "-H "+shellQuote(h.Name+": "+h.Value))
		}
	}
	if m.Body != "" {
		kind := map[syntax]string{jsonSyntax: "application/json", xmlSyntax: "text/xml"}[m.syntax]
		if kind != "" && m.Header("Content-Type") == nil {
			lines = append(lines, "-H 'Content-Type: "+kind+"'")
		}
		lines = append(lines, "--data-raw "+shellQuote(m.Body))
	}
	return strings.Join(lines, " \\\n  ")
}
