package job

import (
	"cmp"
	"context"

	"sigscope/engine"
	"sigscope/engine/diagnose"
	"sigscope/engine/diff"
)

// A Comparison says how a value from elsewhere differs from a step of a job.
type Comparison struct {
	*diff.Result

	// Secrets are the job's, and any part of them that the other value gives away.
	Secrets engine.Secrets

	siblings []*engine.Scheme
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
	secrets := r.Secrets().WithStartsIn(expected).With(difference.Trace.Secrets...)
	return &Comparison{Result: difference, Secrets: secrets, siblings: r.Siblings}, nil
}

// Diagnose looks for the mistake that explains the difference, as [Result.Diagnose]
// does for a mismatch.
func (c *Comparison) Diagnose(ctx context.Context, progress func(tried int)) diagnose.Report {
	return diagnose.Difference(ctx, c.Result, diagnose.Options{Siblings: c.siblings, Progress: progress})
}
