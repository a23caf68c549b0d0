package files

import (
	"io/fs"
	"os"
	"syscall"

	"sigscope/engine/hint"
)

// OpenRegular opens a file for reading, and refuses a pipe or a device, which may never
// answer. It checks what it has opened, since a name could change hands after a check.
func OpenRegular(path string) (*os.File, error) {
	// Opening a pipe would wait for its writer, and opening a terminal could adopt it.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK|syscall.O_NOCTTY, 0)
	if err != nil {
		return nil, err
	}
	if err := checkRegular(file); err != nil {
		file.Close()
		return nil, err
	}
	return file, nil
}

func checkRegular(file *os.File) error {
	info, err := file.Stat()
	if err != nil {
		return err
	}
	mode := info.Mode()
	switch {
	case mode.IsDir():
		return hint.New("the path "+file.Name()+" is a folder, not a file", "name a file in it")
	case mode&fs.ModeNamedPipe != 0:
		return hint.New("the path "+file.Name()+" is a pipe, not a file", "save its content in a file, and use that")
	case mode&(fs.ModeDevice|fs.ModeSocket) != 0:
		return hint.New("the path "+file.Name()+" is a device, not a file", "use an ordinary file")
	}
	return nil // Windows calls some files irregular that read well, such as OneDrive's
}
