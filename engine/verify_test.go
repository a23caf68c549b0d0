package engine

import (
	"strings"
	"testing"
)

func withDialect(change func(*Scheme)) (base, dialect *Scheme) {
	base = schemeWith(nil)
	dialect = schemeWith(change)
	dialect.Dialect = "odd"
	dialect.Base = base
	base.Dialects = []*Scheme{dialect}
	return base, dialect
}

func TestAMatchUnderAnotherRuleGetsACaution(t *testing.T) {
	reversed := func(s *Scheme) { s.Fields.Order = "descending" }
	_, dialect := withDialect(reversed)

	tolerant, _ := withDialect(reversed)
	tolerant.Tolerates = []string{"odd"}

	wary, older := withDialect(reversed)
	wary.Tolerates = []string{"odd"}
	older.Caution = "It is the older order."

	rival := schemeWith(reversed)
	rival.Caution = "It is the rival's order."
	rival.Rivals = []*Scheme{schemeWith(nil)}

	asking, asked := withDialect(reversed)
	asked.When = Condition{Value: "{field.b}", Equals: "2"}

	const both = "a=1&b=2&sign=SIG"
	runAudits(t, []auditCase{
		{"a dialect", dialect, both, "b=2&a=1", "", "only in the dialect odd"},
		{"a dialect that agrees", dialect, "a=1&sign=SIG", "a=1", "", ""},
		{"what the SDK tries too", tolerant, both, "b=2&a=1", "", ""},
		{"what is only tolerated", wary, both, "b=2&a=1", "", "the older order"},
		{"a rival", rival, both, "b=2&a=1", "", "the rival's order"},
		{"a rival that agrees", rival, "a=1&sign=SIG", "a=1", "", ""},
		{"what the message asks for", asking, both, "b=2&a=1", "", ""},
		{"what it does not ask for", asking, "a=1&b=3&sign=SIG", "a=1&b=3", "", ""},
	})
}

func TestEachPlausibleKeyIsTried(t *testing.T) {
	s := schemeWith(func(s *Scheme) { s.Key.Env = []string{"DEMO_SECRET"} })
	tests := []struct {
		keys          string
		verdict       Verdict
		note, caution string
	}{
		{"DEMO_A_KEY=no\nDEMO_B_KEY=K3y!", Match, "value of DEMO_B_KEY", ""},
		{"DEMO_SECRET=no\nOLD_SECRET=K3y!", Match, "value of OLD_SECRET", "and not with DEMO_SECRET"},
		{"DEMO_A_KEY=no\nDEMO_B_KEY=nor", Mismatch, "none of DEMO_A_KEY and DEMO_B_KEY", ""},
		{"DEMO_SECRET=no\nDEMO_PUBLIC_KEY=K3y!\nPORT=K3y!", Mismatch, "value of DEMO_SECRET", ""},
	}
	for _, test := range tests {
		trace := Verify(s, inputOf(t, "a=1&sign="+hmacOf("K3y!", "a=1"), test.keys))
		checkText(t, test.keys, string(trace.Verdict), string(test.verdict))
		checkNotes(t, trace.Notes, test.note)
		checkNotes(t, trace.Cautions, test.caution)
	}
	checkError(t, Sign(s, inputOf(t, "a=1", tests[0].keys)).Err, "several entries")
}

func TestWorkStaysInLineWithTheInput(t *testing.T) {
	large := "b=" + strings.Repeat("x", 100<<10) + strings.Repeat("&a=1", 1000)
	listing := "names=" + strings.Repeat("b,", 900) + "b&" + large
	tests := map[*Scheme]string{
		withFields(func(f *Fields) { f.Pair = "{body|md5}" }):                                large,
		withFields(func(f *Fields) { f.ListFrom = "names" }):                                 listing,
		schemeWith(func(s *Scheme) { s.String = strings.Repeat("{fields}", 1000) }):          large,
		schemeWith(func(s *Scheme) { s.String = "{body" + strings.Repeat("|hex", 9) + "}" }): large,
	}
	for s, text := range tests {
		checkError(t, Sign(s, inputOf(t, text, "K3y!")).Err, "which is the limit")
	}
}
