package job

import (
	"sigscope/engine"
	"sigscope/engine/codegen"
	"sigscope/samples"
)

// Code returns a scheme as a program. Code gets shared, so its example is a built-in sample
// or a made-up message, under a demo key, and never one of the user's.
func Code(s *engine.Scheme, language string) (string, error) {
	demo, err := samples.Library{}.Demo(s)
	if err != nil {
		return "", err
	}
	in, err := demo.Input()
	if err != nil {
		return "", err
	}
	return codegen.Generate(engine.Verify(s, in), language)
}
