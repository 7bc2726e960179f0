package editor

import (
	"io/fs"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/safefile"
)

// Overlay shows some files in place of those of a folder, as text that is not yet saved.
func Overlay(folder fs.FS, files []safefile.File) fs.FS {
	o := overlay{folder: folder, typed: fstest.MapFS{}}
	for _, file := range files {
		o.typed[file.Path] = &fstest.MapFile{Data: file.Data}
	}
	return o
}

type overlay struct {
	folder fs.FS
	typed  fstest.MapFS
}

func (o overlay) holder(name string) fs.FS {
	if o.typed[name] != nil {
		return o.typed
	}
	return o.folder
}

func (o overlay) Open(name string) (fs.File, error)      { return o.holder(name).Open(name) }
func (o overlay) Stat(name string) (fs.FileInfo, error)  { return fs.Stat(o.holder(name), name) }
func (o overlay) Lstat(name string) (fs.FileInfo, error) { return fs.Lstat(o.holder(name), name) }
func (o overlay) ReadLink(name string) (string, error)   { return fs.ReadLink(o.holder(name), name) }
