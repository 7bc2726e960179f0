package editor

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
)

// A project is a folder that is open. Nothing outside it is read or written through it.
type project struct {
	work
	root        *os.Root
	tabulations source.Cache
	saving      sync.Mutex

	mu      sync.Mutex
	showing []showing // the latest first
}

// A work is a project as the start page lists it.
type work struct {
	Code   string `json:"code"`
	Name   string `json:"name"`
	Folder string `json:"folder"`
	File   string `json:"file,omitempty"` // to open first
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:12])
}

func workAt(folder string) work {
	return work{Code: digest([]byte(folder)), Name: filepath.Base(folder), Folder: folder}
}

func hasCasebook(folder string) bool {
	entries, _ := os.ReadDir(folder) // one that cannot be read has none
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return isCasebook(entry.Name()) })
}

func (s *server) readRecent() (folders []string) {
	data, _ := os.ReadFile(s.Recent)   // there may be none yet
	_ = json.Unmarshal(data, &folders) // and a damaged list starts again
	return folders
}

func (s *server) noteRecent(folder string) {
	const most = 12
	if s.Recent == "" {
		return
	}
	others := slices.DeleteFunc(s.readRecent(), func(other string) bool { return other == folder })
	data, _ := json.Marshal(append([]string{folder}, others[:min(len(others), most-1)]...))
	_ = safefile.Replace(s.Recent, data, nil) // editing must go on even where the list cannot be kept
}

// works gives all that the browser may open. An editor that was given a folder keeps within it.
func (s *server) works() (all []work) {
	folders := []string{s.Folder}
	if s.Folder == "" {
		folders = s.readRecent()
	}
	entries, _ := os.ReadDir(s.Home) // it is made with the first project
	for _, entry := range entries {
		folder := filepath.Join(s.Home, entry.Name())
		if entry.IsDir() && !isHidden(entry.Name()) && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	for _, folder := range folders {
		if hasCasebook(folder) || folder == s.Folder && s.File != "" {
			all = append(all, workAt(folder))
		}
	}
	return all
}

func (s *server) project(code string) (*project, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.projects[code] != nil {
		return s.projects[code], nil
	}
	works := s.works()
	found := slices.IndexFunc(works, func(w work) bool { return w.Code == code })
	if found < 0 {
		return nil, errNotFound
	}
	return s.open(works[found])
}

// open is called with the lock held.
func (s *server) open(w work) (*project, error) {
	root, err := os.OpenRoot(w.Folder)
	if err != nil {
		return nil, diag.Messagef("cannot open %s: %w", w.Folder, safefile.Cause(err))
	}
	s.projects[w.Code] = &project{work: w, root: root}
	s.noteRecent(w.Folder)
	return s.projects[w.Code], nil
}

func (s *server) closeProjects() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range s.projects {
		_ = p.root.Close() // each file was closed as it was written
	}
}

// plainName gives a name that every system takes for one file or folder.
func plainName(name string) string {
	const longest = 80
	letters := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name))
	return strings.Trim(string(letters[max(len(letters)-longest, 0):]), ". ")
}

// freeName gives the first of a.csv, a-2.csv, a-3.csv and so on at which look finds nothing.
func freeName(name string, look func(string) (fs.FileInfo, error)) string {
	isTaken := func(name string) bool {
		_, err := look(name)
		return err == nil
	}
	extension := filepath.Ext(name)
	free := name
	for number := 2; isTaken(free); number++ {
		free = strings.TrimSuffix(name, extension) + "-" + strconv.Itoa(number) + extension
	}
	return free
}

// newProject makes a project in a folder that did not exist.
func (s *server) newProject(name string, files []safefile.File, casebook string) (work, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	name = plainName(name)
	if name == "" {
		return work{}, diag.Messagef("the file name is empty")
	}
	folder := freeName(filepath.Join(s.Home, name), os.Lstat)
	made := workAt(folder)
	err := safefile.Create(folder, files)
	if err == nil {
		_, err = s.open(made)
	}
	made.File = casebook
	return made, err
}
