package diagnose

import (
	"context"

	"sigscope/engine"
	"sigscope/engine/diff"
)

// Difference explains a comparison that found one. A string or a digest needs no key.
func Difference(ctx context.Context, r *diff.Result, options Options) Report {
	options.Own = r.Own
	switch {
	case r.Equal || r.CutOff:
		return Report{}
	case r.Step == engine.SignatureStep:
		return Signature(ctx, r.Trace, options)
	case r.Step == engine.DigestStep:
		return newScene(r.Trace, options).search(ctx, digestGoal{want: r.Theirs.Value})
	}
	return newScene(r.Trace, options).search(ctx, stringGoal{want: r.Theirs.Value})
}
