package message_test

import (
	"errors"
	"io"
	"mime/multipart"
	"slices"
	"strings"
	"testing"

	"sigscope/engine/message"
)

const multipartType = "multipart/form-data; boundary=b"

// parts writes a body with the boundary b, from the parameters and the content of each part in turn.
func parts(texts ...string) string {
	var body strings.Builder
	for pair := range slices.Chunk(texts, 2) {
		body.WriteString("--b\r\nContent-Disposition: form-data; " + pair[0] + "\r\n\r\n" + pair[1] + "\r\n")
	}
	return body.String() + "--b--\r\n"
}

func TestReadMultipart(t *testing.T) {
	checkReadings(t, []reading{
		{
			name:   "exact values",
			text:   posted(`Multipart/Form-Data; Boundary="b"`, parts(`name="a;b"`, " 1+%41\r\n\n", "name=c", "")),
			form:   "HTTP request, multipart form",
			params: "a;b= 1+%41\r\n\n|c=",
		},
		{
			name:   "pasted without CR",
			text:   strings.ReplaceAll(parts("name=a", "1"), "\r", ""),
			form:   "multipart form",
			params: "a=1",
			notes:  []string{"end in LF"},
		},
		{
			name:   "a file",
			text:   parts(`name="f"; filename="f.png"`, "\x89PNG", "name=a", "1"),
			form:   "multipart form",
			params: "a=1",
			notes:  []string{"not a field"},
		},
		{
			name:   "a character set",
			text:   parts("name=_charset_", "latin1", "name=a", "\xe9"),
			form:   "multipart form",
			params: "_charset_=latin1|a=é",
			notes:  []string{"from Latin-1"},
		},
	})
}

func TestBrokenMultipart(t *testing.T) {
	checkRefusals(t, []refusal{
		{name: "cut off", text: strings.TrimSuffix(parts("name=a", "1"), "--b--\r\n"), problem: "closing boundary"},
		{name: "another boundary", text: posted(multipartType+"x", parts("name=a", "1")), problem: "the boundary"},
		{name: "no name", text: parts("size=1", "1"), problem: "with a name"},
		{name: "a boundary after LF", text: parts("name=a", "1\n--b"), problem: "mixture"},
		{name: "a longer boundary", text: parts("name=a", "1\r\n--bb"), problem: "line end after the boundary"},
	})
}

func TestWritingIntoMultipart(t *testing.T) {
	m := guess(t, parts("name=a", "1", "name=c", ""))
	value := message.Value{Text: "x\r\ny"}
	equal(t, "a part", m.WithParam("c", value).Body, parts("name=a", "1", "name=c", value.Text))
	equal(t, "a new part", m.WithParam("d", value).Body, parts("name=a", "1", "name=c", "", `name="d"`, value.Text))
}

// A body that is read without a doubt must give the standard library the same fields, or none.
func FuzzMultipartAgreesWithTheStandardLibrary(f *testing.F) {
	f.Add(parts(`name="a"`, "1\r\n", "name=b", ""))
	f.Add(parts(`name="a"; filename="f"`, "1"))
	f.Fuzz(func(t *testing.T, body string) {
		m, err := message.Read(posted(multipartType, body), message.Options{})
		if err != nil || m.FieldsErr != nil || len(m.Doubts) > 0 {
			return
		}
		if want, ok := standardParts(body); ok {
			equal(t, "fields", pairs(m.Fields), want)
		}
	})
}

func standardParts(body string) (string, bool) {
	var all []string
	reader := multipart.NewReader(strings.NewReader(body), "b")
	for {
		part, err := reader.NextPart()
		if errors.Is(err, io.EOF) {
			return strings.Join(all, "|"), all != nil
		}
		if err != nil || part.FormName() == "" {
			return "", false
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return "", false
		}
		all = append(all, part.FormName()+"="+string(content))
	}
}
