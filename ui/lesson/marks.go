package lesson

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"

	"sigscope/engine"
	"sigscope/ui/editor"
)

// touched returns the parts of the message's text that a step works on.
func touched(text string, t *engine.Trace, step string) (what string, marks []editor.Range) {
	if step == engine.SignatureStep || step == engine.VerdictStep {
		return "the signature", signatureIn(text, t)
	}
	for _, p := range t.Params {
		if p.LeftOut == "" {
			marks = append(marks, field(text, p.Name, step != engine.ParamsStep)...)
		}
	}
	if step == engine.ParamsStep {
		return "the signed names", marks
	}
	m := t.Subject().Message
	for _, s := range t.String.Spans {
		if s.Role != engine.Part {
			continue
		}
		whole := map[string]string{"body": m.Body, "url": m.Target()}[s.Label]
		found := field(text, s.Label, true)
		if whole != "" || found == nil {
			found = find(text, cmp.Or(whole, t.String.Of(s)))
		}
		marks = append(marks, found...)
	}
	return "what is signed", marks
}

func signatureIn(text string, t *engine.Trace) []editor.Range {
	return append(find(text, t.Received[0]), find(text, url.QueryEscape(t.Received[0]))...)
}

func find(text, part string) []editor.Range {
	if at := strings.Index(text, part); at >= 0 && part != "" {
		return []editor.Range{{Start: at, End: at + len(part)}}
	}
	return nil
}

// field finds a name, and if asked its value, in JSON, a form, XML or a header.
func field(text, path string, withValue bool) []editor.Range {
	name := regexp.QuoteMeta(path[strings.LastIndex(path, ".")+1:])
	pattern, err := regexp.Compile(`(?m)"(` + name + `)"\s*:\s*(?:"(?:[^"\\]|\\.)*"|\[[^\]]*\]|[^,}\s]*)` + `|(?:^|[?&])(` + name + `)=[^&\s]*` +
		`|<(` + name + `)>[^<]*` + `|^(` + name + `): .*` + `|%22(` + name + `)%22%3A.*?(?:%2C|%7D)`)
	if err != nil {
		return nil
	}
	var marks []editor.Range
	for _, found := range pattern.FindAllStringSubmatchIndex(text, 20) {
		for group := 2; group < len(found); group += 2 {
			if found[group] >= 0 && withValue {
				marks = append(marks, editor.Range{Start: found[group], End: found[1]})
			} else if found[group] >= 0 {
				marks = append(marks, editor.Range{Start: found[group], End: found[group+1]})
			}
		}
	}
	return marks
}
