// Package diagnose finds the mistake behind a wrong signature, digest or string.
//
// It tries alterations of the scheme, the message and the key, singly and then in
// pairs, and reports one as a cause only if it reproduces the wrong value exactly.
// The alterations are tables, a file for each building block; they apply to any
// scheme that has the block.
package diagnose

import (
	"context"
	"maps"
	"slices"
	"strings"

	"sigscope/engine"
	"sigscope/engine/diff"
	"sigscope/engine/internal/search"
	"sigscope/internal/prose"
)

// A Report is the outcome of a diagnosis. It never changes a verdict.
type Report struct {
	Causes   []Cause  // proven; the best first, then those that tie with it
	Findings []string // proven, but not the whole story
	Hints    []string // not proven

	Tried   int      // how many altered schemes were run
	Kinds   []string // of the mistakes that were tried
	Stopped bool     // by the budget or the context, before everything was tried
}

// A Cause is a mistake that explains the wrong value.
type Cause struct {
	Kinds        []string // such as "order" or "url-encoding"
	Summary, Fix string
	String       engine.Text // that was really signed; empty if a wrong key hides it
}

// Options add to a diagnosis. The zero value will do.
type Options struct {
	Siblings []*engine.Scheme // the provider's other schemes
	Progress func(tried int)
}

// The budget. A trial costs about as much as the bytes that it goes through, so
// the number of trials falls as messages grow.
const (
	workBudget    = 96 << 20 // bytes
	trialOverhead = 1 << 10
	pairCost      = 6 // the rarest pair that is tried
	maxCauses     = 4
)

// Signature explains the trace of a verification that ended in a mismatch. For
// any other trace the report is empty.
func Signature(ctx context.Context, t *engine.Trace, options Options) Report {
	if t.Verdict != engine.Mismatch {
		return Report{}
	}
	d := newDiagnosis(t, options)
	if goal := d.signatureGoal(); goal != nil {
		d.search(ctx, goal)
	}
	return d.finish()
}

// Difference explains a comparison that found one. A string or a digest needs no key.
func Difference(ctx context.Context, r *diff.Result, options Options) Report {
	switch {
	case r.Equal:
		return Report{}
	case r.Step == engine.SignatureStep:
		return Signature(ctx, r.Trace, options)
	}
	d := newDiagnosis(r.Trace, options)
	d.search(ctx, textGoal{r.Theirs.Value, r.Step == engine.DigestStep})
	return d.Report
}

// A goal is the wrong value that a trial has to reproduce.
type goal interface {
	// alterations returns those that act after the string is made.
	alterations(d *diagnosis) []*search.Alteration
	// reached also returns the mistakes that the value shows without any search.
	reached(t *search.Trial) (evident search.Combination, ok bool)
}

type diagnosis struct {
	Report
	trace   *engine.Trace
	options Options
	base    search.Trial
	budget  int // trials
	opened  *rsaGoal
}

func newDiagnosis(t *engine.Trace, options Options) *diagnosis {
	d := &diagnosis{trace: t, options: options, base: search.Trial{Scheme: *t.Scheme, Input: t.Subject()}}
	d.base.Scheme.Algorithm = t.Algorithm
	d.budget = workBudget / (trialOverhead + max(len(t.String.Value), len(d.base.Input.Message.Body)))
	return d
}

func (d *diagnosis) search(ctx context.Context, g goal) {
	s := search.Search{Budget: max(d.budget, 1), Progress: d.options.Progress}
	fits := func(c search.Combination) bool {
		_, ok := g.reached(d.base.With(c))
		return ok
	}
	found := s.Run(ctx, slices.Values([]search.Combination{{}}), fits)
	if found == nil {
		all, unseen := d.distinct(ctx, slices.Concat(d.alterations(), g.alterations(d)))
		for _, a := range all {
			if !slices.Contains(d.Kinds, a.Kind) {
				d.Kinds = append(d.Kinds, a.Kind)
			}
		}
		// A dialect or a sibling may be two mistakes in one, and those are worth naming.
		found = s.Run(ctx, singles(all), fits)
		for cost := 2; cost <= pairCost && !s.Stopped && !slices.ContainsFunc(found, isNamed); cost++ {
			if found != nil {
				all = slices.DeleteFunc(all, func(a *search.Alteration) bool { return a.Slot == variantSlot })
			}
			found = append(found, s.Run(ctx, pairs(all, cost), fits)...)
		}
		s.Stopped = s.Stopped || unseen
	}
	d.Tried, d.Stopped = s.Tried, s.Stopped && found == nil
	d.report(found, g)
}

// report turns what was found into causes. A dialect or sibling that does the same
// as a named mistake becomes a part of that cause.
func (d *diagnosis) report(found []search.Combination, g goal) {
	slices.SortStableFunc(found, likelier)
	for _, c := range found {
		if isNamed(found[0]) && !isNamed(c) {
			if first := &d.Causes[0]; len(c) == 1 && !slices.Contains(first.Kinds, c[0].Kind) {
				first.Kinds = append(first.Kinds, c[0].Kind)
				first.Summary += " They may have " + c[0].Did + ", which does the same."
			}
			continue
		}
		trial := d.base.With(c)
		evident, _ := g.reached(trial)
		text, _ := trial.Text()
		d.addCause(slices.Concat(c, evident), text)
	}
}

// alterations returns those that act on the string, the more specific first,
// since the first of a tie is the one that is shown.
func (d *diagnosis) alterations() []*search.Alteration {
	return slices.Concat(d.variants(), d.layouts(), d.bodies(), d.values(), d.names(), d.selections(),
		d.charsets(), d.urls(), d.timestamps(), d.templates(), d.keyBytes())
}

func (d *diagnosis) layouts() []*search.Alteration {
	if !d.base.Scheme.Uses("fields") {
		return nil
	}
	return search.Layouts()
}

func (d *diagnosis) addCause(mistakes search.Combination, text engine.Text) {
	if len(mistakes) == 0 {
		d.explainObjection()
		return
	}
	cause := Cause{String: text}
	var did, fixes []string
	for _, m := range mistakes {
		if did, fixes = append(did, m.Did+d.affected(m)), append(fixes, d.fix(m)); !slices.Contains(cause.Kinds, m.Kind) {
			cause.Kinds = append(cause.Kinds, m.Kind)
		}
	}
	cause.Summary, cause.Fix = "The signer "+prose.Join("; and also ", did...)+".", prose.Sentences(slices.Compact(fixes)...)
	if len(d.Causes) < maxCauses {
		d.Causes = append(d.Causes, cause)
	}
}

// affected names the fields that a rule on empty values takes out or puts in.
func (d *diagnosis) affected(mistake *search.Alteration) string {
	if mistake.Slot != search.DropSlot {
		return ""
	}
	altered, _ := d.base.With(search.Combination{mistake}).Text()
	count := map[string]int{}
	for _, s := range slices.Concat(d.trace.String.Spans, altered.Spans) {
		if s.Role == engine.Pair {
			count[s.Label]++
		}
	}
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(count)), func(name string) bool { return count[name] != 1 })
	return prose.If(len(names) > 0 && len(names) < 6, " ("+strings.Join(names, ", ")+")")
}
