//go:build !unix

package paste

import (
	"errors"
	"time"
)

func (terminal) ready(time.Duration) (bool, error) { return false, errors.ErrUnsupported }
