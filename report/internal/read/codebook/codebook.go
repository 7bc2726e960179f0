// Package codebook reads what describes a fixed-width file (DDI, a SAS program, a Stata dictionary, or a table of names
// and positions), and then reads the file by it, as records.
package codebook

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/format"
)

// The limits of a codebook.
const (
	MaxBytes      = 128 << 20
	mostVariables = 100_000
	widest        = 1 << 18 // of a line
	mostDecimals  = 20
)

// A kind is what a variable holds.
type kind int

const (
	unstated kind = iota // the file's first lines show it
	numeric
	textual
)

type variable struct {
	pos         diag.Pos
	name, title string
	first, last int // from 1
	decimals    int // implied
	kind        kind
	categories  []category
	isInherited bool // by a person, from the line of the household
}

type category struct {
	code, label string
	isMissing   bool
}

// A Layout describes one file, or one type of its records.
type Layout struct {
	// Mark changes with the codebook's content, so that what was read by one is not taken for another's.
	Mark string

	name      string // among the parts of its codebook
	variables []variable
	headLines int    // before the data
	isExact   bool   // it describes every position of a line
	charset   string // of the data
	hierarchy *hierarchy
}

// A hierarchy is a file with several types of record, of which one makes the rows.
type hierarchy struct {
	mark  variable // that has each line's type
	types []string
	rows  string
}

// Load reads a codebook by its path from the root, as an input of the build.
func Load(door *source.Door, path, part string) (*Layout, error) {
	raw, err := door.Bytes(path)
	if err != nil {
		return nil, err
	}
	type key struct{ path, part string }
	return source.Memo(door.Cache, key{path, part}, func() (*Layout, error) {
		return Parse(door.Name(path), raw, part, door.MaxBytes)
	})
}

// Parse reads a codebook of any kind. One that describes several files, or types of record, needs the name or number of a part.
func Parse(name string, raw []byte, part string, maxBytes int64) (*Layout, error) {
	if len(raw) > MaxBytes {
		return nil, diag.Faultf("%s is larger than the %d MiB that a codebook may have", name, MaxBytes>>20)
	}
	parts, usual, err := partsOf(name, raw, maxBytes)
	if err != nil {
		return nil, err
	}
	if len(parts) == 0 {
		return nil, diag.Faultf("%s is no codebook that gives the positions of variables", name).
			WithHint("layout= takes DDI, a SAS INPUT list, a Stata .dct, or a table with the columns name, start and width")
	}
	layout, err := choose(name, parts, part, usual)
	if err != nil {
		return nil, err
	}
	layout.Mark = reading.Mark(string(raw))
	return layout, layout.check()
}

// partsOf also names the part to take if none is asked for, where there is such a one among several.
func partsOf(name string, raw []byte, maxBytes int64) (parts []*Layout, usual string, err error) {
	if isDDI(raw) {
		return readDDI(name, raw)
	}
	file, err := format.Identify(name, io.NewSectionReader(bytes.NewReader(raw), 0, int64(len(raw))), "", maxBytes)
	if err != nil {
		return nil, "", err
	}
	if file.Kind.IsWorkbook() {
		parts, err = readWorkbook(file)
		return parts, "", err
	}
	if file.Kind != format.Text {
		return nil, "", nil
	}
	text, err := file.Text("")
	switch {
	case err != nil:
	case dictionaryStart().MatchString(text.Text):
		parts, err = readDictionary(text)
	case inputStart().MatchString(text.Text):
		parts, err = readSAS(text)
	default:
		parts, err = readTextTable(text)
	}
	return parts, "", err
}

func choose(codebook string, parts []*Layout, asked, usual string) (*Layout, error) {
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	if asked == "" {
		asked = usual
	}
	named := slices.IndexFunc(names, func(name string) bool { return diag.Fold(name) == diag.Fold(asked) })
	number, _ := strconv.Atoi(asked) // 0 for a name
	switch {
	case asked == "" && len(parts) == 1:
		return parts[0], nil
	case asked == "":
		return nil, diag.Faultf("%s describes several kinds of record: %s", codebook, strings.Join(names, ", ")).
			WithHint("sheet=%q chooses one", names[0])
	case named >= 0:
		return parts[named], nil
	case number >= 1 && number <= len(parts):
		return parts[number-1], nil
	}
	return nil, diag.Faultf("%s describes no records called %q", codebook, asked).Hinted(diag.Suggest(asked, names))
}

func (l *Layout) check() error {
	if len(l.variables) > mostVariables {
		return diag.Errorf(l.variables[mostVariables].pos, "a codebook may have %d variables", mostVariables)
	}
	seen := map[string]bool{}
	for _, v := range l.variables {
		switch {
		case !v.isPlaced():
			return errPositions(v.pos, v.name)
		case v.decimals < 0 || v.decimals > mostDecimals:
			return diag.Errorf(v.pos, "the variable %q may have from 0 to %d decimals", v.name, mostDecimals)
		case seen[v.name]:
			return diag.Errorf(v.pos, "the variable %q is described twice", v.name)
		}
		seen[v.name] = true
	}
	return nil
}

func (v *variable) isPlaced() bool { return v.first >= 1 && v.last >= v.first && v.last <= widest }

func errPositions(pos diag.Pos, name string) error {
	return diag.Errorf(pos, "the variable %q needs its first and last positions, counted from 1", name)
}

func errSeveralLines(pos diag.Pos) error {
	return diag.Errorf(pos, "records of several lines are not read, and those of several types need a DDI codebook").
		WithHint("ask for the file's DDI, or for a rectangular file; or describe one type, and choose its lines with where=")
}

// number reads a position or a count. It is -1 for anything else.
func number(text string) int {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < 0 || n > widest {
		return -1
	}
	return n
}

// tidy puts a label on one line.
func tidy(label string) string { return strings.Join(strings.Fields(label), " ") }
