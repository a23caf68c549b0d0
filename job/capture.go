package job

import (
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strings"

	"sigscope/engine/capture"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/profiles"
)

// A survey is a job on its way through the messages of a capture.
type survey struct {
	job     Job
	library *profiles.Library
	ring    keys.Ring
	mode    Mode
	each    func(Entry) // is given every message, if there are several
}

// ofText does the job on a capture that is held whole, or on one plain message.
func (s survey) ofText() Result {
	if s.job.isOneMessage() {
		return s.ofWhole()
	}
	if body, isBody := s.asSignedBody(); isBody {
		return body
	}

	found := s.collect(batchesOf(s.job.Message), signedOnes)
	if found.count > 0 || found.err != nil {
		return s.conclude(found)
	}
	if found.skipped == 0 {
		return s.ofWhole()
	}
	unsigned := s
	if s.mode != Either {
		unsigned.each = func(Entry) {}
	}
	return s.concludeUnsigned(unsigned.collect(batchesOf(s.job.Message), signableOnes))
}

// isOneMessage reports whether the user has said so.
func (j Job) isOneMessage() bool { return j.Parsed != nil || j.Reading.Form != "" }

func (j Job) holdsMessages() bool {
	if j.isOneMessage() {
		return false
	}
	for it := range capture.Find(j.Message) {
		if it.Role != capture.Aside {
			return true
		}
	}
	return false
}

// ofWhole takes the text for one message.
func (s survey) ofWhole() Result {
	if s.job.Pick > 1 {
		return s.failure(errNoSuchMessage(s.job.Pick, 1))
	}
	return s.job.runOne(s.library, s.ring, s.mode)
}

// asSignedBody is for a text that looks like a capture, and is the very body that a
// signature from elsewhere was made for.
func (s survey) asSignedBody() (Result, bool) {
	if !s.job.mayBringSignature() || s.mode == Sign || !s.job.holdsMessages() {
		return Result{}, false
	}
	whole := s.ofWhole()
	return whole, whole.Matches() && isAllOf(whole.Input.Message, s.job.Message)
}

func (j Job) mayBringSignature() bool { return j.Signature != "" || j.Headers != nil }

// conclude gives the result of a capture that has signed messages.
func (s survey) conclude(found *findings) Result {
	found.prove(&found.worst.Result)
	switch {
	case found.err != nil:
		return s.failure(found.err)
	case s.job.Pick > found.count:
		return s.failure(errNoSuchMessage(s.job.Pick, found.count))
	case s.job.Pick > 0 || found.count == 1:
		return s.concludeOne(found)
	case s.takesOnlyOne():
		return s.failure(errSeveral(found.count))
	}
	result := found.worst.Result.withSteps()
	result.Tally = found.tally
	result.Skipped = found.skipped
	result.Bodiless = found.bodiless
	return result
}

// takesOnlyOne reports whether the job makes no sense for several messages at once.
func (s survey) takesOnlyOne() bool { return s.mode == Sign || s.job.Single || s.job.Signature != "" }

func (s survey) concludeOne(found *findings) Result {
	only := found.worst
	isAlone := found.count == 1 && found.skipped == 0
	if isAlone && found.isBare {
		// Package message knows more of what a log does to a payload.
		whole := s.ofWhole()
		m, own := whole.Input.Message, only.Result.Input.Message
		if m != nil && own != nil && m.Body == own.Body && m.Method == "" {
			return whole
		}
	}
	result := only.Result.withSteps()
	result.Skipped = found.skipped
	result.Bodiless = found.bodiless
	if s.mode == Sign && isAlone && result.Trace != nil && json.Valid([]byte(s.job.Message)) {
		result.Trace.Notes = append(result.Trace.Notes,
			"The message was taken out of the JSON around it. To sign all of that, add --form json.")
	}
	return result
}

// concludeUnsigned gives the result of a capture in which no message has a signature.
func (s survey) concludeUnsigned(found *findings) Result {
	if found.count > 0 && found.buried == found.count && s.job.Pick == 0 {
		return s.ofWhole()
	}
	if !found.hasEnvelopes && found.count > 0 && s.job.Pick == 0 {
		// A list may be one body. Or the first matches, with a caution on the rest.
		whole := s.ofWhole()
		isBody := whole.Scheme != nil && whole.Scheme.Uses("body") && isJSONList(s.job.Message)
		if isBody || whole.Cautions() != nil {
			return whole
		}
	}

	isToVerify := s.mode == Verify && !s.job.mayBringSignature()
	switch {
	case found.count == 0 && s.mode == Sign:
		return s.failure(hint.New("the capture has no request with anything to sign",
			"paste the request itself; to sign this text as a body, add --form raw"))
	case found.count == 0 || (found.count > 1 && isToVerify):
		failed := s.failure(s.errNoneSigned(found.count + found.skipped))
		failed.Skipped = found.count + found.skipped
		return failed
	case found.count > 1 && s.job.Pick == 0 && s.mode == Verify:
		return s.failure(errSeveral(found.count))
	}

	result := s.conclude(found)
	if result.Matches() && s.job.mayBringSignature() && s.job.Pick == 0 && isOfNoTool(result.Input.Message) {
		result.Trace.Cautions = append(result.Trace.Cautions,
			"The signature that was given is for a request inside the JSON. What stands around that is not signed.")
	}
	return result
}

func isOfNoTool(m *message.Message) bool { return strings.HasPrefix(m.Form, "JSON › ") }

func isJSONList(text string) bool {
	return strings.HasPrefix(strings.TrimSpace(text), "[") && json.Valid([]byte(text))
}

// failure is the result of a job that ran on no message.
func (s survey) failure(err error) Result {
	result := Result{Detected: s.job.Profile == "", Err: err}
	result.Input.Keys = s.ring
	if result.Detected {
		return result
	}
	chosen, choiceErr := s.job.choose(s.library, result.Input)
	if choiceErr != nil {
		result.Err = choiceErr
	}
	result.Scheme = chosen.scheme
	result.Siblings = chosen.siblings
	return result
}

func errSeveral(count int) error {
	return hint.New(fmt.Sprintf("the input has %d messages", count),
		`choose one with --message N, as "sigscope verify" lists them; if it is all one body, add --form raw`)
}

func errNoSuchMessage(number, count int) error {
	return hint.New(fmt.Sprintf("there is no message %d: the input has %s", number, prose.Count(count, "message")),
		"--message counts the signed messages, from 1")
}

func (s survey) errNoneSigned(count int) error {
	fault := "the capture has " + prose.Count(count, "message") + ", and no signature"
	if s.job.Profile == "" {
		return hint.New(fault+" that a profile knows", "name the scheme with -p, or capture the message with its headers")
	}
	return hint.New(fault+" where "+s.job.Profile+" has one",
		"leave out -p to try every profile, or capture the message with its headers")
}

// A batch is as many messages as one core takes at a time.
type batch struct {
	items iter.Seq[capture.Item]
	err   error
}

func batchesOf(text string) iter.Seq[batch] {
	const size = 64
	return func(yield func(batch) bool) {
		var items []capture.Item
		for it := range capture.Find(text) {
			items = append(items, it)
			if len(items) < size {
				continue
			}
			if !yield(batch{items: slices.Values(items)}) {
				return
			}
			items = nil
		}
		if items != nil {
			yield(batch{items: slices.Values(items)})
		}
	}
}
