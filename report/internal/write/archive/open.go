package archive

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/write/pdf"
)

// An Archive is a report that was read back.
type Archive struct {
	Manifest
	// Damage tells how the PDF differs from what was written, if it does.
	Damage error
	file   *pdf.File
	limit  int64
}

// Open reads a report's manifest. Its attachments may unpack to limit bytes in all.
func Open(data []byte, limit int64) (*Archive, error) {
	file, err := pdf.Read(data)
	if err != nil {
		return nil, err
	}
	text, err := file.Attachment(manifestName, limit/4) // parsed, it takes several times its size
	if err != nil {
		return nil, err
	}
	a := &Archive{Damage: file.Damage, file: file, limit: limit}
	err = json.Unmarshal(text, &a.Manifest)
	if a.Format > Format {
		return nil, diag.Messagef("this PDF has a manifest of format %d, and this release reads up to format %d: use a later one", a.Format, Format)
	}
	err = cmp.Or(err, a.validate())
	if err != nil {
		return nil, diag.Messagef("the manifest was altered or damaged: %w", err)
	}
	return a, nil
}

func (m *Manifest) validate() error {
	seen := map[string]bool{}
	for _, input := range m.Inputs {
		isInside := fs.ValidPath(input.Path) && input.Path != "." && !strings.Contains(input.Path, `\`)
		if !isInside || seen[input.Path] {
			return diag.Messagef("%q is not a path of its own inside the casebook's folder", input.Path)
		}
		seen[input.Path] = true
	}
	if m.Format < 1 || !seen[m.Casebook] {
		return diag.Messagef("it lacks its format or its casebook")
	}
	if slices.ContainsFunc(m.Results.Tables, Table.isRagged) {
		return diag.Messagef("a table's rows do not match its columns")
	}
	return nil
}

func (t Table) isRagged() bool {
	hasOtherLength := func(row []string) bool { return len(row) != len(t.Columns) }
	return len(t.Columns) == 0 || slices.ContainsFunc(t.Rows, hasOtherLength)
}

// Pages reads what is drawn on the report's pages, and the fonts that draw it.
func (a *Archive) Pages() ([]pdf.DrawnPage, []*pdf.DrawnFont, error) { return a.file.Pages(a.limit) }

// ErrNoSources is the fault of a report that was built without them.
var ErrNoSources = diag.Messagef("this report was built without its sources, and has only their hashes")

// Sources gives the embedded inputs, each checked against its hash. Private ones are not among them.
func (a *Archive) Sources() ([]safefile.File, error) {
	if !a.Embedded {
		return nil, ErrNoSources
	}
	isEmbedded := func(input Input) bool { return !input.Private }
	return a.Gather(isEmbedded, func(input Input) ([]byte, error) { return a.unpack(input.Attachment) })
}

func (a *Archive) unpack(attachment string) ([]byte, error) {
	data, err := a.file.Attachment(attachment, a.limit)
	a.limit -= int64(len(data))
	return data, err
}

// Gather reads some of the inputs by some means, and checks each against its hash.
func (a *Archive) Gather(wanted func(Input) bool, read func(Input) ([]byte, error)) (files []safefile.File, err error) {
	for _, input := range a.Inputs {
		if !wanted(input) {
			continue
		}
		data, err := read(input)
		if err != nil {
			return nil, err
		}
		if Hash(data) != input.SHA256 {
			return nil, Altered(input.Path)
		}
		files = append(files, safefile.File{Path: input.Path, Data: data})
	}
	return files, nil
}

// Altered is the fault of a source that is not the one that a report was made from.
func Altered(path string) error {
	return diag.Messagef("the source %s was altered: its SHA-256 is not the one in the manifest", path)
}

// Tabulated gives what the report keeps of a private file.
func (a *Archive) Tabulated(input Input) (source.Input, error) {
	kept := source.Input{Path: input.Path, Size: input.Size, Hash: input.SHA256}
	for _, t := range input.Tabulations {
		result, err := a.unpack(t.Attachment)
		if err != nil {
			return kept, err
		}
		if Hash(result) != t.SHA256 {
			return kept, Altered(t.Attachment)
		}
		kept.Tabulations = append(kept.Tabulations, source.Tabulation{Request: t.Request, Result: result})
	}
	return kept, nil
}
