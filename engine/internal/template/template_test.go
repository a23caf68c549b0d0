package template

import "testing"

func FuzzParse(f *testing.F) {
	for _, text := range []string{"{a or b + c?|upper}", "[{fields}&]key={key}", "{{x}}[[y]]", "[a]", "{", "{body|form-encode -_.|sha256|hex}", "[[[{a}]]]"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		literal := ""
		escaped, err := Parse(Escape(text))
		for _, node := range escaped {
			literal += node.Literal
		}
		if err != nil || literal != text {
			t.Errorf("escaping gave %q, %v", literal, err)
		}
		parsed, _ := Parse(text)
		for _, ref := range parsed.Refs() {
			if _, _ = ref.Filters.Apply(text); !parsed.Uses(ref.First().Kind) {
				t.Errorf("%v is not used", ref.First())
			}
		}
	})
}
