// Package lazy keeps work out of start-up. It is not part of the supported API.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp compiles a pattern when it is first used. Compiling all of them at
// start-up took longer than signing a message.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
