// Package source is the one door through which a build reads files. It confines paths to the
// root, bounds sizes, decodes text and remembers what was read, for the archive.
package source

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/base/safefile"
)

// An Input is a file that a build read.
type Input struct {
	Unredacted *diag.File // the text as it was read, if part of it is left out of Text

	Path    string     // from the root
	Data    []byte     // nil if it was only tabulated
	Text    *diag.File // if it was read as text
	Private bool       // it is never embedded
	IsFont  bool       // and so private too, though a report can be checked without it

	// These are of a private file that was tabulated.
	Size        int64
	Hash        string
	Tabulations []Tabulation
}

// A Door reads the files of one build.
type Door struct {
	Files    fs.FS
	Casebook string // path of the main file
	// Display gives the name by which the author knows a path. It is for diagnostics only.
	Display  func(path string) string
	MaxBytes int64  // for one file
	Cache    *Cache // shared by the builds of a batch; may be nil
	Streaming
	// Follow has, by path, an archive's records of how its data files were read. They stand in for the rules.
	Follow map[string][]reading.Record

	tabulations int
	results     map[[2]string][]byte // by their first file and their request
	mu          sync.Mutex
	inputs      map[string]*Input
	understood  map[string]map[string]*understanding // by path and request
}

// Resolve turns a name written in the file from into a path from the root. The name is sought
// beside that file and then beside the casebook.
func (d *Door) Resolve(from *diag.File, name string) (string, error) {
	slashed := strings.ReplaceAll(name, `\`, "/")
	switch {
	case strings.TrimSpace(name) == "":
		return "", diag.Messagef("the file name is empty")
	case strings.ContainsAny(name, "\a\b\f\n\r\t\v"): // as in "datos\tabla.csv"
		return "", diag.Faultf("there is no file %s", strconv.Quote(name)).Hinted(SlashHint)
	case strings.Contains(slashed, "://"):
		return "", diag.Faultf("%s is not a local file, and a casebook never uses the network", name).
			WithHint("download it into the casebook's folder")
	case path.IsAbs(slashed) || len(slashed) > 1 && slashed[1] == ':':
		return "", outside(name)
	}
	fallback := path.Join(path.Dir(d.Casebook), slashed)
	resolved := fallback
	if from != nil {
		resolved = path.Join(path.Dir(from.Path), slashed)
	}
	if resolved != fallback && !d.exists(resolved) && d.exists(fallback) {
		resolved = fallback
	}
	if !fs.ValidPath(resolved) {
		return "", outside(name)
	}
	return resolved, nil
}

// SlashHint is for a path whose backslashes were taken for escapes.
var SlashHint = diag.Messagef(`part the folders with /, starting from the casebook's, as in "datos/censo.csv"`)

var rootHint = diag.Messagef("name files relative to the casebook; --root DIR widens the folder that it may read")

func outside(name string) error {
	return diag.Faultf("%s is outside the casebook's folder", name).Hinted(rootHint)
}

func (d *Door) exists(name string) bool {
	_, err := fs.Stat(d.Files, name)
	return err == nil
}

// Bytes reads a file by its path from the root. Callers must not change the result.
func (d *Door) Bytes(name string) ([]byte, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.inputs == nil {
		d.inputs = map[string]*Input{}
	}
	input := cmp.Or(d.inputs[name], &Input{Path: name})
	if input.Data != nil {
		return input.Data, nil
	}
	data, err := Memo(d.Cache, name, func() ([]byte, error) { return d.read(name) })
	if err != nil {
		return nil, err
	}
	input.Data = data
	d.inputs[name] = input
	return data, nil
}

func (d *Door) openPlain(name string) (fs.File, fs.FileInfo, error) {
	// Stat comes first because opening a pipe or a device could block for ever.
	info, err := fs.Stat(d.Files, name)
	if err != nil {
		return nil, nil, d.explain(name, err)
	}
	if !info.Mode().IsRegular() {
		return nil, nil, diag.Messagef("%s is not a plain file", d.Name(name))
	}
	file, err := d.Files.Open(name)
	if err != nil {
		return nil, nil, d.explain(name, err)
	}
	return file, info, nil
}

func (d *Door) read(name string) ([]byte, error) {
	file, info, err := d.openPlain(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info.Size() > d.MaxBytes {
		form := "%s has %d MiB, over the limit of %d MiB for one file"
		return nil, diag.Faultf(form, d.Name(name), info.Size()>>20, d.MaxBytes>>20).
			WithHint("tabulate() reads a private file of persons of any size; --max-memory raises the limit")
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	_, err = data.ReadFrom(io.LimitReader(file, d.MaxBytes))
	if err != nil {
		return nil, d.explain(name, err)
	}
	return data.Bytes(), nil
}

func (d *Door) explain(name string, err error) error {
	if d.leavesByLink(name, err) {
		return diag.Faultf("%s, through a link, is outside the casebook's folder", d.Name(name)).Hinted(rootHint)
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return diag.Messagef("cannot read %s: %w", d.Name(name), safefile.Cause(err))
	}
	var siblings []string
	entries, _ := fs.ReadDir(d.Files, path.Dir(name)) // only for the hint
	for _, entry := range entries {
		siblings = append(siblings, entry.Name())
	}
	hint := diag.DidYouMean(path.Base(name), siblings)
	if hint == nil {
		hint = d.findElsewhere(path.Base(name))
	}
	return diag.Faultf("there is no file %s", d.Name(name)).Hinted(hint)
}

// findElsewhere suggests a file of that name, or nearly, from the data folder beside the casebook.
func (d *Door) findElsewhere(name string) *diag.Message {
	const mostLookedAt = 500
	folder, paths := path.Dir(d.Casebook), map[string]string{}
	_ = fs.WalkDir(d.Files, path.Join(folder, "data"), func(found string, entry fs.DirEntry, err error) error {
		if err != nil || len(paths) == mostLookedAt {
			return fs.SkipAll // it is only for the hint
		}
		paths[entry.Name()] = strings.TrimPrefix(found, folder+"/")
		return nil
	})
	found := cmp.Or(paths[name], paths[diag.Nearest(name, slices.Sorted(maps.Keys(paths)))])
	if found == "" {
		return nil
	}
	return diag.Messagef("did you mean %q?", found)
}

// leavesByLink tells whether os.Root refused a path because a link in it leads outside. Go exports no error for that,
// so it is known by being no error of the system's, on a path that has a link.
func (d *Door) leavesByLink(name string, err error) bool {
	var fromSystem syscall.Errno
	if errors.As(err, &fromSystem) || errors.Is(err, fs.ErrNotExist) {
		return false
	}
	for ; name != "."; name = path.Dir(name) {
		info, err := fs.Lstat(d.Files, name)
		if err == nil && info.Mode()&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
			return true
		}
	}
	return false
}

// Text reads and decodes a file by its path from the root. An empty encoding is detected.
func (d *Door) Text(name, encoding string) (*diag.File, error) {
	data, err := d.Bytes(name)
	if err != nil {
		return nil, err
	}
	file, err := Memo(d.Cache, [2]string{name, encoding}, func() (*diag.File, error) {
		file := &diag.File{Name: d.Name(name), Path: name}
		return file, Decode(file, data, encoding)
	})
	if err != nil {
		return nil, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	d.inputs[name].Text = file
	return file, nil
}

// Include resolves a name written in the file from, and reads it as text.
func (d *Door) Include(from *diag.File, name string) (*diag.File, error) {
	resolved, err := d.Resolve(from, name)
	if err != nil {
		return nil, err
	}
	return d.Text(resolved, "")
}

// IncludeBytes is Include for a file that is not text. It also gives its path from the root.
func (d *Door) IncludeBytes(from *diag.File, name string) (resolved string, data []byte, err error) {
	resolved, err = d.Resolve(from, name)
	if err == nil {
		data, err = d.Bytes(resolved)
	}
	return resolved, data, err
}

// Name gives the name by which the author knows a path.
func (d *Door) Name(name string) string {
	if d.Display == nil {
		return filepath.FromSlash(name)
	}
	return d.Display(name)
}

// Inputs gives the files read so far, sorted by path.
func (d *Door) Inputs() []Input {
	d.mu.Lock()
	defer d.mu.Unlock()
	var inputs []Input
	for _, name := range slices.Sorted(maps.Keys(d.inputs)) {
		inputs = append(inputs, *d.inputs[name])
	}
	return inputs
}
