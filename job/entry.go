package job

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/message"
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

// isIdentifier reports whether a field has a name such as id, orderId or vnp_TxnRef.
func isIdentifier(name string) bool {
	const longestEnd = len("transaction_number")
	end := strings.ToLower(name[max(0, len(name)-longestEnd):])
	for _, suffix := range []string{"id", "no", "ref", "number"} {
		thing, hasSuffix := strings.CutSuffix(end, suffix)
		thing = strings.TrimSuffix(thing, "_")
		isOf := func(word string) bool { return strings.HasSuffix(thing, word) }
		if hasSuffix && slices.ContainsFunc([]string{"order", "txn", "trade", "trans", "transaction", "payment"}, isOf) {
			return true
		}
	}
	return end == "id"
}

// identifierIn returns the first field that names an order or an event, as name=value.
func identifierIn(fields []message.Field) string {
	const (
		fieldsTried = 40
		longest     = 48
	)
	for _, f := range fields[:min(len(fields), fieldsTried)] {
		isShort := f.Text != "" && len(f.Text) <= longest && len(f.Name) <= longest
		if isShort && isIdentifier(f.Name) {
			return f.Name + "=" + f.Text
		}
	}
	return ""
}
