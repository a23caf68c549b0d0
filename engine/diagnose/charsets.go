package diagnose

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"sigscope/engine/internal/charset"
	"sigscope/engine/internal/filter"
	"sigscope/internal/search"
)

// charsets alters how text becomes bytes.
func (sc *scene) charsets() []*mistake {
	all := []*mistake{{
		Slot:  "charset",
		Kind:  "charset",
		Cost:  1,
		Did:   "signed the text as UTF-8",
		Fix:   "Sign it in the character set that the message names.",
		Apply: func(t *search.Trial) { t.Scheme.Charset = "" },
	}}
	add := func(cost int, did string, change func(string) string) {
		const fix = "Name UTF-8 wherever text becomes bytes or bytes become text, " +
			"and never rely on the platform's default."
		c := textChange{kind: "charset", cost: cost, did: did, change: change}
		all = append(all, c.mistake("charset", fix, sc.theContent))
	}
	add(1, "encoded the text as GBK", encodingAs("gbk"))
	add(1, "encoded the text as Latin-1, or your copy is UTF-8 that was read as Latin-1", encodingAs("latin-1"))
	add(2, "encoded the text as Windows-1252, or your copy is UTF-8 that was read as that", encodingAs("cp1252"))
	add(1, "encoded the text as ASCII, with ? for each other character", filter.ASCII)
	add(2, "encoded the text as Latin-1, with ? for each character outside it", latin1OrQuestion)
	add(2, "read the UTF-8 text as Latin-1, and encoded the result again", decodingFrom("latin-1"))
	add(3, "read the UTF-8 text as Windows-1252, and encoded the result again", decodingFrom("cp1252"))
	add(3, "had the text in UTF-8 where your copy is GBK", decodingFrom("gbk"))
	add(2, "had composed accents (NFC) where your copy has separate ones", norm.NFC.String)
	add(2, "had separate accents (NFD) where your copy has composed ones", norm.NFD.String)
	add(3, "had ordinary spaces where your copy has non-breaking ones", replacing("\u00a0", " "))
	return all
}

func encodingAs(label string) func(string) string {
	set, _ := charset.Find(label)
	return ifPossible(set.Encode)
}

func decodingFrom(label string) func(string) string {
	set, _ := charset.Find(label)
	return ifPossible(set.Decode)
}

// ifPossible leaves alone a text that the character set cannot hold. ASCII is the same
// in all of them.
func ifPossible(convert func(string) (string, error)) func(string) string {
	return func(text string) string {
		if isASCII(text) {
			return text
		}
		converted, err := convert(text)
		if err != nil {
			return text
		}
		return converted
	}
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func latin1OrQuestion(text string) string {
	out := make([]byte, 0, len(text))
	for _, r := range text {
		if r > unicode.MaxLatin1 {
			r = '?'
		}
		out = append(out, byte(r))
	}
	return string(out)
}
