package message

import (
	"slices"
	"strings"
	"unicode/utf8"

	"sigscope/engine/internal/percent"
	"sigscope/internal/lazy"
)

const (
	multipartType = "multipart/form-data"
	multipartForm = "multipart form"
)

var multipartStart = lazy.Regexp(`^--\S[^\r\n]*\r?\n(?i:content-[a-z-]+):`)

func looksLikeMultipart(text string) bool {
	return strings.HasPrefix(text, "--") && multipartStart().MatchString(head(text))
}

// boundaryOf returns the declared boundary or, for a bare body, the one that it starts with.
func boundaryOf(text string, contentType typedValue) string {
	if contentType.syntax() == multipartSyntax && contentType.parameter("boundary") != "" {
		return contentType.parameter("boundary")
	}
	return strings.TrimPrefix(trimSpaces(firstLine(trimLeft(text))), "--")
}

// A multipartBody is a body cut at its boundaries, as in RFC 2046, section 5.1.1.
// mime/multipart would not do: it gives no places to write at, and hides what is doubtful.
type multipartBody struct {
	delimiter string // the boundary after two dashes
	lineEnd   string // CRLF, or LF where a paste has changed them all
	parts     []part
	opening   int // the place of the first delimiter
	closing   int // and of the last
}

// A part has its content between start and end.
type part struct {
	headers     []Header
	disposition typedValue
	start, end  int
}

func (p part) name() string { return p.disposition.parameter("name") }

func (p part) isFile() bool {
	return slices.ContainsFunc(p.disposition.parameters, func(h Header) bool {
		return strings.EqualFold(strings.TrimSuffix(h.Name, "*"), "filename")
	})
}

func splitMultipart(text, boundary string) (multipartBody, error) {
	body := multipartBody{delimiter: "--" + boundary, lineEnd: "\r\n"}
	body.opening = strings.Index(text, body.delimiter)
	if body.opening < 0 || body.opening > 0 && text[body.opening-1] != '\n' {
		return body, expected(text, 0, "the boundary that the Content-Type names")
	}
	first, _, _ := strings.Cut(text[body.opening:], "\n")
	if !strings.HasSuffix(first, "\r") {
		body.lineEnd = "\n"
	}

	for at := body.opening; ; {
		after := text[at+len(body.delimiter):]
		if strings.HasPrefix(after, "--") {
			body.closing = at
			return body, nil
		}
		rest, ok := strings.CutPrefix(strings.TrimLeft(after, " \t"), body.lineEnd)
		if !ok {
			return body, expected(text, len(text)-len(after), "a line end after the boundary")
		}
		p, err := body.readPart(text, len(text)-len(rest))
		if err != nil {
			return body, err
		}
		body.parts = append(body.parts, p)
		at = p.end + len(body.lineEnd)
	}
}

// readPart reads from the first header of a part to the line end before the next delimiter.
func (b multipartBody) readPart(text string, start int) (part, error) {
	size := strings.Index(text[start:], "\n"+b.delimiter)
	if size < 0 {
		return part{}, expected(text, len(text), "the closing boundary")
	}
	next := start + size + len("\n")
	if strings.HasSuffix(text[start:next], "\r\n") != (b.lineEnd == "\r\n") {
		return part{}, syntaxError(text, next, "the line ends before the boundaries are a mixture of CRLF and LF")
	}

	p := part{start: start, end: next - len(b.lineEnd)}
	for {
		line, _, found := strings.Cut(text[p.start:next], b.lineEnd)
		name, value, isHeader := cutHeader(line)
		if found && line == "" {
			p.start += len(b.lineEnd)
			break
		}
		if !isHeader || hasLineEnd(line) {
			return part{}, expected(text, p.start, "a header of the part, or a blank line before its content")
		}
		p.headers = append(p.headers, Header{Name: name, Value: trimSpaces(value)})
		p.start += len(line) + len(b.lineEnd)
	}

	p.disposition = parseTypedValue(firstHeader(p.headers, "Content-Disposition"))
	if p.disposition.kind != "form-data" || p.name() == "" {
		return part{}, expected(text, start, "Content-Disposition: form-data, with a name")
	}
	return p, nil
}

// content is empty too for a part that ends with its headers, whose start is past its end.
func (p part) content(text string) string { return text[min(p.start, p.end):p.end] }

// parseMultipart takes the parts that are not files as the fields, as in RFC 7578.
func (r *reader) parseMultipart(raw rawPayload) (payload, error) {
	parsed := payload{form: multipartForm, syntax: multipartSyntax}
	body, err := splitMultipart(raw.text, boundaryOf(raw.text, raw.contentType))
	if err != nil {
		return parsed, err
	}
	r.doubtFraming(raw, body)

	var values []part
	for _, p := range body.parts {
		r.doubtPart(p, p.content(raw.text))
		if !p.isFile() {
			values = append(values, p)
			parsed.fields = append(parsed.fields, textField(p.name(), p.content(raw.text)))
		}
	}
	return parsed, r.decodeParts(raw, values, parsed.fields)
}

// decodeParts converts the field of each part to UTF-8, in place. A part may name its own set.
func (r *reader) decodeParts(raw rawPayload, parts []part, fields []Field) error {
	if !slices.ContainsFunc(fields, isBeyondASCII) {
		return nil
	}
	shared := r.chooseDecoding(raw, fields)
	for i, f := range fields {
		if !isBeyondASCII(f) {
			continue
		}
		how := shared
		own := contentTypeOf(parts[i].headers).parameter("charset")
		if own != "" && r.options.Charset == "" {
			how = declaredDecoding(own)
		}
		if utf8.ValidString(f.Name) && utf8.ValidString(f.Text) {
			how = r.forBareUTF8(raw, how)
		}

		decoded, err := r.decodeField(how, f)
		if err != nil {
			return err
		}
		fields[i] = decoded
		r.doubtConverted(raw, how, "", fields[i:i+1])
		if own != "" && how.set.Name != shared.set.Name {
			r.doubtField(decoded.Name, "the part "+named(decoded.Name)+" has a character set of its own")
		}
	}
	return nil
}

func (r *reader) doubtFraming(raw rawPayload, body multipartBody) {
	if body.lineEnd == "\n" {
		r.notes.add("The lines of the multipart body end in LF, not CRLF. A value of several lines may have changed.")
	}
	before := raw.text[:body.opening]
	after := raw.text[body.closing+len(body.delimiter)+len("--"):]
	if allBlank(before) && allBlank(after) {
		return
	}
	r.notes.add("The text outside the parts of the multipart body was left out.")
	r.bodyDoubts.add(Doubt{
		Of:     AllFields,
		Reason: "the multipart body has text outside its parts",
		Unread: !strings.Contains(after, body.delimiter), // PHP reads on past the closing one
	})
}

func (r *reader) doubtPart(p part, content string) {
	name := p.name()
	if p.hasDoubtfulName() {
		r.bodyDoubts.add(Doubt{Of: AllFields, Reason: "readers differ on the name of the part " + named(name)})
	}
	switch strings.ToLower(firstHeader(p.headers, "Content-Transfer-Encoding")) {
	case "", "7bit", "8bit", "binary":
	default:
		r.doubtField(name, "the part "+named(name)+" has a transfer encoding, which only some readers undo")
	}
	if !p.isFile() {
		return
	}

	r.notes.add("A file in a multipart body is not a field, and was left out.")
	reason := "the part " + named(name) + " is a file"
	r.doubtField(name, reason+", which some readers take for the field")
	r.bodyDoubts.add(Doubt{
		Of:     AllFields,
		Reason: reason + ", which is not among the fields",
		Unread: p.disposition.parameter("filename") != "" || content == "", // Go takes a nameless file for a field
	})
}

func (p part) hasDoubtfulName() bool {
	name := p.name()
	isEscaped := strings.ContainsAny(name, `\"`) || strings.HasPrefix(name, "'") || strings.Contains(name, "%22")
	isRepeated := disagree(p.headers, "Content-Disposition") || disagree(p.disposition.parameters, "name")
	isExtended := slices.ContainsFunc(p.disposition.parameters, func(h Header) bool {
		return strings.HasPrefix(strings.ToLower(h.Name), "name*")
	})
	return isEscaped || isRepeated || isExtended
}

// setInMultipart gives the value to each part with the name, or adds one. It reports
// false if the value holds the boundary.
func setInMultipart(text, boundary, name, value string) (string, bool) {
	body, err := splitMultipart(text, boundary)
	if err != nil || strings.Contains(value, body.delimiter) {
		return "", false
	}

	var out strings.Builder
	copied := 0 // how much of text is in out
	for _, p := range body.parts {
		if p.name() != name || p.isFile() {
			continue
		}
		out.WriteString(text[copied:p.start])
		out.WriteString(value)
		if p.start > p.end {
			out.WriteString(body.lineEnd)
		}
		copied = max(p.start, p.end)
	}
	if copied > 0 {
		return out.String() + text[copied:], true
	}
	added := formPart{name: name, content: value}.write(body.delimiter, body.lineEnd)
	return text[:body.closing] + added + text[body.closing:], true
}

// A formPart is a part that is to be written.
type formPart struct {
	name        string
	content     string
	contentType string
}

func (p formPart) write(delimiter, lineEnd string) string {
	name := percent.EncodeOnly(p.name, "\"\r\n") // as browsers and curl do
	lines := []string{delimiter, `Content-Disposition: form-data; name="` + name + `"`}
	if p.contentType != "" {
		lines = append(lines, "Content-Type: "+p.contentType)
	}
	lines = append(lines, "", p.content, "")
	return strings.Join(lines, lineEnd)
}
