package samples

import (
	"cmp"
	"embed"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"sigscope/engine"
	"sigscope/engine/hint"
	"sigscope/engine/keys"
	"sigscope/engine/message"
	"sigscope/internal/prose"
	"sigscope/internal/tomlfile"
	"sigscope/profiles"
)

//go:embed *.toml keys/*.pem
var builtin embed.FS

// maxFileSize leaves room for the largest message, with its escapes or in Base64.
const maxFileSize = 2 * message.MaxSize

// Read returns the samples in a file, or in the TOML files of a folder and its
// subfolders. Profiles that stand among them are passed over. The path itself may be a
// pipe, but one that is found in a folder is a fault.
func Read(path string) (all []*Sample, faults []error) {
	files, walkErr := filesIn(path)
	for _, file := range files {
		read := tomlfile.Read
		if file == path {
			read = tomlfile.ReadNamed
		}
		found, err := readFile(read, file)
		if err != nil {
			faults = append(faults, err)
		}
		all = append(all, found...)
	}
	if walkErr != nil {
		faults = append(faults, walkErr)
	}
	return all, faults
}

// filesIn returns root itself if it is a file, whatever its name, and otherwise the TOML
// files below it that are not hidden. With an error it returns those that came before.
func filesIn(root string) ([]string, error) {
	var files []string
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		isRoot := path == root
		hidden := !isRoot && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden || entry.IsDir():
			return nil
		case isRoot || strings.HasSuffix(path, ".toml"):
			files = append(files, path)
		}
		return nil
	})
	return files, err
}

func readBuiltin(id string) ([]*Sample, error) {
	source, err := builtin.ReadFile(id + ".toml")
	if err != nil {
		return nil, err
	}
	return parse(id, "", source)
}

func readFile(read func(path string, limit int) ([]byte, error), path string) ([]*Sample, error) {
	source, err := read(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	id := strings.TrimSuffix(filepath.Base(path), ".toml")
	return parse(id, path, source)
}

// parse returns all the samples of a file, or none. A built-in file has no path.
func parse(id, path string, source []byte) ([]*Sample, error) {
	file, err := tomlfile.Parse(path, source)
	if err != nil {
		return nil, err
	}
	isProfile := file.Get("schemes") != nil && file.Get("samples") == nil
	if isProfile {
		return nil, nil
	}

	var noOtherSetting struct{}
	if err := tomlfile.Overlay(&noOtherSetting, file, "format", "samples"); err != nil {
		return nil, err
	}
	tables, err := file.Tables("samples")
	if err != nil {
		return nil, err
	}

	var all []*Sample
	for _, table := range tables {
		sample, err := parseSample(id, path, table)
		if err != nil {
			return nil, err
		}
		all = append(all, sample)
	}
	return all, nil
}

func parseSample(id, path string, table *tomlfile.Node) (*Sample, error) {
	s := &Sample{Name: id + "/" + table.Name, Path: path}
	if err := tomlfile.Overlay(s, table); err != nil {
		return nil, err
	}
	if err := s.decodeBytes(table); err != nil {
		return nil, err
	}
	if err := s.validate(table); err != nil {
		return nil, err
	}

	if file, scheme := profiles.SplitPath(s.Profile); file != "" {
		s.Profile = prose.Join("/", s.beside(file), scheme)
	}
	s.Key, s.keyErr = s.readKey()
	return s, nil
}

// decodeBytes reads the settings for bytes that a TOML string cannot hold. Each
// takes the place of its plain counterpart.
func (s *Sample) decodeBytes(table *tomlfile.Node) error {
	// The decoders' own errors may quote a byte of the value.
	undecodable := func(key ...string) error {
		return table.Fault(errors.New(strings.Join(key, ".")+" cannot be decoded"), key...)
	}
	messageBytes, err := base64.StdEncoding.DecodeString(s.MessageBase64)
	if err != nil {
		return undecodable("message_base64")
	}
	keyBytes, err := base64.StdEncoding.DecodeString(s.KeyBase64)
	if err != nil {
		return undecodable("key_base64")
	}
	stringBytes, err := hex.DecodeString(s.Expect.StringHex)
	if err != nil {
		return undecodable("expect", "string_hex")
	}

	s.Message = cmp.Or(string(messageBytes), s.Message)
	s.Key = cmp.Or(string(keyBytes), s.Key)
	s.Expect.String = cmp.Or(string(stringBytes), s.Expect.String)
	return nil
}

func (s *Sample) validate(table *tomlfile.Node) error {
	if s.Profile == "" {
		return table.Fault(hint.New("the sample names no profile", `add one, such as profile = "cpay/request"`))
	}
	switch s.Expect.Verdict {
	case "", engine.Match, engine.Mismatch:
		return nil
	}
	err := hint.Unknown("verdict", string(s.Expect.Verdict), []string{"match", "mismatch"})
	return table.Fault(err, "expect", "verdict")
}

// beside resolves a path that the sample's file gives.
func (s *Sample) beside(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(s.Path), path)
}

// readKey prefers key_env to key_file, and that to the key in the sample itself.
func (s *Sample) readKey() (string, error) {
	switch {
	case s.KeyEnv != "":
		key := os.Getenv(s.KeyEnv)
		if key == "" {
			return "", hint.New("the sample's key is in the variable "+s.KeyEnv+", which is not set", "set it")
		}
		return key, nil
	case s.KeyFile == "":
		return s.Key, nil
	case s.isBuiltin():
		key, err := builtin.ReadFile(s.KeyFile)
		return string(key), err
	}
	key, err := tomlfile.Read(s.beside(s.KeyFile), keys.MaxSize)
	return string(key), err
}
