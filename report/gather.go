package report

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/bib"
	"example.com/cuadros/report/internal/write/archive"
)

var errPrivate = diag.Messagef("it has only the hashes of its private files")

// gather gives a project the files that an archive was made from: its own, and those in a folder, if one
// is named. A private file that was only tabulated is read from there too, or else its tabulations serve.
func (p *project) gather(a *archive.Archive, folder string, limits Limits) error {
	hasPrivate := slices.ContainsFunc(a.Inputs, func(input archive.Input) bool { return input.Private })
	usesOwn := folder == "" || a.Embedded && hasPrivate
	var sources []safefile.File
	var err error
	if usesOwn {
		sources, err = a.Sources()
	}
	if err != nil {
		return err
	}
	files := restored{MapFS: fstest.MapFS{}}
	p.streaming.Recorded = map[string]source.Input{}
	for _, input := range a.Inputs {
		if input.Font && !hasFile(folder, input.Path) {
			files.MapFS[input.Path] = &fstest.MapFile{}
			p.streaming.Recorded[input.Path] = source.Input{Path: input.Path, Size: input.Size, Hash: input.SHA256}
		}
	}
	if folder == "" {
		err = p.takeTabulations(a, files.MapFS)
	} else {
		isElsewhere := func(input archive.Input) bool {
			return !input.OnlyTabulated && files.MapFS[input.Path] == nil && (input.Private || !usesOwn)
		}
		var outside []safefile.File
		outside, err = p.readFolder(a, folder, limits, isElsewhere)
		sources = append(sources, outside...)
	}
	if err != nil {
		return err
	}
	for _, file := range sources {
		files.MapFS[file.Path] = &fstest.MapFile{Data: file.Data}
	}
	for _, input := range a.Inputs {
		if input.OnlyTabulated && folder != "" {
			files.folder = p.roots[0].FS()
			files.streamed = append(files.streamed, input.Path)
		}
	}
	p.files = files
	return nil
}

func hasFile(folder, path string) bool {
	_, err := os.Stat(filepath.Join(folder, path))
	return folder != "" && err == nil
}

func (p *project) takeTabulations(a *archive.Archive, files fstest.MapFS) (err error) {
	for _, input := range a.Inputs {
		switch {
		case input.OnlyTabulated:
			files[input.Path] = &fstest.MapFile{} // so that its name resolves as it did
			p.streaming.Recorded[input.Path], err = a.Tabulated(input)
		case input.Private && !input.Font:
			err = diag.Messagef("this report needs %s, but %w", input.Path, errPrivate)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// An inputFilter chooses some of an archive's inputs.
type inputFilter = func(archive.Input) bool

func (p *project) readFolder(a *archive.Archive, folder string, limits Limits, wanted inputFilter) ([]File, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, diag.Messagef("cannot open %s: %w", folder, safefile.Cause(err))
	}
	p.roots = append(p.roots, root)
	door := &source.Door{
		Files:    root.FS(),
		MaxBytes: limits.fileSize(),
		Display:  func(path string) string { return filepath.Join(folder, path) },
	}
	return a.Gather(wanted, func(input archive.Input) ([]byte, error) {
		data, err := door.Bytes(input.Path)
		if err != nil || archive.Hash(data) == input.SHA256 {
			return data, err
		}
		text := &diag.File{} // the hash of a bibliography is that of its public part
		err = source.Decode(text, data, "")
		if err == nil {
			data = []byte(bib.Public(text))
		}
		return data, nil
	})
}

// restored is an archive's sources, with those too large to hold left in their folder.
type restored struct {
	fstest.MapFS
	folder   fs.FS
	streamed []string
}

func (r restored) Open(name string) (fs.File, error) {
	if slices.Contains(r.streamed, name) {
		return r.folder.Open(name)
	}
	return r.MapFS.Open(name)
}

func (r restored) Stat(name string) (fs.FileInfo, error) {
	if slices.Contains(r.streamed, name) {
		return fs.Stat(r.folder, name)
	}
	return r.MapFS.Stat(name)
}

// checkStreamed compares the hashes that are known only once their files have been tabulated.
func checkStreamed(a *archive.Archive, again *archive.Manifest) error {
	for _, input := range again.Inputs {
		differs := func(old archive.Input) bool { return old.Path == input.Path && old.SHA256 != input.SHA256 }
		if input.OnlyTabulated && slices.ContainsFunc(a.Inputs, differs) {
			return archive.Altered(input.Path)
		}
	}
	return nil
}
