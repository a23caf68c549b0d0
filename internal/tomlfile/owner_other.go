//go:build !windows

package tomlfile

import "os"

func createForOwner(path string, replace bool) (*os.File, error) {
	ifExists := os.O_EXCL
	if replace {
		ifExists = os.O_TRUNC
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|ifExists, 0o600)
}
