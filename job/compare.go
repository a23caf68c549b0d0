package job

import (
	"cmp"
	"context"
	"slices"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/diff"
)

// A Comparison says how a value from elsewhere differs from a step of a job.
type Comparison struct {
	*diff.Result

	// Secrets are the job's, and any part of them that the other value gives away.
	Secrets engine.Secrets

	job Result
}

// Compare sets the job beside a string to sign, a digest, a signature or an error
// reply that holds one, and works out which of these it is. A string or a digest
// needs no key, so this may succeed although the job has an error.
func (r Result) Compare(expected string) (*Comparison, error) {
	if r.Tally.Total() > 1 {
		return nil, errSeveral(r.Tally.Total())
	}
	if r.Trace == nil {
		return nil, cmp.Or(r.Err, ErrEmpty)
	}
	difference, err := diff.Compare(r.Scheme, r.Input, expected)
	if err != nil {
		return nil, err
	}
	difference.Own = r.Verdict() // a job that signs replaces the message's signature
	secrets := r.Secrets().WithStartsIn(expected).With(difference.Trace.Secrets...)
	return &Comparison{Result: difference, Secrets: secrets, job: r}, nil
}

// IsCoveredBy reports whether the diagnosis of the message's own signature says all there
// is to say of the value: it is that signature, or the string that was really signed.
func (c *Comparison) IsCoveredBy(own diagnose.Report) bool {
	wasSigned := len(own.Causes) > 0 && own.Causes[0].String.Value == c.Theirs.Value
	return wasSigned || c.repeatsMismatch()
}

// repeatsMismatch reports whether the value is the message's own wrong signature.
func (c *Comparison) repeatsMismatch() bool {
	if c.Equal || c.Own != engine.Mismatch || c.Step != engine.SignatureStep {
		return false
	}
	return slices.Contains(c.job.Trace.Received, c.Theirs.Value)
}

// Diagnose looks for the mistake that explains the difference, as [Result.Diagnose]
// does for a mismatch. A value that is equal has none, but the message's own signature
// may still be wrong: see [diff.Result.Own].
func (c *Comparison) Diagnose(ctx context.Context, progress func(tried int)) diagnose.Report {
	if c.repeatsMismatch() {
		return c.job.Diagnose(ctx, progress)
	}
	return diagnose.Difference(ctx, c.Result, diagnose.Options{Siblings: c.job.Siblings, Progress: progress})
}
