package diagnose

import (
	"cmp"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/internal/prose"
	"sigscope/internal/search"
)

// A Stage is where a mistake was made. It is empty for one in a key or in the user's checker.
type Stage string

// The stages.
const (
	Signing Stage = "signing" // the signer followed another rule
	Copy    Stage = "copy"    // the message was signed rightly, and changed afterwards
)

// A story says whose code must change. The same mistake is told differently in each.
type story int

const (
	someoneSigned story = iota // wrongly, and nothing tells who
	youSigned                  // wrongly
	copyChanged                // after the provider signed it
	otherRule                  // which the provider followed
	keyDiffers                 // from the provider's
	checkerWrong               // and the message is not
)

// storyOf returns the story in which some mistakes reach a goal.
func (sc *scene) storyOf(mistakes search.Combination, g goal) story {
	isOfRule := func(m *mistake) bool { return !sc.befallsCopies(m) && !isOfKey(m) }
	switch signer := sc.signer(); {
	case sc.isOfChecker(g):
		return checkerWrong
	case isGivenText(g) || signer == "":
		return someoneSigned
	case signer == engine.You:
		return youSigned
	case slices.ContainsFunc(mistakes, isOfRule):
		return otherRule
	case slices.ContainsFunc(mistakes, sc.befallsCopies):
		return copyChanged
	}
	return keyDiffers
}

func (sc *scene) signer() engine.Signer { return sc.trace.Scheme.SignerOf(sc.message) }

func isGivenText(g goal) bool {
	switch g.(type) {
	case stringGoal, digestGoal:
		return true
	}
	return false
}

// isOfChecker reports whether the wrong value is what the user's code computed for a provider's
// message: a string, a digest, or a signature beside the message's own right one.
func (sc *scene) isOfChecker(g goal) bool {
	if sc.signer() != engine.Provider {
		return false
	}
	own := sc.options.Own
	return own == engine.Match || (isGivenText(g) && own != engine.Mismatch)
}

func isOfKey(m *mistake) bool { return m.Slot == keySlot }

// ruleSlots hold what only the code that builds a string decides.
var ruleSlots = []string{
	variantSlot, algorithmSlot, digestSlot, encodingSlot, wholeSlot,
	search.OrderSlot, search.PairSlot, search.NestedSlot, search.ValuesSlot, search.DropSlot,
}

// befallsCopies reports whether a framework, a proxy or a log could have done it to a message.
func (sc *scene) befallsCopies(m *mistake) bool {
	if m.Slot == damageSlot {
		return true
	}
	// Where the scheme encodes the values, no copy could make it write one differently.
	if m.Kind == "url-encoding" && strings.HasPrefix(m.Slot, fieldSlot("")) && sc.scheme.Fields.Values != "" {
		return false
	}
	_, hasFix := copyFixes[m.Kind]
	return hasFix && !slices.Contains(ruleSlots, m.Slot)
}

// copyFixes say what to change on the receiving side, by the kind of mistake.
var copyFixes = map[string]string{
	"json":         "Check the bytes as they arrived, and never JSON that was parsed and written again.",
	"body":         "Check the whole body as it arrived, before anything reads it.",
	"url-encoding": "Take the text as it arrived, and decode it exactly once. Never build it again from its fields.",
	"escaping":     "Check the text as it arrived, before a framework or a log trims it or adds entities or backslashes.",
	"charset":      "Keep the bytes as they arrived, and decode them in the set that was sent, usually UTF-8.",
	"value-format": "Keep each value as the text that arrived, and never pass it through a number or a boolean.",
	"fields":       "Check the fields just as they arrived: a router, a model or your own URL may add one, or drop one.",
	"empty-values": "Keep empty fields as they arrived, before middleware removes them or turns them into null.",
	"name-case":    "Keep the names as they arrived, before a model or a framework renames them.",
	"order":        "Keep the fields in the order in which they arrived.",
	"signed-url": "Check against the URL that the provider called. " +
		"Behind a proxy, take it from your settings and not from the request.",
}

// tell puts mistakes into the words of a story.
func (sc *scene) tell(st story, mistakes search.Combination) Cause {
	var all []string
	for _, m := range mistakes {
		all = append(all, sc.deed(m))
	}
	deeds := prose.Join("; and also ", all...) + "."
	provider := cmp.Or(sc.scheme.Provider, "The provider")

	cause := Cause{Kinds: kindsOf(mistakes), Stage: Signing, Ours: "right", Theirs: "signed"}
	cause.Fix = fixesOf(mistakes, sc.fix)
	switch st {
	case someoneSigned:
		cause.Summary = "The signer " + deeds
	case youSigned:
		cause.Summary = "Your code " + deeds
	case copyChanged:
		cause.Stage = Copy
		cause.Ours = "yours"
		cause.Summary = "Your copy was changed after " + provider + " signed it. "
		cause.Fix = fixesOf(mistakes, sc.fixOfCopy)
		if !slices.ContainsFunc(mistakes, isNoDamage) {
			cause.Summary += "Something on the way " + deeds
			break
		}
		cause.Summary += provider + " " + deeds
		cause.Fix = prose.Sentences(cause.Fix, sc.rawBodyCall())
	case otherRule:
		cause.Ours = "usual"
		cause.Summary = provider + " signed this under another rule: it " + deeds
		cause.Fix = fixOfRule(mistakes, provider)
	case keyDiffers:
		cause.Ours = "yours"
		cause.Stage = ""
		cause.Summary = "The message is fine, and your secret is not as " + provider + " has it. " + provider + " " + deeds
		cause.Fix = "Store the secret exactly as " + provider + " shows it, and check what your configuration really holds."
	case checkerWrong:
		cause.Stage = ""
		cause.Theirs = "yours"
		cause.Summary = "Your checker " + deeds
		if sc.options.Own == engine.Match {
			cause.Summary = "The message is fine. " + cause.Summary
		}
		cause.Fix = "Change your checker. " + cause.Fix
	}
	if st != checkerWrong && !slices.ContainsFunc(mistakes, isNoDamage) {
		cause.Stage = Copy
	}
	return cause
}

func isNoDamage(m *mistake) bool { return m.Slot != damageSlot }

func fixesOf(mistakes search.Combination, fix func(*mistake) string) string {
	var fixes []string
	for _, m := range mistakes {
		if text := fix(m); !slices.Contains(fixes, text) {
			fixes = append(fixes, text)
		}
	}
	return prose.Sentences(fixes...)
}

func (sc *scene) fixOfCopy(m *mistake) string {
	_, namesACall := languageIn(m.Fix)
	if isOfKey(m) || m.Slot == damageSlot || namesACall {
		return sc.fix(m)
	}
	if m.Slot == "lines" || m.Slot == "end" {
		return "Check the bytes as they arrived: a log, an editor or a paste changes line ends."
	}
	return copyFixes[m.Kind]
}

// fixOfRule never asks the provider to change.
func fixOfRule(mistakes search.Combination, provider string) string {
	if isVariant(mistakes[0]) {
		return "Have your checker follow the " + variantIn(mistakes[0]) + " for these messages, and choose it here."
	}
	return "Have your checker do the same, once you have confirmed that " + provider +
		" signs so for your account: its settings may choose the rule."
}
