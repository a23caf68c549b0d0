package diagnose

import (
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/jsonfmt"
	"sigscope/engine/internal/search"
	"sigscope/engine/message"
)

// These build the Apply function of an alteration.

// eachField visits every field of the message, at any depth, and keeps those for
// which visit returns true. The body stays as it is.
func eachField(visit func(path string, f *message.Field) (keep bool)) func(*search.Trial) {
	return func(t *search.Trial) {
		m := *t.Input.Message
		m.Fields, _ = editFields(m.Fields, "", visit)
		m.Query, _ = editFields(m.Query, "", visit)
		t.Input.Message = &m
	}
}

func editFields(fields []message.Field, path string, visit func(string, *message.Field) bool) (edited []message.Field, changed bool) {
	edited = make([]message.Field, 0, len(fields))
	for _, old := range fields {
		f := old
		if !visit(path+old.Name, &f) {
			changed = true
			continue
		}
		if f.Nested() && len(path) < 200 {
			if members, inside := editFields(f.Fields(), path+old.Name+".", visit); inside {
				f.Value = message.Container(f.Kind, members)
			}
		}
		edited, changed = append(edited, f), changed || f != old
	}
	return edited, changed
}

// eachText changes every string value.
func eachText(change func(string) string) func(*search.Trial) {
	return eachField(func(_ string, f *message.Field) bool {
		if f.Kind == message.String {
			f.Text = change(f.Text)
		}
		return true
	})
}

// oneValue gives one field another text.
func oneValue(path, text string) func(*search.Trial) {
	return eachField(func(at string, f *message.Field) bool {
		if at == path {
			f.Value = message.Value{Text: text}
		}
		return true
	})
}

// theBody changes the bytes that are signed for the body. A scheme that compacts
// the body does so first, and not again.
func theBody(change func(string) string) func(*search.Trial) {
	return func(t *search.Trial) {
		m := *t.Input.Message
		if stopCompacting(t) {
			m.Body = jsonfmt.Compact(m.Body)
		}
		m.Body, m.Lost = change(m.Body), ""
		t.Input.Message = &m
	}
}

func stopCompacting(t *search.Trial) (did bool) {
	old := t.Scheme.String
	t.Scheme.String = strings.ReplaceAll(old, "|compact-json", "")
	return t.Scheme.String != old
}

// theText changes the finished string.
func theText(change func(engine.Text) engine.Text) func(*search.Trial) {
	return func(t *search.Trial) { t.Rewrites = append(t.Rewrites, change) }
}

// eachSpan changes the finished string, piece by piece.
func eachSpan(change func(s engine.Span, text string) string) func(*search.Trial) {
	return theText(func(text engine.Text) engine.Text {
		return text.Map(func(s engine.Span) string { return change(s, text.Of(s)) })
	})
}

// theContent changes the body of a scheme that signs it, and otherwise every value.
func (d *diagnosis) theContent(change func(string) string) func(*search.Trial) {
	if d.signsBody() {
		return theBody(change)
	}
	return eachText(change)
}

func (d *diagnosis) signsBody() bool { return d.base.Scheme.Uses("body") || d.base.Scheme.Uses("raw") }
