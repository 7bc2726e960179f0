package report

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/read/look"
)

// A project is the files from which a casebook is built.
type project struct {
	files     fs.FS
	casebook  string // path among the files
	template  string // built-in name or path among the files; empty for the casebook's own choice
	display   func(path string) string
	cache     *source.Cache
	streaming source.Streaming
	roots     []*os.Root
}

// fileError is a fault of a file as a whole.
func fileError(file string, err error) *Error {
	if errors.Is(err, fs.ErrNotExist) {
		err = diag.Messagef("there is no such file or folder")
	}
	d := diag.Placed(diag.Pos{}, safefile.Cause(err)).Diagnostic(false)
	d.File = cmp.Or(d.File, file)
	return &Error{Diagnostics: []Diagnostic{d}}
}

// within gives the path of a file from a folder, with slashes, if it is inside it.
func within(folder, file string) (string, bool) {
	folder, folderErr := filepath.Abs(folder)
	file, fileErr := filepath.Abs(file)
	path, err := filepath.Rel(folder, file)
	return filepath.ToSlash(path), cmp.Or(folderErr, fileErr, err) == nil && filepath.IsLocal(path)
}

func openProject(casebook string, o Options) (*project, error) {
	folder := cmp.Or(o.Root, filepath.Dir(casebook))
	path, inside := within(folder, casebook)
	_, err := os.Lstat(casebook)
	if err != nil {
		return nil, fileError(casebook, err)
	}
	if !inside {
		return nil, fileError(casebook, diag.Messagef("the casebook is not inside the root %s", folder))
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, fileError(folder, err)
	}
	p := &project{
		files:     root.FS(),
		casebook:  path,
		template:  o.Template,
		cache:     &source.Cache{},
		streaming: source.Streaming{Results: &source.Cache{}},
		roots:     []*os.Root{root},
		display:   func(path string) string { return filepath.Join(folder, filepath.FromSlash(path)) },
	}
	if look.IsFile(o.Template) {
		p.template, inside = within(folder, o.Template)
		if !inside {
			err := p.mountTemplate(o.Template)
			if err != nil {
				p.close()
				return nil, fileError(o.Template, err)
			}
		}
	}
	return p, nil
}

// mountTemplate shows the folder of a template from outside the root as a folder inside it, so
// that the archive holds the template at a path that will serve once extracted.
func (p *project) mountTemplate(file string) error {
	root, err := os.OpenRoot(filepath.Dir(file))
	if err != nil {
		return err
	}
	isTaken := func(name string) bool {
		_, err := fs.Stat(p.files, name)
		return err == nil
	}
	m := mounted{FS: p.files, guest: root.FS(), at: "template"}
	for isTaken(m.at) {
		m.at += "_"
	}
	display := p.display
	p.files, p.template = m, m.at+"/"+filepath.Base(file)
	p.roots = append(p.roots, root)
	p.display = func(path string) string {
		inner, ok := strings.CutPrefix(path, m.at+"/")
		if ok {
			return filepath.Join(filepath.Dir(file), filepath.FromSlash(inner))
		}
		return display(path)
	}
	return nil
}

type mounted struct {
	fs.FS
	guest fs.FS
	at    string
}

func (m mounted) locate(name string) (fs.FS, string) {
	inner, ok := strings.CutPrefix(name, m.at+"/")
	if ok {
		return m.guest, inner
	}
	return m.FS, name
}

func (m mounted) Open(name string) (fs.File, error) {
	files, name := m.locate(name)
	return files.Open(name)
}

func (m mounted) Stat(name string) (fs.FileInfo, error) { return fs.Stat(m.locate(name)) }

func (m mounted) Lstat(name string) (fs.FileInfo, error) { return fs.Lstat(m.locate(name)) }

func (m mounted) ReadLink(name string) (string, error) { return fs.ReadLink(m.locate(name)) }

func (p *project) close() {
	for _, root := range p.roots {
		_ = root.Close() // it was only read
	}
}

func (p *project) newDoor(limits Limits) *source.Door {
	return &source.Door{
		Files:     p.files,
		Casebook:  p.casebook,
		Display:   p.display,
		Cache:     p.cache,
		MaxBytes:  limits.fileSize(),
		Streaming: p.streaming,
	}
}

func (p *project) newJob(o Options) *job.Job {
	return job.New(p.newDoor(o.Limits), job.Options{
		Template:   p.template,
		Params:     o.Params,
		NoEmbed:    o.NoEmbed,
		SourceDate: o.SourceDate,
		Print:      o.Print,
		Format:     job.Format(o.Format),
		Limits:     job.Limits(o.Limits),
	})
}
