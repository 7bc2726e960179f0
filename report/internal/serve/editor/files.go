package editor

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
)

const (
	longestText = 4 << 20
	mostFiles   = 2000
)

func hasExtension(name, extensions string) bool {
	return slices.Contains(strings.Fields(extensions), strings.ToLower(path.Ext(name)))
}

func isCasebook(name string) bool { return hasExtension(name, ".md .qmd") }

func isText(name string) bool {
	return isCasebook(name) || hasExtension(name, ".star .yaml .yml .bib .csl .json .csv .tsv .txt")
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") || strings.Contains(name, "/.") }

// checkEditable refuses a name unless it is that of a plain text file of the project, or could be that of a new one.
func (p *project) checkEditable(name string) error {
	info, err := p.root.Lstat(name)
	isNew := errors.Is(err, fs.ErrNotExist)
	isPlain := err == nil && info.Mode().IsRegular() && info.Size() <= longestText
	isInside := fs.ValidPath(name) && !strings.ContainsAny(name, `\:`) // Windows gives those two a meaning in a path
	isOffered := isInside && isText(name) && !isHidden(name)
	if isOffered && (isNew || isPlain) {
		return nil
	}
	return refusal{http.StatusForbidden, diag.Messagef("%s is not a text of this project that can be edited here", name)}
}

type listed struct {
	Path   string `json:"path"`
	IsText bool   `json:"text"`
	Stamp  string `json:"stamp"` // changes when the file does
}

func (s *server) listFiles(p *project, w http.ResponseWriter, _ *http.Request) error {
	answer := struct {
		work
		Files []listed `json:"files"`
	}{work: p.work}
	// A level at a time, so that a large folder within does not crowd out the casebooks.
	folders := []string{"."}
	for len(folders) > 0 && len(answer.Files)+len(folders) < mostFiles {
		folder := folders[0]
		folders = folders[1:]
		entries, _ := fs.ReadDir(p.root.FS(), folder) // what cannot be read is not listed
		for _, entry := range entries {
			name := path.Join(folder, entry.Name())
			info, err := entry.Info()
			switch {
			case err != nil || isHidden(name):
			case entry.IsDir():
				folders = append(folders, name)
			case info.Mode().IsRegular():
				stamp := fmt.Sprint(info.Size(), info.ModTime().UnixNano())
				answer.Files = append(answer.Files, listed{name, isText(name) && info.Size() <= longestText, stamp})
			}
		}
	}
	return sendJSON(w, answer)
}

// A text is a file's content. Its version is that of the bytes on disk; "" if there is no file.
type text struct {
	Text    string `json:"text"`
	Version string `json:"version"`
	Notice  string `json:"notice,omitempty"`
}

func (p *project) read(name string) (data []byte, version string, err error) {
	err = p.checkEditable(name)
	if err != nil {
		return nil, "", err
	}
	data, err = p.root.ReadFile(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, "", nil
	case err != nil:
		return nil, "", diag.Messagef("cannot read %s: %w", name, safefile.Cause(err))
	}
	return data, digest(data), nil
}

func (s *server) readText(p *project, w http.ResponseWriter, r *http.Request) error {
	file := &diag.File{Name: r.FormValue("path")}
	data, version, err := p.read(file.Name)
	if err == nil {
		err = source.Decode(file, data, "")
	}
	if err != nil {
		return err
	}
	return sendJSON(w, text{Text: file.Text, Version: version})
}

// saveText writes a text over the version that it was typed from, and over no other.
func (s *server) saveText(p *project, w http.ResponseWriter, r *http.Request) error {
	name := r.URL.Query().Get("path")
	typed, err := receive[text](r)
	if err != nil {
		return err
	}
	p.saving.Lock()
	defer p.saving.Unlock()
	old, version, err := p.read(name)
	if err != nil {
		return err
	}
	data, isKept := source.EncodeLike(old, typed.Text)
	switch {
	case version != typed.Version && !bytes.Equal(data, old):
		return refusal{http.StatusConflict, diag.Messagef("%s was changed by another program or tab", name)}
	case len(data) > longestText:
		return diag.Messagef("the file is over the limit of %d MiB", longestText>>20)
	}
	saved := text{Version: digest(data)}
	if !isKept {
		form := "%s is now saved in UTF-8, since its encoding lacks a character that was typed"
		saved.Notice = s.Language.Sprintf(form, name)
	}
	if version != saved.Version {
		err = safefile.ReplaceIn(p.root, name, bytes.NewReader(data))
	}
	if err != nil {
		return err
	}
	return sendJSON(w, saved)
}

// add writes a file under a name that no other has, and gives that name.
func (p *project) add(name string, content io.Reader) (string, error) {
	p.saving.Lock()
	defer p.saving.Unlock()
	free := freeName(name, p.root.Lstat)
	return free, safefile.ReplaceIn(p.root, free, content)
}

// keepCopy saves beside a file the text that is about to give way to another.
func (s *server) keepCopy(p *project, w http.ResponseWriter, r *http.Request) error {
	name := r.URL.Query().Get("path")
	kept, err := receive[text](r)
	if err == nil {
		err = p.checkEditable(name)
	}
	if err == nil {
		name, err = p.add(name, strings.NewReader(kept.Text))
	}
	if err != nil {
		return err
	}
	return sendJSON(w, name)
}

// notData are the extensions, besides a casebook's, of the files that are not put in the folder named data.
const notData = ".star .yaml .yml .bib .csl .json .geojson .png .jpg .jpeg .svg .docx .ttf .otf"

// isVisibleFolder tells the project's own folder, and those within it that are not hidden. A backslash is refused,
// since on Windows it would part folders unseen.
func isVisibleFolder(folder string) bool {
	if folder == "." {
		return true
	}
	return fs.ValidPath(folder) && !isHidden(folder) && !strings.Contains(folder, `\`)
}

// upload copies a file in beside the casebook. If it has data, it says how they are read.
func (s *server) upload(p *project, w http.ResponseWriter, r *http.Request) (err error) {
	query := r.URL.Query()
	name, folder := plainName(query.Get("name")), path.Dir(query.Get("casebook"))
	if name == "" || !isVisibleFolder(folder) {
		return errNotFound
	}
	isData := !isCasebook(name) && !hasExtension(name, notData)
	if isData {
		name = "data/" + name
	}
	var answer struct {
		Path        string `json:"path"`
		Name        string `json:"name"` // from the casebook
		Description string `json:"description"`
		Fault       string `json:"fault"`
	}
	answer.Path, err = p.add(path.Join(folder, name), r.Body)
	if err != nil {
		return err
	}
	answer.Name = path.Join(path.Dir(name), path.Base(answer.Path))
	if isData {
		answer.Description, err = s.engine.Inspect(r.Context(), p.root.FS(), answer.Path, answer.Name)
	}
	if err != nil {
		answer.Fault = s.engine.Explain(err)
	}
	return sendJSON(w, answer)
}

// example gives a block that runs a function, and brings in any file that it reads and the project lacks.
func (s *server) example(p *project, w http.ResponseWriter, r *http.Request) error {
	block, files := s.engine.Example(r.Context(), r.FormValue("function"))
	for _, file := range files {
		name := path.Join(path.Dir(r.FormValue("casebook")), file.Path)
		_, err := p.root.Lstat(name)
		if errors.Is(err, fs.ErrNotExist) && isVisibleFolder(path.Dir(name)) {
			_, err = p.add(name, bytes.NewReader(file.Data))
		}
		if err != nil {
			return err
		}
	}
	return sendJSON(w, block)
}
