// Package safefile writes files so that nothing is lost: a file is replaced whole or not at all.
package safefile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

// Replace writes data beside path and then renames it into place. It makes the folder if need
// be, and refuses a path that is one of the files to keep.
func Replace(path string, data []byte, keep []string) error {
	old, err := os.Stat(path)
	switch {
	case path == os.DevNull:
		return nil
	case err != nil:
		old = nil
	case !old.Mode().IsRegular() || isStream(path):
		return diag.Messagef("cannot write %s: it is not a plain file", path)
	case isAmong(old, keep):
		return diag.Messagef("will not write %s: it is one of the inputs", path)
	}
	return explain(path, replace(path, data, old))
}

// isStream tells names such as /dev/stdout, which look like a plain file when the output is redirected to one.
func isStream(path string) bool {
	return strings.HasPrefix(path, "/dev/std") || strings.HasPrefix(path, "/dev/fd/")
}

// isAmong tells whether a file is one of some others, under any of its names.
func isAmong(file fs.FileInfo, paths []string) bool {
	return slices.ContainsFunc(paths, func(path string) bool {
		other, err := os.Stat(path)
		return err == nil && os.SameFile(file, other)
	})
}

func replace(path string, data []byte, old fs.FileInfo) error {
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err != nil {
		return err
	}
	return swapIn(wholeDisk{}, path, bytes.NewReader(data), old)
}

// ReplaceIn is Replace within a folder that no link can leave.
func ReplaceIn(root *os.Root, name string, content io.Reader) error {
	old, _ := root.Stat(name) // nil if it is new
	err := root.MkdirAll(filepath.Dir(name), 0o777)
	if err == nil {
		err = swapIn(root, name, content, old)
	}
	return explain(name, err)
}

// A folder is where files are written.
type folder interface {
	OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error)
	Rename(from, to string) error
	Remove(name string) error
}

type wholeDisk struct{}

func (wholeDisk) OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, mode)
}
func (wholeDisk) Rename(from, to string) error { return os.Rename(from, to) }
func (wholeDisk) Remove(name string) error     { return os.Remove(name) }

func swapIn(in folder, path string, content io.Reader, old fs.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".cuadros-%016x.tmp", rand.Uint64()))
	file, err := in.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	_, err = io.Copy(file, content)
	_, isSource := in.(*os.Root)
	if isSource && err == nil {
		err = file.Sync() // an author's text, unlike a report, cannot be made again
	}
	err = cmp.Or(err, file.Close())
	if err == nil {
		err = in.Rename(temporary, path)
	}
	if err != nil {
		_ = in.Remove(temporary) // the first fault is the one to tell
	}
	return err
}

// HasOtherThan tells a plain file that has content, and does not start with a signature.
func HasOtherThan(path, signature string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	data, err := os.ReadFile(path)
	return err != nil || len(data) > 0 && !bytes.HasPrefix(data, []byte(signature))
}

// Cause strips the operation and the path from an error of the file system.
func Cause(err error) error {
	ofPath, isOfPath := errors.AsType[*fs.PathError](err)
	if isOfPath {
		return ofPath.Err
	}
	ofLink, isOfLink := errors.AsType[*os.LinkError](err)
	if isOfLink {
		return ofLink.Err
	}
	return err
}

func explain(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrPermission):
		return diag.Messagef("cannot write %s: %w (is it open in another program?)", path, Cause(err))
	}
	return diag.Messagef("cannot write %s: %w", path, Cause(err))
}

// A File is named by its path, with slashes, from some folder.
type File struct {
	Path string
	Data []byte
}

// Create writes new files under dir, all or none. It never overwrites, nor leaves dir by a link.
func Create(dir string, files []File) error {
	for _, f := range files {
		target := filepath.Join(dir, filepath.FromSlash(f.Path))
		if !fs.ValidPath(f.Path) || !filepath.IsLocal(filepath.FromSlash(f.Path)) {
			return diag.Messagef("will not write %q: it is outside %s", f.Path, dir)
		}
		_, err := os.Lstat(target)
		if err == nil {
			return diag.Messagef("%s exists already, so nothing was written", target)
		}
	}
	err := os.MkdirAll(dir, 0o777)
	if err != nil {
		return explain(dir, err)
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return explain(dir, err)
	}
	defer root.Close()
	var made []string
	for _, f := range files {
		name := filepath.FromSlash(f.Path)
		var file *os.File
		err = root.MkdirAll(filepath.Dir(name), 0o777)
		if err == nil {
			file, err = root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		}
		if err == nil {
			made = append(made, name)
			_, err = file.Write(f.Data)
			err = cmp.Or(err, file.Close())
		}
		if err != nil {
			for _, name := range made {
				_ = root.Remove(name) // the first fault is the one to tell
			}
			return explain(filepath.Join(dir, name), err)
		}
	}
	return nil
}
