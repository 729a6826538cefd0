// Package atomicfile replaces a file all at once or not at all, on every
// operating system that Tempera supports.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives the file at path the bytes that write produces. If anything
// fails, what was at path stays as it was. A symbolic link is followed, and a
// device or pipe is written in place.
func Write(path string, write func(io.Writer) error) error {
	file, target, err := open(path)
	if err != nil {
		return describe(path, err)
	}
	buffered := bufio.NewWriterSize(file, 1<<16)
	err = write(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	if err == nil && target != "" {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if target == "" {
		return describe(path, err)
	}
	if err == nil {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return describe(path, err)
	}
	syncFolder(filepath.Dir(target))
	return nil
}

// Check reports whether [Write] could start on path, and changes nothing.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && isStream(info) {
		return nil
	}
	file, _, err := open(path)
	if err != nil {
		return describe(path, err)
	}
	return describe(path, errors.Join(file.Close(), os.Remove(file.Name())))
}

func isStream(info fs.FileInfo) bool { return !info.Mode().IsRegular() && !info.IsDir() }

// open returns the file to write to, and the name that it takes when it is
// complete, or "" if it is written in place.
func open(path string) (file *os.File, target string, err error) {
	target = path
	info, statErr := os.Stat(path)
	if statErr == nil {
		if info.IsDir() {
			return nil, "", errors.New("it is a folder")
		}
		if isStream(info) {
			file, err = os.OpenFile(path, os.O_WRONLY, 0)
			return file, "", err
		}
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return nil, "", err
		}
	} else if !errors.Is(statErr, fs.ErrNotExist) {
		return nil, "", statErr
	}
	name := filepath.Join(filepath.Dir(target), ".tempera-"+rand.Text()[:10]+".tmp")
	file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && statErr == nil {
		// Some file systems have no modes.
		_ = file.Chmod(info.Mode().Perm())
	}
	return file, target, err
}

// syncFolder makes a rename durable where the system allows it.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// describe names the user's path in place of the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) && filepath.Ext(pathErr.Path) == ".tmp" {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
