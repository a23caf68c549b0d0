package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sigscope/engine"
	"sigscope/engine/internal/charset"
	"sigscope/engine/internal/search"
	"sigscope/engine/keys"
	"sigscope/internal/prose"
)

// templates alters the finished string, around and between its parts.
func (d *diagnosis) templates() []*search.Alteration {
	var all []*search.Alteration
	add := func(slot string, cost int, did string, apply func(*search.Trial)) {
		all = append(all, &search.Alteration{Slot: slot, Kind: "template", Cost: cost, Did: did, Apply: apply})
	}
	text, join := d.trace.String, d.base.Scheme.Fields.Join
	appending := func(tail string) func(*search.Trial) {
		return theText(func(t engine.Text) engine.Text { return t.Splice(len(t.Spans), len(t.Spans), tail, engine.Literal) })
	}
	add("tail", 2, "had a newline after the string, as echo adds", appending("\n"))
	if isPair := func(s engine.Span) bool { return s.Role == engine.Pair }; text.Has(engine.Pair) {
		add("tail", 1, fmt.Sprintf("left %q after the last pair", join), theText(func(t engine.Text) engine.Text {
			end := len(t.Spans)
			for end > 0 && !isPair(t.Spans[end-1]) {
				end--
			}
			return t.Splice(end, end, join, engine.Literal)
		}))
		add("head", 3, fmt.Sprintf("put %q before the first pair", join), theText(func(t engine.Text) engine.Text {
			start := max(0, slices.IndexFunc(t.Spans, isPair))
			return t.Splice(start, start, join, engine.Literal)
		}))
		add("head", 3, "put ? before the string", theText(func(t engine.Text) engine.Text { return t.Splice(0, 0, "?", engine.Literal) }))
	} else {
		for _, old := range literals(text) {
			add("tail", 2, fmt.Sprintf("put %q after the last part", old), appending(old))
			for _, other := range []string{"", ".", ":", "|", "\n", "&", ",", " ", "\r\n", `\n`, "-", ";"} {
				add("separator", 2, fmt.Sprintf("wrote %q for %q", other, old), eachSpan(func(s engine.Span, piece string) string {
					if s.Role == engine.Literal && piece == old {
						return other
					}
					return piece
				}))
			}
		}
	}
	for _, s := range text.Spans[:min(len(text.Spans), 2*maxFields)] {
		if s.Role == engine.Part {
			add("part "+s.Label, 2, "left "+s.Label+" out of the string", theText(without(s.Label, true)))
			add("part "+s.Label, 3, "had nothing for "+s.Label, theText(without(s.Label, false)))
		}
	}
	for _, end := range []struct {
		name string
		at   func(engine.Text) int
	}{{"start", func(engine.Text) int { return 0 }}, {"end", func(t engine.Text) int { return len(t.Spans) - 1 }}} {
		if len(text.Spans) > 1 && text.Spans[end.at(text)].Role == engine.Literal {
			add("tail", 2, fmt.Sprintf("left out the %q at the %s of the string", text.Of(text.Spans[end.at(text)]), end.name), theText(func(t engine.Text) engine.Text {
				return t.Splice(max(end.at(t), 0), end.at(t)+1, "", engine.Literal)
			}))
		}
	}
	return slices.Concat(all, d.secretPlaces(), d.wholeStrings())
}

func literals(text engine.Text) []string {
	var found []string
	for _, s := range text.Spans {
		if s.Role == engine.Literal && len(found) < 4 && !slices.Contains(found, text.Of(s)) {
			found = append(found, text.Of(s))
		}
	}
	return found
}

// without removes a part and, if asked, the separator after it or else before it.
func without(label string, separator bool) func(engine.Text) engine.Text {
	return func(t engine.Text) engine.Text {
		i := slices.IndexFunc(t.Spans, func(s engine.Span) bool { return s.Label == label })
		from, to := i, i+1
		switch {
		case i < 0:
			return t
		case separator && to < len(t.Spans) && t.Spans[to].Role == engine.Literal:
			to++
		case separator && i > 0 && t.Spans[i-1].Role == engine.Literal:
			from--
		}
		return t.Splice(from, to, "", engine.Literal)
	}
}

// secretPlaces alters where the secret stands in the string, and what introduces it.
func (d *diagnosis) secretPlaces() []*search.Alteration {
	if d.base.Scheme.KeyKind() != keys.Secret {
		return nil
	}
	var all []*search.Alteration
	place := func(cost int, did string, put func(bare engine.Text, secret string) engine.Text) {
		all = append(all, &search.Alteration{Slot: "secret's place", Kind: "template", Cost: cost, Did: did, Apply: func(t *search.Trial) {
			theText(func(text engine.Text) engine.Text {
				secret, _ := engine.MACKey(&t.Scheme, t.Input)
				return put(withoutSecrets(text), string(secret))
			})(t)
		}})
	}
	atEnd := func(t engine.Text, text string, role engine.Role) engine.Text {
		return t.Splice(len(t.Spans), len(t.Spans), text, role)
	}
	place(1, "left the secret out of the string", func(bare engine.Text, _ string) engine.Text { return bare })
	place(2, "put the secret before the string", func(bare engine.Text, secret string) engine.Text { return bare.Splice(0, 0, secret, engine.Secret) })
	place(3, "put the secret at both ends of the string", func(bare engine.Text, secret string) engine.Text {
		return atEnd(bare.Splice(0, 0, secret, engine.Secret), secret, engine.Secret)
	})
	for i, lead := range []string{"", "&key=", "key=", "&", "&secret=", "&Key=", "&KEY=", "&secretKey=", "&secret_key=", "&appSecret=", "&app_secret=",
		"&appKey=", "&appkey=", "&apiKey=", "&api_key=", "&securityKey=", "&SecurityKey=", "&sign=", "&&key=", "|", ":"} {
		place(min(2+i/3, 4), "ended the string with "+prose.If(lead != "", strconv.Quote(lead)+" and ")+"the secret"+prose.If(lead == "", " alone"),
			func(bare engine.Text, secret string) engine.Text {
				return atEnd(atEnd(bare, lead, engine.Literal), secret, engine.Secret)
			})
	}
	if d.base.Scheme.Uses("name") {
		all = append(all, &search.Alteration{Slot: "secret's place", Kind: "template", Cost: 3, Did: "sorted the secret among the fields, as key",
			Apply: func(t *search.Trial) {
				t.Scheme.String, t.Scheme.Fields.Add = "{fields}", with(t.Scheme.Fields.Add, "key", "{key}")
			}})
	}
	return all
}

// withoutSecrets takes the secret, with what introduces it, off both ends.
func withoutSecrets(t engine.Text) engine.Text {
	if n := len(t.Spans); n > 0 && t.Spans[n-1].Role == engine.Secret {
		from := n - 1
		if from > 0 && t.Spans[from-1].Role == engine.Literal {
			from--
		}
		t = t.Splice(from, n, "", engine.Literal)
	}
	if len(t.Spans) > 0 && t.Spans[0].Role == engine.Secret {
		t = t.Splice(0, 1, "", engine.Literal)
	}
	return t
}

func (d *diagnosis) wholeStrings() []*search.Alteration {
	escapeHTML := escaper("&quot;", "&#039;")
	whole := func(kind string, cost int, chain, did string) *search.Alteration {
		return &search.Alteration{Slot: "whole string", Kind: kind, Cost: cost, Did: did, Apply: func(t *search.Trial) { t.Scheme.Transform = chain },
			Fix: "Sign the whole string " + cmp.Or(describe(d.base.Scheme.Transform), "as it is") + "."}
	}
	all := []*search.Alteration{
		whole("url-encoding", 1, "", "did not encode the whole string"),
		whole("url-encoding", 2, "form-encode", "URL-encoded the whole string, with + for a space"),
		whole("url-encoding", 3, "percent-encode -_.~", "URL-encoded the whole string, with %20 for a space"),
		whole("url-encoding", 3, "percent-encode -_.!'()*~", "passed the whole string through encodeURIComponent"),
		whole("name-case", 3, "lower", "lower-cased the whole string"),
		whole("name-case", 3, "upper", "upper-cased the whole string"),
	}
	if d.base.Scheme.Fields.Values != "" {
		for _, a := range slices.Clone(all[1:4]) {
			all = append(all, &search.Alteration{Slot: a.Slot, Kind: a.Kind, Cost: a.Cost, Did: a.Did + ", and not each value",
				Fix: "Encode each value, and not the = and & between them.", Apply: func(t *search.Trial) {
					a.Apply(t)
					t.Scheme.Fields.Values = ""
				}})
		}
	}
	all = append(all, &search.Alteration{Slot: "whole string", Kind: "escaping", Cost: 3, Did: "had the whole string HTML-escaped, with &amp; for &",
		Fix: "If a page or a log escaped it, the string is right. If not, sign it as it is.", Apply: eachSpan(func(_ engine.Span, piece string) string { return escapeHTML(piece) })})
	if encoder, rest, ok := strings.Cut(d.base.Scheme.Transform, "|"); ok {
		all = append(all, whole("name-case", 1, encoder, "left the case of the encoded string as it was"))
		for _, other := range []string{"form-encode -_.", "form-encode -_.~", "form-encode -_.*", "form-encode -_.!'()*~", "percent-encode -_.!'()*~", "percent-encode -_.~", "percent-encode -_.!*()"} {
			all = append(all, whole("url-encoding", 1, other+"|"+rest, "had the whole string "+describe(other)))
		}
	}
	return append(all, &search.Alteration{Slot: "whole string", Kind: "charset", Cost: 4, Did: "encoded the string as UTF-16, which .NET calls Unicode",
		Fix: "Use UTF-8.", Apply: eachSpan(func(_ engine.Span, piece string) string { return charset.ToUTF16(piece) })})
}
