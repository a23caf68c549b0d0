package job

import (
	"sigscope/engine"
	"sigscope/engine/codegen"
	"sigscope/samples"
)

// Code returns a scheme as a program. Its example is a demo, never the user's key.
func Code(library samples.Library, s *engine.Scheme, language string) (string, error) {
	demo, err := library.Demo(s)
	if err != nil {
		return "", err
	}
	in, err := demo.Input()
	if err != nil {
		return "", err
	}
	return codegen.Generate(engine.Verify(s, in), language)
}
