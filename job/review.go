package job

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/hint"
	"sigscope/internal/prose"
)

// Bounds on a review, so that a log of failures takes seconds.
const (
	maxDiagnosed = 500
	maxFruitless = 4 // searches, each of which runs to its end
	maxGroups    = 20
	maxNumbers   = 10 // of a group
)

const unexplained = "No known mistake explains it: the message was changed, or signed with another key."

// A Review sorts the messages of a capture that fail, or have a caution, by the reason.
// The zero value is ready to use.
type Review struct {
	Groups []Group // in the order of their first messages, until [Review.Settle]

	diagnosed int
	fruitless int
}

// A Group is the messages that have one thing wrong with them.
type Group struct {
	Outcome string // as [Entry.Outcome] gives it
	Count   int
	Numbers []int // of the first ten

	Reason, Fix string // as for the first, with its secrets hidden
	Explained   bool   // the reason is known, and the same for all

	key  string
	ties []diagnose.Cause // those that explain every one of them
}

// Add files a message under its reason. It returns the diagnosis, if it made one.
func (r *Review) Add(ctx context.Context, e Entry) (found diagnose.Report, diagnosed bool) {
	result := e.Result
	group := Group{Outcome: e.Outcome(), Explained: true}
	switch {
	case result.Cautions() != nil:
		group.Reason = result.Cautions()[0]
	case result.Matches():
		return found, false
	case result.Err != nil:
		group.Reason = prose.Sentence(result.Err.Error())
		group.Fix = prose.Sentence(hint.Of(result.Err))
	case r.diagnosed >= maxDiagnosed || r.fruitless >= maxFruitless:
		group.Reason = "Not looked into."
		group.Explained = false
	default:
		found = result.Diagnose(ctx, nil)
		diagnosed = true
		r.explain(&group, found)
	}
	r.share(&group, e)
	r.file(group, e)
	return found, diagnosed
}

func (r *Review) explain(group *Group, found diagnose.Report) {
	r.diagnosed++
	switch {
	case len(found.Causes) > 0:
		group.ties = found.Causes
		group.Reason = found.Causes[0].Summary
		group.Fix = found.Causes[0].Fix
	case found.Settled && len(found.Findings) > 0:
		group.Reason = found.Findings[0]
	default:
		r.fruitless++
		group.Reason = unexplained
		group.Explained = false
	}
}

// share looks for a cause that explains both a message and an earlier group, and makes it
// the reason of both.
func (r *Review) share(own *Group, e Entry) {
	isNotOwn := func(c diagnose.Cause) bool {
		return !slices.ContainsFunc(own.ties, func(tie diagnose.Cause) bool { return tie.Summary == c.Summary })
	}
	for i := range r.Groups {
		earlier := &r.Groups[i]
		common := slices.DeleteFunc(slices.Clone(earlier.ties), isNotOwn)
		if len(common) == 0 {
			continue
		}
		secrets := e.Result.Secrets()
		own.Reason = common[0].Summary
		earlier.ties = common
		earlier.key = earlier.Outcome + own.Reason
		earlier.Reason = secrets.Hide(own.Reason)
		earlier.Fix = secrets.Hide(common[0].Fix)
		return
	}
}

func (r *Review) file(group Group, e Entry) {
	group.key = group.Outcome + group.Reason
	isSame := func(other Group) bool { return other.key == group.key }
	if len(r.Groups) >= maxGroups && !slices.ContainsFunc(r.Groups, isSame) {
		group = Group{Outcome: group.Outcome, Reason: "Other reasons.", key: group.Outcome}
	}
	at := slices.IndexFunc(r.Groups, isSame)
	if at < 0 {
		secrets := e.Result.Secrets()
		group.Reason = secrets.Hide(group.Reason)
		group.Fix = secrets.Hide(group.Fix)
		at = len(r.Groups)
		r.Groups = append(r.Groups, group)
	}

	filed := &r.Groups[at]
	filed.Count++
	if len(filed.Numbers) < maxNumbers {
		filed.Numbers = append(filed.Numbers, e.Number)
	}
}

// Settle draws on all the messages, once they have been added: it puts the largest group first,
// and a match clears the key.
func (r *Review) Settle(t Tally) {
	slices.SortStableFunc(r.Groups, func(a, b Group) int { return b.Count - a.Count })
	for i := range r.Groups {
		if r.Groups[i].Reason == unexplained && t.Matched > 0 {
			r.Groups[i].Fix = "The key verifies other messages, so suspect a change first, or a key that was rotated."
		}
	}
}

// Conclusion sums up a capture, as in "37 of 40 match; the 3 that fail share one cause".
func (r *Review) Conclusion(t Tally) string {
	return prose.Join("; ", t.String(), r.ofMismatches(t.Mismatched), ofUnchecked(t.Unchecked))
}

func (r *Review) ofMismatches(count int) string {
	causes := 0
	explained := 0
	for _, g := range r.Groups {
		if g.Explained && g.Outcome == string(engine.Mismatch) {
			causes++
			explained += g.Count
		}
	}
	switch {
	case count == 0:
		return ""
	case count == 1:
		return "1 fails"
	case explained == 0:
		return fmt.Sprintf("%d fail", count)
	case explained < count:
		return fmt.Sprintf("of the %d that fail, the cause is known for %d", count, explained)
	case causes == 1:
		return fmt.Sprintf("the %d that fail share one cause", count)
	}
	return fmt.Sprintf("the %d that fail have %d causes", count, causes)
}

func ofUnchecked(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("%d could not be checked", count)
}

// Members names the messages of a group, as in "Messages 4, 9 and 12".
func (g Group) Members() string {
	var names []string
	for _, number := range g.Numbers {
		names = append(names, strconv.Itoa(number))
	}
	if more := g.Count - len(g.Numbers); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	if g.Count == 1 {
		return "Message " + names[0]
	}
	return "Messages " + prose.List(names, "and")
}
