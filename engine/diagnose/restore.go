package diagnose

import (
	"slices"

	"sigscope/engine"
	"sigscope/engine/message"
	"sigscope/internal/search"
)

// restored returns the body or the fields as a trial has them, if those verify under the
// scheme as it is. Otherwise it returns "".
func (sc *scene) restored(trial *search.Trial, signed engine.Text) string {
	m := trial.Input.Message
	text := m.Body
	if !sc.signsBody {
		gone := fieldsInOnlyOne(sc.trace.String, signed)
		fields := slices.DeleteFunc(slices.Clone(m.Params()), func(f message.Field) bool {
			return slices.Contains(gone, f.Name)
		})
		text = message.ObjectOf(fields).Text
		if m.FormEncoded() {
			text = message.EncodeForm(fields)
		}
	}

	in := sc.base.Input
	in.Message = sc.message.WithBody(text)
	if !sc.signsBody {
		bare, err := message.Read(text, message.Options{})
		if err != nil {
			return ""
		}
		bare.Method = m.Method
		bare.Headers = m.Headers
		in.Message = bare
	}
	if engine.Verify(sc.trace.Scheme, in).Verdict != engine.Match {
		return ""
	}
	return text
}
