package tomlfile

import (
	"io/fs"
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

// createForOwner gives a new file rights of its own. Windows pays no heed to a mode, and
// would let everyone read it who can read its folder.
func createForOwner(path string, replace bool) (*os.File, error) {
	rights, err := ownerOnly()
	if err != nil {
		return nil, err
	}
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	var ifExists uint32 = windows.CREATE_NEW
	if replace {
		ifExists = windows.CREATE_ALWAYS
	}

	handle, err := windows.CreateFile(name, windows.GENERIC_WRITE, 0, rights, ifExists, windows.FILE_ATTRIBUTE_NORMAL, 0)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(handle), path), nil
}

func ownerOnly() (*windows.SecurityAttributes, error) {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	// A list that inherits nothing, with one entry: all file access for this user.
	descriptor, err := windows.SecurityDescriptorFromString("D:P(A;;FA;;;" + user.User.Sid.String() + ")")
	if err != nil {
		return nil, err
	}
	rights := &windows.SecurityAttributes{SecurityDescriptor: descriptor}
	rights.Length = uint32(unsafe.Sizeof(*rights))
	return rights, nil
}
