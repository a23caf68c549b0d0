package diagnose

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"sigscope/engine/internal/charset"
	"sigscope/engine/internal/filter"
	"sigscope/engine/internal/search"
)

// convert leaves alone a text that the character set cannot hold.
func convert(label string, direction func(charset.Charset, string) (string, error)) func(string) string {
	set, _ := charset.Find(label)
	return func(text string) string {
		if converted, err := direction(set, text); err == nil {
			return converted
		}
		return text
	}
}

func charsetChanges() []textChange {
	return []textChange{
		{"charset", 1, "encoded the text as GBK", convert("gbk", charset.Charset.Encode)},
		{"charset", 1, "encoded the text as Latin-1, or your copy is UTF-8 that was read as Latin-1", convert("latin-1", charset.Charset.Encode)},
		{"charset", 2, "encoded the text as Windows-1252, or your copy is UTF-8 that was read as that", convert("cp1252", charset.Charset.Encode)},
		{"charset", 1, "encoded the text as ASCII, with ? for each other character", filter.ASCII},
		{"charset", 2, "encoded the text as Latin-1, with ? for each character outside it", latin1OrQuestion},
		{"charset", 2, "read the UTF-8 text as Latin-1, and encoded the result again", convert("latin-1", charset.Charset.Decode)},
		{"charset", 3, "read the UTF-8 text as Windows-1252, and encoded the result again", convert("cp1252", charset.Charset.Decode)},
		{"charset", 3, "had the text in UTF-8 where your copy is GBK", convert("gbk", charset.Charset.Decode)},
		{"charset", 2, "had composed accents (NFC) where your copy has separate ones", norm.NFC.String},
		{"charset", 2, "had separate accents (NFD) where your copy has composed ones", norm.NFD.String},
		{"charset", 3, "had ordinary spaces where your copy has non-breaking ones", strings.NewReplacer("\u00a0", " ").Replace},
	}
}

func latin1OrQuestion(text string) string {
	out := make([]byte, 0, len(text))
	for _, r := range text {
		if r > 0xff {
			r = '?'
		}
		out = append(out, byte(r))
	}
	return string(out)
}

func (d *diagnosis) charsets() []*search.Alteration {
	const fix = "Name UTF-8 wherever text becomes bytes or bytes become text, and never rely on the platform's default."
	all := []*search.Alteration{{Slot: "charset", Kind: "charset", Cost: 1, Did: "signed the text as UTF-8",
		Fix: "Sign it in the character set that the message names.", Apply: func(t *search.Trial) { t.Scheme.Charset = "" }}}
	for _, c := range charsetChanges() {
		all = append(all, &search.Alteration{Slot: "charset", Kind: c.kind, Cost: c.cost, Did: c.did, Fix: fix, Apply: d.theContent(c.change)})
	}
	return all
}
