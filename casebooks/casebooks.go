// Package casebooks holds the papers and the starters from which a new casebook can begin.
package casebooks

import (
	"embed"
	"io/fs"
)

//go:embed *.md data thesis
var files embed.FS

// A Casebook is Name.md, with its data in data/Name and any chapters in Name.
type Casebook struct {
	Name    string
	Summary string
	Paper   bool // it regenerates a published paper
}

// All lists the casebooks. The first is where a new user starts.
func All() []Casebook {
	return []Casebook{
		{"life-table", "a life table from deaths and population", false},
		{"child-mortality", "child mortality from children ever born and dead", false},
		{"orphanhood", "adult mortality from mothers alive", false},
		{"intercensal", "a life table from two censuses", false},
		{"projection", "mortality projected toward a limit table", false},
		{"regional", "life tables for twenty countries by sex and period, from one long file", false},
		{"data-quality", "age heaping, the United Nations index and smoothing", false},
		{"completeness", "the completeness of registered deaths, with one census and with two", false},
		{"fertility", "fertility from a census: direct, P/F and Gompertz, with an interval", false},
		{"decomposition", "why two populations' mortality differs, by age and by cause", false},
		{"population-projection", "Lee-Carter, residual migration and a projection by components", false},
		{"microdata", "a survey's rows: new variables, classes, and children joined to their mothers", false},
		{"thesis", "a thesis to fill in: front pages, a file for each chapter, and a template of its own", false},
		{"panama-1976", "a short finished thesis: child mortality by sex and model family", false},
		{"america-latina", "a finished report in colour: mortality, fertility and ageing in twenty countries", false},
		{"specimen", "every feature of the typesetting", false},
		{"santa-catarina-1970", "Baka (1981): an intercensal life table", true},
		{"costa-rica-1968", "a male life table from child survival and orphanhood", true},
		{"chile-1970-2000", "Pujol (1982): projecting mortality", true},
		{"brass-model", "Chackiel (1977): the logit system", true},
	}
}

// A File has its path from the casebook's folder, with slashes.
type File struct {
	Path string
	Data []byte
}

// Files gives the casebook's text, and then its data.
func (c Casebook) Files() ([]File, error) {
	var all []File
	roots := []string{c.Name + ".md", "data/" + c.Name}
	_, err := fs.Stat(files, c.Name)
	if err == nil {
		roots = append(roots, c.Name)
	}
	for _, root := range roots {
		err := fs.WalkDir(files, root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := files.ReadFile(path)
			all = append(all, File{path, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}
