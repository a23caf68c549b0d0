package message

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"strings"

	"sigscope/internal/lazy"
)

// partType is all that may follow the content of a --form. The other settings make a file
// of the part, encode it or add headers.
var (
	partType    = lazy.Regexp(`^;\s*type=([\w.+-]+/[\w.+-]+(?:; ?charset=[\w-]+)?)\s*$`)
	quotedValue = lazy.Regexp(`(?s)^"((?:[^"\\]|\\.)*)"`)
)

// readFormPart follows --form, which takes name=content or name="content" with settings
// after it, and --form-string, which takes the content literally.
func (c *curlCommand) readFormPart(text string, isLiteral bool) (formPart, error) {
	name, value, hasEquals := strings.Cut(text, "=")
	switch {
	case name == "" || !hasEquals:
		return formPart{}, errors.New("this part of the form has no name before an =")
	case strings.ContainsAny(name, "\"\\\r\n"):
		return formPart{}, errors.New("versions of curl differ on how they send the name of this part")
	case isLiteral:
		return formPart{name: name, content: value}, nil
	case hasAnyPrefix(value, "@", "<"):
		return formPart{}, errFromFile
	case strings.HasPrefix(value, "("):
		return formPart{}, errors.New("curl takes this bracket for the start of a nested multipart body")
	}

	content, settings := c.cutPartContent(value)
	if settings == "" || settings == ";" {
		return formPart{name: name, content: content}, nil
	}
	found := partType().FindStringSubmatch(settings)
	if found == nil {
		return formPart{}, errors.New("only ;type= may follow the content of a --form: curl ends it at a ; or a quote")
	}
	return formPart{name: name, content: content, contentType: found[1]}, nil
}

func (c *curlCommand) cutPartContent(value string) (content, settings string) {
	const blanks = " \t\r\n\v\f"
	start := strings.TrimLeft(value, blanks)
	if found := quotedValue().FindStringSubmatch(start); found != nil {
		escapes := strings.NewReplacer(`\"`, `"`, `\\`, `\`) // curl knows no others
		return escapes.Replace(found[1]), strings.TrimLeft(start[len(found[0]):], blanks)
	}

	written, _, _ := strings.Cut(value, ";")
	content = strings.Trim(written, blanks)
	if content != written {
		c.reader.notes.add("The spaces around the content of a --form were left out, as curl leaves them out.")
	}
	return content, value[len(written):]
}

// hasForeignType reports whether a Content-Type keeps the parts from being read as a form.
func (c *curlCommand) hasForeignType() bool {
	for _, value := range headerValues(c.headers, "Content-Type") {
		given := parseTypedValue(value)
		if given.kind != multipartType || given.parameter("boundary") != "" {
			return true
		}
	}
	return false
}

// boundary stands in for curl's random one. No content can hold its own hash.
func (c *curlCommand) boundary() string {
	const size = 12 // bytes
	hash := sha256.New()
	for _, p := range c.parts {
		hash.Write([]byte(p.name + p.content))
	}
	return hex.EncodeToString(hash.Sum(nil)[:size])
}

func (c *curlCommand) multipartBody() string {
	delimiter := "--" + c.boundary()
	var body strings.Builder
	for _, p := range c.parts {
		body.WriteString(p.write(delimiter, "\r\n"))
	}
	return body.String() + delimiter + "--\r\n"
}
