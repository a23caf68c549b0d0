package job

import (
	"cmp"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/lazy"
	"sigscope/internal/prose"
)

// An Entry is one message of a capture.
type Entry struct {
	Number int    // from 1, as [Job.Pick] takes it
	Line   int    // of the capture, from 1; 0 within one document, such as a HAR file
	Label  string // such as "POST /ipn orderId=17"; it may hold secrets

	Job    Job // for this message alone
	Result Result
}

// Outcome returns the verdict, or "caution" for a match that has one.
func (e Entry) Outcome() string {
	if e.Result.Cautions() != nil {
		return "caution"
	}
	return string(e.Result.Verdict())
}

// severity ranks the messages of a capture: the worst decides its verdict.
func (e Entry) severity() int {
	switch {
	case e.Result.Verdict() == engine.Mismatch:
		return 3
	case !e.Result.Matches():
		return 2
	case e.Result.Cautions() != nil:
		return 1
	}
	return 0
}

// LabelOf says in a few words which message this is: where it went, and what it is about.
func LabelOf(m *message.Message) string {
	if m == nil {
		return "cannot be read"
	}
	where := prose.Join(" ", m.Method, pathOf(m.URL))
	if m.Status != "" {
		where = prose.Join(" from ", m.Status, where)
	}
	return cmp.Or(prose.Join(" ", where, identifierIn(m.Params())), m.Form)
}

func pathOf(url string) string {
	url, _, _ = strings.Cut(url, "?")
	_, afterScheme, isAbsolute := strings.Cut(url, "://")
	if !isAbsolute {
		return url
	}
	_, path, _ := strings.Cut(afterScheme, "/")
	return "/" + path
}

var identifierName = lazy.Regexp(`(?i)^id$|(?:order|txn|trade|trans|transaction|payment)_?(?:id|no|ref|number)$`)

// identifierIn returns the first field that names an order or an event, as name=value.
func identifierIn(fields []message.Field) string {
	const (
		fieldsTried = 40
		longest     = 48
	)
	for _, f := range fields[:min(len(fields), fieldsTried)] {
		isShort := f.Text != "" && len(f.Text) <= longest && len(f.Name) <= longest
		if isShort && identifierName().MatchString(f.Name) {
			return f.Name + "=" + f.Text
		}
	}
	return ""
}
