package wire

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"sigscope/engine/hint"
	"sigscope/engine/message"
	"sigscope/internal/tomlfile"
)

// An Archive is a HAR 1.2 file. Each entry is written over the closing brackets, together
// with new ones, so the file is whole between any two requests and none is kept in memory.
type Archive struct {
	file    *os.File
	urlOf   func(request *Message) string
	end     int64 // of the last entry
	entries int
}

const archiveEnd = "\n]}}\n"

// CreateArchive writes an empty archive that only its owner can read, in place of any
// file at the path. The version is the program's, and urlOf gives a request's whole URL.
func CreateArchive(path, version string, urlOf func(request *Message) string) (*Archive, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, hint.New("the place to save in is not a file", "give the name of a file, as in --save hooks.har")
	}
	quoted, _ := json.Marshal(version) // a string always can be
	start := `{"log":{"version":"1.2","creator":{"name":"sigscope","version":` + string(quoted) + `},"entries":[`
	if err := tomlfile.Create(path, []byte(start+archiveEnd), true); err != nil {
		return nil, errUnsaved(err)
	}
	// A file that was there has kept its permissions.
	if err := os.Chmod(path, 0o600); err != nil {
		return nil, errUnsaved(err)
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, errUnsaved(err)
	}
	return &Archive{file: file, urlOf: urlOf, end: int64(len(start))}, nil
}

func errUnsaved(err error) error { return fmt.Errorf("cannot save: %w", err) }

// Add appends an exchange that has a request. If that fails, the file is left as it was.
func (a *Archive) Add(e Exchange) error {
	var text strings.Builder
	if a.entries > 0 {
		text.WriteString(",")
	}
	text.WriteString("\n")
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(entryOf(e, a.urlOf(e.Request))); err != nil {
		return errUnsaved(err)
	}

	entry := strings.TrimSuffix(text.String(), "\n")
	if _, err := a.file.WriteAt([]byte(entry+archiveEnd), a.end); err != nil {
		return errUnsaved(errors.Join(err, a.mend()))
	}
	a.end += int64(len(entry))
	a.entries++
	return nil
}

// mend removes what was written of an entry.
func (a *Archive) mend() error {
	if _, err := a.file.WriteAt([]byte(archiveEnd), a.end); err != nil {
		return err
	}
	return a.file.Truncate(a.end + int64(len(archiveEnd)))
}

// Close ends the writing.
func (a *Archive) Close() error { return a.file.Close() }

type harEntry struct {
	Started  string      `json:"startedDateTime"`
	Time     int64       `json:"time"`
	Request  harRequest  `json:"request"`
	Response harResponse `json:"response"`
	Cache    struct{}    `json:"cache"`
	Timings  harTimings  `json:"timings"`
}

type harTimings struct {
	Send    int64 `json:"send"`
	Wait    int64 `json:"wait"`
	Receive int64 `json:"receive"`
}

type harRequest struct {
	Method string `json:"method"`
	URL    string `json:"url"`
	harHead
	Query []harPair `json:"queryString"`
	Body  *harBody  `json:"postData,omitempty"`
}

type harResponse struct {
	Status int    `json:"status"`
	Reason string `json:"statusText"`
	harHead
	Content  harContent `json:"content"`
	Redirect string     `json:"redirectURL"`
}

type harHead struct {
	Version  string    `json:"httpVersion"`
	Cookies  []harPair `json:"cookies"`
	Headers  []harPair `json:"headers"`
	HeadSize int       `json:"headersSize"`
	BodySize int       `json:"bodySize"`
	Comment  string    `json:"comment,omitempty"`
	Exact    []byte    `json:"_head,omitempty"`
}

type harPair struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

type harBody struct {
	Type     string `json:"mimeType"`
	Text     string `json:"text"`
	Encoding string `json:"encoding,omitempty"`
}

type harContent struct {
	Size int `json:"size"`
	harBody
}

func entryOf(e Exchange, url string) harEntry {
	request := harRequest{Method: e.Request.Method, URL: url, harHead: headOf(e.Request), Query: queryOf(url)}
	if e.Request.Body != "" {
		request.Body = new(bodyOf(e.Request))
	}
	return harEntry{
		Started: e.Started.Format(time.RFC3339Nano),
		Time:    e.Took.Milliseconds(),
		Timings: harTimings{Wait: e.Took.Milliseconds()},
		Request: request,
		Response: harResponse{
			Status:   e.Reply.Status,
			Reason:   e.Reply.Reason,
			harHead:  headOf(e.Reply),
			Content:  harContent{Size: len(e.Reply.Body), harBody: bodyOf(e.Reply)},
			Redirect: e.Reply.Header("Location"),
		},
	}
}

func headOf(m *Message) harHead {
	head := harHead{
		Version:  m.Version,
		Cookies:  []harPair{},
		Headers:  []harPair{},
		HeadSize: m.headSize,
		BodySize: len(m.Body),
	}
	for _, h := range m.Headers {
		head.Headers = append(head.Headers, harPair(h))
	}
	if !utf8.ValidString(m.Head()) {
		head.Comment = "JSON cannot hold some bytes of the URL or the headers. _head has them all, as Base64."
		head.Exact = []byte(m.Head())
	}
	return head
}

func queryOf(url string) []harPair {
	pairs := []harPair{}
	for _, field := range new(message.Message).WithURL(url).Query {
		pairs = append(pairs, harPair{Name: field.Name, Value: field.Text})
	}
	return pairs
}

// bodyOf never lets JSON replace a byte.
func bodyOf(m *Message) harBody {
	body := harBody{Type: m.Header("Content-Type"), Text: m.Body}
	if !utf8.ValidString(m.Body) {
		body.Text = base64.StdEncoding.EncodeToString([]byte(m.Body))
		body.Encoding = "base64"
	}
	return body
}
