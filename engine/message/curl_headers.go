package message

import (
	"encoding/base64"
	"errors"
	"slices"
	"strings"
)

// applyHeader keeps a shell variable as it is written: a token in one is common, and seldom signed.
func (c *curlCommand) applyHeader(o curlOption) error {
	text := o.value.text
	if hasLineEnd(trim(text)) {
		return errors.New("this header has a line end in it")
	}
	if o.name == "user" {
		c.applyUser(o.value)
		return nil
	}
	if o.value.expands {
		c.reader.notes.add("A shell variable in a header was kept as it is written.")
	}

	switch o.name {
	case "header":
		return c.addHeader(o.value)
	case "cookie":
		return c.addCookie(o.value)
	case "oauth2-bearer":
		c.bearer = true
		c.imply("Authorization", "Bearer "+text)
	case "user-agent":
		c.imply("User-Agent", text)
	case "referer":
		c.imply("Referer", strings.TrimSuffix(text, ";auto"))
	case "range":
		if !strings.Contains(text, "-") {
			text += "-"
		}
		c.imply("Range", "bytes="+text)
	}
	return nil
}

func (c *curlCommand) applyUser(user word) {
	c.hasUser = true
	if user.expands || !strings.Contains(user.text, ":") {
		c.reader.notes.add("The command does not show all of --user, so its Authorization header was left out.")
		return
	}
	c.imply("Authorization", basicAuthorization(user.text))
}

func basicAuthorization(userAndPassword string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(userAndPassword))
}

func (c *curlCommand) addCookie(cookie word) error {
	switch {
	case strings.Contains(cookie.text, "=") || cookie.expands:
		c.cookies = append(c.cookies, cookie.text)
	case cookie.text != "":
		return errFromFile
	}
	return nil
}

// addHeader follows --header, which takes "Name: value", "Name;" for an empty value, and
// "Name:" for no header at all.
func (c *curlCommand) addHeader(line word) error {
	if strings.HasPrefix(line.text, "@") {
		return errFromFile
	}
	written, value, hasColon := strings.Cut(line.text, ":")
	isEmpty := !hasColon && strings.HasSuffix(written, ";")
	if isEmpty {
		written = strings.TrimSuffix(written, ";")
	}
	name := trim(written)

	switch {
	case name == "" || !hasColon && !isEmpty:
		c.reader.notes.add("A --header without a name and a colon was left out, as curl leaves it out.")
	case !isToken(name):
		return errors.New("the name of this header has a character that HTTP does not allow")
	case hasColon && strings.Trim(value, " \t\r\n\v\f") == "":
		c.reader.notes.add("A --header with nothing after its colon was left out, as curl leaves it out.")
		c.removed = append(c.removed, Header{Name: name})
	default:
		if name != written {
			c.reader.doubtTrimmedHeader(name)
		}
		c.headers = append(c.headers, Header{Name: name, Value: c.reader.trimHeader(name, value)})
	}
	return nil
}

// imply sets a header that an option stands for. An empty value means none.
func (c *curlCommand) imply(name, value string) {
	c.implied = slices.DeleteFunc(c.implied, func(h Header) bool { return h.Name == name })
	if value != "" {
		c.implied = append(c.implied, Header{Name: name, Value: c.reader.trimHeader(name, value)})
	}
}

// allHeaders returns those that the command asks for. What curl adds to every request is
// not among them, and nor is the type that it gives any --data, which declares nothing.
func (c *curlCommand) allHeaders() []Header {
	c.imply("Cookie", strings.Join(c.cookies, ";"))
	headers := slices.Clone(c.headers)
	if c.parts != nil {
		headers = slices.DeleteFunc(headers, func(h Header) bool { return strings.EqualFold(h.Name, "Content-Type") })
		headers = append(headers, Header{Name: "Content-Type", Value: multipartType + "; boundary=" + c.boundary()})
	}
	for _, h := range c.implied {
		if headerValues(headers, h.Name) == nil && headerValues(c.removed, h.Name) == nil {
			headers = append(headers, h)
		}
	}
	return headers
}
